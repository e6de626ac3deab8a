package org.krabc.internal.math;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The bulk of some simulations, feature by feature: its median, and a standard deviation that outliers do not move. */
public final class RobustScale {
    /** Standard deviations beyond which a value is compressed logarithmically. */
    private static final double LINEAR_RANGE = 4;

    /** Keeps squares finite. */
    private static final double FARTHEST = 1e100;

    /** This many rows give a deviation to within 8%, and sorting more would cost more than it gains. */
    private static final int MOST_ROWS = 150;

    /** 80% of a normal law lies within this many deviations. */
    private static final double NORMAL_80 = 1.28;

    private final double[] centres;
    private final double[] units;

    /** The scale of these rows of features. */
    public RobustScale(double[][] rows) {
        centres = new double[rows[0].length];
        units = new double[centres.length];
        double[] column = new double[Math.min(rows.length, MOST_ROWS)];
        int n = column.length;
        for (int j = 0; j < centres.length; j++) {
            for (int i = 0; i < n; i++) {
                column[i] = rows[(int) ((long) i * rows.length / n)][j];
            }
            Arrays.sort(column);
            centres[j] = (column[(n - 1) / 2] + column[n / 2]) / 2;
            units[j] = unit(column, centres[j]);
        }
    }

    /** The scale of these rows, with no feature's deviation below its least. */
    public RobustScale(double[][] rows, double[] least) {
        this(rows);
        Arrays.setAll(units, j -> Math.max(units[j], least[j]));
    }

    /** A feature's median. */
    public double centre(int j) {
        return centres[j];
    }

    /** From the 80% point of absolute deviations, or from the largest if that is 0. */
    private static double unit(double[] sorted, double centre) {
        int low = 0;
        int high = sorted.length - 1;
        double largest = Math.max(centre - sorted[low], sorted[high] - centre);
        while (high - low > sorted.length * 8 / 10) {
            if (centre - sorted[low] > sorted[high] - centre) {
                low++;
            } else {
                high--;
            }
        }
        double rounding = 1e-13 * Math.abs(centre) + 1 / FARTHEST;
        double unit = Math.max(centre - sorted[low], sorted[high] - centre) / NORMAL_80;
        unit = unit > rounding ? unit : largest / 3;
        return unit > rounding ? unit : 0;
    }

    /** Leaves the bulk of a normal law alone, and brings the rest in. */
    public static double compress(double z) {
        double size = Math.abs(z);
        return size <= LINEAR_RANGE
                ? z
                : Math.copySign(LINEAR_RANGE + Math.log(Math.min(size, FARTHEST) - LINEAR_RANGE + 1), z);
    }

    /** The standard deviation of a feature; 0 if it does not vary. */
    public double unit(int j) {
        return units[j];
    }

    /** A feature's distance from the centre, in deviations; 0 if it does not vary. */
    public double standardised(int j, double value) {
        double z = units[j] > 0 ? (value - centres[j]) / units[j] : 0;
        return Math.abs(z) < FARTHEST ? z : Math.copySign(FARTHEST, z);
    }

    /** Each feature standardised, and then compressed. */
    public double[] compressed(double[] features) {
        double[] compressed = new double[features.length];
        for (int j = 0; j < compressed.length; j++) {
            compressed[j] = compress(standardised(j, features[j]));
        }
        return compressed;
    }

    /** The root mean square of {@link #compressed} over the features that vary: about 1 for a typical simulation. */
    public double oddness(double[] features) {
        double[] compressed = compressed(features);
        return Math.sqrt(Matrices.dot(compressed, compressed)
                / Math.max(1, Arrays.stream(units).filter(unit -> unit > 0).count()));
    }

    /** The largest size in {@link #compressed}. */
    public double largestGap(double[] features) {
        return compress(largestPlainGap(features));
    }

    /** The most deviations by which a feature lies from its centre. */
    public double largestPlainGap(double[] features) {
        return IntStream.range(0, features.length)
                .mapToDouble(j -> Math.abs(standardised(j, features[j])))
                .max()
                .orElse(0);
    }
}
