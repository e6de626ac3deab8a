package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Ridge;
import org.krabc.internal.math.Spectrum;

/** A ridge regression of whitened parameters on some features, and what it makes of the observed ones. */
final class ParameterRegression {
    private final Relevance relevance;
    private final Ridge ridge;
    private final double[][] leftOut;
    private final double[] observed;
    private final double strain;
    private final double loss;

    ParameterRegression(double[][] features, double[] observedFeatures, double[][] white, int mostFeatures) {
        relevance = new Relevance(features, white, j -> Double.POSITIVE_INFINITY, mostFeatures);
        ridge = new Ridge(relevance.tamed(features), white);
        observed = of(observedFeatures);
        double[][] errors = ridge.leftOutErrors();
        double[][] byRow = Matrices.transpose(errors);
        leftOut = new double[white.length][];
        Arrays.setAll(leftOut, i -> MathArrays.ebeSubtract(white[i], byRow[i]));
        strain = ridge.excessLeverage(relevance.tamed(observedFeatures));
        double[][] products = Matrices.gram(errors);
        IntStream.range(0, products.length).forEach(k -> products[k][k] += 1e-12);
        loss = Arrays.stream(Spectrum.of(products, 0).values())
                        .map(Math::log)
                        .average()
                        .orElse(0)
                + Math.log1p(strain);
    }

    double[] of(double[] features) {
        return ridge.predict(relevance.tamed(features));
    }

    /** For each simulation, its prediction from the others. */
    double[][] leftOut() {
        return leftOut;
    }

    double[] observed() {
        return observed;
    }

    /** The variance that is added because the data lie outside the simulations, as a share of the usual one. */
    double strain() {
        return strain;
    }

    /** The logarithm of the variance to be expected at the observed data, over all directions, up to a constant. */
    double loss() {
        return loss;
    }
}
