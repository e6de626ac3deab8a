package org.krabc.kernel;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.krabc.kernel.internal.Loops;

/**
 * Kernel ABC weights, w = (G + n δ I)⁻¹ k(y*). They keep their signs and are not normalised: a sum near 0 says that no
 * simulation resembles the observed data. No argument is changed.
 */
public final class KernelAbc {
    private final GramSolver solver;

    private KernelAbc(GramSolver solver) {
        this.solver = solver;
    }

    /**
     * On {@link Arithmetic#fastest}. A large solve also uses the idle threads of the common pool, up to a total that the
     * system property {@code krabc.solver.threads} may limit. Their number does not change the result.
     */
    public static KernelAbc fastest() {
        return new KernelAbc(
                new PanelGramSolver(Loops.fastest(), Runtime.getRuntime().maxMemory() / 2));
    }

    /** In scalar Java with EJML. */
    public static KernelAbc plain() {
        return new KernelAbc(new EjmlGramSolver());
    }

    /**
     * The weights under a Gaussian kernel on feature vectors. If δ is so small that rounding leaves the matrix
     * indefinite, the ridge grows until it is not.
     *
     * @throws IllegalArgumentException if the solve needs more memory than Java has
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
            Optional<double[]> weights = solver.solve(points, ridge, target);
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
}
