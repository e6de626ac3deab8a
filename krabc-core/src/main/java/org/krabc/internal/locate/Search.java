package org.krabc.internal.locate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.Repeats;
import org.krabc.internal.run.Rounds;
import org.krabc.internal.run.Schedule;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Theta;

/**
 * Finds the region that fits. Each round proposes a batch from the {@link Elite}, and renews the elite from it. It ends when
 * regression can take over, or the elite stop improving.
 */
public final class Search implements Rounds.Step<Search.State> {
    /** From this round on the elite close in on one mode, as a wave of unknown period needs. */
    private static final int NARROWING_FROM = 6;

    /** A round that leaves the elite's distance above this share of what it was has made no progress. */
    private static final double STAGNANT = 0.9;

    /** Two idle rounds in a row end a search whose elite differ by noise alone, and four end any other. */
    private static final int MOST_IDLENESS = 4;

    /** Members of the elite that lie this many times the noise apart, or less, differ mostly by noise. */
    private static final double MERE_NOISE = 1.2;

    /** Where rounds are few, these are left to the refinement. */
    private static final int ROUNDS_TO_SETTLE = 3;

    /**
     * A search after some rounds.
     *
     * @param handover where a regression on the elite puts the answer, if it is good enough to take over
     * @param idleness what the latest rounds without progress add up to
     */
    public record State(Elite elite, Optional<Gaussian> handover, Credit credit, int rounds, int idleness)
            implements Rounds.State {
        /** Where the answer lies. */
        public Gaussian gaussian() {
            return handover.orElseGet(elite::gaussian);
        }

        @Override
        public Theta estimate() {
            return elite.members().get(0).theta();
        }
    }

    private final Archive archive;
    private final Schedule schedule;
    private final Learner learner;
    private final Predicate<double[]> region;
    private final int batch;

    /** Whether it may move the seams of periodic parameters, which only the first may: no answer depends on them yet. */
    private final boolean first;

    private Search(
            Archive archive, Schedule schedule, Learner learner, Predicate<double[]> region, int batch, boolean first) {
        this.archive = archive;
        this.schedule = schedule;
        this.learner = learner;
        this.region = region;
        this.batch = batch;
        this.first = first;
    }

    /** A search that keeps to a region, with batches of this size. */
    public static Search within(
            Archive archive, Schedule schedule, Learner learner, Predicate<double[]> region, int batch) {
        return new Search(archive, schedule, learner, region, batch, false);
    }

    /** A finished search from these simulations, and from draws of the prior if they are few. */
    public static State fromPrior(
            Archive archive, Schedule schedule, Learner learner, List<Simulated> known, Repeats repeats) {
        int batch = schedule.batch();
        List<Simulated> start = new ArrayList<>(known);
        start.addAll(Simulated.succeeded(archive.drawFromPrior(
                Math.max(0, Math.min(schedule.leftForSearch(), schedule.opening() - known.size())))));
        while (start.size() < Math.min(archive.coordinates().dimension() + 3, batch)
                && schedule.leftForSearch() >= batch) {
            start.addAll(Simulated.succeeded(archive.drawFromPrior(batch)));
        }
        Search search = new Search(archive, schedule, learner, point -> true, batch, !known.isEmpty());
        State state = search.start(start.isEmpty() ? archive.succeeded() : start, repeats);
        archive.note(state.elite().best(), start.subList(known.size(), start.size()), Map.of());
        return search.run(state, schedule.leftForSearch());
    }

    /** The state before any round, from some simulations that succeeded. */
    public State start(List<Simulated> simulations, Repeats repeats) {
        return state(Elite.of(archive, simulations, repeats, batch), Credit.EVEN, 0, 0);
    }

    /** Runs rounds until it ends, within so many simulations. */
    public State run(State start, int most) {
        int floor = archive.remaining() - most;
        return Rounds.run(
                archive, this, start, state -> archive.remaining() - batch >= floor && !isDone(state) ? batch : 0);
    }

    /** The last few repeat members of the elite, to measure the noise there. */
    @Override
    public List<Theta> propose(State state, int count) {
        List<Simulated> members = state.elite().members();
        int repeated = repeated(state, count);
        return Stream.concat(
                        new Proposals(archive, state.elite())
                                .next(state.credit().counts(count - repeated), region).stream()
                                        .map(archive.coordinates()::theta),
                        archive.task()
                                .random()
                                .ints(repeated, 0, members.size())
                                .mapToObj(i -> members.get(i).theta()))
                .toList();
    }

    @Override
    public State learn(State state, List<Simulated> simulated) {
        Elite before = state.elite();
        List<Simulated> proposed = simulated.subList(0, simulated.size() - repeated(state, simulated.size()));
        List<Simulated> repeats = simulated.subList(proposed.size(), simulated.size());
        List<Simulated> originals = repeats.stream()
                .map(repeat -> before.members().stream()
                        .filter(member -> member.theta().equals(repeat.theta()))
                        .findFirst()
                        .orElseThrow())
                .toList();
        Elite elite = before.renewed(
                archive,
                Simulated.succeeded(simulated).stream()
                        .filter(one -> region.test(one.point()))
                        .toList(),
                before.repeats().with(originals, repeats),
                batch,
                state.rounds() + 1 >= NARROWING_FROM);
        int idle = before.progressOf(elite, archive.geometry()) > STAGNANT ? idleness(elite) : 0;
        return state(
                elite,
                state.credit()
                        .after(
                                proposed,
                                elite.members()
                                        .subList(0, Math.min(elite.members().size(), batch / 4))),
                state.rounds() + 1,
                idle > 0 ? state.idleness() + idle : 0);
    }

    private static int repeated(State state, int count) {
        return Math.min(count / 4, state.rounds() == 0 ? 4 : 2);
    }

    private State state(Elite elite, Credit credit, int rounds, int idleness) {
        if (first) {
            archive.centreOn(elite.best());
        }
        return new State(elite, handover(elite, rounds), credit, rounds, idleness);
    }

    private Optional<Gaussian> handover(Elite elite, int rounds) {
        if (schedule.isScarce() && !archive.looksUnlikeData(elite.members())) {
            return surround(rounds == 0 ? elite.ranked() : elite.members());
        }
        // A regression costs more than a round, so later on only every third round tries one.
        return rounds <= 2 || rounds % 3 == 1 ? regress(elite) : Optional.empty();
    }

    /** Scarce simulations are better spent on a learnt likelihood as soon as the data lie among them, however dim the fit still is. */
    private Optional<Gaussian> surround(List<Simulated> cloud) {
        if (!LocalFit.isPossible(cloud)) {
            return Optional.empty();
        }
        LocalFit fit = new LocalFit(learner.summarise(cloud));
        return Optional.of(fit.contracted()).filter(gaussian -> fit.surroundsData() && region.test(gaussian.mean()));
    }

    private Optional<Gaussian> regress(Elite elite) {
        if (archive.geometry().hasSparseWeights() || !LocalFit.isPossible(elite.members())) {
            return Optional.empty();
        }
        LocalFit fit = new LocalFit(learner.quick().summarise(elite.members()));
        return Optional.of(new Gaussian(fit.estimate(elite.best()), fit.covariance()))
                .filter(gaussian -> fit.isSharp() && region.test(gaussian.mean()));
    }

    /** Once half the search's budget is gone, an elite that surrounds the data is better left to the refinement. */
    private boolean isDone(State state) {
        boolean overdue = state.rounds() > 0
                && schedule.leftForSearch() < archive.task().simulator().spent();
        return state.handover().isPresent()
                || state.idleness() >= MOST_IDLENESS
                || !schedule.hasRounds(ROUNDS_TO_SETTLE + 1)
                || (overdue && surroundsData(state.elite()));
    }

    /** What a round without progress counts for. */
    private int idleness(Elite elite) {
        if (elite.spread() <= MERE_NOISE * elite.distance().noise()) {
            return 2;
        }
        return surroundsData(elite) ? 1 : 0;
    }

    /** With sparse weights, an elite that looks like the data may still use the wrong ones. */
    private boolean surroundsData(Elite elite) {
        return !archive.geometry().hasSparseWeights() && !archive.looksUnlikeData(elite.members());
    }
}
