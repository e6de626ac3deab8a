package org.krabc.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.krabc.kernel.internal.Loops;

/**
 * The inverse of F Fᵀ + shift I, which is near G + ridge I. F is a few columns of a randomly pivoted Cholesky factor of
 * G (Chen, Epperly, Tropp and Webber, 2022), and the shift makes up the trace. Random pivots favour dense regions,
 * where greedy ones would all go to outliers.
 */
final class NystromPreconditioner {
    private static final int POINTS_PER_PIVOT = 32;
    private static final int MOST_PIVOTS = 200;

    /** Once the trace that is left is this share of the ridge, further pivots save no iteration. */
    private static final double NEGLIGIBLE_TRACE = 0.01;

    private final Loops loops;
    private final List<double[]> columns = new ArrayList<>();
    /** For Fᵀ F + shift I, of Woodbury's identity. */
    private final LinearSolverDense<DMatrixRMaj> capacitance;

    NystromPreconditioner(Loops loops, double[][] points, double ridge) {
        this.loops = loops;
        double shift = ridge + factorise(points, ridge) / points.length;
        DMatrixRMaj matrix = new DMatrixRMaj(columns.size(), columns.size());
        for (int a = 0; a < columns.size(); a++) {
            for (int b = 0; b <= a; b++) {
                double entry = loops.dot(columns.get(a), 0, columns.get(b), points.length) + (a == b ? shift : 0);
                matrix.set(a, b, entry);
                matrix.set(b, a, entry);
            }
        }
        capacitance = LinearSolverFactory_DDRM.chol(columns.size());
        capacitance.setA(matrix);
    }

    /** Adds the columns, and gives the trace of G − F Fᵀ. */
    private double factorise(double[][] points, double ridge) {
        int n = points.length;
        double[] coordinates = Points.byCoordinate(points, n);
        double[] left = new double[n];
        Arrays.fill(left, 1);
        // A fixed seed, so that the weights are a function of the arguments.
        SplittableRandom random = new SplittableRandom(0);
        double trace = n;
        do {
            int pivot = pick(left, trace * random.nextDouble());
            double[] column = new double[n];
            loops.squaredDistances(points[pivot], coordinates, n, n, column, 0);
            loops.exp(column, -0.5, n);
            for (double[] earlier : columns) {
                loops.addScaled(column, -earlier[pivot], earlier, n);
            }
            double scale = 1 / Math.sqrt(left[pivot]);
            trace = 0;
            for (int i = 0; i < n; i++) {
                column[i] *= scale;
                double rest = left[i] - column[i] * column[i];
                // What is left below this is rounding, and no pivot.
                left[i] = rest > 1e-12 ? rest : 0;
                trace += left[i];
            }
            columns.add(column);
        } while (columns.size() < Math.min(MOST_PIVOTS, n / POINTS_PER_PIVOT) && trace > NEGLIGIBLE_TRACE * ridge);
        return trace;
    }

    /** The index at which the running sum passes a level. */
    private static int pick(double[] shares, double level) {
        int picked = 0;
        double sum = 0;
        for (int i = 0; i < shares.length && sum <= level; i++) {
            sum += shares[i];
            picked = shares[i] > 0 ? i : picked;
        }
        return picked;
    }

    /** The inverse times a vector, up to a factor that is always the same. */
    double[] solve(double[] target) {
        DMatrixRMaj projections = new DMatrixRMaj(columns.size(), 1);
        Arrays.setAll(projections.data, a -> loops.dot(columns.get(a), 0, target, target.length));
        DMatrixRMaj factors = projections.createLike();
        capacitance.solve(projections, factors);
        double[] rest = target.clone();
        for (int a = 0; a < columns.size(); a++) {
            loops.addScaled(rest, -factors.get(a), columns.get(a), rest.length);
        }
        return rest;
    }
}
