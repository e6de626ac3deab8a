package org.krabc.auto;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.statistics.distribution.TDistribution;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.internal.geometry.Belief;
import org.krabc.internal.run.NoiseProbe;
import org.krabc.learn.internal.Simulated;

/** The fit of a simulator that has no noise: descents from several starts, and the usual intervals of least squares. */
final class LeastSquares {
    /** A fit whose residuals look like noise gets no further start that would take it beyond this many calls. */
    private static final int USUAL_CALLS = 150;
    /** When this many descents have ended at the best answer, no better one is looked for. */
    private static final int AGREEING = 3;
    /** In standard errors: a descent that comes this near to an answer would end there. */
    private static final double NEAR = 2;
    /** Twice the logarithm of 20: a sum of squares that is higher by fewer variances fits alike. */
    private static final double ALIKE = 6;

    private final RunState work;
    private final Residuals residuals;
    /** Best first. */
    private final List<LevenbergMarquardt> answers = new ArrayList<>();

    private final List<double[]> tried = new ArrayList<>();
    private final Map<Simulated, Optional<Caveat>> misfits = new HashMap<>();
    private int agreeing;

    LeastSquares(RunState work) {
        this.work = work;
        residuals = new Residuals(work);
    }

    /** Empty if the simulator turns out to have noise after all. */
    Optional<Estimate> fit() {
        int draws = 4 * work.coordinates().dimension() + 8;
        work.drawFromPrior(Math.max(0, Math.min(draws - work.archive().visits().size(), work.remaining() / 4)));
        List<Simulated> starts = new ArrayList<>(work.archive().succeeded());
        if (!repeatsExactly(Collections.min(starts, Comparator.comparingDouble(residuals::loss)))) {
            return Optional.empty();
        }
        int cost = 0;
        while (answers.isEmpty() || wantsAnother(cost)) {
            int before = work.remaining();
            if (tried.size() >= AGREEING && isInDoubt()) {
                starts.addAll(Simulated.succeeded(
                        work.drawFromPrior(Math.min(draws * tried.size() / 2, work.remaining() / 4))));
            }
            Optional<Simulated> start = nextStart(starts);
            if (start.isEmpty()) {
                break;
            }
            descendFrom(start.get());
            cost = before - work.remaining();
        }
        for (int pass = 0;
                pass < 3
                        && !answers.isEmpty()
                        && !best().isExact()
                        && residuals.of(best().best()).isPresent()
                        && residuals.balance(best().left());
                pass++) {
            List<Simulated> ends = answers.stream()
                    .map(LevenbergMarquardt::best)
                    .filter(end -> residuals.of(end).isPresent())
                    .toList();
            answers.clear();
            ends.forEach(this::descendFrom);
        }
        return answers.isEmpty() || !repeatsExactly(best().best()) ? Optional.empty() : Optional.of(conclude());
    }

    private boolean repeatsExactly(Simulated one) {
        List<Simulated> originals = Collections.nCopies(Math.min(work.remaining(), NoiseProbe.repeatsToTell(one)), one);
        NoiseProbe probe = new NoiseProbe();
        probe.add(originals, work.repeat(originals));
        return originals.isEmpty() || probe.areIdentical();
    }

    private LevenbergMarquardt best() {
        return answers.get(0);
    }

    private boolean isInDoubt() {
        return misfit().isPresent();
    }

    private Optional<Caveat> misfit() {
        return best().isExact() ? Optional.empty() : misfits.computeIfAbsent(best().best(), residuals::misfit);
    }

    private boolean wantsAnother(int cost) {
        boolean affordable = work.remaining() > 4 * (work.coordinates().dimension() + 1);
        return affordable
                && (isInDoubt()
                        ? agreeing < AGREEING + 1
                        : work.task().simulator().spent() + cost <= USUAL_CALLS && tried.size() < 2 * AGREEING);
    }

    /** In turn the best start, and the one among the best third that is furthest from all that was tried. */
    private Optional<Simulated> nextStart(List<Simulated> starts) {
        List<double[]> visited = Stream.concat(
                        tried.stream(),
                        answers.stream().map(answer -> answer.best().point()))
                .toList();
        ToDoubleFunction<Simulated> loneliness = one -> visited.stream()
                .mapToDouble(point -> MathArrays.distance(point, one.point()))
                .min()
                .orElse(1);
        List<Simulated> ranked = Simulated.ranked(
                starts.stream()
                        .filter(one -> residuals.of(one).isPresent() && loneliness.applyAsDouble(one) > 0)
                        .toList(),
                residuals::loss);
        return tried.size() % 2 == 0
                ? ranked.stream().findFirst()
                : ranked.stream().limit(ranked.size() / 3 + 1).max(Comparator.comparingDouble(loneliness));
    }

    private void descendFrom(Simulated start) {
        tried.add(start.point());
        LevenbergMarquardt descent = new LevenbergMarquardt(work, residuals, start);
        descent.run(answers.stream()
                .filter(LevenbergMarquardt::hasConverged)
                .map(answer -> answer.belief().within(NEAR))
                .reduce(point -> false, Predicate::or));
        Optional<LevenbergMarquardt> same =
                answers.stream().filter(answer -> areOne(answer, descent)).findFirst();
        boolean improves = answers.isEmpty() || descent.loss() < best().loss();
        agreeing = same.isPresent() && same.get() == best() ? agreeing + 1 : improves ? 1 : agreeing;
        if (same.isEmpty() || (descent.loss() < same.get().loss() && descent.hasConverged())) {
            same.ifPresent(answers::remove);
            answers.add(descent);
            answers.sort(Comparator.comparingDouble(LevenbergMarquardt::loss));
        }
    }

    /** An exact fit has no standard error, so a thousandth of the prior's deviation is as near. */
    private static boolean areOne(LevenbergMarquardt answer, LevenbergMarquardt other) {
        return answer.belief().within(NEAR).test(other.best().point())
                || MathArrays.distance(answer.best().point(), other.best().point()) < 1e-3;
    }

    private Estimate conclude() {
        LevenbergMarquardt best = best();
        Belief belief = best.belief();
        double errors = TDistribution.of(Math.max(1, best.freedom())).inverseCumulativeProbability(0.975);
        BitSet blind = best.blind();
        // An interval longer than the prior is wide says no more than none.
        IntStream.range(0, belief.mean().length).filter(j -> belief.sd(j) > 2).forEach(blind::set);
        List<Caveat> remarks = new ArrayList<>(misfit().stream().toList());
        if (!residuals.areMeasurementErrors() || best.freedom() < 1) {
            remarks.add(
                    new Caveat(
                            Caveat.Kind.SIMULATOR,
                            "The simulator gives the same output for the same parameters, and these data do not show their own noise,"
                                    + " so the intervals are not error bars. For those, let it add the noise that the data have."));
        }
        double alike = Math.max(best.loss() + ALIKE * best.variance(), 1e-10 * residuals.total());
        List<double[]> modes = answers.stream()
                .filter(answer -> answer == best || (blind.isEmpty() && answer.hasConverged() && answer.loss() < alike))
                .map(answer -> answer.best().point())
                .toList();
        Solution solution = new Solution(
                belief.mean(), HalfWidths.of(belief.widened(errors / HalfWidths.ERRORS)), blind, best.hasConverged());
        return new Diagnosis(work, solution).conclude(modes, remarks);
    }
}
