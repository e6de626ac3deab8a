package org.krabc.fit.internal.folder;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.krabc.data.Data;

/**
 * A smaller sample that stands for a large one. Each column holds the means of equal parts of its sorted values, so its
 * mean is exact and its distribution all but exact. The columns are paired as they are in rows that cover the sample
 * evenly, which keeps their dependence far better than rows taken at random.
 */
final class Quantiles {
    /** A key holds a row's number in its low bits, and its place on the curve above them. */
    private static final int ROW_BITS = 27;

    private static final int CURVE_BITS = Long.SIZE - 1 - ROW_BITS;
    private static final int MOST_BITS_A_COLUMN = 12;

    private Quantiles() {}

    static Data of(Data sample, int kept) {
        double[][] parts = new double[sample.columns()][];
        Arrays.setAll(parts, j -> partMeans(sample.column(j), kept));
        if (parts.length > 1) {
            int[] rows = evenCover(sample, parts);
            Arrays.setAll(parts, j -> inOrderOf(parts[j], sample, j, rows));
        }
        Data reduced = Data.ofColumns(Data.Kind.SAMPLE, parts);
        return sample.columnLabels().isEmpty() ? reduced : reduced.withColumnLabels(sample.columnLabels());
    }

    /** A value that straddles two parts is shared between them. */
    private static double[] partMeans(double[] values, int parts) {
        Arrays.sort(values);
        long count = values.length;
        double[] means = new double[parts];
        for (int k = 0; k < parts; k++) {
            // In units of 1 / parts of a row. Summed from the part's least value, so that ties stay exactly tied.
            long from = k * count;
            long to = from + count;
            double least = values[(int) (from / parts)];
            double excess = 0;
            for (long i = from / parts; i * parts < to; i++) {
                long share = Math.min(to, (i + 1) * parts) - Math.max(from, i * parts);
                excess += (values[(int) i] - least) * ((double) share / count);
            }
            means[k] = least + excess;
        }
        return means;
    }

    /** Rows at equal steps along Morton's curve through the ranks, which visits near rows in turn. */
    private static int[] evenCover(Data sample, double[][] parts) {
        int columns = Math.min(parts.length, CURVE_BITS);
        int bits = Math.min(MOST_BITS_A_COLUMN, CURVE_BITS / columns);
        int kept = parts[0].length;
        long[] keys = new long[sample.rows()];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = i;
            for (int j = 0; j < columns; j++) {
                int found = Arrays.binarySearch(parts[j], sample.get(i, j));
                long cell = ((long) (found < 0 ? -found - 1 : found) << bits) / (kept + 1);
                for (int bit = 0; bit < bits; bit++) {
                    keys[i] |= ((cell >> bit) & 1) << (ROW_BITS + bit * columns + j);
                }
            }
        }
        Arrays.sort(keys);
        return IntStream.range(0, kept)
                .map(k -> (int) (keys[(int) ((2L * k + 1) * keys.length / (2L * kept))] & ((1L << ROW_BITS) - 1)))
                .toArray();
    }

    /** Gives the least of the sorted values to the row that had the least, and so on. */
    private static double[] inOrderOf(double[] sorted, Data sample, int column, int[] rows) {
        int[] order = IntStream.range(0, rows.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> sample.get(rows[k], column)))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] values = new double[sorted.length];
        for (int rank = 0; rank < order.length; rank++) {
            values[order[rank]] = sorted[rank];
        }
        return values;
    }
}
