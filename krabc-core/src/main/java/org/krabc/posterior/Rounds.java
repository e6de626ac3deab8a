package org.krabc.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.Task;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;
import org.krabc.internal.geometry.Bijector;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.NoiseProbe;
import org.krabc.internal.run.Schedule;
import org.krabc.learn.internal.Simulated;
import org.krabc.simulation.BudgetedSimulator;
import org.krabc.simulation.SimulationException;
import org.krabc.space.Theta;

/** Spends the budget. Each round learns a likelihood, and the next simulates from its posterior at half strength. */
final class Rounds {
    /** The power of the likelihood that simulations are drawn under. It covers the tails, and forgives an early error. */
    private static final double POWER = 0.5;

    private static final int PARTICLES = 1500;

    /** Earlier simulations are closed in on at most this often. */
    private static final int MOST_PASSES = 12;

    /** Particles that change by less than this have settled: see {@link Particles#changeFrom}. */
    private static final double SETTLED = 0.6;

    /** One simulation in this many is moved to a neighbouring whole number, to check that it is rightly left out. */
    private static final int NUDGED = 6;

    private static final int REPEATS = 3;

    private final Task task;
    private final BudgetedSimulator simulator;
    private final UniformRandomProvider random;

    private final Archive archive;
    private final Representations representations;
    private final int fewest;
    private final Schedule schedule;
    private final NoiseProbe probe = new NoiseProbe();

    private Bijector bijector;
    private TrainingSet training;
    private Particles particles;

    Rounds(Task task) {
        this.task = task;
        simulator = task.simulator();
        random = task.random();
        bijector = new Bijector(task.space(), Bijector.Reference.FIRST);
        archive = new Archive(task, bijector.coordinates());
        representations = new Representations(task, archive);
        fewest = 4 * task.space().dimension() + 16;
        schedule = Schedule.ofPosterior(simulator, fewest);
        training = TrainingSet.everywhere(archive, bijector);
        if (training.size() + simulator.remaining() < fewest) {
            throw new IllegalArgumentException("a posterior of " + task.space().dimension() + " numbers needs at least "
                    + fewest + " simulations, and a good one hundreds; raise the budget");
        }
        particles = new Particles(bijector, task.space().draw(PARTICLES, random));
    }

    /** Makes the first simulations, and says whether they look like those of a curve, which has no noise of its own. */
    boolean open() {
        Data observed = task.observed();
        boolean mayBeCurve = Cells.havePlaces(observed)
                && (observed.rows() > 1 || observed.hasMeasurements())
                && !observed.rowsVary()
                && task.space().parameters().stream()
                        .allMatch(each -> each.choices().isEmpty());
        simulateFromPrior(schedule.opening());
        // The liveliest output, since one in which nothing happens repeats itself whatever the noise.
        Optional<Simulated> lively = archive.succeeded().stream()
                .filter(one -> mayBeCurve && one.exact().isPresent() && simulator.remaining() > fewest)
                .max(Comparator.comparingLong(
                        one -> Arrays.stream(one.exact().orElseThrow().column(0))
                                .distinct()
                                .count()));
        NoiseProbe first = new NoiseProbe();
        lively.ifPresent(one -> first.add(List.of(one), archive.simulateAt(List.of(one.theta()))));
        return first.areIdentical();
    }

    /** Makes all the other simulations, and gives the likelihood that they teach. */
    Likelihood run() {
        Likelihood guide = learn(TrainingBudget.GUIDE);
        // Earlier simulations may be of any spread, so the training set closes in on them as the rounds would have.
        for (int pass = 0; pass < MOST_PASSES && !task.earlier().isEmpty(); pass++) {
            int before = training.size();
            particles = draw(guide, PARTICLES);
            narrow(guide, before / 2);
            guide = learn(TrainingBudget.GUIDE);
            if (training.size() > 0.8 * before) {
                break;
            }
        }
        while (simulator.remaining() > 0) {
            Particles next = draw(guide, Math.max(PARTICLES, 3 * schedule.batch()));
            double change = next.changeFrom(new Particles(bijector, particles.thetas()));
            particles = next;
            List<Theta> points = simulate(nextRound(change));
            task.note(particles.median(), points, Map.of("change", change));

            narrow(guide, 2 * schedule.batch());
            guide = simulator.remaining() > 0 ? learn(TrainingBudget.GUIDE) : guide;
        }
        return learn(TrainingBudget.FINAL);
    }

    Bijector bijector() {
        return bijector;
    }

    Archive archive() {
        return archive;
    }

    /** The simulations that the last likelihood was learnt from. */
    TrainingSet training() {
        return training;
    }

    /** What the last batch was drawn from. */
    Particles particles() {
        return particles;
    }

    /** What a few simulations at one point showed, if the budget had room for them. */
    NoiseProbe probe() {
        return probe;
    }

    /** While many series run away, each round only shows the way to the next, so many short ones get further. */
    private int nextRound(double change) {
        int size = schedule.round(change < SETTLED ? 2 : 1);
        boolean far = withoutRunaways().size() < training.size() * 0.7;
        return far && !schedule.hasFewRounds() && size < simulator.remaining() ? schedule.batch() / 3 : size;
    }

    private TrainingSet withoutRunaways() {
        return training.withoutRunaways(task.observed(), 2 * fewest);
    }

    private Particles draw(Likelihood guide, int count) {
        Particles drawn = guide.draw(POWER, count, random).unrolled();
        bijector = drawn.bijector();
        archive.unroll(bijector.coordinates());
        return drawn;
    }

    private Likelihood learn(TrainingBudget budget) {
        return new Likelihood(bijector, withoutRunaways(), representations, budget, random);
    }

    private void narrow(Likelihood guide, int atLeast) {
        TrainingSet all = TrainingSet.everywhere(archive, bijector);
        TrainingSet near = all.near(particles, guide, Math.max(atLeast, 3 * fewest), random);
        training = near.isSpread() ? near : all;
    }

    private void simulateFromPrior(int batch) {
        do {
            List<Theta> points = task.space().draw(Math.min(batch, simulator.remaining()), random);
            archive.simulateAt(points);
            task.note(particles.median(), points, Map.of());
            training = TrainingSet.everywhere(archive, bijector);
        } while (simulator.remaining() > 0 && (training.size() < fewest || !training.isSpread()));
        if (training.size() < fewest || !training.isSpread()) {
            throw new SimulationException(
                    "only " + training.size() + " simulations succeeded, and a posterior needs " + fewest
                            + " at different values; raise the budget, or keep the prior to where the simulator works");
        }
    }

    private List<Theta> simulate(int count) {
        List<Theta> points = new ArrayList<>(particles.thetas().subList(0, count));
        for (int i = NUDGED - 1; i < count; i += NUDGED) {
            List<Theta> neighbours = bijector.neighbours(points.get(i));
            if (!neighbours.isEmpty()) {
                points.set(i, neighbours.get(random.nextInt(neighbours.size())));
            }
        }
        int repeated = count == simulator.remaining() && count > REPEATS ? REPEATS : 0;
        Collections.fill(points.subList(0, repeated), points.get(0));
        probe.addReplicates(archive.simulateAt(points).subList(0, repeated));
        return points;
    }
}
