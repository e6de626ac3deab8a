package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.data.Data;

/** What a series has seen before each row, within its group and at its own pace. */
final class Lags {
    private final int[] starts;

    /** How many rows of its group come before each row. */
    private final int[] ages;

    /** The time since the last row, in median gaps; all 1 if the rows are evenly spaced. */
    private final double[] gaps;

    private final boolean uneven;

    Lags(Data observed) {
        starts = observed.inputs().groupStarts();
        ages = new int[observed.rows()];
        for (int t = 1; t < ages.length; t++) {
            ages[t] = Arrays.binarySearch(starts, t) >= 0 ? 0 : ages[t - 1] + 1;
        }
        double[] times = observed.inputs()
                .times()
                .orElseGet(() -> Arrays.stream(ages).asDoubleStream().toArray());
        double[] steps = IntStream.range(0, ages.length)
                .filter(t -> ages[t] > 0)
                .mapToDouble(t -> times[t] - times[t - 1])
                .filter(gap -> gap > 0)
                .toArray();
        double usual = steps.length == 0 ? 1 : StatUtils.percentile(steps, 50);
        gaps = IntStream.range(0, ages.length)
                .mapToDouble(t -> ages[t] == 0 ? 1 : Math.max(0, times[t] - times[t - 1]) / usual)
                .toArray();
        // Months differ by a tenth, and count as even.
        uneven = Arrays.stream(gaps).anyMatch(gap -> Math.abs(gap - 1) > 0.15);
    }

    boolean isGrouped() {
        return starts.length > 1;
    }

    boolean isUneven() {
        return uneven;
    }

    boolean isFirst(int row) {
        return ages[row] == 0;
    }

    /** Ways in which the gap before each row may matter; none if the gaps are even. */
    List<double[]> fadings() {
        return uneven
                ? Stream.of(0.1, 0.4, 1.5)
                        .map(rate -> Arrays.stream(gaps)
                                .map(gap -> Math.exp(-rate * gap))
                                .toArray())
                        .toList()
                : List.of();
    }

    /** The value so many rows back, or 0. */
    double[] lagged(double[] values, int lag) {
        double[] lagged = new double[values.length];
        for (int t = lag; t < values.length; t++) {
            lagged[t] = ages[t] >= lag ? values[t - lag] : 0;
        }
        return lagged;
    }

    /** An average of earlier values whose weights fall by this factor a row, from a first value. */
    double[] smoothed(double[] values, double decay, double first) {
        return smoothed(values, new double[] {decay}, first).get(0);
    }

    /** The same for several factors, two at a time: each step waits for the last, so a second comes free. */
    List<double[]> smoothed(double[] values, double[] decays, double first) {
        double[][] smoothed = new double[decays.length][values.length];
        for (int k = 0; k < decays.length; k += 2) {
            int next = Math.min(k + 1, decays.length - 1);
            smoothPair(values, decays[k], smoothed[k], decays[next], smoothed[next], first);
        }
        return List.of(smoothed);
    }

    private void smoothPair(
            double[] values, double decay, double[] out, double otherDecay, double[] otherOut, double first) {
        double level = first;
        double other = first;
        for (int t = 0; t < values.length; t++) {
            if (ages[t] == 0) {
                level = first;
                other = first;
            }
            out[t] = level;
            otherOut[t] = other;
            level = decay * level + (1 - decay) * values[t];
            other = otherDecay * other + (1 - otherDecay) * values[t];
        }
    }

    /** The mean of the group so far, with one more value of 0. */
    double[] runningMean(double[] values) {
        double[] means = new double[values.length];
        for (int t = 1; t < values.length; t++) {
            means[t] = ages[t] == 0 ? 0 : (means[t - 1] * ages[t] + values[t - 1]) / (ages[t] + 1);
        }
        return means;
    }

    /** The highest value of the group so far, or 0 at its start. */
    double[] runningMaximum(double[] values) {
        double[] highest = new double[values.length];
        for (int t = 1; t < values.length; t++) {
            highest[t] = ages[t] == 0 ? 0 : ages[t] == 1 ? values[t - 1] : Math.max(highest[t - 1], values[t - 1]);
        }
        return highest;
    }

    /** 1 in each row that comes so many after the last value above 0, or after the group's start. */
    double[] waited(double[] values, int rows) {
        double[] marks = new double[values.length];
        for (int t = 0, wait = 0; t < values.length; t++) {
            wait = ages[t] == 0 || values[t - 1] > 0 ? 0 : wait + 1;
            marks[t] = wait == rows ? 1 : 0;
        }
        return marks;
    }

    /** What is left of a group's start, by this factor a row. */
    double[] start(double decay) {
        return smoothed(new double[ages.length], decay, 1);
    }
}
