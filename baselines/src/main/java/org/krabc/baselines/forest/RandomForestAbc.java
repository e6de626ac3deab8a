package org.krabc.baselines.forest;

import java.util.Arrays;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;
import org.krabc.baselines.internal.PriorSample;
import org.krabc.baselines.internal.Require;
import org.krabc.internal.math.Matrices;
import org.krabc.space.Coordinates;

/**
 * The posterior mean by random forests: one for each parameter, grown on prior draws and read at the observed features.
 * Immutable.
 */
public final class RandomForestAbc implements Estimator {
    private final int leafSize;

    private RandomForestAbc(int leafSize) {
        this.leafSize = leafSize;
    }

    /** Leaves of at least 5 draws. */
    public static RandomForestAbc withDefaults() {
        return new RandomForestAbc(5);
    }

    /** With at least this many draws in a leaf: fewer have less bias, and more noise. */
    public RandomForestAbc withLeafSize(int draws) {
        return new RandomForestAbc(Require.atLeast("the size of a leaf", draws, 1));
    }

    @Override
    public Estimate estimate(Task task) {
        PriorSample sample = PriorSample.of(task, task.features());
        Forest forest = new Forest(sample.features(), task.observedFeatures(), leafSize, task.random());
        Coordinates coordinates = task.space().coordinates();
        double[][] responses =
                Matrices.transpose(sample.points().stream().map(coordinates::of).toArray(double[][]::new));
        return task.conclude(coordinates.theta(
                Arrays.stream(responses).mapToDouble(forest::predict).toArray()));
    }
}
