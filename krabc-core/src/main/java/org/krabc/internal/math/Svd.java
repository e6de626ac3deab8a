package org.krabc.internal.math;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * The singular value decomposition of a tall matrix, which keeps the digits that its normal equations would lose.
 *
 * @param values largest first, one for each column
 * @param left for each value, its vector over the rows
 * @param right for each value, its vector over the columns
 */
public record Svd(double[] values, double[][] left, double[][] right) {
    /** Values below this share of the largest are rounding. */
    private static final double ROUNDING = 1e-15;

    public static Svd ofColumns(double[][] columns) {
        int rows = columns[0].length;
        DMatrixRMaj matrix = new DMatrixRMaj(Math.max(rows, columns.length), columns.length);
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < rows; i++) {
                matrix.unsafe_set(i, j, columns[j][i]);
            }
        }
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(matrix.numRows, matrix.numCols, true, true, true);
        if (!svd.decompose(matrix)) {
            throw new ArithmeticException(
                    "the slopes of the simulator's output overflow; rescale the data or narrow the priors");
        }
        double[] values = svd.getSingularValues();
        double[][] left = svd.getU(null, true).get2DData();
        double[][] right = svd.getV(null, true).get2DData();
        int[] order = IntStream.range(0, columns.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -values[k]))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Svd(
                Columns.select(values, order),
                Arrays.stream(order).mapToObj(k -> Arrays.copyOf(left[k], rows)).toArray(double[][]::new),
                Arrays.stream(order).mapToObj(k -> right[k]).toArray(double[][]::new));
    }

    /** How many values are above this share of the largest. */
    public int rank(double tolerance) {
        return (int) Arrays.stream(values)
                .filter(value -> value > tolerance * values[0])
                .count();
    }

    /** As rows, one for each column of the matrix. */
    public double[][] pseudoInverse(double tolerance) {
        double[][] scaled = new double[values.length][values.length];
        for (int k = rank(tolerance) - 1; k >= 0; k--) {
            for (int j = 0; j < values.length; j++) {
                scaled[j][k] = right[k][j] / values[k];
            }
        }
        return Matrices.product(scaled, left);
    }

    /** The matrix's columns in the basis of the {@link #left} vectors. */
    public double[][] reducedColumns() {
        return Matrices.transpose(IntStream.range(0, values.length)
                .mapToObj(k -> MathArrays.scale(values[k], right[k]))
                .toArray(double[][]::new));
    }

    /** The ridge solution for a target that is given in the basis of the {@link #left} vectors. */
    public double[] solve(double[] target, double damping) {
        double[] along = new double[values.length];
        for (int k = rank(ROUNDING) - 1; k >= 0; k--) {
            along[k] = target[k] / (values[k] + damping / values[k]);
        }
        return Matrices.combine(right, along, values.length);
    }

    /** The least damping under which that solution is no longer than a radius. */
    public double damping(double[] target, double radius) {
        if (MathArrays.safeNorm(solve(target, 0)) <= radius) {
            return 0;
        }
        double high = values[0] * MathArrays.safeNorm(target) / radius;
        double low = high * 1e-60;
        for (int step = 0; step < 16; step++) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            boolean within = MathArrays.safeNorm(solve(target, middle)) <= radius;
            high = within ? middle : high;
            low = within ? low : middle;
        }
        return high;
    }
}
