package org.krabc.auto.internal.restart;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.krabc.Caveat;
import org.krabc.auto.internal.RunState;
import org.krabc.auto.internal.locate.Search;
import org.krabc.auto.internal.refine.Refinement;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.math.Whitening;
import org.krabc.internal.run.NoiseProbe;
import org.krabc.internal.run.Schedule;
import org.krabc.learn.internal.Simulated;
import org.krabc.learn.internal.Summary;

/** Looks for other answers than the first, keeps the best, and with it those that fit alike. */
public final class Restarts {
    /** The most of the budget that goes to other basins. */
    private static final double SHARE = 0.3;
    /** In standard errors, beyond which a point is no part of an answer. */
    private static final double APART = 3;
    /** A mode with a hundredth of the best likelihood fits alike: the usual twentieth, and room for the ratio's own noise. */
    private static final double ALIKE = Math.log(100);
    /** Simulations at each of two answers, from which their likelihood ratio is learnt; a small budget gives fewer. */
    private static final int MOST_REPLICATES = 32;

    /** A search from the prior that has fewer batches would find nothing. */
    private static final int FEWEST_BATCHES = 6;

    /** To find a start, to settle there, and to compare the two answers. */
    private static final int ROUNDS_OF_A_RESTART = 4;

    private final RunState work;
    private final int replicates;
    private final List<Refinement> modes = new ArrayList<>();
    /** Every answer found, those that lost included. */
    private final List<double[]> answers = new ArrayList<>();
    /** The points that are part of one of them. */
    private Predicate<double[]> known = point -> false;

    private Optional<double[]> untried = Optional.empty();

    public Restarts(RunState work, Refinement first) {
        this.work = work;
        replicates = Math.max(
                PredictiveCheck.FEWEST_REPLICATES,
                Math.min(MOST_REPLICATES, work.schedule().replicates() / 2));
        modes.add(first);
        remember(first.gaussian());
    }

    /** Best first. An answer that fits poorly is searched for again from the prior, until that finds nothing new. */
    public List<Refinement> modes() {

        boolean fresh = true;
        while (fresh
                && isSuspect()
                && work.schedule().hasRounds(ROUNDS_OF_A_RESTART)
                && work.schedule().leftForSearch()
                        >= FEWEST_BATCHES * work.schedule().batch()) {
            fresh = challenge(Search.fromPrior(work, List.of(), new NoiseProbe()));
        }
        if (canTellApart()) {
            searchOtherBasins();
        }
        return modes;
    }

    /** A caveat, if {@link #modes} saw a sign of another mode and had no budget to follow it. */
    public Optional<Caveat> doubt() {
        return untried.map(point -> new Caveat(
                Caveat.Kind.MODES,
                "There may be another mode: simulations far from the estimate look like the data, at "
                        + work.coordinates().theta(point) + ". Raise the budget to find out."));
    }

    /** Parameters that are undetermined, or that a weight of 0 switches off, take any value, so answers have no distance. */
    private boolean canTellApart() {
        return !work.geometry().hasSparseWeights() && modes.get(0).blind().isEmpty();
    }

    private boolean isSuspect() {
        return work.suspects(modes.get(0).latest());
    }

    private void searchOtherBasins() {
        int floor = Math.max(
                0,
                work.schedule().leftForSearch()
                        - (int) (SHARE * work.task().simulator().budget()));
        int batch = Schedule.inFullWaves(Math.max(
                work.schedule().batch() / 2,
                Math.min(work.schedule().batch(), 2 * work.coordinates().dimension() + 8)));
        int least = Basins.MOST_PROBES + batch + 2 * replicates;
        boolean affordable = work.schedule().leftForSearch() - floor >= least
                && work.schedule().hasRounds(ROUNDS_OF_A_RESTART + 1);
        Basins basins = new Basins(work, modes.get(0));
        // With no search to test it, only a lookalike that lies well away is worth a word.
        untried = affordable
                ? Optional.empty()
                : basins.lookalike(known.or(modes.get(0).gaussian().within(3 * APART)))
                        .map(Simulated::point);
        while (work.schedule().leftForSearch() - floor >= least
                && work.schedule().hasRounds(ROUNDS_OF_A_RESTART)) {
            Optional<Basins.Basin> basin = basins.next(answers, known);
            if (basin.isEmpty()) {
                return;
            }
            Search search = new Search(work, basin.get().region(), basin.get().start(), batch, new NoiseProbe());
            search.run(Math.min(work.schedule().leftForSearch() - floor, 8 * batch));
            // A rugged likelihood has ridges everywhere, and each costs precision, so one that led nowhere is the last.
            if (!basins.isPromising(search) || !challenge(search)) {
                return;
            }
        }
    }

    /** Refines what a search found, and ranks it among the modes. Returns whether it was a new answer. */
    private boolean challenge(Search search) {
        if (known.test(search.gaussian().mean())) {
            return false;
        }
        Refinement candidate = new Refinement(work, search);
        candidate.settle();
        boolean isNew = !known.test(candidate.estimate());
        remember(candidate.gaussian());
        if (isNew) {
            rank(candidate);
        }
        return isNew;
    }

    private void rank(Refinement candidate) {
        boolean affordable = work.schedule().leftForRounds() >= 3 * replicates
                && work.schedule().hasRounds(0);
        double advantage = affordable
                ? logLikelihoodRatio(candidate.estimate(), modes.get(0).estimate())
                : 0;
        if (advantage > ALIKE || (advantage > 0 && !canTellApart())) {
            modes.clear();
            modes.add(candidate);
        } else if (advantage > -ALIKE && canTellApart() && candidate.blind().isEmpty()) {
            if (affordable && candidate.hasSettled()) {
                modes.add(advantage > 0 ? 0 : modes.size(), candidate);
            } else {
                untried = Optional.of(candidate.estimate());
            }
        }
    }

    private void remember(Gaussian answer) {
        answers.add(answer.mean());
        known = known.or(answer.within(APART));
    }

    /**
     * From a regression of a label, 1 or −1, on learnt features. If a share r of its variance is unexplained, the
     * prediction has mean ±(1 − r) and variance r(1 − r), so a prediction f is worth 2f / r.
     */
    private double logLikelihoodRatio(double[] a, double[] b) {
        int each = (int) Math.min(
                work.schedule().leftForRounds() / 2.0,
                replicates / work.failures().shareOfSuccesses());
        List<Simulated> batch = work.archive()
                .simulate(IntStream.range(0, 2 * each)
                        .mapToObj(i -> i < each ? a : b)
                        .toList());
        Set<Simulated> atA = new HashSet<>(batch.subList(0, each));
        List<Simulated> both = Simulated.succeeded(batch);
        long ofA = both.stream().filter(atA::contains).count();
        // A value at which the simulator hardly ever works is no answer.
        if (Math.min(ofA, both.size() - ofA) <= both.size() / 6) {
            return 2 * ofA > both.size() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        Function<Simulated, double[]> label = one -> new double[] {atA.contains(one) ? 1 : -1};
        Summary summary = work.thoroughLearner().summarise(both, label);
        Whitening whitening = summary.whitening();
        double unexplained = IntStream.range(0, summary.leftOut().length)
                .mapToDouble(i -> Math.pow(
                        label.apply(summary.simulations().get(i))[0] - whitening.restore(summary.leftOut()[i])[0], 2))
                .average()
                .orElseThrow();
        return 2 * whitening.restore(summary.observed())[0] / (unexplained * (1 + summary.extrapolation()) + 1e-12);
    }
}
