package org.krabc.internal.check;

import java.util.Arrays;

/** The middle of some numbers, and the range of 95% of them, or of all where they are fewer than 40. */
public record Spread(double low, double median, double high) {
    public static final int ENOUGH_FOR_95 = 40;

    /** NaN throughout if none is a number. */
    public static Spread of(double[] values) {
        double[] sorted = sorted(values);
        if (sorted.length == 0) {
            return new Spread(Double.NaN, Double.NaN, Double.NaN);
        }
        int tail = tail(sorted.length);
        return new Spread(sorted[tail], quantile(sorted, 0.5), sorted[sorted.length - 1 - tail]);
    }

    /** Without any NaN. */
    public static double[] sorted(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = sorted.length;
        while (count > 0 && Double.isNaN(sorted[count - 1])) {
            count--;
        }
        return Arrays.copyOf(sorted, count);
    }

    public static double quantile(double[] sorted, double share) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double place = share * (sorted.length - 1);
        int below = (int) place;
        return place == below ? sorted[below] : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
    }

    /** How far a value is from the middle, on a scale that puts each end of the range at 2. */
    public double score(double value) {
        double off = value - median;
        double side = off > 0 ? high - median : median - low;
        return Math.abs(off) <= 1e-12 * Math.abs(median) ? 0 : 2 * off / (side > 0 ? side : high - low);
    }

    public boolean excludes(double value) {
        return value < low || value > high;
    }

    private static int tail(int count) {
        return Math.max(0, (count + 1) / ENOUGH_FOR_95 - 1);
    }
}
