package org.krabc.internal;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.simple.SimpleMatrix;
import org.krabc.kernel.Arithmetic;

/** Products of matrices held as rows, on vector instructions: several times faster than EJML at these sizes. */
public final class Matrices {
    private static final Arithmetic ARITHMETIC = Arithmetic.fastest();

    private Matrices() {}

    public static double dot(double[] a, double[] b) {
        return ARITHMETIC.dot(a, 0, b, a.length);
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
            ARITHMETIC.addScaled(sum, coefficients[i], rows[i], length);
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
}
