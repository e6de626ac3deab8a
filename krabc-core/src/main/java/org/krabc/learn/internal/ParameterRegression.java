package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.PositiveEigenpairs;
import org.krabc.internal.math.Ridge;
import org.krabc.internal.math.Whitening;

/**
 * A ridge regression of whitened parameters on some features, and what it makes of the observed ones. Features that are estimates
 * already need only one common slope, and the ridge is for what they leave to any others.
 */
final class ParameterRegression {
    private static final double CLEARLY = 1.2;

    /**
     * Weights and penalties are chosen on the very simulations that are left out, which flatters a regression's log variance: by about
     * this much over their number, for each e-fold of its features beyond one for each direction, and by two e-folds for having any.
     */
    private static final double OPTIMISM = 4;

    /** Estimates are judged one network at a time, and the data get the mean of several, whose log variance is lower by about this. */
    private static final double ENSEMBLE = 0.2;

    private final double[] meanEstimate;
    private final double slope;
    private final Relevance relevance;
    private final Ridge ridge;
    private final double[][] leftOut;
    private final double[] observed;
    private final double extrapolation;
    private final double loss;

    /** If {@code estimates}, the first features are estimates of the whitened parameters. */
    ParameterRegression(
            double[][] features, double[] observedFeatures, double[][] white, int mostFeatures, boolean estimates) {
        int rank = white[0].length;
        meanEstimate = Arrays.copyOf(Matrices.mean(features), rank);
        double[][] guesses = Arrays.stream(features).map(this::guess).toArray(double[][]::new);
        double[] flat = MathArrays.concatenate(guesses);
        slope = estimates ? Matrices.dot(flat, MathArrays.concatenate(white)) / (Matrices.dot(flat, flat) + 1e-12) : 0;
        double[][] left = new double[white.length][];
        Arrays.setAll(
                left,
                i -> estimates ? MathArrays.ebeSubtract(white[i], MathArrays.scale(slope, guesses[i])) : white[i]);
        boolean regressed = !estimates || observedFeatures.length > rank;
        relevance = new Relevance(features, white, j -> Double.POSITIVE_INFINITY, regressed ? mostFeatures : 0);
        ridge = Ridge.alongErrors(relevance.compressed(features), left);
        observed = of(observedFeatures);
        double[][] errors = ridge.leftOutErrors();
        double[][] byRow = Matrices.transpose(errors);
        leftOut = new double[white.length][];
        Arrays.setAll(leftOut, i -> MathArrays.ebeSubtract(white[i], byRow[i]));
        extrapolation = ridge.excessLeverage(relevance.compressed(observedFeatures));
        double[][] products = Matrices.gram(errors);
        IntStream.range(0, products.length).forEach(k -> products[k][k] += 1e-12);
        loss = Arrays.stream(PositiveEigenpairs.of(products, 0).values())
                        .map(Math::log)
                        .average()
                        .orElse(0)
                + Math.log1p(extrapolation)
                + (regressed ? optimism(observedFeatures.length, rank) / white.length : 0)
                - (estimates ? ENSEMBLE : 0);
    }

    private static double optimism(double features, int directions) {
        return OPTIMISM * (2 + Math.log(Math.max(1, features / directions)));
    }

    double[] of(double[] features) {
        double[] predicted = ridge.predict(relevance.compressed(features));
        return slope == 0 ? predicted : MathArrays.ebeAdd(predicted, MathArrays.scale(slope, guess(features)));
    }

    private double[] guess(double[] features) {
        return MathArrays.ebeSubtract(Arrays.copyOf(features, meanEstimate.length), meanEstimate);
    }

    /** Hausman's test (1978): whether the two predictions differ for the data clearly more than for any simulation. */
    boolean disagreesWith(ParameterRegression other) {
        double[][] differences = IntStream.range(0, leftOut.length)
                .mapToObj(i -> MathArrays.ebeSubtract(other.leftOut[i], leftOut[i]))
                .toArray(double[][]::new);
        Whitening usual = Whitening.of(differences);
        double[] sizes = Arrays.stream(usual.whiten(differences))
                .mapToDouble(MathArrays::safeNorm)
                .toArray();
        return MathArrays.safeNorm(usual.whiten(MathArrays.ebeSubtract(other.observed, observed)))
                > CLEARLY * Columns.quantile(sizes, 0.99);
    }

    /** For each simulation, its prediction from the others. */
    double[][] leftOut() {
        return leftOut;
    }

    double[] observed() {
        return observed;
    }

    /** The variance that is added because the data lie outside the simulations, as a share of the usual one. */
    double extrapolation() {
        return extrapolation;
    }

    /** The logarithm of the variance to be expected at the observed data, over all directions, up to a constant. */
    double loss() {
        return loss;
    }
}
