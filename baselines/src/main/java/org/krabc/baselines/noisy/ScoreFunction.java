package org.krabc.baselines.noisy;

import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.baselines.internal.LocationScale;
import org.krabc.data.Data;
import org.krabc.internal.math.Sums;
import org.krabc.kernel.internal.Loops;

/** The gradient of the log-likelihood of blurred rows, by importance sampling from simulated ones. */
record ScoreFunction(LocationScale location, double epsilon) {

    /** The rows of the data, squashed and then blurred. This is done once, and to the observed data alone. */
    double[][] blur(Data data, UniformRandomProvider random) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[][] rows = new double[data.rows()][data.columns()];
        for (int i = 0; i < rows.length; i++) {
            for (int c = 0; c < data.columns(); c++) {
                double standard = (data.get(i, c) - location.centres()[c]) / location.spreads()[c];
                rows[i][c] = Math.atan(standard) + epsilon * normal.sample();
            }
        }
        return rows;
    }

    /**
     * What one call says about each blurred row, for {@link PooledScores}: p sums of weighted scores, the sum of the weights and
     * of their squares, and the logarithm of the factor that was taken out of the weights.
     *
     * @param draws simulated rows with their derivatives
     */
    double[] at(double[][] blurred, Data draws) {
        Loops loops = Loops.fastest();
        int n = draws.rows();
        int d = location.centres().length;
        int p = draws.columns() / d - 1;
        double[] squashed = new double[d * n];
        double[][] slopes = new double[d][n];
        for (int c = 0; c < d; c++) {
            squash(draws.column(c), c, squashed, slopes[c]);
        }
        double[] result = new double[blurred.length * (p + PooledScores.EXTRAS)];
        double[][] weights = new double[blurred.length][n];
        int width = p + PooledScores.EXTRAS;
        for (int t = 0; t < blurred.length; t++) {
            result[t * width + p + 2] = weigh(blurred[t], squashed, weights[t]);
            result[t * width + p + 1] = loops.dot(weights[t], 0, weights[t], n);
            result[t * width + p] = Sums.of(weights[t], 0, n);
        }
        for (int k = 0; k < p; k++) {
            // The sum of W (Y - x) x' is split into Y times the sum of W x', less the sum of W x x', which rows share.
            double[] shared = new double[n];
            for (int c = 0; c < d; c++) {
                double[] derivative = MathArrays.ebeMultiply(draws.column((k + 1) * d + c), slopes[c]);
                for (int i = 0; i < n; i++) {
                    shared[i] += squashed[c * n + i] * derivative[i];
                }
                for (int t = 0; t < blurred.length; t++) {
                    result[t * width + k] += blurred[t][c] * loops.dot(derivative, 0, weights[t], n);
                }
            }
            for (int t = 0; t < blurred.length; t++) {
                result[t * width + k] -= loops.dot(shared, 0, weights[t], n);
                result[t * width + k] /= epsilon * epsilon;
            }
        }
        return result;
    }

    private void squash(double[] column, int c, double[] squashed, double[] slopes) {
        double centre = location.centres()[c];
        double unit = 1 / location.spreads()[c];
        for (int i = 0; i < column.length; i++) {
            column[i] = (column[i] - centre) * unit;
            slopes[i] = unit / (1 + column[i] * column[i]);
        }
        for (int i = 0; i < column.length; i++) {
            squashed[c * column.length + i] = Arctangent.of(column[i]);
        }
    }

    /** Writes weights of which the largest is 1, and gives the logarithm of the factor taken out. */
    private double weigh(double[] row, double[] squashed, double[] weights) {
        int n = weights.length;
        Loops.fastest().squaredDistances(row, squashed, n, n, weights, 0);
        double least = weights[0];
        for (double squared : weights) {
            if (squared < least) {
                least = squared;
            }
        }
        for (int i = 0; i < n; i++) {
            weights[i] -= least;
        }
        Loops.fastest().exp(weights, -0.5 / (epsilon * epsilon), n);
        return -0.5 * least / (epsilon * epsilon);
    }
}
