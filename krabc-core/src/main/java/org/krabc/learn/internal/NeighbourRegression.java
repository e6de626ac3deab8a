package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Cholesky;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;

/**
 * Each cell regressed on the earlier cells that are most correlated with it, as in Vecchia's approximation (1988) of a normal
 * likelihood. The neighbours are found in the simulations, so nothing need be known of what ties the cells.
 */
final class NeighbourRegression {
    private static final int MOST_NEIGHBOURS = 20;

    /** Standard errors of a correlation: among a thousand cells, less than one gets so far by chance. */
    private static final double SIGNIFICANT = 3.4;

    private final int[][] neighbours;
    private final double[][] correlations;
    private final double[][] weights;
    private final double[] deviations;

    /** Takes, for each cell, its residuals in all simulations, scaled to length 1. */
    NeighbourRegression(double[][] residuals) {
        int count = residuals.length;
        int simulations = residuals[0].length;
        neighbours = new int[count][];
        correlations = new double[count][];
        weights = new double[count][];
        deviations = new double[count];
        double[][] lower = new double[count][];
        for (int c = 0; c < count; c++) {
            double[] row = Matrices.times(Arrays.copyOf(residuals, c), residuals[c]);
            lower[c] = row;
            int[] near = IntStream.range(0, c)
                    .filter(j -> Math.abs(row[j]) > SIGNIFICANT / Math.sqrt(simulations))
                    .boxed()
                    .sorted(Comparator.comparingDouble(j -> -Math.abs(row[j])))
                    .limit(Math.min(MOST_NEIGHBOURS, simulations / 8))
                    .mapToInt(Integer::intValue)
                    .toArray();
            double[][] among = new double[near.length][near.length];
            for (int a = 0; a < near.length; a++) {
                for (int b = 0; b < near.length; b++) {
                    among[a][b] = a == b ? 1 + 1e-6 : lower[Math.max(near[a], near[b])][Math.min(near[a], near[b])];
                }
            }
            neighbours[c] = near;
            correlations[c] = Columns.select(row, near);
            weights[c] = near.length == 0 ? new double[0] : new Cholesky(among).solve(correlations[c]);
            deviations[c] = Math.sqrt(Math.max(1e-6, 1 - Matrices.dot(weights[c], correlations[c])));
        }
    }

    /** Whether a few cells each have a partner that chance does not explain. It costs next to nothing. */
    static boolean showsDependence(double[][] residuals) {
        int probes = 32;
        double chance = (Math.sqrt(2 * Math.log(residuals.length)) + 1.5) / Math.sqrt(residuals[0].length);
        return IntStream.range(0, probes)
                        .map(k -> (int) ((k * 2_654_435_761L) % residuals.length))
                        .filter(c -> {
                            double[] row = Matrices.times(residuals, residuals[c]);
                            return IntStream.range(0, row.length).anyMatch(j -> j != c && Math.abs(row[j]) > chance);
                        })
                        .count()
                > probes / 4;
    }

    /** What its neighbours leave of each cell, in its deviations. */
    double[] innovations(double[] cells) {
        double[] left = new double[cells.length];
        for (int c = 0; c < left.length; c++) {
            double value = cells[c];
            for (int k = 0; k < neighbours[c].length; k++) {
                value -= weights[c][k] * cells[neighbours[c][k]];
            }
            left[c] = value / deviations[c];
        }
        return left;
    }

    /** The transpose of {@link #innovations}. After it, the cells have been multiplied by the inverse of their covariance. */
    double[] transposed(double[] innovations) {
        double[] cells = MathArrays.ebeDivide(innovations, deviations);
        for (int c = 0; c < cells.length; c++) {
            for (int k = 0; k < neighbours[c].length; k++) {
                cells[neighbours[c][k]] -= weights[c][k] * innovations[c] / deviations[c];
            }
        }
        return cells;
    }

    int[] neighbours(int cell) {
        return neighbours[cell];
    }

    /** With each of its neighbours. */
    double[] correlations(int cell) {
        return correlations[cell];
    }

    /** The share of its deviation that they leave. */
    double deviation(int cell) {
        return deviations[cell];
    }
}
