package org.krabc.internal.math;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.krabc.kernel.internal.Loops;

/** Products of matrices held as rows, on vector instructions: several times faster than EJML at these sizes. */
public final class Matrices {
    private static final Loops LOOPS = Loops.fastest();

    private Matrices() {}

    public static double dot(double[] a, double[] b) {
        return LOOPS.dot(a, 0, b, a.length);
    }

    public static double rootMeanSquare(double[] values) {
        return Math.sqrt(dot(values, values) / Math.max(1, values.length));
    }

    /** Each row times the vector. */
    public static double[] times(double[][] rows, double[] vector) {
        double[] products = new double[rows.length];
        Arrays.setAll(products, i -> dot(rows[i], vector));
        return products;
    }

    /** The sum of the rows, each of this length and times its coefficient. */
    public static double[] combine(double[][] rows, double[] coefficients, int length) {
        double[] sum = new double[length];
        for (int i = 0; i < rows.length; i++) {
            LOOPS.addScaled(sum, coefficients[i], rows[i], length);
        }
        return sum;
    }

    /** The product of every pair of rows. */
    public static double[][] gram(double[][] rows) {
        double[][] gram = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k <= i; k++) {
                gram[i][k] = dot(rows[i], rows[k]);
                gram[k][i] = gram[i][k];
            }
        }
        return gram;
    }

    public static double[][] transpose(double[][] rows) {
        double[][] columns = new double[rows[0].length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                columns[j][i] = rows[i][j];
            }
        }
        return columns;
    }

    /** The covariance of the rows, with their number as the divisor. */
    public static SimpleMatrix covariance(double[][] rows) {
        double[] mean = mean(rows);
        double[][] centred = Arrays.stream(rows)
                .map(row -> MathArrays.ebeSubtract(row, mean))
                .toArray(double[][]::new);
        return new SimpleMatrix(gram(transpose(centred))).divide(rows.length);
    }

    /** The mean row, exact in any coordinate that all rows share. */
    public static double[] mean(double[][] rows) {
        double[] offset = new double[rows[0].length];
        for (double[] row : rows) {
            for (int j = 0; j < offset.length; j++) {
                offset[j] += row[j] - rows[0][j];
            }
        }
        Arrays.setAll(offset, j -> rows[0][j] + offset[j] / rows.length);
        return offset;
    }

    /** The matrix product. */
    public static double[][] product(double[][] left, double[][] right) {
        double[][] product = new double[left.length][right.length == 0 ? 0 : right[0].length];
        // A few rows of the right at a time, which then stay in the cache.
        for (int from = 0; from < right.length; from += 8) {
            for (int i = 0; i < left.length; i++) {
                for (int k = from; k < Math.min(right.length, from + 8); k++) {
                    LOOPS.addScaled(product[i], left[i][k], right[k], product[i].length);
                }
            }
        }
        return product;
    }

    /** The solution of a small square system; empty if it is singular. */
    public static Optional<double[]> solve(double[][] square, double[] right) {
        DMatrixRMaj solution = new DMatrixRMaj(right.length, 1);
        boolean solved =
                CommonOps_DDRM.solve(new DMatrixRMaj(square), DMatrixRMaj.wrap(right.length, 1, right), solution);
        return solved && Double.isFinite(dot(solution.data, solution.data))
                ? Optional.of(solution.data)
                : Optional.empty();
    }

    /** The inverse of a square matrix; empty if it is singular. */
    public static Optional<double[][]> inverse(double[][] square) {
        DMatrixRMaj inverse = new DMatrixRMaj(square);
        boolean inverted = CommonOps_DDRM.invert(inverse) && Double.isFinite(dot(inverse.data, inverse.data));
        return inverted ? Optional.of(inverse.get2DData()) : Optional.empty();
    }

    /** The weights, none below 0, under which the rows come nearest to a target: by descent along one at a time. */
    public static double[] nonNegativeFit(double[][] rows, double[] target) {
        double[][] gram = gram(rows);
        double[] loadings = times(rows, target);
        double[] weights = new double[rows.length];
        for (int sweep = 0; sweep < 1000; sweep++) {
            for (int k = 0; k < weights.length; k++) {
                double moved = weights[k] + (loadings[k] - dot(gram[k], weights)) / gram[k][k];
                weights[k] = moved > 0 && moved < Double.MAX_VALUE ? moved : 0;
            }
        }
        return weights;
    }
}
