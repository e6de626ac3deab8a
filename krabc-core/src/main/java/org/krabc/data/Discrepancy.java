package org.krabc.data;

import java.util.function.DoubleUnaryOperator;
import org.krabc.kernel.internal.Loops;

/**
 * How far apart two data sets are, taking their rows as samples. All four are unbiased, so they can be negative, and
 * need two rows on each side. The linear-time ones pair neighbouring rows: shuffle sorted or serial data first.
 */
@FunctionalInterface
public interface Discrepancy {

    /** The discrepancy between two data sets with the same columns. */
    double between(Data x, Data y);

    /** The energy distance over all pairs of rows. */
    static Discrepancy energy() {
        return (x, y) -> AllPairs.discrepancy(x, y, AllPairs::negativeRoots);
    }

    /** The paper's linear-time estimate of the energy distance. */
    static Discrepancy linearEnergy() {
        return (x, y) -> disjointPairs(x, y, squared -> -Math.sqrt(squared));
    }

    /** The squared maximum mean discrepancy under a Gaussian kernel, over all pairs of rows. */
    static Discrepancy mmd(double bandwidth) {
        return (x, y) -> AllPairs.discrepancy(
                x, y, (squared, count) -> Loops.fastest().exp(squared, -0.5 / (bandwidth * bandwidth), count));
    }

    /** Gretton's linear-time estimate of {@link #mmd}. */
    static Discrepancy linearMmd(double bandwidth) {
        return (x, y) -> disjointPairs(x, y, gaussian(bandwidth));
    }

    private static DoubleUnaryOperator gaussian(double bandwidth) {
        double factor = -0.5 / (bandwidth * bandwidth);
        return squared -> Math.exp(factor * squared);
    }

    private static double disjointPairs(Data x, Data y, DoubleUnaryOperator kernel) {
        AllPairs.requireComparable(x, y);
        int pairs = Math.min(x.rows(), y.rows()) / 2;
        double sum = 0;
        for (int a = 0; a < 2 * pairs; a += 2) {
            sum += kernel.applyAsDouble(squaredDistance(x, a, x, a + 1))
                    + kernel.applyAsDouble(squaredDistance(y, a, y, a + 1))
                    - kernel.applyAsDouble(squaredDistance(x, a, y, a + 1))
                    - kernel.applyAsDouble(squaredDistance(x, a + 1, y, a));
        }
        return sum / pairs;
    }

    private static double squaredDistance(Data x, int a, Data y, int b) {
        double sum = 0;
        for (int j = 0; j < x.columns(); j++) {
            double difference = x.get(a, j) - y.get(b, j);
            sum += difference * difference;
        }
        return sum;
    }
}
