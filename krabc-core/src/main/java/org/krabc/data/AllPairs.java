package org.krabc.data;

import java.util.function.ObjIntConsumer;
import org.krabc.internal.math.Sums;
import org.krabc.kernel.internal.Loops;

/** The discrepancies of quadratic cost. A kernel turns the first so many squared distances into its values, in place. */
final class AllPairs {
    private AllPairs() {}

    static double discrepancy(Data x, Data y, ObjIntConsumer<double[]> kernel) {
        requireComparable(x, y);
        return meanKernel(x, x, true, kernel) + meanKernel(y, y, true, kernel) - 2 * meanKernel(x, y, false, kernel);
    }

    static void negativeRoots(double[] squared, int count) {
        for (int i = 0; i < count; i++) {
            squared[i] = -Math.sqrt(squared[i]);
        }
    }

    static void requireComparable(Data x, Data y) {
        if (x.columns() != y.columns() || x.rows() < 2 || y.rows() < 2) {
            throw new IllegalArgumentException(
                    "a discrepancy needs the same columns and two rows on each side, but got " + x + " and " + y);
        }
    }

    private static double meanKernel(Data x, Data y, boolean within, ObjIntConsumer<double[]> kernel) {
        double[] coordinates = new double[y.columns() * y.rows()];
        for (int j = 0; j < y.columns(); j++) {
            System.arraycopy(y.view(j), 0, coordinates, j * y.rows(), y.rows());
        }
        double[] values = new double[y.rows()];
        double sum = 0;
        long pairs = 0;
        for (int a = 0; a < x.rows(); a++) {
            int others = within ? a : y.rows();
            Loops.fastest().squaredDistances(x.row(a), coordinates, y.rows(), others, values, 0);
            kernel.accept(values, others);
            sum += Sums.of(values, 0, others);
            pairs += others;
        }
        return sum / pairs;
    }
}
