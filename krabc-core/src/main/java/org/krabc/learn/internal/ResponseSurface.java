package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Quadratic;

/** Standardised cells as a polynomial of the parameters, and its least-squares fit to any one data set. */
final class ResponseSurface {
    /** A faint pull to the cloud's centre, which holds the parameters that move no cell. */
    private static final double PULL = 0.1;

    private static final int CURVED_STEPS = 3;

    private final Quadratic polynomial;
    private final double[][] coefficients;
    private final double[][] products;
    private final double[][] flatInverse;

    /** Takes a row of coefficients, one for each cell, for each term. */
    ResponseSurface(Quadratic polynomial, double[][] coefficients) {
        this.polynomial = polynomial;
        this.coefficients = coefficients;
        products = Matrices.gram(coefficients);
        int dimension = polynomial.size() - polynomial.products() - 1;
        // A surface without slopes says nothing, so every fit stays at the centre.
        flatInverse =
                Matrices.inverse(curvature(new double[dimension])).orElseGet(() -> new double[dimension][dimension]);
    }

    /** The parameters that fit these cells best, by Gauss and Newton's steps from the centre. */
    double[] fit(double[] cells) {
        double[] loadings = Matrices.times(coefficients, cells);
        double[] at = new double[flatInverse.length];
        at = Matrices.times(flatInverse, descent(loadings, at));
        for (int step = 0; step < CURVED_STEPS && polynomial.products() > 0; step++) {
            Optional<double[]> move = Matrices.solve(curvature(at), descent(loadings, at));
            if (move.isEmpty()) {
                break;
            }
            double[] next = MathArrays.ebeAdd(at, move.get());
            at = loss(loadings, next) < loss(loadings, at) ? next : at;
        }
        return at;
    }

    /** What the surface at these parameters leaves of the cells. */
    double[] residuals(double[] cells, double[] at) {
        return MathArrays.ebeSubtract(cells, Matrices.combine(coefficients, polynomial.terms(at), cells.length));
    }

    /** The product of some cells with the surface's slope along each parameter, at the centre. */
    double[] alongSlopes(double[] cells) {
        return Matrices.times(Arrays.copyOfRange(coefficients, 1, 1 + flatInverse.length), cells);
    }

    private double loss(double[] loadings, double[] at) {
        double[] terms = polynomial.terms(at);
        return Matrices.dot(terms, Matrices.times(products, terms))
                - 2 * Matrices.dot(terms, loadings)
                + PULL * Matrices.dot(at, at);
    }

    private double[] descent(double[] loadings, double[] at) {
        double[] left = MathArrays.ebeSubtract(loadings, Matrices.times(products, polynomial.terms(at)));
        return MathArrays.ebeSubtract(polynomial.gradient(left, at), MathArrays.scale(PULL, at));
    }

    private double[][] curvature(double[] at) {
        double[][] half = new double[products.length][];
        Arrays.setAll(half, t -> polynomial.gradient(products[t], at));
        double[][] curvature = Matrices.transpose(half);
        for (int j = 0; j < curvature.length; j++) {
            curvature[j] = polynomial.gradient(curvature[j], at);
            curvature[j][j] += PULL;
        }
        return curvature;
    }
}
