package org.krabc.posterior;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.Interval;
import org.krabc.internal.geometry.Bijector;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.space.Theta;

/** Equally weighted draws, in no order. */
record Particles(Bijector bijector, List<Theta> thetas) {
    /** The median of each number, or the nearest valid values where weights or a constraint tie them together. */
    Theta median() {
        return bijector.space()
                .nearest(Arrays.stream(values())
                        .mapToDouble(column -> Columns.quantile(column, 0.5))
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
                    new Interval(Columns.quantile(values[j], 0.025), Columns.quantile(values[j], 0.975)));
        }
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

    private double stepSize(int j, double coordinate) {
        return bijector.coordinates().coordinate(j, bijector.coordinates().value(j, coordinate) + 1) - coordinate;
    }

    private double[][] values() {
        return Matrices.transpose(thetas.stream().map(Theta::values).toArray(double[][]::new));
    }
}
