package org.krabc.baselines.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Task;
import org.krabc.data.Features;
import org.krabc.simulation.Outcome;
import org.krabc.space.Theta;

/** The successful calls of a whole budget spent on the prior: at least one. */
public record PriorSample(List<Theta> points, double[][] features) {

    /** Spends what is left of the budget. */
    public static PriorSample of(Task task, Features features) {
        List<Theta> drawn = task.space().draw(task.simulator().remaining(), task.random());
        List<Outcome> outcomes = task.simulator().run(drawn, features);
        int[] succeeded = IntStream.range(0, drawn.size())
                .filter(i -> outcomes.get(i).succeeded())
                .toArray();
        return new PriorSample(
                Arrays.stream(succeeded).mapToObj(drawn::get).toList(),
                Arrays.stream(succeeded)
                        .mapToObj(i -> outcomes.get(i).features())
                        .toArray(double[][]::new));
    }

    /** The distance of each call's features from the given ones. */
    public double[] distances(double[] observed) {
        return Arrays.stream(features)
                .mapToDouble(row -> MathArrays.distance(row, observed))
                .toArray();
    }

    /** The {@code count} calls nearest to the given features, the nearest first. */
    public PriorSample nearest(double[] observed, int count) {
        return lowest(distances(observed), count);
    }

    /** The {@code count} calls with the lowest of these distances, the lowest first. */
    public PriorSample lowest(double[] distances, int count) {
        int[] kept = Arrays.stream(Distances.ranking(distances)).limit(count).toArray();
        return new PriorSample(
                Arrays.stream(kept).mapToObj(points::get).toList(),
                Arrays.stream(kept).mapToObj(i -> features[i]).toArray(double[][]::new));
    }
}
