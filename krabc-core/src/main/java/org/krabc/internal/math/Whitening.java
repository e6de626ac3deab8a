package org.krabc.internal.math;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.simple.SimpleMatrix;

/**
 * The linear map under which a cloud of points has mean 0 and covariance I. Directions in which the cloud is flat, such
 * as the sum of weights or a settled whole number, are left out.
 */
public final class Whitening {
    private final double[] mean;
    private final double[] scales;
    /** Row k gives white coordinate k. */
    private final double[][] forward;
    /** Row k is one unit of white coordinate k. */
    private final double[][] backward;

    public Whitening(double[] mean, SimpleMatrix covariance) {
        this.mean = mean;
        int p = mean.length;
        scales = new double[p];
        Arrays.setAll(scales, j -> Math.sqrt(Math.max(0, covariance.get(j, j))));
        // Through correlations, because the scales may differ by more than a double can resolve.
        double[] inverse = new double[p];
        Arrays.setAll(inverse, j -> scales[j] > 1e-15 * Math.abs(mean[j]) + 1e-100 ? 1 / scales[j] : 0);
        SimpleMatrix perScale = SimpleMatrix.diag(inverse);
        PositiveEigenpairs spectrum =
                PositiveEigenpairs.of(perScale.mult(covariance).mult(perScale).toArray2(), 1e-12);
        forward = new double[spectrum.rank()][];
        backward = new double[spectrum.rank()][];
        for (int k = 0; k < spectrum.rank(); k++) {
            double sd = Math.sqrt(spectrum.values()[k]);
            forward[k] = MathArrays.scale(1 / sd, MathArrays.ebeMultiply(spectrum.vectors()[k], inverse));
            backward[k] = MathArrays.scale(sd, MathArrays.ebeMultiply(spectrum.vectors()[k], scales));
        }
    }

    public static Whitening of(double[][] points) {
        return new Whitening(Matrices.mean(points), Matrices.covariance(points));
    }

    public int rank() {
        return forward.length;
    }

    public double[] mean() {
        return mean;
    }

    /** The standard deviation of each coordinate. */
    public double[] scales() {
        return scales;
    }

    public double[] whiten(double[] point) {
        return Matrices.times(forward, MathArrays.ebeSubtract(point, mean));
    }

    public double[][] whiten(double[][] points) {
        return Arrays.stream(points).map(this::whiten).toArray(double[][]::new);
    }

    public double[] restore(double[] white) {
        return MathArrays.ebeAdd(mean, restoreStep(white));
    }

    public double[] restoreStep(double[] white) {
        return Matrices.combine(backward, white, mean.length);
    }

    /** A covariance in white coordinates. */
    public SimpleMatrix whiten(SimpleMatrix covariance) {
        SimpleMatrix map = new SimpleMatrix(forward);
        return map.mult(covariance).mult(map.transpose());
    }

    /** The covariance that is this one in white coordinates, with the deviation along each of its axes as the function would have it. */
    public SimpleMatrix restore(SimpleMatrix white, ToDoubleBiFunction<double[], Double> deviation) {
        PositiveEigenpairs axes = PositiveEigenpairs.of(
                white.plus(SimpleMatrix.identity(rank()).scale(1e-12 * white.trace() + 1e-20))
                        .toArray2(),
                0);
        double[][] directions = new double[axes.rank()][];
        Arrays.setAll(directions, k -> {
            double[] axis = axes.vectors()[k];
            return MathArrays.scale(deviation.applyAsDouble(axis, Math.sqrt(axes.values()[k])), restoreStep(axis));
        });
        return new SimpleMatrix(Matrices.gram(Matrices.transpose(directions)));
    }

    /** Whether a point leaves the cloud's span by changing a coordinate that is constant in the cloud. */
    public boolean breaksConstant(double[] point) {
        return IntStream.range(0, point.length)
                .anyMatch(j -> scales[j] == 0 && Math.abs(point[j] - mean[j]) > 1e-9 * (1 + Math.abs(mean[j])));
    }
}
