package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Quadratic;

/**
 * A regression of every cell on a polynomial of the parameters. It is also made without each quarter of the simulations,
 * since coefficients that have seen a simulation's noise would make its features look better than they are.
 */
final class CellRegression {
    static final int FOLDS = 4;

    /** Curvature that is nearly all noise is not worth its cost. */
    private static final double LEAST_REAL_CURVATURE = 0.15;

    private final Quadratic polynomial;
    private final double[][][] termProducts;
    private final double[][][] cellProducts;
    private final double[] squares;
    private final int rows;

    /** Takes, for each simulation, its whitened point and its cells. */
    CellRegression(Quadratic polynomial, double[][] white, double[][] cells) {
        this.polynomial = polynomial;
        rows = white.length;
        squares = new double[cells[0].length];
        termProducts = new double[FOLDS][][];
        cellProducts = new double[FOLDS][][];
        for (int fold = 0; fold < FOLDS; fold++) {
            int[] members =
                    IntStream.iterate(fold, i -> i < rows, i -> i + FOLDS).toArray();
            double[][] terms = Matrices.transpose(Arrays.stream(members)
                    .mapToObj(i -> polynomial.terms(white[i]))
                    .toArray(double[][]::new));
            termProducts[fold] = Matrices.gram(terms);
            cellProducts[fold] = Matrices.product(
                    terms, Arrays.stream(members).mapToObj(i -> cells[i]).toArray(double[][]::new));
        }
        for (double[] row : cells) {
            for (int c = 0; c < row.length; c++) {
                squares[c] += row[c] * row[c];
            }
        }
    }

    /** The variance that the first so many terms leave in each cell. */
    double[] unexplained(int terms) {
        double[][] products = without(-1, cellProducts, terms);
        double[][] coefficients = coefficients(-1, terms, 1);
        double[] left = squares.clone();
        for (int t = 0; t < terms; t++) {
            for (int c = 0; c < left.length; c++) {
                left[c] -= coefficients[t][c] * products[t][c];
            }
        }
        // A cell with no noise of its own must not get a weight that rounding decides.
        Arrays.setAll(left, c -> Math.max(left[c], 1e-8 * squares[c]) / (rows - terms));
        return left;
    }

    /** The share of the fitted curvature that is more than noise; 0 if it is too little to use. */
    double realCurvature() {
        if (polynomial.products() == 0) {
            return 0;
        }
        int flatTerms = polynomial.size() - polynomial.products();
        double[] flat = unexplained(flatTerms);
        double[] curved = unexplained(polynomial.size());
        double gained = IntStream.range(0, flat.length)
                .filter(c -> curved[c] > 0)
                .mapToDouble(c -> flat[c] / curved[c] * (rows - flatTerms) - (rows - polynomial.size()))
                .average()
                .orElse(0);
        double real = 1 - polynomial.products() / gained;
        return gained > 0 && real > LEAST_REAL_CURVATURE ? real : 0;
    }

    /**
     * For each of the first so many terms, its coefficient in each cell.
     *
     * @param fold the one left out, or −1
     * @param curvature the share of the products' coefficients that is kept
     */
    double[][] coefficients(int fold, int terms, double curvature) {
        double[][] normal = without(fold, termProducts, terms);
        for (int t = 0; t < terms; t++) {
            normal[t] = Arrays.copyOf(normal[t], terms);
            normal[t][t] = normal[t][t] / (t < polynomial.size() - polynomial.products() ? 1 : curvature) + 1e-6;
        }
        // The terms are of whitened points, so the ridge leaves this invertible.
        return Matrices.product(Matrices.inverse(normal).orElseThrow(), without(fold, cellProducts, terms));
    }

    private static double[][] without(int fold, double[][][] byFold, int terms) {
        double[] weights =
                IntStream.range(0, FOLDS).mapToDouble(f -> f == fold ? 0 : 1).toArray();
        double[][] sum = new double[terms][];
        Arrays.setAll(
                sum,
                t -> Matrices.combine(
                        Arrays.stream(byFold).map(each -> each[t]).toArray(double[][]::new),
                        weights,
                        byFold[0][t].length));
        return sum;
    }
}
