package org.krabc.data;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The distribution of one column as location, log spread and shape. Kept apart like this, each still points the way
 * when the others are wrong by orders of magnitude. The shape is the means of blocks of the sorted values, which
 * unlike single quantiles move smoothly for counts and between peaks.
 */
final class Marginal {
    private static final int MOST_BUCKETS = 4096;

    /** Block k holds the ranks from edges[k] up to edges[k + 1]; blocks narrow towards the tails. */
    private final int[] edges;

    private final double origin;
    private final double unit;

    Marginal(double[] observed, int blocks) {
        edges = IntStream.rangeClosed(0, blocks)
                .map(k -> (int) Math.round(observed.length * (1 - Math.cos(Math.PI * k / blocks)) / 2))
                .distinct()
                .toArray();
        double[] means = blockMeans(ColumnTransforms.compress(observed));
        origin = middle(means);
        double spread = spread(means, origin);
        unit = spread > 0 ? spread : origin != 0 ? Math.abs(origin) : 1;
    }

    /** The features of a column that is derived from the data. */
    static AutomaticFeatures.Part of(Data observed, Function<Data, double[]> column, int blocks) {
        Marginal marginal = new Marginal(column.apply(observed), blocks);
        return (data, out) -> marginal.write(ColumnTransforms.compress(column.apply(data)), out);
    }

    void write(ColumnTransforms.Tamed column, DoubleConsumer out) {
        double[] means = blockMeans(column);
        double middle = middle(means);
        double spread = spread(means, middle) + 1e-9 * unit;
        double lean = 0;
        for (int k = 0; k < means.length; k++) {
            double shape = 3 * ColumnTransforms.compress((means[k] - middle) / (3 * spread));
            lean += share(k) * shape;
            // Every other block keeps its location and spread, so that a good shape cannot outvote a wrong place.
            out.accept((k % 2 == 1 ? shape : (middle + shape * spread - origin) / unit) / 2);
        }
        out.accept((middle - origin) / unit);
        out.accept((middle + lean * spread - origin) / unit);
        out.accept(Math.log(spread / unit));
    }

    private double share(int block) {
        return (double) (edges[block + 1] - edges[block]) / edges[edges.length - 1];
    }

    /** The mean of the middle third of the blocks, which is about the middle half of the values. */
    private static double middle(double[] means) {
        int outer = (means.length + 1) / 3;
        return means.length < 3
                ? BlockMeans.mean(means, 0, means.length)
                : BlockMeans.mean(means, outer, means.length - outer);
    }

    /** The mean absolute deviation, with the two extreme blocks counting for little. */
    private double spread(double[] means, double middle) {
        double sum = 0;
        for (int k = 0; k < means.length; k++) {
            boolean extreme = means.length > 5 && (k == 0 || k == means.length - 1);
            sum += share(k) * Math.abs(means[k] - middle) * (extreme ? 0.01 : 1);
        }
        return sum;
    }

    /** Sorts into fine buckets, whose values count as tied: ten times faster than a full sort. */
    private double[] blockMeans(ColumnTransforms.Tamed column) {
        double[] values = column.values();
        double low = values[0];
        double high = values[0];
        for (double value : values) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        int buckets = Math.min(MOST_BUCKETS, 16 * edges.length + values.length / 8);
        double perUnit = high > low ? (buckets - 1) / (high - low) : 0;
        int[] counts = new int[buckets];
        double[] sums = new double[buckets];
        for (double value : values) {
            int bucket = Math.min(buckets - 1, (int) ((value - low) * perUnit));
            counts[bucket]++;
            sums[bucket] += value;
        }
        double[] totals = new double[edges.length - 1];
        int block = 0;
        int rank = 0;
        for (int bucket = 0; bucket < buckets; bucket++) {
            int end = rank + counts[bucket];
            while (end > edges[block + 1]) {
                double part = sums[bucket] * (edges[block + 1] - rank) / (end - rank);
                totals[block] += part;
                sums[bucket] -= part;
                rank = edges[++block];
            }
            totals[block] += sums[bucket];
            rank = end;
        }
        Arrays.setAll(totals, k -> column.original(totals[k] / (edges[k + 1] - edges[k])));
        return totals;
    }
}
