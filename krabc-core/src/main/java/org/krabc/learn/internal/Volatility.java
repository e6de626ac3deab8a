package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.internal.math.Matrices;

/**
 * For series whose calm and wild spells last: each column's own fit of a variance that follows its last value and the last
 * squared error. A score would bend too much along that model's curved ridge, so the features are the fit itself.
 */
record Volatility(List<Standardiser> warps, Lags lags) implements LearntFeatures {
    /** A shorter series cannot show a spell. */
    private static final int FEWEST_ROWS = 200;

    private static final int MOST_COLUMNS = 6;
    private static final int MOST_STEPS = 25;
    /** In log likelihood: a step that gains less moves the fit by under a twentieth of a standard error. */
    private static final double LEAST_GAIN = 1e-3;
    /** Holds the memory where a series has no spells to tell it by. */
    private static final double PULL = 1;

    static List<LearntFeatures> learn(TrainingData training) {
        Data observed = training.observed();
        return observed.kind() != Data.Kind.SERIES || observed.rows() < FEWEST_ROWS || observed.columns() > MOST_COLUMNS
                ? List.of()
                : List.of(new Volatility(Standardiser.ofColumns(training, false), new Lags(observed)));
    }

    @Override
    public double[] of(Data data) {
        return MathArrays.concatenate(
                Arrays.stream(Standardiser.apply(warps, data)).map(this::fit).toArray(double[][]::new));
    }

    /** Fisher's scoring of the mean, the log floor, the feedback and the memory. Then the floor as it is. */
    private double[] fit(double[] series) {
        double first = Math.max(1e-12, StatUtils.variance(series, 0, FEWEST_ROWS));
        double[] at = {StatUtils.mean(series), Math.log(first / 8), 0.15, 0.72};
        Pass pass = pass(series, first, at);
        double gain = 1;
        double share = 1;
        for (int step = 0; step < MOST_STEPS && Math.abs(gain) > LEAST_GAIN; step++) {
            Optional<double[]> scoring = Matrices.solve(pass.information, pass.score);
            if (scoring.isEmpty()) {
                break;
            }
            double[] next = MathArrays.ebeAdd(at, MathArrays.scale(share, scoring.get()));
            next[1] = Math.max(at[1] - 1, Math.min(at[1] + 1, next[1]));
            next[2] = Math.max(0, Math.min(1.5, next[2]));
            next[3] = Math.max(0, Math.min(1, next[3]));
            Pass there = pass(series, first, next);
            gain = there.height - pass.height;
            share = gain > 0 ? Math.min(1, 2 * share) : share / 3;
            at = gain > 0 ? next : at;
            pass = gain > 0 ? there : pass;
        }
        return new double[] {at[0], at[1], at[2], at[3], Math.exp(at[1])};
    }

    /** The normal log likelihood at some values, with its slope and its expected curvature. */
    private record Pass(double height, double[] score, double[][] information) {}

    private Pass pass(double[] series, double first, double[] at) {
        int rows = series.length;
        double floor = Math.exp(at[1]);
        double[][] slopes = new double[at.length][rows];
        double[] surprises = new double[rows];
        double[] errors = new double[rows];
        double variance = first;
        double byFloor = 0;
        double byFeedback = 0;
        double byMemory = 0;
        double height = 0;
        double product = 1;
        for (int t = 0; t < rows; t++) {
            variance = lags.isFirst(t) ? first : variance;
            double precision = 1 / variance;
            double error = series[t] - at[0];
            double squared = error * error;
            slopes[0][t] = precision;
            errors[t] = error;
            surprises[t] = squared * precision - 1;
            slopes[1][t] = byFloor * precision;
            slopes[2][t] = byFeedback * precision;
            slopes[3][t] = byMemory * precision;
            // One logarithm for many rows, since it costs more than all the rest.
            product *= variance;
            if (product > 1e100 || product < 1e-100) {
                height -= Math.log(product);
                product = 1;
            }
            byFloor = floor + at[3] * byFloor;
            byFeedback = squared + at[3] * byFeedback;
            byMemory = variance + at[3] * byMemory;
            variance = floor + at[2] * squared + at[3] * variance;
        }
        double[] score = MathArrays.scale(0.5, Matrices.times(slopes, surprises));
        double[][] information = Matrices.gram(slopes);
        for (int k = 1; k < at.length; k++) {
            MathArrays.scaleInPlace(0.5, information[k]);
            information[k][k] += PULL;
            information[k][0] = 0;
            information[0][k] = 0;
        }
        // The mean is taken to move the errors alone, and not the variances.
        score[0] = Matrices.dot(slopes[0], errors);
        information[0][0] = Arrays.stream(slopes[0]).sum();
        return new Pass((height - Math.log(product) - Arrays.stream(surprises).sum()) / 2, score, information);
    }
}
