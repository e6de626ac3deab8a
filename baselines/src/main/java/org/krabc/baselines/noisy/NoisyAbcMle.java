package org.krabc.baselines.noisy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.InputException;
import org.krabc.Task;
import org.krabc.baselines.internal.LocationScale;
import org.krabc.baselines.internal.Require;
import org.krabc.baselines.internal.Trace;
import org.krabc.data.Data;
import org.krabc.simulation.BudgetedSimulator;
import org.krabc.simulation.Outcome;
import org.krabc.space.Theta;

/**
 * Maximum likelihood for independent rows that are squashed by arctan and blurred with a little noise, by stochastic
 * gradient ascent. It needs a {@code DifferentiableSimulator}. Immutable.
 */
public final class NoisyAbcMle implements Estimator {
    private static final int ROWS_PER_STEP = 25;
    /** The score's bias falls as one over the draws behind it, and grows quickly with the columns. */
    private static final double DRAWS_PER_COLUMN = 1500;

    private static final int LEAST_STEPS = 60;

    private final double noise;

    private NoisyAbcMle(double noise) {
        this.noise = noise;
    }

    /** Noise of 0.1 d^0.8 for d columns, which keeps tens of draws behind each row's score. */
    public static NoisyAbcMle withDefaults() {
        return new NoisyAbcMle(1);
    }

    /** With this multiple of the default noise. Too little leaves all weight on one draw; too much hides the data. */
    public NoisyAbcMle withNoise(double timesDefault) {
        return new NoisyAbcMle(Require.positive("the noise", timesDefault));
    }

    @Override
    public Estimate estimate(Task task) {
        Data observed = task.observed();
        if (observed.kind() == Data.Kind.SERIES) {
            throw new InputException(
                    "noisy ABC-MLE needs independent rows, but the data are a series; choose another method");
        }
        BudgetedSimulator simulator = task.simulator();
        int columns = observed.columns();
        int wanted = (int) Math.ceil(DRAWS_PER_COLUMN * columns / observed.rows());
        int callsPerStep = Math.max(1, Math.min(wanted, simulator.budget() / LEAST_STEPS));
        ScoreFunction scores =
                new ScoreFunction(LocationScale.byQuartiles(observed), noise * 0.1 * Math.pow(columns, 0.8));
        double[][] blurred = scores.blur(observed, task.random());
        PermutationSampler rows =
                new PermutationSampler(task.random(), blurred.length, Math.min(ROWS_PER_STEP, blurred.length));
        GradientAscent ascent = new GradientAscent(task.space());
        Trace trace = new Trace(task);
        double effectiveSize = 0;
        Theta theta = task.start().orElseGet(task.space()::centre);
        while (simulator.remaining() > 0) {
            double[][] batch =
                    Arrays.stream(rows.sample()).mapToObj(i -> blurred[i]).toArray(double[][]::new);
            // Until the simulator has worked once, a point is not worth more than one call.
            int count = ascent.lastVisited().isEmpty() ? 1 : Math.min(callsPerStep, simulator.remaining());
            List<double[]> calls =
                    simulator
                            .runWithDerivatives(Collections.nCopies(count, theta), draws -> scores.at(batch, draws))
                            .stream()
                            .filter(Outcome::succeeded)
                            .map(Outcome::features)
                            .toList();
            if (calls.isEmpty()) {
                theta = ascent.lastVisited().orElseGet(() -> task.space().draw(task.random()));
            } else {
                PooledScores pool = PooledScores.of(calls, task.space().dimension());
                effectiveSize = pool.effectiveSize();
                theta = ascent.step(theta, pool.scores());
                trace.offer(ascent::average, Map.of("effective_size", effectiveSize));
            }
        }
        return trace.conclude(ascent.average(), Map.of("effective_size", effectiveSize))
                .withCaveats(
                        effectiveSize >= 5
                                ? List.of()
                                : List.of(
                                        new Caveat(
                                                Caveat.Kind.METHOD,
                                                "Each observed row is explained by under 5 simulated ones, which biases the gradient. Raise the noise.")));
    }
}
