package org.krabc.kernel;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.krabc.kernel.internal.Loops;

/** Geometry of a set of points, each an array of coordinates. */
public final class Points {
    /** More points than this change the median distance by under 2%, at a quadratic cost. */
    static final int MOST_FOR_MEDIAN = 400;

    private Points() {}

    /**
     * The median heuristic: the median distance between pairs. If most points coincide, the median of the distances
     * that are not 0; if all do, {@code fallback}. Of more than 400 points it takes 400, evenly spaced.
     */
    public static double medianDistance(double[][] points, double fallback) {
        int n = Math.min(points.length, MOST_FOR_MEDIAN);
        if (n < 2) {
            return fallback;
        }
        double[][] taken = new double[n][];
        Arrays.setAll(taken, i -> points[(int) ((long) i * points.length / n)]);
        double[] coordinates = byCoordinate(taken, n);
        double[] squared = new double[n * (n - 1) / 2];
        for (int i = 1; i < n; i++) {
            Loops.fastest().squaredDistances(taken[i], coordinates, n, i, squared, i * (i - 1) / 2);
        }
        double median = new Median().evaluate(squared);
        if (!(median > 0 && Double.isFinite(median))) {
            median = new Median()
                    .evaluate(Arrays.stream(squared)
                            .filter(d -> d > 0 && Double.isFinite(d))
                            .toArray());
        }
        return median > 0 ? Math.sqrt(median) : fallback;
    }

    /** The median of each coordinate. */
    public static double[] median(double[][] points) {
        double[] centre = new double[points[0].length];
        double[] column = new double[points.length];
        for (int j = 0; j < centre.length; j++) {
            for (int i = 0; i < points.length; i++) {
                column[i] = points[i][j];
            }
            centre[j] = new Median().evaluate(column);
        }
        return centre;
    }

    /** Copies of the points, measured from an origin in units of a bandwidth. */
    static double[][] rescaled(double[][] points, double[] origin, double bandwidth) {
        double[][] scaled = new double[points.length][origin.length];
        for (int i = 0; i < points.length; i++) {
            for (int j = 0; j < origin.length; j++) {
                // Bounded, so that squares stay finite; the kernel is 0 long before.
                double value = (points[i][j] - origin[j]) / bandwidth;
                scaled[i][j] = Math.abs(value) < 1e140 ? value : Math.copySign(1e140, value);
            }
        }
        return scaled;
    }

    /** One array with coordinate j of point i at {@code j * stride + i}. */
    static double[] byCoordinate(double[][] points, int stride) {
        double[] flat = new double[points[0].length * stride];
        for (int i = 0; i < points.length; i++) {
            for (int j = 0; j < points[i].length; j++) {
                flat[j * stride + i] = points[i][j];
            }
        }
        return flat;
    }
}
