package org.krabc.bench.testbed;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.krabc.data.Data;
import org.krabc.internal.math.Matrices;

/** The maximum likelihood estimate nearest to the truth, with standard errors from the observed information. */
record ExactFit(double[] values, double[] errors) {
    /** Of a value's size: short enough for a curvature, and long enough to be clear of rounding. */
    private static final double STEP = 1e-4;

    private static final int MOST_ITERATIONS = 50;

    /** By Newton's steps, uphill along every axis of the curvature and halved until they gain. */
    static ExactFit of(Law law, Data data) {
        List<Unknown> unknowns = law.unknowns();
        int p = unknowns.size();
        ToDoubleFunction<double[]> height = v -> law.logLikelihood(v, data);
        double[] steps = Arrays.stream(law.truth())
                .map(truth -> STEP * (Math.abs(truth) + 0.1))
                .toArray();
        double[] best = law.truth();
        SimpleMatrix covariance = new SimpleMatrix(p, p);
        double gain = 1;
        for (int iteration = 0; iteration < MOST_ITERATIONS && gain > 1e-4; iteration++) {
            double[] at = best;
            covariance = covariance(height, at, steps);
            double[] slopes = IntStream.range(0, p)
                    .mapToDouble(j -> (height.applyAsDouble(moved(at, j, steps[j]))
                                    - height.applyAsDouble(moved(at, j, -steps[j])))
                            / (2 * steps[j]))
                    .toArray();
            double[] full = Matrices.times(covariance.toArray2(), slopes);
            double here = height.applyAsDouble(at);
            best = DoubleStream.iterate(1, share -> share > 1e-6, share -> share / 2)
                    .mapToObj(share -> MathArrays.ebeAdd(at, MathArrays.scale(share, full)))
                    .filter(v ->
                            IntStream.range(0, p).allMatch(j -> unknowns.get(j).allows(v[j]))
                                    && height.applyAsDouble(v) > here)
                    .findFirst()
                    .orElse(at);
            gain = height.applyAsDouble(best) - here;
        }
        return new ExactFit(
                best,
                Arrays.stream(covariance.diag().getDDRM().data).map(Math::sqrt).toArray());
    }

    private static SimpleMatrix covariance(ToDoubleFunction<double[]> height, double[] at, double[] steps) {
        int p = at.length;
        SimpleMatrix information = new SimpleMatrix(p, p);
        for (int j = 0; j < p; j++) {
            double[] up = moved(at, j, steps[j]);
            double[] down = moved(at, j, -steps[j]);
            for (int k = 0; k <= j; k++) {
                double bend = height.applyAsDouble(moved(up, k, -steps[k]))
                        + height.applyAsDouble(moved(down, k, steps[k]))
                        - height.applyAsDouble(moved(up, k, steps[k]))
                        - height.applyAsDouble(moved(down, k, -steps[k]));
                information.set(j, k, bend / (4 * steps[j] * steps[k]));
                information.set(k, j, information.get(j, k));
            }
        }
        // Singular values are the sizes of the eigenvalues, so this is the inverse with every sign made positive.
        SimpleSVD<SimpleMatrix> axes = information.svd();
        return axes.getV().mult(axes.getW().pseudoInverse()).mult(axes.getV().transpose());
    }

    private static double[] moved(double[] point, int j, double step) {
        double[] moved = point.clone();
        moved[j] += step;
        return moved;
    }
}
