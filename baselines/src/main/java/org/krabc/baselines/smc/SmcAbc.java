package org.krabc.baselines.smc;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;
import org.krabc.baselines.internal.Distance;
import org.krabc.baselines.internal.Require;
import org.krabc.baselines.internal.Trace;
import org.krabc.simulation.BudgetedSimulator;
import org.krabc.space.Theta;

/**
 * Adaptive SMC-ABC with one simulation per particle. The estimate is the posterior mean; the alternative {@value #MAP}
 * is the posterior mode. Immutable.
 */
public final class SmcAbc implements Estimator {
    /** The name of the mode among {@link Estimate#alternatives}. */
    public static final String MAP = "map";

    /** Sweeps in a row without a simulation, after which no move is to be expected. */
    private static final int MOST_IDLE_SWEEPS = 200;

    private final OptionalInt particles;
    private final double alpha;
    private final boolean medianStart;
    private final Distance distance;
    private final boolean givesDraws;

    private SmcAbc(OptionalInt particles, double alpha, boolean medianStart, Distance distance, boolean givesDraws) {
        this.particles = particles;
        this.alpha = alpha;
        this.medianStart = medianStart;
        this.distance = distance;
        this.givesDraws = givesDraws;
    }

    /** A fifteenth of the budget as particles, of which half survive each step. */
    public static SmcAbc withDefaults() {
        return new SmcAbc(OptionalInt.empty(), 0.5, false, Distance.FEATURES, false);
    }

    /** With this many particles. */
    public SmcAbc withParticles(int count) {
        return new SmcAbc(
                OptionalInt.of(Require.atLeast("the number of particles", count, 1)),
                alpha,
                medianStart,
                distance,
                givesDraws);
    }

    /** With this share of the live particles surviving each step: near 1 is slow and accurate. */
    public SmcAbc withAlpha(double share) {
        return new SmcAbc(particles, Require.between("alpha", share, 0.01, 0.99), medianStart, distance, givesDraws);
    }

    /** With its last particles, copies included, as {@link Estimate#draws}. */
    public SmcAbc withParticlesAsDraws() {
        return new SmcAbc(particles, alpha, medianStart, distance, true);
    }

    /** With the median distance of the prior's draws as the first tolerance, whatever α is. */
    public SmcAbc withMedianStart() {
        return new SmcAbc(particles, alpha, true, distance, givesDraws);
    }

    /** Compares rows by the linear-time energy distance, in place of features. */
    public SmcAbc withEnergyDistance() {
        return new SmcAbc(particles, alpha, medianStart, Distance.ENERGY, givesDraws);
    }

    @Override
    public Estimate estimate(Task task) {
        BudgetedSimulator simulator = task.simulator();
        Trace trace = new Trace(task);
        Population population = new Population(task, distance, particles.orElse(Math.max(20, simulator.budget() / 15)));
        int idle = 0;
        double survivors = medianStart ? 0.5 : alpha;
        while (simulator.remaining() > 0 && idle < MOST_IDLE_SWEEPS) {
            population.tighten(survivors, 0);
            survivors = alpha;
            trace.offer(population::mean, population.diagnostics());
            int before = simulator.spent();
            population.resampleIfFew();
            population.move();
            idle = simulator.spent() == before ? idle + 1 : 0;
        }
        List<Theta> live = population.values();
        double[] weights = new double[live.size()];
        Arrays.fill(weights, 1.0 / weights.length);
        double[][] points = live.stream().map(Theta::values).toArray(double[][]::new);
        Theta mode = task.space().nearest(MeanShift.mode(points, weights, MeanShift.bandwidths(points)));
        long distinct = population.distinct();
        return trace.conclude(population.mean(), population.diagnostics())
                .withAlternatives(Map.of(MAP, mode))
                .withDraws(givesDraws ? live : List.of())
                .withCaveats(
                        distinct > 3
                                ? List.of()
                                : List.of(new Caveat(
                                        Caveat.Kind.UNSETTLED,
                                        "The particles have collapsed onto " + distinct
                                                + " of their values. Raise the budget.")));
    }
}
