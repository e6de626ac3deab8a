package org.krabc.data.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.krabc.data.Data;

/** The cells that were observed, column after column, as one list. */
public final class Cells {
    private final int[] rows;
    private final int[] columns;
    private final int[] groups;

    /** The cells of these data that are not missing. */
    public Cells(Data observed) {
        int height = observed.rows();
        int[] kept = IntStream.range(0, height * observed.columns())
                .filter(c -> !observed.isMissing(c % height, c / height))
                .toArray();
        rows = Arrays.stream(kept).map(c -> c % height).toArray();
        columns = Arrays.stream(kept).map(c -> c / height).toArray();
        int[] starts = observed.inputs().groupStarts();
        groups = Arrays.stream(rows)
                .map(row -> Arrays.binarySearch(starts, row))
                .map(at -> at >= 0 ? at : -at - 2)
                .toArray();
    }

    /** Whether a row of a simulation answers to the same row of the data, as it does not in a plain sample. */
    public static boolean havePlaces(Data observed) {
        return observed.kind() != Data.Kind.SAMPLE || !observed.inputs().names().isEmpty();
    }

    public int count() {
        return rows.length;
    }

    public int row(int cell) {
        return rows[cell];
    }

    public int column(int cell) {
        return columns[cell];
    }

    /** Whether two cells are of one column and one group. */
    public boolean areOfOneUnit(int a, int b) {
        return columns[a] == columns[b] && groups[a] == groups[b];
    }

    /** Their values in a data set of the observed shape. */
    public double[] of(Data data) {
        double[] values = new double[rows.length];
        for (int c = 0; c < values.length; c++) {
            values[c] = data.get(rows[c], columns[c]);
        }
        return values;
    }
}
