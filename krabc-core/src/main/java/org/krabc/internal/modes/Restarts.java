package org.krabc.internal.modes;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.locate.Search;
import org.krabc.internal.math.Whitening;
import org.krabc.internal.refine.Refined;
import org.krabc.internal.refine.Refinement;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.FailureModel;
import org.krabc.internal.run.Repeats;
import org.krabc.internal.run.Schedule;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.Simulated;
import org.krabc.learn.internal.Summary;

/** Looks for other answers than the first, keeps the best, and with it those that fit alike. */
public record Restarts(Archive archive, Schedule schedule, Learner learner) {

    /** The most of the budget that goes to other basins. */
    private static final double SHARE = 0.3;
    /** A mode with a hundredth of the best likelihood fits alike: the usual twentieth, and room for the ratio's own noise. */
    private static final double ALIKE = Math.log(100);
    /** Simulations at each of two answers, from which their likelihood ratio is learnt; a small budget gives fewer. */
    private static final int MOST_REPLICATES = 32;

    /** A search from the prior that has fewer batches would find nothing. */
    private static final int FEWEST_BATCHES = 6;

    /** To find a start, to settle there, and to compare the two answers. */
    private static final int ROUNDS_OF_A_RESTART = 4;

    /** An answer that fits poorly is searched for again from the prior, until that finds nothing new. Then other basins are tried. */
    public Answers from(Refined first) {
        Answers answers = Answers.of(first);
        while (archive.looksUnlikeData(answers.best().latest())
                && schedule.hasRounds(ROUNDS_OF_A_RESTART)
                && schedule.leftForSearch() >= FEWEST_BATCHES * schedule.batch()) {
            Optional<Answers> more =
                    challenge(answers, Search.fromPrior(archive, schedule, learner, List.of(), Repeats.NONE));
            if (more.isEmpty()) {
                break;
            }
            answers = more.get();
        }
        return canTellApart(answers) ? inOtherBasins(answers) : answers;
    }

    /** Parameters that are undetermined, or that a weight of 0 switches off, take any value, so answers have no distance. */
    private boolean canTellApart(Answers answers) {
        return !archive.geometry().hasSparseWeights() && answers.best().blind().isEmpty();
    }

    private Answers inOtherBasins(Answers start) {
        int floor = Math.max(
                0,
                schedule.leftForSearch()
                        - (int) (SHARE * archive.task().simulator().budget()));
        int batch = Schedule.inFullWaves(Math.max(
                schedule.batch() / 2,
                Math.min(schedule.batch(), 2 * archive.coordinates().dimension() + 8)));
        int least = floor + Basins.MOST_PROBES + batch + 2 * replicates();
        boolean affordable = schedule.leftForSearch() >= least && schedule.hasRounds(ROUNDS_OF_A_RESTART + 1);
        Basins basins = new Basins(archive, schedule, start.best());
        if (!affordable) {
            // With no search to test it, only a lookalike that lies well away is worth a word.
            return basins.lookalike(start.known().or(start.best().gaussian().within(3 * Answers.APART)))
                    .map(one -> start.withUntried(one.point()))
                    .orElse(start);
        }
        Answers answers = start;
        Predicate<double[]> searched = point -> false;
        while (schedule.leftForSearch() >= least && schedule.hasRounds(ROUNDS_OF_A_RESTART)) {
            Optional<Basins.Basin> basin =
                    basins.next(answers.all().stream().map(Gaussian::mean).toList(), answers.known(), searched);
            if (basin.isEmpty()) {
                break;
            }
            searched = searched.or(basin.get().region());
            Search search =
                    Search.within(archive, schedule, learner, basin.get().region(), batch);
            Search.State found = search.run(
                    search.start(basin.get().start(), Repeats.NONE),
                    Math.min(schedule.leftForSearch() - floor, 8 * batch));
            // A rugged likelihood has valleys everywhere, and each costs precision, so one that led nowhere is the
            // last.
            Optional<Answers> more = basins.isPromising(found) ? challenge(answers, found) : Optional.empty();
            if (more.isEmpty()) {
                break;
            }
            answers = more.get();
        }
        return answers;
    }

    /** Refines what a search found, and ranks it among the modes. Empty if it is no new answer. */
    private Optional<Answers> challenge(Answers answers, Search.State found) {
        Predicate<double[]> known = answers.known();
        return Optional.of(found)
                .filter(search -> !known.test(search.gaussian().mean()))
                .map(new Refinement(archive, schedule, learner.fresh())::settle)
                .filter(candidate -> !known.test(candidate.point()))
                .map(candidate -> ranked(answers.remembering(candidate.gaussian()), candidate));
    }

    private Answers ranked(Answers answers, Refined candidate) {
        boolean affordable = schedule.leftForRounds() >= 3 * replicates() && schedule.hasRounds(0);
        double advantage = affordable
                ? logLikelihoodRatio(candidate.point(), answers.best().point())
                : 0;
        if (advantage > ALIKE || (advantage > 0 && !canTellApart(answers))) {
            return answers.withModes(Stream.of(candidate));
        }
        if (advantage <= -ALIKE || !canTellApart(answers) || !candidate.blind().isEmpty()) {
            return answers;
        }
        if (!affordable || !candidate.hasSettled()) {
            return answers.withUntried(candidate.point());
        }
        return answers.withModes(
                advantage > 0
                        ? Stream.concat(Stream.of(candidate), answers.modes().stream())
                        : Stream.concat(answers.modes().stream(), Stream.of(candidate)));
    }

    private int replicates() {
        return Math.max(PredictiveCheck.FEWEST_REPLICATES, Math.min(MOST_REPLICATES, schedule.replicates() / 2));
    }

    /**
     * From a regression of a label, 1 or −1, on learnt features. If a share r of its variance is unexplained, the
     * prediction has mean ±(1 − r) and variance r(1 − r), so a prediction f is worth 2f / r.
     */
    private double logLikelihoodRatio(double[] a, double[] b) {
        int each = (int)
                Math.min(schedule.leftForRounds() / 2.0, replicates() / new FailureModel(archive).shareOfSuccesses());
        List<Simulated> batch = archive.simulate(
                IntStream.range(0, 2 * each).mapToObj(i -> i < each ? a : b).toList());
        Set<Simulated> atA = new HashSet<>(batch.subList(0, each));
        List<Simulated> both = Simulated.succeeded(batch);
        long ofA = both.stream().filter(atA::contains).count();
        // A value at which the simulator hardly ever works is no answer.
        if (Math.min(ofA, both.size() - ofA) <= both.size() / 6) {
            return 2 * ofA > both.size() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        Function<Simulated, double[]> label = one -> new double[] {atA.contains(one) ? 1 : -1};
        Summary summary = learner.fresh().summarise(both, label);
        Whitening whitening = summary.whitening();
        double unexplained = IntStream.range(0, summary.leftOut().length)
                .mapToDouble(i -> Math.pow(
                        label.apply(summary.simulations().get(i))[0] - whitening.restore(summary.leftOut()[i])[0], 2))
                .average()
                .orElseThrow();
        return 2 * whitening.restore(summary.observed())[0] / (unexplained * (1 + summary.extrapolation()) + 1e-12);
    }
}
