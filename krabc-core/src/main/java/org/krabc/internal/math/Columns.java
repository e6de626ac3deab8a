package org.krabc.internal.math;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.krabc.kernel.internal.Loops;

/** Loops along columns. */
public final class Columns {
    private static final Loops LOOPS = Loops.fastest();

    private static final int MOST_DECIMALS = 8;

    private Columns() {}

    /** The last decimal place that the entries have; next to 0 if they are not rounded. */
    public static double grain(double[] column) {
        return IntStream.rangeClosed(0, MOST_DECIMALS)
                .mapToDouble(decimals -> Math.pow(10, decimals))
                .filter(scale -> Arrays.stream(column)
                        .allMatch(value -> Math.abs(value - Math.rint(value * scale) / scale) <= 1e-13))
                .map(scale -> 1 / scale)
                .findFirst()
                .orElse(Double.MIN_NORMAL);
    }

    /** The entries at these places. */
    public static double[] select(double[] column, int[] places) {
        double[] selected = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            selected[i] = column[places[i]];
        }
        return selected;
    }

    /** The points at these places. */
    public static double[][] select(double[][] columns, int[] places) {
        return Arrays.stream(columns).map(column -> select(column, places)).toArray(double[][]::new);
    }

    /** A column that holds one value. */
    public static double[] constant(double value, int size) {
        double[] column = new double[size];
        Arrays.fill(column, value);
        return column;
    }

    /** The lowest entry that at least this share of the entries do not exceed. */
    public static double quantile(double[] column, double share) {
        double[] sorted = column.clone();
        Arrays.sort(sorted);
        return sorted[Math.max(0, (int) Math.ceil(share * sorted.length) - 1)];
    }

    public static double[] product(double[] a, double[] b) {
        return multiply(a, b, new double[a.length]);
    }

    public static double[] multiply(double[] a, double[] b, double[] into) {
        for (int i = 0; i < a.length; i++) {
            into[i] = a[i] * b[i];
        }
        return into;
    }

    public static double[] shifted(double[] column, double shift) {
        return shift(column, shift, new double[column.length]);
    }

    public static double[] shift(double[] column, double shift, double[] into) {
        for (int i = 0; i < column.length; i++) {
            into[i] = column[i] + shift;
        }
        return into;
    }

    public static void subtractHalfSquares(double[] target, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] -= 0.5 * source[i] * source[i];
        }
    }

    public static void add(double[] target, double factor, double[] source) {
        LOOPS.addScaled(target, factor, source, target.length);
    }

    public static double[] exp(double[] column, double factor) {
        double[] powers = column.clone();
        LOOPS.exp(powers, factor, powers.length);
        return powers;
    }

    /** For each point, the logarithm of the sum of its entries' exponentials. The entries become their shares of it. */
    public static double[] normalise(double[][] logs) {
        double[] largest = logs[0].clone();
        for (double[] column : logs) {
            for (int i = 0; i < largest.length; i++) {
                largest[i] = Math.max(largest[i], column[i]);
            }
        }
        double[] total = new double[largest.length];
        for (double[] column : logs) {
            add(column, -1, largest);
            LOOPS.exp(column, 1, column.length);
            add(total, 1, column);
        }
        for (double[] column : logs) {
            for (int i = 0; i < total.length; i++) {
                column[i] /= total[i];
            }
        }
        for (int i = 0; i < total.length; i++) {
            largest[i] += Math.log(total[i]);
        }
        return largest;
    }
}
