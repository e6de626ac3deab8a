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
        double[] withinX = squaredDistances(x, x, pairs);
        double[] withinY = squaredDistances(y, y, pairs);
        double[] there = squaredDistances(x, y, pairs);
        double[] back = squaredDistances(y, x, pairs);
        double sum = 0;
        for (int pair = 0; pair < pairs; pair++) {
            sum += (kernel.applyAsDouble(withinX[pair]) + kernel.applyAsDouble(withinY[pair]))
                    - (kernel.applyAsDouble(there[pair]) + kernel.applyAsDouble(back[pair]));
        }
        return sum / pairs;
    }

    /** For each pair of rows, from the first of them in x to the second in y. */
    private static double[] squaredDistances(Data x, Data y, int pairs) {
        double[] squared = new double[pairs];
        for (int j = 0; j < x.columns(); j++) {
            double[] first = x.view(j);
            double[] second = y.view(j);
            for (int pair = 0; pair < pairs; pair++) {
                double difference = first[2 * pair] - second[2 * pair + 1];
                squared[pair] += difference * difference;
            }
        }
        return squared;
    }
}
