package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.PositiveEigenpairs;
import org.krabc.kernel.internal.Loops;

/** A normal law of rows, applied to whole columns at a time. */
final class RowNormal {
    /** Of the warped columns' variance: a state on one whole number must not shrink to a point. */
    private static final double LEAST_VARIANCE = 1e-3;

    private final double[] centre;
    private final double[][] toWhite;
    private final double height;

    /** The mean and covariance of these columns, with a weight for each row. */
    RowNormal(double[][] columns, double[] weights) {
        double total = StatUtils.sum(weights) + 1e-9;
        centre = MathArrays.scale(1 / total, Matrices.times(columns, weights));
        double[] roots = new double[weights.length];
        for (int t = 0; t < roots.length; t++) {
            roots[t] = Math.sqrt(weights[t] / total);
        }
        double[][] covariance = Matrices.gram(Arrays.stream(centred(columns))
                .map(column -> MathArrays.ebeMultiply(column, roots))
                .toArray(double[][]::new));
        IntStream.range(0, centre.length).forEach(j -> covariance[j][j] += LEAST_VARIANCE / centre.length);
        PositiveEigenpairs axes = PositiveEigenpairs.of(covariance, 0);
        toWhite = new double[axes.rank()][];
        Arrays.setAll(toWhite, k -> MathArrays.scale(1 / Math.sqrt(axes.values()[k]), axes.vectors()[k]));
        height = 1 / Math.sqrt(StatUtils.product(axes.values()));
    }

    /** Each row's place along each axis, in standard deviations. */
    double[][] white(double[][] columns) {
        return Matrices.product(toWhite, centred(columns));
    }

    static double[] squaredRadii(double[][] white) {
        double[] squared = new double[white[0].length];
        for (double[] axis : white) {
            for (int t = 0; t < squared.length; t++) {
                squared[t] += axis[t] * axis[t];
            }
        }
        return squared;
    }

    /** Each row's density, up to a factor that all ellipses share. */
    double[] densities(double[][] white) {
        double[] densities = squaredRadii(white);
        Loops.fastest().exp(densities, -0.5, densities.length);
        MathArrays.scaleInPlace(height, densities);
        return densities;
    }

    /** The weighted sums of the rows' places and of their products, which give the score of the centre and the shape. */
    static void writeMoments(double[][] white, double[] weights, double expected, DoubleConsumer out) {
        for (int j = 0; j < white.length; j++) {
            double[] weighted = MathArrays.ebeMultiply(white[j], weights);
            out.accept(Matrices.dot(white[j], weights));
            for (int k = 0; k <= j; k++) {
                out.accept(Matrices.dot(weighted, white[k]) - (j == k ? expected : 0));
            }
        }
    }

    private double[][] centred(double[][] columns) {
        double[][] centred = new double[columns.length][columns[0].length];
        for (int j = 0; j < columns.length; j++) {
            for (int t = 0; t < centred[j].length; t++) {
                centred[j][t] = columns[j][t] - centre[j];
            }
        }
        return centred;
    }
}
