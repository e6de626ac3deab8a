package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.data.Data;

/** Puts a column on a scale where its bulk is about N(0, 1), after a square root if that is asked for and possible. */
record Standardiser(boolean rooted, double centre, double unit, boolean twoValued) {
    Standardiser(boolean rooted, double centre, double unit) {
        this(rooted, centre, unit, false);
    }

    /** Two values become -1 and 1. */
    private static Standardiser of(double[] pooled, boolean root) {
        double low = StatUtils.min(pooled);
        double high = StatUtils.max(pooled);
        if (low < high && Arrays.stream(pooled).allMatch(value -> value == low || value == high)) {
            return new Standardiser(false, (low + high) / 2, (high - low) / 2, true);
        }
        boolean rooted = root && isPositiveAndSkewed(pooled);
        double[] values = new Standardiser(rooted, 0, 1).apply(pooled);
        Arrays.sort(values);
        double centre = values[values.length / 2];
        // The 2% and 98% points, so that a rare category or a flat stretch does not leave a unit of 0.
        double unit = (values[values.length * 49 / 50] - values[values.length / 50]) / 4;
        unit = unit > 0 ? unit : values[values.length - 1] - values[0];
        return new Standardiser(rooted, centre, unit > 0 ? unit : 1);
    }

    /** As counts and waiting times are: never below 0, but often nearer to it than to their mean. */
    private static boolean isPositiveAndSkewed(double[] pooled) {
        double half = StatUtils.sum(pooled) / pooled.length / 2;
        return StatUtils.min(pooled) >= 0
                && 20 * Arrays.stream(pooled).filter(x -> x < half).count() > pooled.length;
    }

    static List<Standardiser> ofColumns(TrainingData training, boolean root) {
        return IntStream.range(0, training.observed().columns())
                .mapToObj(j -> of(training.pooled(j), root))
                .toList();
    }

    static double[][] apply(List<Standardiser> warps, Data data) {
        return IntStream.range(0, warps.size())
                .mapToObj(j -> warps.get(j).apply(data.column(j)))
                .toArray(double[][]::new);
    }

    double[] apply(double[] column) {
        double[] warped = new double[column.length];
        for (int i = 0; i < warped.length; i++) {
            double value = rooted ? Math.copySign(Math.sqrt(Math.abs(column[i])), column[i]) : column[i];
            // Bounded, so that fourth powers stay finite.
            double z = (value - centre) / unit;
            warped[i] = Math.abs(z) > 1e50 ? Math.copySign(1e50, z) : z;
        }
        return warped;
    }
}
