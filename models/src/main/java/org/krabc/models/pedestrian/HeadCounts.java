package org.krabc.models.pedestrian;

import java.util.Arrays;
import org.krabc.data.Data;

/** Counts the people in each cell at each frame. Most lanes lie within one cell, so it notes only changes of cell. */
final class HeadCounts implements Observer {
    private static final int FRAMES = PedestrianModel.FRAMES;
    private static final double[] EMPTY_CELL = new double[FRAMES];
    private static final int NOWHERE = Grid.CELLS;

    /** By cell and frame, the change since the frame before. Most cells never need an array. */
    private final double[][] changes = new double[Grid.CELLS][];

    /** By cell, the frames from the first change to the last. Before and after them, nothing needs adding up. */
    private final int[] firstChange = new int[Grid.CELLS];

    private final int[] lastChange = new int[Grid.CELLS];
    private final int[] cellByPerson = new int[PedestrianModel.PEOPLE];

    HeadCounts() {
        Arrays.fill(changes, EMPTY_CELL);
        Arrays.fill(firstChange, FRAMES);
        Arrays.fill(cellByPerson, NOWHERE);
    }

    @Override
    public boolean follows(Walker walker) {
        return walker.lane.onlyCell() != cellByPerson[walker.number];
    }

    @Override
    public void arrived(Walker walker, double time) {
        move(walker, NOWHERE, time);
    }

    @Override
    public void saw(Walker walker, double fromMetres, double toMetres, double fromTime, double toTime) {
        Lane lane = walker.lane;
        int last = lane.spans() - 1;
        double time = fromTime;
        int span = 0;
        for (; span < last && lane.spanEnd(span) < toMetres; span++) {
            if (lane.spanEnd(span) > fromMetres) {
                move(walker, lane.cell(span), time);
                time = fromTime + (toTime - fromTime) * (lane.spanEnd(span) - fromMetres) / (toMetres - fromMetres);
            }
        }
        move(walker, lane.cell(span), time);
    }

    /** Adds the changes up in place, and so ends the counting. */
    Data toData() {
        for (int cell = 0; cell < Grid.CELLS; cell++) {
            double[] counts = changes[cell];
            double count = 0;
            for (int frame = firstChange[cell]; frame <= lastChange[cell]; frame++) {
                count += counts[frame];
                counts[frame] = count;
            }
            if (count > 0) {
                Arrays.fill(counts, lastChange[cell], FRAMES, count);
            }
        }
        return Data.ofColumns(Data.Kind.SERIES, changes);
    }

    private void move(Walker walker, int cell, double time) {
        int left = cellByPerson[walker.number];
        if (cell != left) {
            cellByPerson[walker.number] = cell;
            int frame = (int) Math.ceil(time * (1.0 / PedestrianModel.FRAME_SECONDS));
            change(left, frame, -1);
            change(cell, frame, 1);
        }
    }

    private void change(int cell, int frame, int people) {
        if (cell == NOWHERE || frame >= FRAMES) {
            return;
        }
        if (firstChange[cell] == FRAMES) {
            changes[cell] = new double[FRAMES];
        }
        changes[cell][frame] += people;
        firstChange[cell] = Math.min(firstChange[cell], frame);
        lastChange[cell] = Math.max(lastChange[cell], frame);
    }
}
