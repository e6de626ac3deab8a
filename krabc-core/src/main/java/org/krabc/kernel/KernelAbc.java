package org.krabc.kernel;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Kernel ABC weights, w = (G + n δ I)⁻¹ k(y*). They keep their signs and are not normalised: a sum near 0 says that no
 * simulation resembles the observed data. No argument is changed.
 */
public final class KernelAbc {
    private final Arithmetic arithmetic;

    private KernelAbc(Arithmetic arithmetic) {
        this.arithmetic = arithmetic;
    }

    /**
     * On {@link Arithmetic#fastest}. A large solve also uses the idle threads of the common pool, up to a total that the
     * system property {@code krabc.solver.threads} may limit. Their number does not change the result.
     */
    public static KernelAbc fastest() {
        return new KernelAbc(Arithmetic.fastest());
    }

    /** In scalar Java with EJML. */
    public static KernelAbc plain() {
        return new KernelAbc(Arithmetic.plain());
    }

    /**
     * The weights under a Gaussian kernel on feature vectors. If δ is so small that rounding leaves the matrix
     * indefinite, the ridge grows until it is not.
     */
    public double[] weights(double[][] features, double[] observed, double bandwidth, double delta) {
        if (!(bandwidth > 0 && delta >= 0)) {
            throw new IllegalArgumentException(
                    "need bandwidth > 0 and delta >= 0, but got " + bandwidth + ", " + delta);
        }
        int n = features.length;
        if (n == 0) {
            return new double[0];
        }
        double[][] points = Points.rescaled(features, new double[observed.length], bandwidth);
        double[] target = new double[n];
        Arrays.setAll(
                target, i -> Math.exp(-0.5 * Math.pow(MathArrays.distance(features[i], observed) / bandwidth, 2)));
        for (double ridge = n * delta; ; ridge = Math.max(1e-11, 100 * ridge)) {
            Optional<double[]> weights = arithmetic instanceof ScalarArithmetic
                    ? solveWithEjml(points, ridge, target)
                    : PanelCholesky.solve(arithmetic, points, ridge, target);
            if (weights.isPresent()) {
                return weights.get();
            }
        }
    }

    /**
     * The weights under any symmetric matrix, such as one built on estimated energy distances. Directions with a
     * negative eigenvalue are noise, and get no weight.
     */
    public static double[] weightsOfIndefinite(double[][] gram, double[] target, double delta) {
        int n = target.length;
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
        if (!eigen.decompose(new DMatrixRMaj(gram))) {
            throw new IllegalArgumentException("the Gram matrix has no eigenvalues; it must be finite and symmetric");
        }
        DMatrixRMaj right = DMatrixRMaj.wrap(n, 1, target);
        DMatrixRMaj weights = new DMatrixRMaj(n, 1);
        for (int i = 0; i < n; i++) {
            double value = eigen.getEigenvalue(i).real;
            DMatrixRMaj vector = eigen.getEigenVector(i);
            if (value > 1e-12 && vector != null) {
                CommonOps_DDRM.addEquals(weights, CommonOps_DDRM.dot(vector, right) / (value + n * delta), vector);
            }
        }
        return weights.data;
    }

    private Optional<double[]> solveWithEjml(double[][] points, double ridge, double[] target) {
        int n = points.length;
        double[] coordinates = Points.byCoordinate(points, n);
        DMatrixRMaj gram = new DMatrixRMaj(n, n);
        double[] row = new double[n];
        for (int i = 0; i < n; i++) {
            arithmetic.squaredDistances(points[i], coordinates, n, i, row, 0);
            arithmetic.exp(row, -0.5, i);
            for (int k = 0; k < i; k++) {
                gram.unsafe_set(i, k, row[k]);
                gram.unsafe_set(k, i, row[k]);
            }
            gram.unsafe_set(i, i, 1 + ridge);
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.symmPosDef(n);
        if (!solver.setA(gram)) {
            return Optional.empty();
        }
        DMatrixRMaj weights = new DMatrixRMaj(n, 1);
        solver.solve(new DMatrixRMaj(target), weights);
        return Optional.of(weights.data);
    }
}
