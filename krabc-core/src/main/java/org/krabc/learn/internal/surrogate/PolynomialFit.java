package org.krabc.learn.internal.surrogate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Cholesky;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;

/** Weighted least squares on a {@link Basis}, with the terms of each degree shrunk as far as the data warrant. */
final class PolynomialFit {
    /** A fit, and how many degrees of freedom it used. */
    record Fit(double[] coefficients, double freedom) {}

    private static final double RIDGE = 1e-9;

    private final Basis basis;
    private final int highest;
    private final double[][] design;
    private final double[] weights;
    private final double[][] gram;
    private final Cholesky plain;

    /** The variance of each plain coefficient, where the noise has variance 1. */
    private final double[] variances;

    /** For the terms up to a degree, given the columns of all terms. */
    PolynomialFit(Basis basis, int highest, double[][] columns, double[] weights) {
        this.basis = basis;
        this.highest = highest;
        this.weights = weights;
        design = IntStream.range(0, columns.length)
                .filter(k -> basis.degree(k) <= highest)
                .mapToObj(k -> columns[k])
                .toArray(double[][]::new);
        gram = gram(design, weights);
        plain = penalised(new double[highest + 1]);
        double[][] inverseRoot = new double[design.length][design.length];
        IntStream.range(0, design.length).forEach(k -> inverseRoot[k][k] = 1);
        plain.whiten(inverseRoot);
        variances = new double[design.length];
        Arrays.stream(inverseRoot).forEach(row -> Columns.add(variances, 1, Columns.product(row, row)));
    }

    /** The weighted product of every pair of columns. */
    static double[][] gram(double[][] columns, double[] weights) {
        double[][] gram = new double[columns.length][columns.length];
        double[] weighted = new double[weights.length];
        for (int i = 0; i < columns.length; i++) {
            Columns.multiply(columns[i], weights, weighted);
            for (int k = 0; k <= i; k++) {
                gram[i][k] = Matrices.dot(weighted, columns[k]);
                gram[k][i] = gram[i][k];
            }
        }
        return gram;
    }

    /** The coefficients with no shrinkage. */
    double[] plain(double[] target) {
        return plain.solve(Matrices.times(design, Columns.product(target, weights)));
    }

    /** The coefficients by empirical Bayes. The constant and the slopes carry the answer, so they are left alone. */
    Fit shrunk(double[] target) {
        double[] moments = Matrices.times(design, Columns.product(target, weights));
        double[] first = plain.solve(moments);
        if (highest < 2) {
            return new Fit(first, design.length);
        }
        double[] residuals = residuals(target, first);
        double noise = Matrices.dot(residuals, Columns.product(residuals, weights)) / (target.length - design.length);
        double[] squares = new double[highest + 1];
        double[] counts = new double[squares.length];
        double[] precisions = new double[squares.length];
        for (int k = 0; k < first.length; k++) {
            squares[basis.degree(k)] += first[k] * first[k] / variances[k];
            counts[basis.degree(k)]++;
            precisions[basis.degree(k)] += 1 / variances[k];
        }
        double[] penalties = new double[squares.length];
        double freedom = counts[0] + counts[1];
        for (int degree = 2; degree < squares.length; degree++) {
            double signalToNoise = Math.max(0.02, squares[degree] / counts[degree] / (noise + 1e-200) - 1);
            penalties[degree] = precisions[degree] / counts[degree] / signalToNoise;
            freedom += counts[degree] * (1 - Math.pow(1 + signalToNoise, -2));
        }
        return new Fit(penalised(penalties).solve(moments), freedom);
    }

    int size() {
        return design.length;
    }

    double[] fitted(double[] coefficients) {
        return Matrices.combine(design, coefficients, weights.length);
    }

    double[] residuals(double[] target, double[] coefficients) {
        return MathArrays.ebeSubtract(target, fitted(coefficients));
    }

    private Cholesky penalised(double[] penaltyByDegree) {
        double[][] sum = Arrays.stream(gram).map(double[]::clone).toArray(double[][]::new);
        for (int k = 0; k < sum.length; k++) {
            sum[k][k] += penaltyByDegree[basis.degree(k)] + RIDGE * gram[0][0];
        }
        return new Cholesky(sum);
    }
}
