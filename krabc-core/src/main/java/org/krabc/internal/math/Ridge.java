package org.krabc.internal.math;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** Ridge regression of centred outputs on features, each output with the penalty that predicts left-out rows best. */
public final class Ridge {
    private static final double STRONGEST = 10;
    private static final double WEAKEST = 1e-10;
    private static final double PENALTY_STEP = 4;

    private final double[] featureMeans;
    private final double[][] rows;
    private final double[] values;

    /** The left singular vectors of the centred features. */
    private final double[][] scores;

    private final double[] penalties;
    private final double[][] coefficients;

    /** By output, then by row. */
    private final double[][] leftOutErrors;

    /** Fits rows of outputs to rows of features. */
    public Ridge(double[][] features, double[][] outputs) {
        this(features, outputs, false);
    }

    private Ridge(double[][] features, double[][] outputs, boolean rotated) {
        int n = features.length;
        featureMeans = Matrices.mean(features);
        rows = Arrays.stream(features).map(this::centred).toArray(double[][]::new);
        double[][] columns = Matrices.transpose(rows);
        boolean wide = n <= columns.length;
        PositiveEigenpairs spectrum = PositiveEigenpairs.of(Matrices.gram(wide ? rows : columns), 1e-13);
        values = spectrum.values();
        scores = wide ? spectrum.vectors() : Matrices.product(spectrum.vectors(), columns);
        for (int k = 0; k < scores.length && !wide; k++) {
            MathArrays.scaleInPlace(1 / Math.sqrt(values[k]), scores[k]);
        }

        double[][] targets = Matrices.transpose(outputs);
        penalties = new double[targets.length];
        double[][] errors = choosePenalties(targets);
        double[][] axes = rotated ? axesOf(errors) : new double[0][];
        if (axes.length > 1 && axes.length == targets.length) {
            double[][] turned = Matrices.product(axes, targets);
            leftOutErrors = Matrices.product(Matrices.transpose(axes), choosePenalties(turned));
            coefficients = Matrices.product(Matrices.transpose(axes), coefficients(turned, columns));
        } else {
            leftOutErrors = errors;
            coefficients = coefficients(targets, columns);
        }
    }

    /**
     * For whitened outputs, each of which may mix what is predicted well with what is not. The penalties are chosen along the
     * principal axes of the errors, or that of the poor direction would blur the good one.
     */
    public static Ridge alongErrors(double[][] features, double[][] white) {
        return new Ridge(features, white, true);
    }

    private static double[][] axesOf(double[][] errors) {
        return PositiveEigenpairs.of(Matrices.gram(errors), 0).vectors();
    }

    private double[][] coefficients(double[][] targets, double[][] columns) {
        return IntStream.range(0, targets.length)
                .mapToObj(q -> Matrices.times(
                        columns,
                        Matrices.combine(
                                scores,
                                MathArrays.ebeDivide(shrunk(Matrices.times(scores, targets[q]), penalties[q]), values),
                                rows.length)))
                .toArray(double[][]::new);
    }

    /** Gives the left-out errors under them. */
    private double[][] choosePenalties(double[][] targets) {
        int n = rows.length;
        double[][] loadings = Arrays.stream(targets)
                .map(target -> Matrices.times(scores, target))
                .toArray(double[][]::new);
        double[][] least = Arrays.stream(targets)
                .map(target -> MathArrays.scale(n / Math.max(1, n - 1.0), target))
                .toArray(double[][]::new);
        Arrays.fill(penalties, Double.POSITIVE_INFINITY);
        double[][] squares = Arrays.stream(scores)
                .map(score -> MathArrays.ebeMultiply(score, score))
                .toArray(double[][]::new);
        double largest = Arrays.stream(values).max().orElse(0);
        // Far below the smallest eigenvalue, a penalty changes nothing more.
        double weakest = Math.max(WEAKEST * largest, Arrays.stream(values).min().orElse(0) / 100);
        for (double next = STRONGEST * largest; next > weakest; next /= PENALTY_STEP) {
            double penalty = next;
            double[] leverage = Matrices.combine(
                    squares,
                    Arrays.stream(values)
                            .map(value -> value / (value + penalty))
                            .toArray(),
                    n);
            double[][] fitted = Matrices.product(
                    Arrays.stream(loadings).map(each -> shrunk(each, penalty)).toArray(double[][]::new), scores);
            for (int q = 0; q < targets.length; q++) {
                double[] errors = fitted[q];
                for (int i = 0; i < n; i++) {
                    errors[i] = (targets[q][i] - errors[i]) / (1 - 1.0 / n - leverage[i]);
                }
                if (Matrices.dot(errors, errors) < Matrices.dot(least[q], least[q])) {
                    least[q] = errors;
                    penalties[q] = penalty;
                }
            }
        }
        return least;
    }

    private double[] shrunk(double[] loadings, double penalty) {
        double[] shrunk = new double[loadings.length];
        Arrays.setAll(shrunk, k -> loadings[k] * values[k] / (values[k] + penalty));
        return shrunk;
    }

    private double[] centred(double[] features) {
        return MathArrays.ebeSubtract(features, featureMeans);
    }

    /** The outputs for these features. */
    public double[] predict(double[] features) {
        return Matrices.times(coefficients, centred(features));
    }

    /** For each output, its slope along each feature. */
    public double[][] coefficients() {
        return coefficients;
    }

    /** For each output, each row's value less its prediction from the other rows. */
    public double[][] leftOutErrors() {
        return leftOutErrors;
    }

    /** How much less sure the prediction is here than at a usual row, as a share of the errors' variance. */
    public double excessLeverage(double[] features) {
        double[] centred = centred(features);
        double[] along = Matrices.times(scores, Matrices.times(rows, centred));
        Arrays.setAll(along, k -> along[k] * along[k] / values[k]);
        double outside = Math.max(
                0, Matrices.dot(centred, centred) - Arrays.stream(along).sum());
        double excess = 0;
        for (double penalty : penalties) {
            double here = outside / penalty;
            double usual = 0;
            for (int k = 0; k < along.length; k++) {
                here += along[k] / (values[k] + penalty);
                usual += values[k] / (values[k] + penalty) / rows.length;
            }
            excess += Math.max(0, (1 + here) * (1 - usual) - 1) / penalties.length;
        }
        return excess;
    }
}
