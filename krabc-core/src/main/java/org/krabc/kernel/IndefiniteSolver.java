package org.krabc.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.krabc.kernel.internal.Loops;

/**
 * Solves (G + ridge I) w = b for a symmetric G that estimated distances have left indefinite. Directions with a negative
 * eigenvalue are noise, and get no weight. They are found by Lanczos's method, in the span of b, G b, G² b and so on: that is
 * exact up to {@link #MOST_STEPS} points, and beyond them costs n² where all eigenvectors would cost n³.
 */
final class IndefiniteSolver {
    /** The largest batch of the paper's iterative methods. */
    private static final int MOST_STEPS = 300;

    /** Below this, an eigenvalue or a new direction is rounding. The diagonal of G is 1. */
    private static final double NEGLIGIBLE = 1e-12;

    private IndefiniteSolver() {}

    /** @param gram row i holds the entries before the diagonal, which is 1 */
    static double[] solve(Loops loops, double[][] gram, double ridge, double[] target) {
        int n = target.length;
        double size = MathArrays.safeNorm(target);
        double[] weights = new double[n];
        if (size == 0) {
            return weights;
        }
        List<double[]> basis = new ArrayList<>();
        int most = Math.min(n, MOST_STEPS);
        DMatrixRMaj projected = new DMatrixRMaj(most + 1, most + 1);
        double[] next = target;
        for (double norm = size; basis.size() < most && (basis.isEmpty() || norm > n * NEGLIGIBLE); ) {
            int step = basis.size();
            double divisor = norm;
            basis.add(Arrays.stream(next).map(value -> value / divisor).toArray());
            next = times(loops, gram, basis.get(step));
            projected.set(step, step, loops.dot(next, 0, basis.get(step), n));
            orthogonalise(loops, next, basis);
            norm = Math.sqrt(loops.dot(next, 0, next, n));
            projected.set(step, step + 1, norm);
            projected.set(step + 1, step, norm);
        }
        double[] coefficients =
                solveForFirstAxis(CommonOps_DDRM.extract(projected, 0, basis.size(), 0, basis.size()), ridge);
        for (int k = 0; k < coefficients.length; k++) {
            loops.addScaled(weights, size * coefficients[k], basis.get(k), n);
        }
        return weights;
    }

    private static double[] times(Loops loops, double[][] gram, double[] x) {
        double[] product = x.clone();
        for (int i = 1; i < x.length; i++) {
            product[i] += loops.dot(gram[i], 0, x, i);
            loops.addScaled(product, x[i], gram[i], i);
        }
        return product;
    }

    /** Twice, since one pass leaves rounding errors as large as a small remainder. */
    private static void orthogonalise(Loops loops, double[] x, List<double[]> basis) {
        for (int pass = 0; pass < 2; pass++) {
            basis.forEach(axis -> loops.addScaled(x, -loops.dot(x, 0, axis, x.length), axis, x.length));
        }
    }

    private static double[] solveForFirstAxis(DMatrixRMaj matrix, double ridge) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.numRows, true, true);
        if (!eigen.decompose(matrix)) {
            throw new IllegalArgumentException("the Gram matrix has no eigenvalues; it must be finite");
        }
        DMatrixRMaj solution = new DMatrixRMaj(matrix.numRows, 1);
        for (int i = 0; i < matrix.numRows; i++) {
            double value = eigen.getEigenvalue(i).real;
            DMatrixRMaj vector = eigen.getEigenVector(i);
            if (value > NEGLIGIBLE && vector != null) {
                CommonOps_DDRM.addEquals(solution, vector.get(0) / (value + ridge), vector);
            }
        }
        return solution.data;
    }
}
