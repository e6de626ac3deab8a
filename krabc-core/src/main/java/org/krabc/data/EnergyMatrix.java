package org.krabc.data;

import static org.krabc.kernel.internal.EnergyTable.ROWS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.krabc.kernel.internal.EnergyTable;
import org.krabc.kernel.internal.Loops;

/**
 * {@link Discrepancy#linearEnergy} between every two of many data sets. It goes through the rows in stretches. Counts in
 * space and time are mostly 0, so a column takes no memory where it is 0, and sets that are equal throughout a stretch
 * are measured there as one.
 */
public final class EnergyMatrix {
    /** The rows of a stretch. */
    private static final int STRETCH = 64;

    /** Single precision serves values of up to so many deviations of the observed data, and rounds them by 6e-5 of one at most. */
    private static final double SINGLE_REACH = 1000;

    private final Loops loops;
    private final int rows;
    private final int columns;
    private final double deviation;

    /** The record that begins at some place of what is kept of a set. */
    private record Stretch(double[] set, int start) {
        int live() {
            return (int) set[start];
        }

        int column(int k) {
            return (int) set[start + 1 + k];
        }

        int valuesOf(int row) {
            return start + 1 + live() * (1 + row);
        }

        int end() {
            return start + recordLength(live());
        }

        Stretch next() {
            return new Stretch(set, end());
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Stretch that && Arrays.equals(set, start, end(), that.set, that.start, that.end());
        }

        /** Of a sample, since reading all values would add a tenth to the time. */
        @Override
        public int hashCode() {
            int hash = 0;
            for (int at = start, step = 1 + (end() - start) / ROWS; at < end(); at += step) {
                hash = 31 * hash + Double.hashCode(set[at]);
            }
            return hash;
        }
    }

    /** For data sets like the observed one. An odd last row has no partner, and is left out. */
    public EnergyMatrix(Data observed, Loops loops) {
        AllPairs.requireComparable(observed, observed);
        this.loops = loops;
        rows = observed.rows() - observed.rows() % 2;
        columns = observed.columns();
        deviation = IntStream.range(0, columns)
                        .mapToDouble(j -> meanDeviation(observed.view(j)))
                        .sum()
                / columns;
    }

    /**
     * What is kept of a data set: the size of its largest value, and then a record for each stretch. That has the number of
     * columns that are not all 0 there, their indices, and their values in the order in which the table takes them.
     */
    public double[] keep(Data data) {
        List<int[]> live = new ArrayList<>();
        for (int first = 0; first < rows; first += STRETCH) {
            int from = first;
            live.add(IntStream.range(0, columns)
                    .filter(j -> !isZero(data.view(j), from))
                    .toArray());
        }
        double[] kept = new double
                [1 + live.stream().mapToInt(some -> recordLength(some.length)).sum()];
        int at = 1;
        for (int stretch = 0; stretch < live.size(); stretch++) {
            kept[at++] = live.get(stretch).length;
            for (int column : live.get(stretch)) {
                kept[at++] = column;
            }
            for (int row = stretch * STRETCH; row < (stretch + 1) * STRETCH; row += ROWS) {
                for (int column : live.get(stretch)) {
                    kept[0] = copy(data.view(column), row, kept, at, kept[0]);
                    at += ROWS;
                }
            }
        }
        return kept;
    }

    /** The lower triangle: row i holds the distances from set i to those before it. The sets come from {@link #keep}. */
    public double[][] between(double[][] sets) {
        // The squares of a float must neither vanish nor overflow.
        boolean single = deviation > 1e-10
                && deviation < 1e10
                && Arrays.stream(sets).allMatch(set -> set[0] <= SINGLE_REACH * deviation);
        EnergyTable table = EnergyTable.of(loops, sets.length, columns, single);
        double[][] sums = new double[sets.length][];
        Arrays.setAll(sums, double[]::new);
        List<Stretch> stretches =
                Arrays.stream(sets).map(set -> new Stretch(set, 1)).toList();
        for (int first = 0; first < rows; first += STRETCH) {
            Map<Stretch, List<Integer>> owners = new LinkedHashMap<>();
            for (int i = 0; i < sets.length; i++) {
                owners.computeIfAbsent(stretches.get(i), stretch -> new ArrayList<>())
                        .add(i);
            }
            measure(table, List.copyOf(owners.keySet()), Math.min(STRETCH, rows - first));
            add(table, List.copyOf(owners.values()), sums);
            stretches = stretches.stream().map(Stretch::next).toList();
        }
        Arrays.stream(sums).forEach(row -> MathArrays.scaleInPlace(2.0 / rows, row));
        return sums;
    }

    /** Sums the terms of some distinct stretches in the table, in which a column that is 0 in all has no place. */
    private void measure(EnergyTable table, List<Stretch> distinct, int length) {
        int[] places = new int[columns];
        Arrays.fill(places, -1);
        int inUse = 0;
        for (Stretch stretch : distinct) {
            for (int k = 0; k < stretch.live(); k++) {
                if (places[stretch.column(k)] < 0) {
                    places[stretch.column(k)] = inUse++;
                }
            }
        }
        table.begin(distinct.size(), inUse);
        for (int row = 0; row < length; row += ROWS) {
            for (int slot = 0; slot < distinct.size(); slot++) {
                Stretch stretch = distinct.get(slot);
                for (int k = 0, live = stretch.live(), from = stretch.valuesOf(row); k < live; k++, from += ROWS) {
                    table.put(slot, places[stretch.column(k)], stretch.set(), from);
                }
            }
            table.addUp(Math.min(ROWS, length - row) / 2);
        }
    }

    /** Adds the table to the sums, given the sets that have each of its stretches. */
    private static void add(EnergyTable table, List<List<Integer>> owners, double[][] sums) {
        int[] slots = new int[sums.length];
        IntStream.range(0, owners.size()).forEach(slot -> owners.get(slot).forEach(i -> slots[i] = slot));
        double[] terms = new double[owners.size()];
        for (int slot = 0; slot < terms.length; slot++) {
            List<Integer> sets = owners.get(slot);
            int last = sets.get(sets.size() - 1);
            // Slots are in the order of their first sets, and a row has only the sets before its own.
            for (int other = 0;
                    other < terms.length && (other < slot || owners.get(other).get(0) < last);
                    other++) {
                terms[other] = other == slot ? 0 : table.sum(Math.max(slot, other), Math.min(slot, other));
            }
            for (int i : sets) {
                double[] row = sums[i];
                for (int k = 0; k < i; k++) {
                    row[k] += terms[slots[k]];
                }
            }
        }
    }

    private static int recordLength(int liveColumns) {
        return 1 + liveColumns * (1 + STRETCH);
    }

    /** Copies as many rows as the table takes at a time, and gives the largest size so far. */
    private double copy(double[] column, int first, double[] kept, int at, double largestBefore) {
        double largest = largestBefore;
        for (int row = first, end = Math.min(rows, first + ROWS); row < end; row++) {
            kept[at + row - first] = column[row];
            largest = Math.abs(column[row]) > largest ? Math.abs(column[row]) : largest;
        }
        return largest;
    }

    private boolean isZero(double[] column, int first) {
        for (int row = first, end = Math.min(rows, first + STRETCH); row < end; row++) {
            if (column[row] != 0) {
                return false;
            }
        }
        return true;
    }

    private static double meanDeviation(double[] column) {
        double mean = StatUtils.mean(column);
        return Arrays.stream(column).map(value -> Math.abs(value - mean)).sum() / column.length;
    }
}
