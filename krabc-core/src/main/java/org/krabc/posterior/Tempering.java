package org.krabc.posterior;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.Task;
import org.krabc.internal.geometry.Bijector;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.locate.Search;
import org.krabc.internal.refine.Refined;
import org.krabc.internal.refine.Refinement;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.Repeats;
import org.krabc.internal.run.Rounds;
import org.krabc.internal.run.Schedule;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.Simulated;
import org.krabc.simulation.SimulationException;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** The rounds of a posterior. Each learns a likelihood, and the next simulates from its posterior at half strength. */
final class Tempering implements Rounds.Step<Tempering.State> {
    /** The power of the likelihood that simulations are drawn under. It covers the tails, and forgives an early error. */
    private static final double POWER = 0.5;

    private static final int PARTICLES = 1500;

    /** Earlier simulations are closed in on at most this often. */
    private static final int MOST_PASSES = 12;

    /** Particles that change by less than this have settled: see {@link Particles#changeFrom}. */
    private static final double SETTLED = 0.6;

    /** One simulation in this many is moved to a neighbouring whole number, to check that it is rightly left out. */
    private static final int NUDGED = 6;

    /** In standard errors: the simulations this near to what a search has found are those that a surrogate starts afresh from. */
    private static final double ABOUT_ESTIMATE = 4;

    /**
     * A posterior between two rounds.
     *
     * @param guide the likelihood that the training set teaches
     * @param particles drawn under it, to simulate at; in the end, those that the last round simulated at
     * @param change how far they are from the particles before them
     * @param repeats those of the last round
     * @param scatter that of the last round
     */
    record State(
            TrainingSet training,
            Likelihood guide,
            Particles particles,
            double change,
            Repeats repeats,
            Scatter scatter)
            implements Rounds.State {
        @Override
        public Theta estimate() {
            return particles.median();
        }

        @Override
        public Map<String, Double> diagnostics() {
            return Map.of("change", change);
        }
    }

    private final Archive archive;
    private final Schedule schedule;
    private final Representations representations;
    private final UniformRandomProvider random;
    private final int fewest;

    Tempering(Archive archive) {
        Task task = archive.task();
        this.archive = archive;
        random = task.random();
        representations = new Representations(task, archive);
        fewest = fewest(task.space());
        schedule = Schedule.ofPosterior(task.simulator(), fewest);
    }

    /** The simulations that a surrogate needs at the very least. */
    static int fewest(ParameterSpace space) {
        return 4 * space.dimension() + 16;
    }

    /**
     * Spends the budget. The rounds can stall: on a ridge that a surrogate of a wide region misses, as where the output follows the
     * lesser of two rates, or on the way to data far out in the prior's tail. So if they still miss the data after a third of the
     * budget, the search of the point estimator finds the place.
     */
    State run() {
        int budget = archive.task().simulator().budget();
        Predicate<State> lost = state -> state.scatter().missesData()
                && 3 * archive.remaining() < 2 * budget
                && 2 * archive.remaining() > budget;
        State state = Rounds.run(archive, this, start(), each -> lost.test(each) ? 0 : size(each));
        return Rounds.run(archive, this, archive.remaining() > 0 ? located(state) : state, this::size);
    }

    /** The likelihood that gives the answer. */
    Likelihood finalLikelihood(State last) {
        return likelihood(last.training(), last.particles().bijector(), TrainingBudget.FINAL);
    }

    @Override
    public List<Theta> propose(State state, int count) {
        List<Theta> points = new ArrayList<>(state.particles().thetas().subList(0, count));
        for (int i = NUDGED - 1; i < count; i += NUDGED) {
            List<Theta> neighbours = state.particles().bijector().neighbours(points.get(i));
            if (!neighbours.isEmpty()) {
                points.set(i, neighbours.get(random.nextInt(neighbours.size())));
            }
        }
        int pairs = pairs(count);
        Collections.copy(points.subList(pairs, 2 * pairs), List.copyOf(points.subList(0, pairs)));
        return points;
    }

    @Override
    public State learn(State state, List<Simulated> batch) {
        TrainingSet training = near(state, 2 * schedule.batch());
        State next = archive.remaining() > 0 ? taughtBy(training, state.particles()) : state;
        int pairs = pairs(batch.size());
        return new State(
                training,
                next.guide(),
                next.particles(),
                next.change(),
                Repeats.NONE.with(batch.subList(0, pairs), batch.subList(pairs, 2 * pairs)),
                Scatter.of(batch, pairs, archive.task().observed()));
    }

    /** A round starts with so many simulations that it then repeats, to show the simulator's noise. */
    private static int pairs(int count) {
        return count >= 6 * Repeats.PAIRS ? Repeats.PAIRS : count >= 8 ? 2 : 0;
    }

    /** A fresh start about the point estimate, unless the prior or the budget leaves too few simulations there. */
    private State located(State lost) {
        Task task = archive.task();
        Schedule search = Schedule.ofSearch(
                task.simulator(), task.space().dimension(), task.earlier().size());
        Learner learner = Learner.thorough(task.observed(), archive.observed());
        // Rounds that are narrow and off crowd one spot, and only the prior's draws show the way from there.
        List<Simulated> spread = archive.succeeded().stream()
                .limit(lost.scatter().isTooWide() ? Long.MAX_VALUE : schedule.opening())
                .toList();
        Refined found = new Refinement(archive, search, learner)
                .settle(Search.fromPrior(archive, search, learner, spread, Repeats.NONE));
        Bijector bijector = lost.particles().bijector().unrolledAbout(found.estimate());
        archive.unroll(bijector.coordinates());
        Gaussian about = new Gaussian(
                bijector.coordinates().of(found.estimate()), found.gaussian().covariance());
        TrainingSet all = TrainingSet.everywhere(archive, bijector);
        TrainingSet near = all.within(about.within(ABOUT_ESTIMATE));
        return taughtBy(
                near.size() >= fewest && near.isSpread() ? near : all,
                new Particles(bijector, lost.particles().thetas()));
    }

    private State start() {
        ParameterSpace space = archive.task().space();
        Bijector bijector = new Bijector(space, Bijector.Reference.FIRST).unrolledAbout(space.centre());
        Particles prior = new Particles(bijector, space.draw(PARTICLES, random));
        State state = taughtBy(fromPrior(prior), prior);
        // Earlier simulations may be of any spread, so the training set closes in on them as the rounds would have.
        for (int pass = 0; pass < MOST_PASSES && !archive.task().earlier().isEmpty(); pass++) {
            int before = state.training().size();
            state = taughtBy(near(state, before / 2), state.particles());
            if (state.training().size() > 0.8 * before) {
                break;
            }
        }
        return state;
    }

    private TrainingSet fromPrior(Particles prior) {
        TrainingSet training;
        do {
            List<Simulated> batch = archive.drawFromPrior(schedule.opening());
            archive.task().note(prior.median(), Simulated.thetas(batch), Map.of());
            training = TrainingSet.everywhere(archive, prior.bijector());
        } while (archive.remaining() > 0 && (training.size() < fewest || !training.isSpread()));
        if (training.size() < fewest || !training.isSpread()) {
            throw new SimulationException(
                    "only " + training.size() + " simulations succeeded, and a posterior needs " + fewest
                            + " at different values; raise the budget, or keep the prior to where the simulator works");
        }
        return training;
    }

    private State taughtBy(TrainingSet training, Particles before) {
        Likelihood guide = likelihood(training, before.bijector(), TrainingBudget.GUIDE);
        Particles drawn = guide.draw(POWER, Math.max(PARTICLES, 3 * schedule.batch()), random)
                .unrolled();
        archive.unroll(drawn.bijector().coordinates());
        double change = drawn.changeFrom(new Particles(drawn.bijector(), before.thetas()));
        return new State(training, guide, drawn, change, Repeats.NONE, Scatter.UNKNOWN);
    }

    /** While most series run away, each round only shows the way to the next, so many short ones get further. */
    private int size(State state) {
        int size = schedule.round(state.change() < SETTLED ? 2 : 1);
        boolean far =
                withoutWildRuns(state.training()).size() < state.training().size() * 0.7;
        return far && !schedule.hasFewRounds() && size < archive.remaining() ? schedule.batch() / 3 : size;
    }

    private Likelihood likelihood(TrainingSet training, Bijector bijector, TrainingBudget budget) {
        return new Likelihood(bijector, withoutWildRuns(training), representations, budget, random);
    }

    private TrainingSet withoutWildRuns(TrainingSet training) {
        return training.withoutWildRuns(archive.task().observed(), 2 * fewest);
    }

    /** The simulations about a state's particles, and no fewer than so many. */
    private TrainingSet near(State state, int atLeast) {
        TrainingSet all = TrainingSet.everywhere(archive, state.particles().bijector());
        TrainingSet near = all.near(state.particles(), state.guide(), Math.max(atLeast, 3 * fewest), random);
        return near.isSpread() ? near : all;
    }
}
