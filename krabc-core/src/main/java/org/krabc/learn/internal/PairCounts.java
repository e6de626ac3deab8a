package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;

/**
 * A sample whose first two columns name things, as an edge list's do, seen as the table of how often each pair occurs. Taken
 * for sizes, such numbers say next to nothing.
 */
record PairCounts(int first, int size, boolean rowsVary) {
    private static final int FEWEST_NAMES = 8;
    private static final int MOST_NAMES = 200;

    /** Empty for other data. */
    static Optional<PairCounts> of(Data observed) {
        int columns = observed.columns() - (observed.rowsVary() ? 1 : 0);
        if (Cells.havePlaces(observed) || columns < 2 || columns > 3) {
            return Optional.empty();
        }
        double[] both = MathArrays.concatenate(observed.column(0), observed.column(1));
        double span = StatUtils.max(both) - StatUtils.min(both);
        boolean names = span < MOST_NAMES
                && Math.abs(both[0]) < Integer.MAX_VALUE / 2.0
                && Arrays.stream(both).allMatch(value -> value == Math.rint(value))
                && Arrays.stream(both).distinct().count() >= FEWEST_NAMES;
        // A place at either end, for names that were not observed.
        return names
                ? Optional.of(new PairCounts((int) StatUtils.min(both) - 1, (int) span + 3, observed.rowsVary()))
                : Optional.empty();
    }

    /** Where rows vary, their preparation has repeated or thinned them, and that is undone. */
    Data table(Data data) {
        int rows = data.rows();
        double count = rowsVary ? data.get(0, data.columns() - 1) : rows;
        double[][] columns = new double[size][size];
        for (int i = 0; i < Math.min(count, rows); i++) {
            int row = count < rows ? (int) ((i + 0.5) * rows / count) : i;
            columns[place(data.get(row, 1))][place(data.get(row, 0))] += Math.max(1, count / rows);
        }
        return Data.ofColumns(Data.Kind.SERIES, columns);
    }

    private int place(double name) {
        return (int) Math.max(0, Math.min(size - 1, name - first));
    }
}
