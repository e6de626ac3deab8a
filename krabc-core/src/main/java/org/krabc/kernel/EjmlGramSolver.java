package org.krabc.kernel;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.krabc.kernel.internal.Loops;

/** The reference: the whole matrix in scalar Java, and EJML's Cholesky factor. */
final class EjmlGramSolver implements GramSolver {
    @Override
    public Optional<double[]> solve(double[][] points, double ridge, double[] target) {
        int n = points.length;
        // EJML copies a large matrix into blocks.
        return GramSolver.withinMemory(n, 2L * n * n * Double.BYTES, () -> solveWhole(points, ridge, target));
    }

    private static Optional<double[]> solveWhole(double[][] points, double ridge, double[] target) {
        Loops loops = Loops.plain();
        int n = points.length;
        double[] coordinates = Points.byCoordinate(points, n);
        DMatrixRMaj gram = new DMatrixRMaj(n, n);
        double[] row = new double[n];
        for (int i = 0; i < n; i++) {
            loops.squaredDistances(points[i], coordinates, n, i, row, 0);
            loops.exp(row, -0.5, i);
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
