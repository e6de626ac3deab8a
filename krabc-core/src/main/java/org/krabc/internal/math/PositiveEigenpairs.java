package org.krabc.internal.math;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The positive eigenvalues of a symmetric matrix, each with its eigenvector as a row. */
public record PositiveEigenpairs(double[] values, double[][] vectors) {

    /** Leaves out eigenvalues below {@code tolerance} times the largest. */
    public static PositiveEigenpairs of(double[][] symmetric, double tolerance) {
        int n = symmetric.length;
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(Math.max(1, n), true, true);
        if (n == 0) {
            return new PositiveEigenpairs(new double[0], new double[0][]);
        }
        DMatrixRMaj matrix = new DMatrixRMaj(symmetric);
        // The QR algorithm can stall on many eigenvalues of 0, as repeated rows give.
        // A shift of the size of rounding frees it.
        double shift = 1e-15 * CommonOps_DDRM.elementMaxAbs(matrix);
        IntStream.range(0, n).forEach(i -> matrix.add(i, i, shift));
        if (!eigen.decompose(matrix)) {
            throw new IllegalStateException("the eigenvalues of a matrix of " + n + " rows did not converge");
        }
        double[] all = IntStream.range(0, n)
                .mapToDouble(i -> eigen.getEigenvalue(i).real - shift)
                .toArray();
        double least = Math.max(0, tolerance * Arrays.stream(all).max().orElseThrow());
        int[] kept = IntStream.range(0, n).filter(i -> all[i] > least).toArray();
        return new PositiveEigenpairs(
                Arrays.stream(kept).mapToDouble(i -> all[i]).toArray(),
                Arrays.stream(kept)
                        .mapToObj(i -> Objects.requireNonNull(eigen.getEigenVector(i)).data)
                        .toArray(double[][]::new));
    }

    public int rank() {
        return values.length;
    }
}
