package org.krabc.baselines.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.krabc.Task;
import org.krabc.data.Features;
import org.krabc.space.Theta;

/** Simulates, and keeps only the distance from the observed data. */
public final class Distances {
    private final Task task;
    private final Features distance;

    /** The distances of this task. */
    public Distances(Task task, Distance kind) {
        this.task = task;
        distance = kind.from(task);
    }

    /** Simulates once at each point. A failed call is infinitely far. */
    public double[] at(List<Theta> points) {
        return task.simulator().run(points, distance).stream()
                .mapToDouble(outcome -> outcome.succeeded() ? outcome.features()[0] : Double.POSITIVE_INFINITY)
                .toArray();
    }

    /** Simulates once. A failed call is infinitely far. */
    public double at(Theta point) {
        return at(List.of(point))[0];
    }

    /** The indices of the values, the lowest value first and ties in order. */
    public static int[] ranking(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
