package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.PositiveEigenpairs;
import org.krabc.internal.math.Ridge;
import org.krabc.internal.math.Whitening;

/** A ridge regression of whitened parameters on some features, and what it makes of the observed ones. */
final class ParameterRegression {
    private static final double CLEARLY = 1.2;

    private final Relevance relevance;
    private final Ridge ridge;
    private final double[][] leftOut;
    private final double[] observed;
    private final double extrapolation;
    private final double loss;

    ParameterRegression(double[][] features, double[] observedFeatures, double[][] white, int mostFeatures) {
        relevance = new Relevance(features, white, j -> Double.POSITIVE_INFINITY, mostFeatures);
        ridge = Ridge.alongErrors(relevance.compressed(features), white);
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
                + Math.log1p(extrapolation);
    }

    double[] of(double[] features) {
        return ridge.predict(relevance.compressed(features));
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
