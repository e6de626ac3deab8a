package org.krabc.kernel.internal;

import java.util.Arrays;

/**
 * The terms ‖a − b′‖ + ‖a′ − b‖ − ‖a − b‖ − ‖a′ − b′‖ of the linear-time energy distance, for every two data sets with the
 * neighbouring rows (a, b) and (a′, b′), summed over a stretch of rows. Each term is completed before it is added, so that
 * one huge row does not swallow the others. Not safe to share between threads.
 *
 * <p>Sets stand side by side in groups. For one pair of rows, a group has a's first coordinate in each of its sets, then
 * b's, then likewise the other coordinates, and last room for ‖a − b‖. The sums have a square tile for every two groups.
 */
public abstract class EnergyTable {
    /** The rows that are taken at a time. More of 200 sets would leave the second-level cache. */
    public static final int ROWS = 8;

    /** Two of the widest vectors. */
    static final int GROUP = 32;

    private final Loops loops;
    private int sets;
    private int columns;

    private EnergyTable(Loops loops) {
        this.loops = loops;
    }

    /** Room for so many sets and columns. Single precision is twice as fast. */
    public static EnergyTable of(Loops loops, int sets, int columns, boolean single) {
        int room = place(padded(sets), columns);
        int cells = cell(padded(sets), 0);
        return single ? new Singles(loops, room, cells) : new Doubles(loops, room, cells);
    }

    /** Begins a stretch, with sums and values of 0. */
    public void begin(int setsInUse, int columnsInUse) {
        sets = setsInUse;
        columns = columnsInUse;
        clearSums(cell(padded(sets), 0));
        clearRows(place(padded(sets), columns));
    }

    /** Takes the next {@link #ROWS} values of one column of one set, in place of those that it had. */
    public void put(int set, int column, double[] values, int from) {
        put(place(set, columns) + 2 * column * GROUP, values, from);
    }

    abstract void put(int at, double[] values, int from);

    /** Adds the terms of the first so many pairs of rows to the sums. */
    public void addUp(int pairs) {
        for (int pair = 0; pair < pairs; pair++) {
            addTerms(loops, pair, columns, sets);
        }
    }

    /** The sum for a set and one before it. */
    public abstract double sum(int set, int earlier);

    abstract void clearRows(int room);

    abstract void clearSums(int cells);

    abstract void addTerms(Loops loops, int pair, int columns, int sets);

    /** Where a set's values begin in a pair of rows. */
    static int place(int set, int columns) {
        return (set & -GROUP) * (2 * columns + 1) + (set & (GROUP - 1));
    }

    /** Where the sum for two sets is. */
    static int cell(int set, int earlier) {
        int first = set & -GROUP;
        return first / 2 * (first + GROUP) + ((earlier & -GROUP) + set - first) * GROUP + (earlier & (GROUP - 1));
    }

    private static int padded(int sets) {
        return (sets + GROUP - 1) & -GROUP;
    }

    private static final class Doubles extends EnergyTable {
        private final double[][] pairs;
        private final double[] table;

        Doubles(Loops loops, int room, int cells) {
            super(loops);
            pairs = new double[ROWS / 2][room];
            table = new double[cells];
        }

        @Override
        void clearRows(int room) {
            Arrays.stream(pairs).forEach(pair -> Arrays.fill(pair, 0, room, 0));
        }

        @Override
        void clearSums(int cells) {
            Arrays.fill(table, 0, cells, 0);
        }

        @Override
        void put(int at, double[] values, int from) {
            for (int p = 0; p < ROWS / 2; p++) {
                pairs[p][at] = values[from + 2 * p];
                pairs[p][at + GROUP] = values[from + 2 * p + 1];
            }
        }

        @Override
        void addTerms(Loops loops, int pair, int columns, int sets) {
            loops.addEnergyTerms(pairs[pair], columns, sets, table);
        }

        @Override
        public double sum(int set, int earlier) {
            return table[cell(set, earlier)];
        }
    }

    private static final class Singles extends EnergyTable {
        private final float[][] pairs;
        private final float[] table;

        Singles(Loops loops, int room, int cells) {
            super(loops);
            pairs = new float[ROWS / 2][room];
            table = new float[cells];
        }

        @Override
        void clearRows(int room) {
            Arrays.stream(pairs).forEach(pair -> Arrays.fill(pair, 0, room, 0));
        }

        @Override
        void clearSums(int cells) {
            Arrays.fill(table, 0, cells, 0);
        }

        @Override
        void put(int at, double[] values, int from) {
            for (int p = 0; p < ROWS / 2; p++) {
                pairs[p][at] = (float) values[from + 2 * p];
                pairs[p][at + GROUP] = (float) values[from + 2 * p + 1];
            }
        }

        @Override
        void addTerms(Loops loops, int pair, int columns, int sets) {
            loops.addEnergyTerms(pairs[pair], columns, sets, table);
        }

        @Override
        public double sum(int set, int earlier) {
            return table[cell(set, earlier)];
        }
    }
}
