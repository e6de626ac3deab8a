package org.krabc.internal.math;

/** Plain sums, which the JIT may not reorder and so would add one term at a time. */
public final class Sums {
    private Sums() {}

    /** The sum of the values from one index up to another, in four parts that do not wait for each other. */
    public static double of(double[] values, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = from;
        for (; i + 4 <= to; i += 4) {
            a += values[i];
            b += values[i + 1];
            c += values[i + 2];
            d += values[i + 3];
        }
        for (; i < to; i++) {
            a += values[i];
        }
        return (a + b) + (c + d);
    }
}
