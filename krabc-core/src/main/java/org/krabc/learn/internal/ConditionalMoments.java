package org.krabc.learn.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.internal.math.Matrices;

/**
 * One column's next mean and variance, as sums of terms from the past. It covers autoregressions, thresholds, delays,
 * GARCH and counts well enough that its score holds nearly all that a series of those kinds says.
 */
final class ConditionalMoments implements Autoregression.Forecast {

    private static final double[] VARIANCE_DECAYS = {0, 0.5, 0.7, 0.82, 0.9, 0.95, 0.98};
    private static final double[] KNOT_PERCENTS = {3, 15, 30, 45, 60, 72, 83, 92};
    private static final int LONGEST_DELAY = 52;
    private static final int MOST_DELAYS = 2;

    /** Of the variance as a whole, so that no row is forecast with certainty. */
    private static final double LEAST_VARIANCE = 1e-3;

    /** Tails that are no heavier than this count as normal. */
    private static final double MOST_DEGREES = 16;

    private final Lags lags;
    private final int column;
    private final double[] knots;
    private final double[] ones;
    private final List<double[]> fadings;
    private final List<double[]> starts;
    private final Predictors predictors;
    private final List<Integer> delays = new ArrayList<>();
    private double[] meanWeights;
    private double spread = 1;
    private final double[] varianceWeights;
    private final double degrees;

    /** Fits it to some series, each a list of warped columns. */
    ConditionalMoments(Data observed, int column, List<double[][]> series) {
        this.column = column;
        double[] pooled = pool(series, each -> each[column]);
        knots = Arrays.stream(KNOT_PERCENTS)
                .map(percent -> StatUtils.percentile(pooled, percent))
                .distinct()
                .toArray();
        predictors = new Predictors(observed, column, knots);
        lags = predictors.lags();
        ones = lags.start(1);
        fadings = lags.fadings();
        starts = List.of(lags.start(0), lags.start(0.85));
        meanWeights = fitMean(series, pooled);
        while (delays.size() < MOST_DELAYS && addDelay(series)) {
            meanWeights = fitMean(series, pooled);
        }
        spread = Math.max(1e-9, Matrices.rootMeanSquare(pool(series, each -> errors(each, meanTerms(each)))));

        double[] squares = pool(series, each -> squared(errors(each, meanTerms(each))));
        double[][] terms = poolTerms(series, each -> varianceTerms(each[column], errors(each, meanTerms(each))));
        double[] weights = new double[terms.length];
        double[] variances = new double[squares.length];
        Arrays.fill(variances, 1);
        for (int pass = 0; pass < 4; pass++) {
            double[] divisors = variances;
            weights = Matrices.nonNegativeFit(
                    Arrays.stream(terms)
                            .map(term -> MathArrays.ebeDivide(term, divisors))
                            .toArray(double[][]::new),
                    MathArrays.ebeDivide(squares, divisors));
            variances = variances(terms, weights);
        }
        varianceWeights = weights;
        double[] ratios = MathArrays.ebeDivide(squares, variances);
        double excessKurtosis = StatUtils.sumSq(ratios) * ratios.length / Math.pow(StatUtils.sum(ratios), 2) - 3;
        degrees = excessKurtosis > 6 / (MOST_DEGREES - 4) ? 4 + 6 / excessKurtosis : Double.POSITIVE_INFINITY;
    }

    /** The gradient of the log likelihood, normal or Student's, by each weight. */
    @Override
    public double[] score(double[][] series) {
        double[][] meanTerms = meanTerms(series);
        double[] errors = errors(series, meanTerms);
        double[][] varianceTerms = varianceTerms(series[column], errors);
        double[] variances = variances(varianceTerms, varianceWeights);
        double[] byMean = new double[errors.length];
        double[] byVariance = new double[errors.length];
        boolean heavy = degrees < MOST_DEGREES;
        double size = 0;
        double tails = 0;
        for (int t = 0; t < errors.length; t++) {
            double precision = 1 / variances[t];
            double squared = errors[t] * errors[t] * precision;
            double weight = heavy ? (degrees + 1) / (degrees - 2 + squared) : 1;
            byMean[t] = weight * errors[t] * precision;
            byVariance[t] = (weight * squared - 1) * precision;
            size += 1 / (1 + variances[t]);
            tails += heavy ? Math.sqrt(squared) : 0;
        }
        return MathArrays.concatenate(
                Matrices.times(meanTerms, byMean), Matrices.times(varianceTerms, byVariance), new double[] {size, tails
                });
    }

    private double[][] meanTerms(double[][] series) {
        return predictors.of(series, delays);
    }

    /** None is ever below 0. */
    private double[][] varianceTerms(double[] own, double[] errors) {
        double[] squares = squared(errors);
        double[] forecasts = new double[own.length];
        Arrays.setAll(forecasts, t -> own[t] - spread * errors[t]);
        List<double[]> terms = new ArrayList<>(List.of(ones, starts.get(0), starts.get(1)));
        terms.addAll(lags.smoothed(squares, VARIANCE_DECAYS, 1));
        IntStream.iterate(0, k -> k < knots.length, k -> k + 3).forEach(k -> terms.add(above(forecasts, knots[k])));
        double[] last = lags.lagged(own, 1);
        IntStream.range(0, knots.length).forEach(k -> terms.add(near(last, k)));
        terms.add(lags.smoothed(squared(above(MathArrays.scale(-1, errors), 0)), 0.85, 0.5));
        fadings.forEach(fading -> terms.add(MathArrays.ebeSubtract(terms.get(0), fading)));
        return terms.toArray(double[][]::new);
    }

    private double[] errors(double[][] series, double[][] meanTerms) {
        double[] errors = Matrices.combine(meanTerms, meanWeights, series[column].length);
        for (int t = 0; t < errors.length; t++) {
            errors[t] = (series[column][t] - errors[t]) / spread;
        }
        return errors;
    }

    private static double[] variances(double[][] terms, double[] weights) {
        double[] variances = Matrices.combine(terms, weights, terms[0].length);
        for (int t = 0; t < variances.length; t++) {
            variances[t] += LEAST_VARIANCE;
        }
        return variances;
    }

    /** Rows far out are weighted down, or one explosive series would decide the fit. */
    private double[] fitMean(List<double[][]> series, double[] pooled) {
        double[][] terms = poolTerms(series, this::meanTerms);
        double[] weights = pool(series, each -> lags.smoothed(squared(each[column]), 0.5, 0));
        Arrays.setAll(weights, t -> 1 / Math.sqrt(1 + weights[t] / 4));
        Arrays.setAll(terms, k -> MathArrays.ebeMultiply(terms[k], weights));
        double[][] normal = Matrices.gram(terms);
        IntStream.range(0, normal.length).forEach(k -> normal[k][k] += 1e-6 * normal[k][k] + 1e-9);
        // Only an overflow defeats the ridge. No term then enters the forecast, and its features lose to others.
        return Matrices.solve(normal, Matrices.times(terms, MathArrays.ebeMultiply(pooled, weights)))
                .orElseGet(() -> new double[terms.length]);
    }

    /** Adds the lag that best explains what is left, if it clearly does. */
    private boolean addDelay(List<double[][]> series) {
        double[] errors = pool(series, each -> errors(each, meanTerms(each)));
        Arrays.setAll(errors, t -> Math.signum(errors[t]));
        double level = StatUtils.mean(errors);
        Arrays.setAll(errors, t -> errors[t] - level);
        int best = 0;
        // Five standard errors of a correlation.
        double strongest = 5 / Math.sqrt(errors.length);
        for (int lag = 3; lag <= Math.min(LONGEST_DELAY, series.get(0)[column].length / 4); lag++) {
            int delay = lag;
            double[] delayed = pool(series, each -> lags.lagged(each[column], delay));
            double strength =
                    Math.abs(Matrices.dot(errors, delayed)) / errors.length / Matrices.rootMeanSquare(delayed);
            if (strength > strongest && !delays.contains(lag)) {
                best = lag;
                strongest = strength;
            }
        }
        return best > 0 && delays.add(best);
    }

    static double[] pool(List<double[][]> series, Function<double[][], double[]> values) {
        return MathArrays.concatenate(series.stream().map(values).toArray(double[][]::new));
    }

    static double[][] poolTerms(List<double[][]> series, UnaryOperator<double[][]> terms) {
        List<double[][]> each = series.stream().map(terms).toList();
        return IntStream.range(0, each.get(0).length)
                .mapToObj(k -> pool(each, one -> one[k]))
                .toArray(double[][]::new);
    }

    static double[] above(double[] values, double knot) {
        double[] excess = new double[values.length];
        for (int t = 0; t < excess.length; t++) {
            excess[t] = positivePart(values[t] - knot);
        }
        return excess;
    }

    /** 1 at the k-th knot, and falling to 0 at its neighbours. */
    private double[] near(double[] values, int k) {
        double rise = k == 0 ? 0 : 1 / (knots[k] - knots[k - 1]);
        double fall = k == knots.length - 1 ? 0 : 1 / (knots[k + 1] - knots[k]);
        double[] hat = new double[values.length];
        for (int t = 0; t < hat.length; t++) {
            hat[t] = positivePart(
                    1 - positivePart(knots[k] - values[t]) * rise - positivePart(values[t] - knots[k]) * fall);
        }
        return hat;
    }

    /** Math.max is several times slower, for its care of NaN and of the sign of 0. */
    private static double positivePart(double x) {
        return 0.5 * (x + Math.abs(x));
    }

    private static double[] squared(double[] values) {
        return MathArrays.ebeMultiply(values, values);
    }
}
