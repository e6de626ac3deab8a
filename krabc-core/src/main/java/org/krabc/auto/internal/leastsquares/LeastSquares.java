package org.krabc.auto.internal.leastsquares;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Estimate;
import org.krabc.LocalMinimum;
import org.krabc.auto.internal.RunState;
import org.krabc.internal.run.NoiseProbe;
import org.krabc.learn.internal.Simulated;
import org.krabc.noise.internal.Curve;
import org.krabc.noise.internal.LawChoice;
import org.krabc.noise.internal.NoiseLaw;
import org.krabc.noise.internal.Readings;
import org.krabc.space.Theta;

/** The fit of a simulator that has no noise: descents from several starts, a close look at the best, and its verdict. */
public final class LeastSquares {
    /** In the prior's deviations: the steps of the line on which the roughness is first looked for. */
    private static final double FIRST_SPACING = 0.01;

    /** A fit that leaves more than this share of the data's variance needs other starts to agree with it. */
    private static final double LOOSE = 0.1;

    /** One that leaves more than this explains little, and others are tried until few minima can be left unseen. */
    private static final double POOR = 0.35;

    private static final int AGREEING = 4;
    private static final double UNSEEN = 0.05;
    /** The share of the budget that a search for something better than a fair fit leaves to the profiles. */
    private static final double KEPT = 0.45;

    private static final int WAVE = 8;
    private static final int MOST_MIRRORS = 6;
    private static final int MOST_PASSES = 8;
    private static final int MOST_LAWS = 6;
    /** A law that changes the residuals by less than this share of their length is the same law. */
    private static final double SAME_LAW = 0.05;

    private final RunState work;
    private final int dimension;

    private final DataResiduals residuals;
    private final ResidualCheck check;
    private Optional<Simulated> plain = Optional.empty();
    private int laws;
    private boolean soughtStairs;
    private double variance = 1;
    private double freedom;
    private Multistart descents;
    private Roughness roughness;

    public LeastSquares(RunState work) {
        this.work = work;
        dimension = work.coordinates().dimension();
        residuals = new DataResiduals(work.task().observed(), work.archive());
        check = new ResidualCheck(work, residuals);
        descents = new Multistart();
        roughness = Roughness.none(residuals.observed().length);
    }

    /** Empty if the simulator turns out to have noise after all. */
    public Optional<Estimate> fit() {
        work.drawFromPrior(Math.max(
                0, Math.min(4 * dimension + 10 - work.archive().visits().size(), work.remaining() / 4)));
        Starts starts = new Starts(work, residuals);
        List<Simulated> first = Stream.concat(
                        starts.guess().stream(),
                        starts
                                .next(Math.max(
                                        2, Math.min(20 / (dimension + 2), work.remaining() / (8 * dimension + 16))))
                                .stream())
                .toList();
        if (first.isEmpty() || !measureRoughness(first.get(0))) {
            return Optional.empty();
        }
        first.forEach(start -> descend(start, Optional.empty()));
        run();
        while (isInDoubt() && work.remaining() > reserve() + 6 * (dimension + 2)) {
            int calls = Math.min(WAVE * Math.max(dimension, descents.starts() / 2), (work.remaining() - reserve()) / 4);
            // Where the fit is fair, small waves let each start from what the last one found.
            starts.fresh(unexplained(descents.best()) > LOOSE ? WAVE : WAVE / 2, calls, descents.alike())
                    .forEach(start -> descend(start, Optional.empty()));
            run();
        }
        List<LocalMinimum> reached = descents.ends();
        return settle().map(estimate -> estimate.withMinima(reached));
    }

    /** Says whether the simulation also repeated exactly. */
    private boolean measureRoughness(Simulated one) {
        double[] spacing = work.task()
                .random()
                .doubles(dimension, FIRST_SPACING / 2, FIRST_SPACING)
                .toArray();
        List<Theta> line = Roughness.line(work.coordinates(), one.point(), spacing).stream()
                .map(work.coordinates()::theta)
                .limit(work.remaining() > 10 * dimension + 30 ? Long.MAX_VALUE : 0)
                .toList();
        List<Simulated> batch = work.simulateWithinBudget(
                Stream.concat(line.stream(), repeatsOf(one).stream()).toList());
        roughness = Roughness.of(residuals, residuals.of(one).orElseThrow(), batch.subList(0, line.size()));
        return repeated(one, batch.subList(line.size(), batch.size()));
    }

    private static List<Theta> repeatsOf(Simulated one) {
        return Collections.nCopies(NoiseProbe.repeatsToTell(one), one.theta());
    }

    private static boolean repeated(Simulated one, List<Simulated> repeats) {
        NoiseProbe probe = new NoiseProbe();
        probe.add(Collections.nCopies(repeats.size(), one), repeats);
        return Simulated.succeeded(repeats).isEmpty() || probe.areIdentical();
    }

    private void descend(Simulated start, Optional<Linearisation> slopes) {
        descents.add(new LevenbergMarquardt(work.geometry(), residuals, start, slopes, roughness));
    }

    private void run() {
        descents.run(
                work.remaining() - reserve(),
                work.archive()::simulate,
                batch -> work.note(
                        descents.best().best().point(),
                        batch,
                        Map.of("loss", descents.best().loss())),
                best -> unexplained(best) > LOOSE || check.misfit(best.best()).isPresent());
    }

    /** What is kept for the close look, if the budget has room for one. */
    private int reserve() {
        return work.task().simulator().budget() > 4 * Minimum.calls(dimension) ? Minimum.calls(dimension) + 1 : 0;
    }

    private double unexplained(LevenbergMarquardt descent) {
        return residuals.areMeasurementErrors() ? descent.loss() / residuals.lossOfLevels() : 0;
    }

    private boolean isInDoubt() {
        LevenbergMarquardt best = descents.best();
        if (unexplained(best) > POOR) {
            return descents.unseen() > UNSEEN;
        }
        boolean few = descents.agreeing() < AGREEING;
        if (few && (unexplained(best) > LOOSE || check.misfit(best.best()).isPresent())) {
            return true;
        }
        // On a rugged surface a fair fit need not be the best, and a plateau hides what lies beyond its edge.
        boolean rugged =
                best.isOnPlateau() || descents.alike().size() > 1 || (few && descents.agreeing() < descents.starts());
        return rugged
                && descents.unseen() > UNSEEN
                && work.remaining() > KEPT * work.task().simulator().budget()
                && !check.isPrinted(best.best());
    }

    /** Looks at the best minimum, and goes on from it for as long as that shows a rougher curve, other weights or a lower place. */
    private Optional<Estimate> settle() {
        boolean agreed = unexplained(descents.best()) <= POOR || descents.agreeing() > 1;
        Set<Simulated> started = new HashSet<>();
        List<Simulated> others = new ArrayList<>();
        Optional<Linearisation> slopes = descents.best().model();
        for (int pass = 1; ; pass++) {
            LevenbergMarquardt best = descents.best();
            List<Theta> repeats = repeatsOf(best.best());
            Stream<Theta> mirrors =
                    work.mirrors(best.best().point()).filter(check::isPlausible).limit(pass == 1 ? MOST_MIRRORS : 0);
            Minimum minimum = new Minimum(
                    work.geometry(),
                    work::simulateWithinBudget,
                    residuals,
                    best,
                    slopes,
                    roughness,
                    Stream.concat(repeats.stream(), mirrors).toList());
            work.note(best.best().point(), minimum.batch(), Map.of("loss", best.loss()));
            int made = Math.min(repeats.size(), minimum.extras().size());
            if (!repeated(best.best(), minimum.extras().subList(0, made))) {
                return Optional.empty();
            }
            others.addAll(minimum.extras().subList(made, minimum.extras().size()));
            descents.minima().stream()
                    .filter(one -> one != best && one.hasConverged())
                    .map(LevenbergMarquardt::best)
                    .forEach(others::add);
            roughness = minimum.roughness();
            slopes = Optional.of(minimum.model());
            boolean last = pass >= MOST_PASSES + 2 * laws || work.remaining() < reserve() + 2 * (dimension + 2);
            boolean changed = !last
                    && (findStairs(minimum) || (residuals.law().isEmpty() && reweigh(minimum)) || changeLaw(minimum));
            // Of two answers that fit alike, the one that the prior allows is meant.
            double margin = (check.isPlausible(best.best().theta()) ? -1 : 1) * Multistart.ALIKE * best.variance();
            Optional<Simulated> lower = others.stream()
                    .filter(one -> residuals.loss(one)
                            < residuals.loss(best.best())
                                    + (check.isPlausible(one.theta()) && !started.contains(one)
                                            ? margin
                                            : -Math.abs(margin)))
                    .min(Comparator.comparingDouble(residuals::loss));
            if (last || (!changed && lower.isEmpty() && minimum.isWellScaled() && minimum.isStationary())) {
                Conclusion conclusion = new Conclusion(work, residuals, check, minimum);
                lower = conclusion.profile();
                lower = pass < 2 * MOST_PASSES && work.remaining() > 4 * reserve() ? lower : Optional.empty();
                if (lower.isEmpty()) {
                    variance = minimum.variance();
                    freedom = residuals.areRelative() ? Math.max(1, minimum.freedom()) : Double.POSITIVE_INFINITY;
                    return Optional.of(conclusion.estimate(others, agreed, plain));
                }
            }
            if ((changed || lower.isPresent() || !minimum.isStationary())
                    && residuals.of(best.best()).isPresent()) {
                others.add(best.best());
                lower.ifPresent(started::add);
                descents = new Multistart();
                descend(lower.orElse(best.best()), changed || lower.isPresent() ? Optional.empty() : slopes);
                run();
                slopes = descents.best().model();
            }
        }
    }

    /** Looks for numbers that the simulator rounds, if the roughness would rule out profiles, and says whether it found any. */
    private boolean findStairs(Minimum minimum) {
        if (soughtStairs
                || (minimum.hidden() < minimum.variance() && minimum.isWellScaled())
                || !residuals.areStudied(work.task().noise())) {
            return false;
        }
        soughtStairs = true;
        Optional<Roughness> stairs =
                Roughness.ofStairs(work.coordinates(), residuals, minimum.descent(), work.archive()::simulate);
        roughness = stairs.orElse(roughness);
        return stairs.isPresent();
    }

    /** Chooses the law of the residuals about a minimum, and says whether that calls for another descent. */
    private boolean changeLaw(Minimum minimum) {
        Simulated best = minimum.descent().best();
        Optional<double[]> values = residuals.values(best);
        Optional<double[][]> slopes = minimum.slopesOf(residuals::values);
        if (laws == MOST_LAWS
                || values.isEmpty()
                || slopes.isEmpty()
                || !residuals.areStudied(work.task().noise())
                || residuals.noise().areAnyKnown()
                || check.isPrinted(best)) {
            return false;
        }
        Optional<NoiseLaw> old = residuals.law();
        double[] before = minimum.descent().left();
        Optional<NoiseLaw> law = LawChoice.of(
                Curve.of(Readings.of(work.task().observed()), values.get(), slopes.get()),
                work.task().noise(),
                old);
        residuals.use(law);
        double[] after = residuals.of(values.get());
        double length = MathArrays.safeNorm(after);
        if (!Double.isFinite(length)
                || (old.map(NoiseLaw::parts).equals(law.map(NoiseLaw::parts))
                        && MathArrays.distance(before, after) <= SAME_LAW * length)) {
            residuals.use(old);
            return false;
        }
        plain = laws++ == 0 ? Optional.of(best) : plain;
        roughness = roughness.times(length / MathArrays.safeNorm(before));
        return true;
    }

    /**
     * Simulates at these values, once the fit has ended, and gives the log likelihood of each, up to a constant. An unknown size
     * of plain noise is integrated out.
     */
    public double[] logLikelihoods(List<Theta> thetas) {
        double least = descents.best().loss();
        return work.archive().simulateAt(thetas).stream()
                .mapToDouble(one -> (residuals.loss(one) - least) / variance)
                .map(deviance -> Double.isFinite(freedom)
                        ? -(freedom + dimension) / 2 * Math.log1p(deviance / freedom)
                        : -deviance / 2)
                .toArray();
    }

    private boolean reweigh(Minimum minimum) {
        double[] before = minimum.descent().left();
        Optional<double[]> values = residuals
                .values(minimum.descent().best())
                .filter(any -> !check.isExact(minimum.descent().best()));
        if (values.isEmpty()
                || !residuals
                        .noise()
                        .update(
                                residuals.expectedSquares(values.get()),
                                minimum.model().leverages())) {
            return false;
        }
        roughness = roughness.times(MathArrays.safeNorm(residuals.of(values.get())) / MathArrays.safeNorm(before));
        return true;
    }
}
