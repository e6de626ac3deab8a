package org.krabc.bench.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.simulation.Seeds;

/** A rival's mean error over a method's on the same trials, with its paired 95% percentile bootstrap interval. */
record Ratio(double value, double low, double high, int trials) {
    private static final int RESAMPLES = 4000;

    /** A tie's interval lies within this factor of 1. */
    private static final double TIE = 1.25;

    /** An infinite error stands for a failed trial, which counts as the worst error of either side. */
    static Ratio of(double[] method, double[] rival) {
        double worst = DoubleStream.concat(Arrays.stream(method), Arrays.stream(rival))
                .filter(Double::isFinite)
                .reduce(0, Math::max);
        double[] below =
                Arrays.stream(method).map(error -> Math.min(error, worst)).toArray();
        double[] above =
                Arrays.stream(rival).map(error -> Math.min(error, worst)).toArray();
        int n = method.length;
        // The seed is fixed, so that a report can be rebuilt.
        UniformRandomProvider random = Seeds.generator(0);
        double[] ratios = new double[RESAMPLES];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            double top = 0;
            double bottom = 0;
            for (int i = 0; i < n; i++) {
                int trial = random.nextInt(n);
                top += above[trial];
                bottom += below[trial];
            }
            ratios[resample] = quotient(top, bottom);
        }
        Arrays.sort(ratios);
        return new Ratio(
                quotient(StatUtils.sum(above), StatUtils.sum(below)),
                ratios[RESAMPLES / 40],
                ratios[RESAMPLES - 1 - RESAMPLES / 40],
                n);
    }

    boolean isTie() {
        return low >= 1 / TIE && low <= 1 && high >= 1 && high <= TIE;
    }

    String text() {
        return Numbers.brief(value) + " (" + Numbers.brief(low) + " to " + Numbers.brief(high) + ")";
    }

    /** How far the higher mean is above the lower one, in words. */
    String gap() {
        double factor = Math.max(value, 1 / value);
        return factor < 2
                ? "a gap of " + Numbers.brief(100 * (factor - 1), 2) + "%"
                : "a factor of " + Numbers.brief(factor, 2);
    }

    /** Two methods that make no error at all are equal. */
    private static double quotient(double top, double bottom) {
        return top == bottom ? 1 : top / bottom;
    }
}
