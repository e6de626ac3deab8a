package org.krabc.learn.internal.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Columns;

/** The products of Hermite polynomials up to a total degree, lowest first. They are orthonormal for Gaussian inputs. */
final class Basis {
    /** A term is an earlier one, which lacks this input, times the input's polynomial of this power. */
    private record Term(int earlier, int input, int power, int degree) {}

    private final List<Term> terms = new ArrayList<>(List.of(new Term(0, -1, 0, 0)));
    private final int degree;

    Basis(int inputs, int degree) {
        this.degree = degree;
        for (int total = 1; total <= degree; total++) {
            for (int earlier = 0, known = terms.size(); earlier < known; earlier++) {
                Term term = terms.get(earlier);
                for (int input = term.input() + 1; input < inputs; input++) {
                    terms.add(new Term(earlier, input, total - term.degree(), total));
                }
            }
        }
    }

    /** How many terms such a basis would have. */
    static double size(int inputs, int degree) {
        return degree == 0 ? 1 : size(inputs, degree - 1) * (inputs + degree) / degree;
    }

    int degree(int term) {
        return terms.get(term).degree();
    }

    /** A column for each term. Some are the inputs' own arrays. */
    double[][] at(double[][] inputs) {
        double[][][] powers = Arrays.stream(inputs).map(this::hermite).toArray(double[][][]::new);
        double[][] columns = new double[terms.size()][];
        columns[0] = Columns.constant(1, inputs[0].length);
        for (int k = 1; k < columns.length; k++) {
            Term term = terms.get(k);
            double[] factor = powers[term.input()][term.power()];
            columns[k] = term.earlier() == 0 ? factor : Columns.product(columns[term.earlier()], factor);
        }
        return columns;
    }

    private double[][] hermite(double[] input) {
        double[][] powers = new double[Math.max(2, degree + 1)][];
        powers[0] = Columns.constant(1, input.length);
        powers[1] = input;
        for (int n = 2; n <= degree; n++) {
            powers[n] = Columns.product(powers[n - 1], input);
            Columns.add(powers[n], -Math.sqrt(n - 1), powers[n - 2]);
            MathArrays.scaleInPlace(1 / Math.sqrt(n), powers[n]);
        }
        return powers;
    }
}
