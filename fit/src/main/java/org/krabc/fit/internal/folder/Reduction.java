package org.krabc.fit.internal.folder;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.Caveat;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.simulation.Simulator;
import org.krabc.space.Theta;

/**
 * What is kept of data sets too large to keep whole. The observed data and each output are reduced alike before the
 * estimator sees them, so it compares like with like, and a continued run sees what an unbroken one saw.
 *
 * @param rows of the observed data
 * @param columns of the observed data
 * @param inputs of all the observed rows, which the simulator still makes
 * @param kept how many rows are left
 */
public record Reduction(int rows, int columns, Inputs inputs, Way way, int kept) implements Serializable {
    private static final int MOST_CELLS = 100_000;
    private static final int QUANTILES_OF_ONE_COLUMN = 20_000;
    private static final int LEAST_ROWS = 2048;
    private static final int STRETCH_COUNT = 32;

    /** How rows become fewer. */
    public enum Way {
        WHOLE,
        /** For a sample of numbers alone, whose rows may be sorted. */
        QUANTILES,
        /** For any other sample, whose rows must stay with their inputs and gaps. */
        THINNED,
        /** Neighbouring rows keep the memory of a series or a group, and their spread keeps its course. */
        STRETCHES
    }

    public static Reduction of(Data observed) {
        int rows = observed.rows();
        int columns = observed.columns();
        Way way = wayFor(observed);
        int most = Math.max(LEAST_ROWS, MOST_CELLS / columns);
        int kept = switch (way) {
            case WHOLE -> rows;
            case QUANTILES -> columns == 1 ? QUANTILES_OF_ONE_COLUMN : most;
            case THINNED -> most;
            case STRETCHES -> most - most % STRETCH_COUNT;
        };
        return new Reduction(rows, columns, observed.inputs(), way, kept);
    }

    /** For the same data, kept whole. */
    public Reduction undone() {
        return new Reduction(rows, columns, inputs, Way.WHOLE, rows);
    }

    /** What is kept, in words; empty if all is. */
    public String description() {
        return switch (way) {
            case WHOLE -> "";
            case QUANTILES -> kept + " quantiles of each column's " + rows + " rows";
            case THINNED -> kept + " evenly spread rows out of " + rows;
            case STRETCHES ->
                STRETCH_COUNT + " evenly spread stretches of " + kept / STRETCH_COUNT + " rows, out of " + rows;
        };
    }

    /** What a user should know before the run starts, if the data are large. */
    public Optional<String> note(int budget) {
        double cells = (double) rows * columns;
        if (way != Way.WHOLE) {
            return Optional.of("The data and each simulation are reduced to " + description() + ".");
        }
        return cells <= MOST_CELLS
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "Each simulation is kept whole, which may take %.1f GB of disk.",
                        Double.BYTES * cells * budget / 1e9));
    }

    /** For the result, if rows were left out and not just summed up. */
    public Optional<Caveat> caveat() {
        return way == Way.WHOLE || way == Way.QUANTILES
                ? Optional.empty()
                : Optional.of(new Caveat(
                        Caveat.Kind.DATA,
                        "The fit saw only " + description() + ", so it is less precise than all rows would allow."
                                + " To use them all, have the simulator give statistics, with kind = \"summary\"."));
    }

    public Data apply(Data data) {
        if (way == Way.WHOLE) {
            return data;
        }
        if (data.rows() != rows) {
            throw new IllegalArgumentException("it gave " + data.rows() + " rows, but the observed data have " + rows);
        }
        return way == Way.QUANTILES
                ? Quantiles.of(data, kept)
                : stretches(data, way == Way.THINNED ? kept : STRETCH_COUNT);
    }

    /** A simulator whose outputs are reduced where they are made, so that a cluster need not send them whole. */
    public Simulator around(Simulator simulator) {
        return way == Way.WHOLE ? simulator : new Reduced(simulator, this);
    }

    private static Way wayFor(Data observed) {
        if (observed.rows() <= Math.max(LEAST_ROWS, MOST_CELLS / observed.columns()) || observed.rowsVary()) {
            return Way.WHOLE;
        }
        if (observed.kind() == Data.Kind.SERIES || observed.inputs().groupName().isPresent()) {
            return Way.STRETCHES;
        }
        boolean numbers = IntStream.range(0, observed.columns())
                .allMatch(j -> observed.categories(j).isEmpty());
        return numbers && observed.isFinite() && observed.inputs().isEmpty() && !observed.hasMeasurements()
                ? Way.QUANTILES
                : Way.THINNED;
    }

    private Data stretches(Data data, int count) {
        int length = kept / count;
        boolean[] chosen = new boolean[rows];
        for (int k = 0; k < count; k++) {
            int start = (int) ((long) k * (rows - length) / (count - 1));
            Arrays.fill(chosen, start, start + length, true);
        }
        return data.select(row -> chosen[row]);
    }

    private record Reduced(Simulator whole, Reduction reduction) implements Simulator, Serializable {
        @Override
        public Data simulate(Theta theta, UniformRandomProvider random) {
            return reduction.apply(whole.simulate(theta, reduction.inputs(), random));
        }
    }
}
