package org.krabc.bench.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.Interval;
import org.krabc.simulation.Seeds;
import tech.tablesaw.api.DoubleColumn;

/** The values of one metric over the trials of one row. A statistic that has too few values is NaN. */
final class RowSummary {
    static final String MEDIANS =
            "The median is given too where one trial carries the mean: without it, that would be a fifth lower.";
    static final String LOWEST = "• marks the lowest mean of a column, whether or not its lead is significant.";

    private static final int RESAMPLES = 2000;

    /** Of fewer trials, the worst one always weighs much. */
    private static final int FEWEST_FOR_A_MEDIAN = 10;

    private final DoubleColumn values;

    RowSummary(DoubleStream values) {
        this.values = DoubleColumn.create("values", values.toArray());
    }

    int size() {
        return values.size();
    }

    double[] values() {
        return values.asDoubleArray();
    }

    double mean() {
        return values.mean();
    }

    double sd() {
        return size() < 2 ? Double.NaN : values.standardDeviation();
    }

    double median() {
        return values.median();
    }

    /** The mean and, in brackets, the standard deviation. */
    String text() {
        return Numbers.withSpread(mean(), sd());
    }

    /** The mean, and the median too where one trial carries the mean. */
    String meanWithMedian() {
        return Numbers.brief(mean()) + medianIfCarried();
    }

    String medianIfCarried() {
        boolean carried = size() >= FEWEST_FOR_A_MEDIAN && (values.sum() - values.max()) / (size() - 1) < 0.8 * mean();
        return carried ? " (median " + Numbers.brief(median()) + ")" : "";
    }

    /** The method with the lowest of the means that are numbers. */
    static Optional<String> lowest(List<String> methods, ToDoubleFunction<String> mean) {
        return methods.stream()
                .filter(method -> !Double.isNaN(mean.applyAsDouble(method)))
                .min(Comparator.comparingDouble(mean));
    }

    static String mark(Optional<String> lowest, String method) {
        return lowest.equals(Optional.of(method)) ? "• " : "";
    }

    /** The 95% percentile bootstrap interval of the mean. The seed is fixed, so that a report can be rebuilt. */
    Interval interval() {
        double[] sample = values();
        if (sample.length < 2) {
            return new Interval(Double.NaN, Double.NaN);
        }
        UniformRandomProvider random = Seeds.generator(0);
        double[] means = new double[RESAMPLES];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            double sum = 0;
            for (int i = 0; i < sample.length; i++) {
                sum += sample[random.nextInt(sample.length)];
            }
            means[resample] = sum / sample.length;
        }
        Arrays.sort(means);
        return new Interval(means[RESAMPLES / 40], means[RESAMPLES - 1 - RESAMPLES / 40]);
    }
}
