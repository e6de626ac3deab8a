package org.krabc.posterior;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.Task;
import org.krabc.Uncertainty;
import org.krabc.internal.geometry.Bijector;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.space.Coordinates;
import org.krabc.space.Parameter;
import org.krabc.space.Theta;

/** Equally weighted draws, in no order. */
record Particles(Bijector bijector, List<Theta> thetas) {
    /** These draws as an estimate that has these modes, and gives so many of them. */
    Estimate estimate(Task task, List<Theta> modes, int count) {
        return task.conclude(median())
                .withIntervals(intervals())
                .withModes(modes.size() > 1 ? modes : List.of())
                .withDraws(thetas.subList(0, count))
                .withUncertainty(Uncertainty.of(thetas));
    }

    /** The median of each number and the likeliest word of each choice, or the nearest valid values where weights or a constraint tie them together. */
    Theta median() {
        double[][] values = values();
        return bijector.space()
                .nearest(IntStream.range(0, values.length)
                        .mapToDouble(j -> isChoice(j)
                                ? StatUtils.mode(values[j])[0]
                                : Columns.quantile(values[j], 0.5) + turns(j, values[j]))
                        .toArray());
    }

    /** The central 95% of each number. */
    Map<String, Interval> intervals() {
        double[][] values = values();
        List<String> labels = bijector.space().labels();
        Map<String, Interval> intervals = new LinkedHashMap<>();
        for (int j = 0; j < values.length; j++) {
            intervals.put(
                    labels.get(j),
                    new Interval(
                            Columns.quantile(values[j], 0.025) + turns(j, values[j]),
                            Columns.quantile(values[j], 0.975) + turns(j, values[j])));
        }
        intervals.keySet().removeIf(label -> isChoice(labels.indexOf(label)));
        return intervals;
    }

    /** The draws in the search coordinates, one to a row. */
    double[][] points() {
        return thetas.stream().map(bijector.coordinates()::of).toArray(double[][]::new);
    }

    /**
     * How far these are from earlier particles, in the number where it is farthest: 0 if they are alike, and 1 if it
     * is half as wide or has moved by the earlier one's standard deviation.
     */
    double changeFrom(Particles earlier) {
        double[][] now = Matrices.transpose(points());
        double[][] before = Matrices.transpose(earlier.points());
        double change = 0;
        for (int j = 0; j < now.length; j++) {
            // A whole number that has settled has no spread, and has not moved by much either.
            double least = bijector.coordinates().parameter(j).isInteger() ? stepSize(j, now[j][0]) : 1e-300;
            double spread = Math.max(least, Math.sqrt(StatUtils.variance(now[j])));
            double spreadBefore = Math.max(least, Math.sqrt(StatUtils.variance(before[j])));
            double move = Math.abs(StatUtils.mean(now[j]) - StatUtils.mean(before[j])) / spreadBefore;
            change = Math.max(change, Math.max(move, Math.log(spreadBefore / spread) / Math.log(2)));
        }
        return change;
    }

    private boolean isChoice(int j) {
        return !bijector.coordinates().parameter(j).choices().isEmpty();
    }

    private double stepSize(int j, double coordinate) {
        return bijector.coordinates().coordinate(j, bijector.coordinates().value(j, coordinate) + 1) - coordinate;
    }

    /** These particles, with the seam of each periodic parameter where they are thinnest. */
    Particles unrolled() {
        if (bijector.space().parameters().stream().noneMatch(Parameter::isPeriodic)) {
            return this;
        }
        double[][] values =
                Matrices.transpose(thetas.stream().map(Theta::values).toArray(double[][]::new));
        double[] middle = IntStream.range(0, values.length)
                .mapToDouble(
                        j -> oppositeWidestGap(values[j], bijector.coordinates().parameter(j)))
                .toArray();
        return new Particles(bijector.unrolledAbout(bijector.space().theta(middle)), thetas);
    }

    private static double oppositeWidestGap(double[] values, Parameter parameter) {
        double period = parameter.max() - parameter.min();
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int stride = 1 + sorted.length / 50;
        IntToDoubleFunction gap =
                i -> sorted[(i + stride) % sorted.length] - sorted[i] + (i + stride < sorted.length ? 0 : period);
        int widest = IntStream.range(0, sorted.length)
                .boxed()
                .max(Comparator.comparingDouble(gap::applyAsDouble))
                .orElseThrow();
        return parameter.isPeriodic() ? sorted[widest] + (gap.applyAsDouble(widest) + period) / 2 : sorted[0];
    }

    /** What brings the median of an unrolled number back within its limits. */
    private double turns(int j, double[] values) {
        Coordinates coordinates = bijector.coordinates();
        double median = Columns.quantile(values, 0.5);
        return coordinates.period(j) > 0 ? coordinates.value(j, coordinates.coordinate(j, median)) - median : 0;
    }

    /** For each number, its draws; those of a periodic one unrolled. */
    private double[][] values() {
        Coordinates coordinates = bijector.coordinates();
        double[][] values =
                Matrices.transpose(thetas.stream().map(Theta::values).toArray(double[][]::new));
        IntStream.range(0, values.length)
                .filter(j -> coordinates.period(j) > 0)
                .forEach(j -> Arrays.setAll(
                        values[j], i -> coordinates.unrolledValue(j, coordinates.coordinate(j, values[j][i]))));
        return values;
    }
}
