package org.krabc.internal.math;

import org.apache.commons.math3.util.MathArrays;
import org.krabc.kernel.internal.Loops;

/** The lower triangular root L of a symmetric matrix L L'. */
public final class Cholesky {
    /** A coordinate keeps at least this share of its variance, whatever the earlier ones explain. */
    private static final double LEAST_SHARE = 1e-13;

    /** Row i has i + 1 entries. */
    private final double[][] root;

    /** Unlike EJML's, this never fails: a matrix that is singular is widened just enough. */
    public Cholesky(double[][] symmetric) {
        Loops loops = Loops.fastest();
        root = new double[symmetric.length][];
        for (int i = 0; i < root.length; i++) {
            double[] row = new double[i + 1];
            for (int j = 0; j < i; j++) {
                row[j] = (symmetric[i][j] - loops.dot(row, 0, root[j], j)) / root[j][j];
            }
            double left = symmetric[i][i] - loops.dot(row, 0, row, i);
            row[i] = Math.sqrt(Math.max(left, LEAST_SHARE * symmetric[i][i] + 1e-200));
            root[i] = row;
        }
    }

    /** The standard deviation of coordinate i, given the earlier ones. */
    public double diagonal(int i) {
        return root[i][i];
    }

    /** Multiplies points by the inverse of L, in place. They may lack the last coordinates. */
    public void whiten(double[][] columns) {
        for (int i = 0; i < columns.length; i++) {
            double[] column = columns[i];
            for (int j = 0; j < i; j++) {
                if (root[i][j] != 0) {
                    Columns.add(column, -root[i][j], columns[j]);
                }
            }
            MathArrays.scaleInPlace(1 / root[i][i], column);
        }
    }

    /** L times a vector. */
    public double[] colour(double[] white) {
        double[] coloured = new double[root.length];
        for (int i = 0; i < root.length; i++) {
            for (int j = 0; j <= i; j++) {
                coloured[i] += root[i][j] * white[j];
            }
        }
        return coloured;
    }

    /** The x for which L L' x is this vector. */
    public double[] solve(double[] vector) {
        Loops loops = Loops.fastest();
        double[] x = new double[root.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = (vector[i] - loops.dot(x, 0, root[i], i)) / root[i][i];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= root[i][i];
            loops.addScaled(x, -x[i], root[i], i);
        }
        return x;
    }
}
