package org.krabc.internal.math;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The terms of a polynomial in a few coordinates: 1, each coordinate, and then some products of two. */
public final class Quadratic {
    /** With fewer rows to a term, fitting the terms adds more noise than it takes away. */
    private static final int ROWS_PER_TERM = 5;

    /** All products of more coordinates than this are too many to be worth their cost. */
    private static final int MOST_COORDINATES = 12;

    private final int dimension;
    private final int[][] pairs;

    private Quadratic(int dimension, boolean curved) {
        this.dimension = dimension;
        pairs = IntStream.range(0, curved ? dimension : 0)
                .boxed()
                .flatMap(j -> IntStream.rangeClosed(0, j).mapToObj(k -> new int[] {j, k}))
                .toArray(int[][]::new);
    }

    /** No products. */
    public static Quadratic flat(int dimension) {
        return new Quadratic(dimension, false);
    }

    /** All products, if this many rows can bear them; else none. */
    public static Quadratic affordable(int dimension, int rows) {
        return new Quadratic(
                dimension,
                dimension <= MOST_COORDINATES && ROWS_PER_TERM * (dimension + 1) * (dimension + 2) / 2 <= rows);
    }

    public int size() {
        return 1 + dimension + pairs.length;
    }

    public int products() {
        return pairs.length;
    }

    /** The terms at a point. Squares are less 1, so that they have mean 0 over a whitened cloud. */
    public double[] terms(double[] x) {
        double[] terms = new double[size()];
        terms[0] = 1;
        System.arraycopy(x, 0, terms, 1, dimension);
        for (int p = 0; p < pairs.length; p++) {
            terms[1 + dimension + p] = x[pairs[p][0]] * x[pairs[p][1]] - (pairs[p][0] == pairs[p][1] ? 1 : 0);
        }
        return terms;
    }

    /** The gradient, at a point, of the polynomial with these coefficients. */
    public double[] gradient(double[] coefficients, double[] x) {
        double[] gradient = Arrays.copyOfRange(coefficients, 1, 1 + dimension);
        for (int p = 0; p < pairs.length; p++) {
            gradient[pairs[p][0]] += coefficients[1 + dimension + p] * x[pairs[p][1]];
            gradient[pairs[p][1]] += coefficients[1 + dimension + p] * x[pairs[p][0]];
        }
        return gradient;
    }
}
