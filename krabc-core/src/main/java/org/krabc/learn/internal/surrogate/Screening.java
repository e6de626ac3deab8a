package org.krabc.learn.internal.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.kernel.internal.Cores;

/** Finds the outputs that are worth modelling. */
public final class Screening {
    /** With no more outputs than this, a useless one costs less than a mistake would. */
    private static final int FEW = 12;

    /** The chance that a test keeps a useless output. */
    private static final double LEVEL = 5e-4;

    private Screening() {}

    /**
     * The places of the outputs to keep. Of many, those are kept whose level or spread follows the inputs, with
     * any that are correlated with them.
     */
    public static int[] useful(Pairs pairs) {
        int[] all = IntStream.range(0, pairs.outputs().length).toArray();
        if (all.length <= FEW) {
            return all;
        }
        double[][] ranks = Cores.map(List.of(pairs.outputs()), Screening::ranks).toArray(double[][]::new);
        Predicate<double[]> follows = followsInputs(pairs.inputs());
        int[] direct = Arrays.stream(all)
                .filter(j -> follows.test(ranks[j]) || follows.test(ranks(Columns.product(ranks[j], ranks[j]))))
                .toArray();
        if (direct.length == 0) {
            return all;
        }
        double bound = ChiSquaredDistribution.of(1).inverseSurvivalProbability(LEVEL / direct.length / all.length);
        return Arrays.stream(all)
                .filter(j -> Arrays.stream(direct)
                        .anyMatch(k -> j == k || Math.pow(Matrices.dot(ranks[j], ranks[k]), 2) / pairs.size() > bound))
                .toArray();
    }

    /** A test of whether a line or a quadratic of the inputs explains more of a standard column than chance would. */
    private static Predicate<double[]> followsInputs(double[][] inputs) {
        int size = inputs[0].length;
        Predicate<double[]> follows = column -> false;
        for (int degree = 1;
                degree == 1 || (degree == 2 && Basis.size(inputs.length, 2) <= Math.min(100, size / 3));
                degree++) {
            Basis basis = new Basis(inputs.length, degree);
            PolynomialFit squares = new PolynomialFit(basis, degree, basis.at(inputs), Columns.constant(1, size));
            double bound = ChiSquaredDistribution.of(Basis.size(inputs.length, degree) - 1)
                    .inverseSurvivalProbability(LEVEL);
            follows = follows.or(column -> {
                double[] residuals = squares.residuals(column, squares.plain(column));
                return Matrices.dot(column, column) - Matrices.dot(residuals, residuals) > bound;
            });
        }
        return follows;
    }

    /** Ranks with mean 0 and variance 1, or all 0. */
    private static double[] ranks(double[] column) {
        double[] centred = Columns.shifted(new NaturalRanking().rank(column), -(column.length + 1) / 2.0);
        return MathArrays.scale(1 / Math.max(1e-9, Matrices.rootMeanSquare(centred)), centred);
    }
}
