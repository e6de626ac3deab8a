package org.krabc.internal;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/** Ridge regression of centred outputs on features, each output with the penalty that predicts left-out rows best. */
public final class Ridge {
    private static final double STRONGEST = 10;
    private static final double WEAKEST = 1e-10;
    private static final double PENALTY_STEP = 4;

    private final double[] featureMeans;
    private final double[][] coefficients;
    /** By output, then by row. */
    private final double[][] leftOutErrors;

    public Ridge(double[][] features, double[][] outputs) {
        int n = features.length;
        featureMeans = Matrices.mean(features);
        double[][] rows = Arrays.stream(features).map(this::centred).toArray(double[][]::new);
        double[][] columns = Matrices.transpose(rows);
        boolean wide = n <= columns.length;
        Spectrum spectrum = Spectrum.of(Matrices.gram(wide ? rows : columns), 1e-13);
        double[] values = spectrum.values();
        double[][] scores = spectrum.vectors().clone();
        if (!wide) {
            Arrays.setAll(scores, k -> MathArrays.scale(1 / Math.sqrt(values[k]), Matrices.times(rows, scores[k])));
        }
        double[][] squares = Arrays.stream(scores)
                .map(score -> MathArrays.ebeMultiply(score, score))
                .toArray(double[][]::new);
        double[][] targets = Matrices.transpose(outputs);
        double[][] loadings = Arrays.stream(targets)
                .map(target -> Matrices.times(scores, target))
                .toArray(double[][]::new);

        coefficients = new double[targets.length][columns.length];
        leftOutErrors = targets.clone();
        double largest = Arrays.stream(values).max().orElse(0);
        for (double share = STRONGEST; share > WEAKEST && largest > 0; share /= PENALTY_STEP) {
            double penalty = share * largest;
            double[] shrinkage = Arrays.stream(values)
                    .map(value -> value / (value + penalty))
                    .toArray();
            double[] leverage = Matrices.combine(squares, shrinkage, n);
            for (int q = 0; q < targets.length; q++) {
                double[] shrunk = MathArrays.ebeMultiply(loadings[q], shrinkage);
                double[] errors = Matrices.combine(scores, shrunk, n);
                for (int i = 0; i < n; i++) {
                    errors[i] = (targets[q][i] - errors[i]) / (1 - 1.0 / n - leverage[i]);
                }
                if (Matrices.dot(errors, errors) < Matrices.dot(leftOutErrors[q], leftOutErrors[q])) {
                    leftOutErrors[q] = errors;
                    coefficients[q] =
                            Matrices.times(columns, Matrices.combine(scores, MathArrays.ebeDivide(shrunk, values), n));
                }
            }
        }
    }

    private double[] centred(double[] features) {
        return MathArrays.ebeSubtract(features, featureMeans);
    }

    public double[] predict(double[] features) {
        return Matrices.times(coefficients, centred(features));
    }

    /** For each output, each row's value less its prediction from the other rows. */
    public double[][] leftOutErrors() {
        return leftOutErrors;
    }
}
