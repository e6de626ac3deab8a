package org.krabc.internal.refine;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.locate.Elite;
import org.krabc.internal.locate.Search;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.Rounds;
import org.krabc.internal.run.Schedule;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.Simulated;

/**
 * Goes on from a search by {@link TrustRegionStep}s: short rounds until the region has settled, and then a few long ones. Scarce
 * simulations go to even {@link ContractionStep}s instead.
 */
public record Refinement(Archive archive, Schedule schedule, Learner learner) {
    /** In the prior's deviations: a standard error this large may only mean that the region is too wide to fit. */
    private static final double WIDE = 0.6;

    private static final int MOST_SETTLING_ROUNDS = 6;
    private static final int FINISHING_ROUNDS = 4;

    /** A large budget gets more rounds, so that fewer simulations are held at a time. */
    private static final int LARGE_ROUND = 1500;

    private static final int MOST_FINISHING_ROUNDS = 40;

    /** Runs short rounds until the region has stopped moving and changing size, for as long as the search's budget allows. */
    public Refined settle(Search.State search) {
        if (schedule.isScarce()) {
            return contract(
                    Refined.from(search, archive.geometry()),
                    state -> state.isChanging() && schedule.leftForSearch() >= schedule.contraction());
        }
        // The costly families only add precision, which is wasted on a region that still moves.
        Refined state = settle(Refined.from(search, archive.geometry()), learner.quick(), MOST_SETTLING_ROUNDS);
        if (isWide(state) && !archive.geometry().hasSparseWeights() && schedule.leftForSearch() >= 3 * shortRound()) {
            state = Rounds.next(
                    archive, new TrustRegionStep(archive, learner), zoomedIn(state, search.elite()), shortRound());
        }
        return settle(state, learner, 2);
    }

    /** Spends what is left but for the replicates. */
    public Refined finish(Refined settled) {
        if (schedule.isScarce()) {
            return contract(settled, state -> true);
        }
        int planned = Math.max(
                FINISHING_ROUNDS + Math.max(0, 2 - settled.rounds),
                Math.min(MOST_FINISHING_ROUNDS, archive.remaining() / LARGE_ROUND));
        int count = Math.max(
                archive.task().earlier().isEmpty() ? 1 : FINISHING_ROUNDS,
                Math.min(planned, schedule.leftForRounds() / TrustRegionStep.SMALLEST_ROUND));
        Refined state = settled;
        for (int left = Math.max(1, Math.min(count, archive.task().simulator().roundsLeft() - 1)); left > 0; left--) {
            state = left <= 2 && count == planned ? closedIn(state) : state;
            state = Rounds.next(archive, new TrustRegionStep(archive, learner), state, schedule.shareOf(left));
        }
        return state;
    }

    private Refined contract(Refined start, Predicate<Refined> goesOn) {
        return Rounds.run(
                archive,
                new ContractionStep(archive, learner),
                start,
                state -> goesOn.test(state) ? schedule.contraction() : 0);
    }

    private Refined settle(Refined start, Learner chosen, int mostRounds) {
        return Rounds.run(archive, new TrustRegionStep(archive, chosen), start, state -> {
            int made = state.rounds - start.rounds;
            boolean wanted = made == 0 || (made < mostRounds && state.isChanging());
            return wanted && schedule.leftForSearch() >= shortRound() ? shortRound() : 0;
        });
    }

    private int shortRound() {
        return Schedule.inFullWaves(schedule.batch() * 3 / 2);
    }

    private static boolean isWide(Refined state) {
        return state.coordinates().anyMatch(j -> state.gaussian().sd(j) >= WIDE);
    }

    /**
     * A region may be too wide for any straight fit, as that of a mixed model's variances often is, and a poor fit keeps it wide.
     * So it is shrunk once, about its best simulations. If the data really say so little, it soon grows back.
     */
    private static Refined zoomedIn(Refined state, Elite elite) {
        List<Simulated> best = Simulated.ranked(
                Stream.concat(elite.members().stream(), state.latest().stream())
                        .distinct()
                        .toList(),
                elite.distance()::toData);
        double[][] places = Matrices.transpose(Simulated.points(best.subList(0, 1 + best.size() / 16)));
        Gaussian narrow = new Gaussian(
                Arrays.stream(places)
                        .mapToDouble(place -> Columns.quantile(place, 0.5))
                        .toArray(),
                state.gaussian().covariance());
        for (int j = 0; j < places.length; j++) {
            narrow = narrow.narrowedTo(j, WIDE / 4);
        }
        return state.restartedAt(state.iterate.movedTo(narrow));
    }

    /** A region that could not grow is on a curved ridge, where only a simulation is sure to lie. */
    private static Refined closedIn(Refined state) {
        double[] centre = state.radius.isHeldIn()
                ? state.latest().get(0).point()
                : state.gaussian().mean();
        return state.fit()
                .filter(fit -> !state.blind().isEmpty())
                .map(fit -> state.restartedAt(state.iterate.closedIn(fit, state.blind(), centre)))
                .orElse(state);
    }
}
