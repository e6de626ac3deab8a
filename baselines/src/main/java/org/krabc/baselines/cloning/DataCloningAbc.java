package org.krabc.baselines.cloning;

import java.util.Arrays;
import java.util.List;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;
import org.krabc.baselines.internal.Distance;
import org.krabc.baselines.internal.Require;
import org.krabc.baselines.internal.Trace;
import org.krabc.simulation.BudgetedSimulator;

/**
 * Dynamic ABC-DC: one Markov chain whose threshold falls and whose number of clones then rises. The estimate is the
 * mean of its draws at the last number of clones. Immutable.
 */
public final class DataCloningAbc implements Estimator {
    /** The percentiles of the pilot's squared distances that give 2δ² in the blocks of the first stage. */
    private static final double[] PERCENTILES = {50, 25, 10};

    private final double threshold;
    private final int clones;
    private final Distance distance;

    private DataCloningAbc(double threshold, int clones, Distance distance) {
        this.threshold = threshold;
        this.clones = clones;
        this.distance = distance;
    }

    /** A last 2δ² of 0.1 times the pilot's lowest decile, and 2 and then 5 clones. */
    public static DataCloningAbc withDefaults() {
        return new DataCloningAbc(0.1, 5, Distance.FEATURES);
    }

    /** With a last 2δ² of this multiple of the lowest decile of the squared distances at prior draws. */
    public DataCloningAbc withThreshold(double timesDecile) {
        return new DataCloningAbc(Require.positive("the threshold", timesDecile), clones, distance);
    }

    /** With this many clones at the last level, and two fifths as many at the one before. */
    public DataCloningAbc withClones(int count) {
        return new DataCloningAbc(threshold, Require.atLeast("the number of clones", count, 2), distance);
    }

    /** Compares rows by the linear-time energy distance, in place of features. */
    public DataCloningAbc withEnergyDistance() {
        return new DataCloningAbc(threshold, clones, Distance.ENERGY);
    }

    @Override
    public Estimate estimate(Task task) {
        BudgetedSimulator simulator = task.simulator();
        Trace trace = new Trace(task);
        MarkovChain chain = new MarkovChain(task, distance, trace, Math.max(1, simulator.budget() / 10));
        int[] levels = {Math.max(2, (int) Math.round(0.4 * clones)), clones};
        int perLevel = Math.min(simulator.budget() / 4, simulator.remaining() / levels.length);
        int reserved = Arrays.stream(levels)
                .map(count -> rounds(perLevel, count) * count)
                .sum();
        double width = 0;
        for (int block = 0; block < PERCENTILES.length; block++) {
            width = chain.pilotPercentile(PERCENTILES[block]) * Math.pow(threshold, (block + 1.0) / PERCENTILES.length);
            chain.walk((simulator.remaining() - reserved) / (PERCENTILES.length - block), width);
        }
        for (int count : levels) {
            chain.cloneData(rounds(perLevel, count), count, width);
        }
        return trace.conclude(chain.mean(), chain.diagnostics())
                .withCaveats(
                        chain.hasMoved()
                                ? List.of()
                                : List.of(
                                        new Caveat(
                                                Caveat.Kind.UNSETTLED,
                                                "The chain accepted no move at its last level, so the estimate is a single draw. Raise the budget.")));
    }

    /** A level needs one round of clones where the chain stands, and more to move it. */
    private static int rounds(int calls, int count) {
        return calls / count < 2 ? 0 : calls / count;
    }
}
