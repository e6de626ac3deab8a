package org.krabc.auto.internal.locate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.PositiveEigenpairs;

/** A plane that parts some points into two clear groups. */
record Bisection(double[] direction, double threshold, double share) {
    /** The share of the variance that the two sides' means explain. For a uniform law it is 0.75, and for a normal one 0.64. */
    private static final double CLEAR = 0.83;
    /** So few points stand apart by chance. */
    private static final int FEWEST = 4;

    /** The side of the first point, if the points fall apart along one of their principal axes. */
    static Optional<Predicate<double[]>> sideOfFirst(double[][] points) {
        PositiveEigenpairs axes =
                PositiveEigenpairs.of(Matrices.covariance(points).toArray2(), 0.1);
        return Arrays.stream(axes.vectors())
                .map(axis -> along(axis, points))
                .filter(divide -> divide.share > CLEAR)
                .max(Comparator.comparingDouble(Bisection::share))
                .map(divide -> point -> divide.isAbove(point) == divide.isAbove(points[0]));
    }

    private static Bisection along(double[] direction, double[][] points) {
        double[] places =
                Arrays.stream(Matrices.times(points, direction)).sorted().toArray();
        int n = places.length;
        double mean = StatUtils.mean(places);
        double squares = StatUtils.variance(places) * (n - 1);
        Bisection best = new Bisection(direction, 0, 0);
        double below = 0;
        for (int i = 1; i <= n - FEWEST; i++) {
            below += places[i - 1] - mean;
            double share = below * below * n / i / (n - i) / squares;
            best = i >= FEWEST && n >= 4 * FEWEST && share > best.share
                    ? new Bisection(direction, (places[i - 1] + places[i]) / 2, share)
                    : best;
        }
        return best;
    }

    private boolean isAbove(double[] point) {
        return Matrices.dot(point, direction) > threshold;
    }
}
