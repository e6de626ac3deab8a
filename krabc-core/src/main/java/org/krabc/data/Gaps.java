package org.krabc.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Fills the missing cells of a column from those that are present, and never from what the missing ones hold. */
final class Gaps {
    private final boolean series;
    private final double[] times;
    /** Group g has the rows from bounds[g] up to bounds[g + 1]. */
    private final int[] bounds;

    Gaps(Data observed) {
        series = observed.kind() == Data.Kind.SERIES;
        times = observed.inputs()
                .times()
                .orElseGet(() ->
                        IntStream.range(0, observed.rows()).asDoubleStream().toArray());
        bounds = IntStream.concat(Arrays.stream(observed.inputs().groupStarts()), IntStream.of(observed.rows()))
                .toArray();
    }

    double[] fill(double[] column, BitSet missing) {
        if (missing.isEmpty()) {
            return column;
        }
        double[] filled = column.clone();
        double[] everywhere = sortedPresent(column, missing, 0, column.length);
        for (int g = 0; g + 1 < bounds.length; g++) {
            double[] own = sortedPresent(column, missing, bounds[g], bounds[g + 1]);
            int[] rows = IntStream.range(bounds[g], bounds[g + 1])
                    .filter(missing::get)
                    .toArray();
            if (series && own.length > 0) {
                interpolate(filled, missing, bounds[g], bounds[g + 1]);
            } else {
                spread(filled, rows, own.length > 0 ? own : everywhere);
            }
        }
        return filled;
    }

    private static double[] sortedPresent(double[] column, BitSet missing, int from, int to) {
        return IntStream.range(from, to)
                .filter(row -> !missing.get(row))
                .mapToDouble(row -> column[row])
                .sorted()
                .toArray();
    }

    /** Evenly spaced quantiles leave the distribution as it is, which a mean or a median would not. */
    private static void spread(double[] filled, int[] rows, double[] sorted) {
        for (int i = 0; i < rows.length; i++) {
            filled[rows[i]] = sorted.length == 0 ? 0 : sorted[Preparation.evenly(i, rows.length, sorted.length)];
        }
    }

    /** A straight line across each gap, and a level one at either end. */
    private void interpolate(double[] filled, BitSet missing, int from, int to) {
        int first = missing.nextSetBit(from);
        while (first >= 0 && first < to) {
            int end = Math.min(to, missing.nextClearBit(first));
            int before = first > from ? first - 1 : end;
            int after = end < to ? end : before;
            double span = times[after] - times[before];
            for (int row = first; row < end; row++) {
                double share = span > 0 ? (times[row] - times[before]) / span : 0.5;
                filled[row] = (1 - share) * filled[before] + share * filled[after];
            }
            first = missing.nextSetBit(end);
        }
    }
}
