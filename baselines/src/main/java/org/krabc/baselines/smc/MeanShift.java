package org.krabc.baselines.smc;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.kernel.internal.Loops;

/** The highest mode of a Gaussian kernel density estimate. */
final class MeanShift {
    private static final int MOST_STARTS = 200;
    private static final int MOST_STEPS = 500;
    private static final double SETTLED = 1e-6;

    private MeanShift() {}

    /** Silverman's rule for equally weighted points, per coordinate. */
    static double[] bandwidths(double[][] points) {
        int p = points[0].length;
        double factor = Math.pow(4.0 / ((p + 2.0) * points.length), 1.0 / (p + 4));
        return IntStream.range(0, p)
                .mapToDouble(j -> StatUtils.variance(
                        Arrays.stream(points).mapToDouble(point -> point[j]).toArray()))
                .map(variance -> factor * Math.sqrt(variance))
                .toArray();
    }

    /** Climbs from each point, or from 200 of them. A coordinate of bandwidth 0 must be the same in all. */
    static double[] mode(double[][] points, double[] weights, double[] bandwidths) {
        int n = points.length;
        int p = bandwidths.length;
        double[] scaled = new double[p * n];
        for (int j = 0; j < p; j++) {
            for (int i = 0; i < n; i++) {
                scaled[j * n + i] = bandwidths[j] > 0 ? (points[i][j] - points[0][j]) / bandwidths[j] : 0;
            }
        }
        double[] best = new double[p];
        double highest = 0;
        int starts = Math.min(n, MOST_STARTS);
        for (int start = 0; start < starts; start++) {
            int i = (int) ((long) start * n / starts);
            double[] x =
                    IntStream.range(0, p).mapToDouble(j -> scaled[j * n + i]).toArray();
            double density = climb(x, scaled, weights);
            if (density > highest) {
                highest = density;
                best = x;
            }
        }
        return MathArrays.ebeAdd(points[0], MathArrays.ebeMultiply(best, bandwidths));
    }

    /** Moves x to a mode, and gives the density there. */
    private static double climb(double[] x, double[] scaled, double[] weights) {
        Loops loops = Loops.fastest();
        int n = weights.length;
        double[] kernel = new double[n];
        double density = 0;
        double moved = 1;
        for (int step = 0; step < MOST_STEPS && moved > SETTLED; step++) {
            loops.squaredDistances(x, scaled, n, n, kernel, 0);
            loops.exp(kernel, -0.5, n);
            double[] pull = MathArrays.ebeMultiply(kernel, weights);
            density = loops.dot(kernel, 0, weights, n);
            moved = 0;
            for (int j = 0; j < x.length; j++) {
                double next = loops.dot(scaled, j * n, pull, n) / density;
                moved = Math.max(moved, Math.abs(next - x[j]));
                x[j] = next;
            }
        }
        return density;
    }
}
