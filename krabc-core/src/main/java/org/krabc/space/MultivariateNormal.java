package org.krabc.space;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/** The prior of a list of jointly normal numbers. */
final class MultivariateNormal implements Prior {
    private final double[] mean;
    private final double[] sds;
    private final String text;
    /** The lower Cholesky factor of the correlations, which unlike the covariances have no units. */
    private final DMatrixRMaj factor;

    MultivariateNormal(double[] mean, double[][] covariance) {
        int size = mean.length;
        if (size == 0
                || covariance.length != size
                || Arrays.stream(covariance).anyMatch(row -> row.length != size)
                || !Arrays.stream(mean).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("mvnormal(mean, covariance) needs finite means, and a covariance with a"
                    + " row and a column for each of them");
        }
        this.mean = mean.clone();
        text = "mvnormal([" + PriorText.list(mean) + "], ["
                + Arrays.stream(covariance)
                        .map(row -> "[" + PriorText.list(row) + "]")
                        .collect(Collectors.joining(", "))
                + "])";
        sds = new double[size];
        Arrays.setAll(sds, i -> Math.sqrt(covariance[i][i]));
        DMatrixRMaj correlations = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                correlations.set(i, j, covariance[i][j] / sds[i] / sds[j]);
            }
        }
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(size, true);
        if (MatrixFeatures_DDRM.hasUncountable(correlations)
                || !MatrixFeatures_DDRM.isSymmetric(correlations, 1e-9)
                || !cholesky.decompose(correlations)) {
            throw new IllegalArgumentException(
                    "mvnormal(mean, covariance) needs a covariance that is symmetric and positive definite");
        }
        factor = cholesky.getT(null);
    }

    String text() {
        return text;
    }

    int size() {
        return mean.length;
    }

    Prior marginal(int i) {
        return Prior.normal(mean[i], sds[i]);
    }

    double[] draw(UniformRandomProvider random) {
        double[] normals =
                ZigguratSampler.NormalizedGaussian.of(random).samples(size()).toArray();
        double[] values = mean.clone();
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j <= i; j++) {
                values[i] += sds[i] * factor.get(i, j) * normals[j];
            }
        }
        return values;
    }

    /** Up to a constant. */
    double logDensity(double[] values) {
        double[] standard = MathArrays.ebeDivide(MathArrays.ebeSubtract(values, mean), sds);
        TriangularSolver_DDRM.solveL(factor.data, standard, size());
        return -Arrays.stream(standard).map(z -> z * z).sum() / 2;
    }
}
