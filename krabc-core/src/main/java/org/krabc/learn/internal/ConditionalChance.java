package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;

/** The chance that a column of two values has the higher one next, by a logistic regression on its {@link Predictors}. */
final class ConditionalChance implements Autoregression.Forecast {
    private static final int NEWTON_STEPS = 6;

    private final Predictors predictors;
    private double[] weights;

    /** Fits it to some series, each a list of warped columns. */
    ConditionalChance(Data observed, int column, List<double[][]> series) {
        predictors = new Predictors(observed, column, new double[0]);
        double[][] terms = ConditionalMoments.poolTerms(series, each -> predictors.of(each, List.of()));
        double[] values = ConditionalMoments.pool(series, each -> each[column]);
        weights = new double[terms.length];
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] surprises = surprises(terms, values);
            double[] roots = Arrays.stream(surprises)
                    .map(left -> Math.sqrt(Math.abs(left) * (1 - Math.abs(left))))
                    .toArray();
            double[][] information = Matrices.gram(Arrays.stream(terms)
                    .map(term -> MathArrays.ebeMultiply(term, roots))
                    .toArray(double[][]::new));
            // A standard normal prior holds a weight that would separate the rows.
            IntStream.range(0, terms.length).forEach(k -> information[k][k] += 1);
            double[] from = weights;
            weights = Matrices.solve(information, MathArrays.ebeSubtract(Matrices.times(terms, surprises), from))
                    .map(move -> MathArrays.ebeAdd(from, move))
                    .orElse(from);
        }
    }

    @Override
    public double[] score(double[][] series) {
        double[][] terms = predictors.of(series, List.of());
        return Matrices.times(terms, surprises(terms, series[predictors.column()]));
    }

    private double[] surprises(double[][] terms, double[] values) {
        double[] surprises = Columns.exp(Matrices.combine(terms, weights, values.length), -1);
        for (int t = 0; t < surprises.length; t++) {
            surprises[t] = (values[t] > 0 ? 1 : 0) - 1 / (1 + surprises[t]);
        }
        return surprises;
    }
}
