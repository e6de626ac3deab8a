package org.krabc.baselines.internal;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.krabc.internal.geometry.Bijector;
import org.krabc.kernel.internal.Loops;

/** A normal law with the mean and covariance of some points, from which Markov chains propose. */
public final class Proposal {
    /** The share of an earlier proposal's variances that is kept, so that a chain that stood still can move again. */
    private static final double KEPT = 0.01;

    private static final double RIDGE = 1e-8;

    private final double[] mean;
    private final double[] variances;
    private final DMatrixRMaj root;

    private Proposal(List<double[]> points, double[] floor) {
        int p = floor.length;
        mean = new double[p];
        points.forEach(point -> Loops.plain().addScaled(mean, 1.0 / points.size(), point, p));
        root = new DMatrixRMaj(p, p);
        for (double[] point : points) {
            DMatrixRMaj offset = DMatrixRMaj.wrap(p, 1, MathArrays.ebeSubtract(point, mean));
            CommonOps_DDRM.multAddTransB(1.0 / points.size(), offset, offset, root);
        }
        variances = new double[p];
        for (int j = 0; j < p; j++) {
            double variance = root.get(j, j) * (1 + RIDGE) + floor[j];
            variances[j] = Math.max(variance, Math.max(1e-200, Math.pow(Math.ulp(mean[j]), 2)));
            root.set(j, j, variances[j]);
        }
        if (!DecompositionFactory_DDRM.chol(true).decompose(root)) {
            CommonOps_DDRM.diag(
                    root, p, Arrays.stream(variances).map(Math::sqrt).toArray());
        }
    }

    /** The spread of the prior. */
    public static Proposal ofPrior(Bijector coordinates, UniformRandomProvider random) {
        List<double[]> points = coordinates.draw(200, random).stream()
                .map(Bijector.Position::point)
                .toList();
        return new Proposal(points, new double[points.get(0).length]);
    }

    /** The proposal that fits these positions, with a little of this one's spread. */
    public Proposal refit(List<Bijector.Position> positions) {
        return new Proposal(
                positions.stream().map(Bijector.Position::point).toList(), MathArrays.scale(KEPT, variances));
    }

    /** The factor on the covariance that suits a random walk in this dimension. */
    public double walkScale() {
        return 2.38 * 2.38 / mean.length;
    }

    /** A draw from the law itself. */
    public double[] draw(UniformRandomProvider random) {
        return around(mean, 1, random);
    }

    /** A draw around another centre, with {@code scale} times the covariance. */
    public double[] around(double[] centre, double scale, UniformRandomProvider random) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] point = centre.clone();
        for (int k = 0; k < point.length; k++) {
            double step = Math.sqrt(scale) * normal.sample();
            for (int j = k; j < point.length; j++) {
                point[j] += root.get(j, k) * step;
            }
        }
        return point;
    }

    /** The logarithm of the density of {@link #draw}, up to a constant. */
    public double logDensity(double[] point) {
        double[] whitened = MathArrays.ebeSubtract(point, mean);
        TriangularSolver_DDRM.solveL(root.data, whitened, whitened.length);
        return -0.5 * StatUtils.sumSq(whitened);
    }
}
