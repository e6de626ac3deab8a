package org.krabc.baselines.msm;

import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;
import org.krabc.baselines.internal.Require;
import org.krabc.data.Data;

/**
 * The method of simulated moments: minimises a weighted sum of squared differences in moments, with the same random
 * numbers at every point. Immutable.
 */
public final class SimulatedMoments implements Estimator {
    private static final int MOST_MOMENTS = 30;
    private static final int MOST_REPLICATES = 4;
    private static final int EVALUATIONS_PER_PARAMETER = 100;

    private final int moments;
    private final boolean raw;

    private SimulatedMoments(int moments, boolean raw) {
        this.moments = moments;
        this.raw = raw;
    }

    /** Four moments of each column, taken of its inverse hyperbolic sine. */
    public static SimulatedMoments withDefaults() {
        return new SimulatedMoments(4, false);
    }

    /** With this many moments of each column, at most 30. More are taken if the parameters outnumber them. */
    public SimulatedMoments withMoments(int count) {
        return new SimulatedMoments((int) Require.between("the number of moments", count, 1, MOST_MOMENTS), raw);
    }

    /** Whether to take powers of the values themselves, which a heavy-tailed law does not have. */
    public SimulatedMoments withRawPowers(boolean value) {
        return new SimulatedMoments(moments, value);
    }

    @Override
    public Estimate estimate(Task task) {
        return new Minimiser(task, new Objective(task, criterion(task), replicates(task))).run();
    }

    private Criterion criterion(Task task) {
        Data observed = task.observed();
        if (observed.rows() == 1) {
            return Criterion.ofFeatures(task.features(), observed);
        }
        int needed = (task.space().dimension() - 1) / observed.columns() + 1;
        return new Moments(observed, Math.min(MOST_MOMENTS, Math.max(moments, needed)), raw).criterion();
    }

    /** Data sets per evaluation: as many as leave the search enough evaluations and the budget no remainder. */
    private static int replicates(Task task) {
        int budget = task.simulator().budget();
        int count = Math.max(
                1,
                Math.min(
                        MOST_REPLICATES,
                        budget / (EVALUATIONS_PER_PARAMETER * task.space().dimension())));
        while (budget % count != 0) {
            count--;
        }
        return count;
    }
}
