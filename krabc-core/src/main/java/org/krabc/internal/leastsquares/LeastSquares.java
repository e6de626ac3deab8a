package org.krabc.internal.leastsquares;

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
import org.krabc.internal.modes.Modes;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.Repeats;
import org.krabc.learn.internal.Simulated;
import org.krabc.noise.internal.Curve;
import org.krabc.noise.internal.LawChoice;
import org.krabc.noise.internal.NoiseLaw;
import org.krabc.noise.internal.Readings;
import org.krabc.space.Theta;

/** The fit of a simulator that has no noise: a {@link GlobalSearch}, a close look at its best minimum, and the verdict on that. */
public final class LeastSquares {
    /** In the prior's deviations: the steps of the line on which the roughness is first looked for. */
    private static final double FIRST_SPACING = 0.01;

    private static final int MOST_MIRRORS = 6;
    private static final int MOST_PASSES = 8;
    private static final int MOST_LAWS = 6;
    /** A law that changes the residuals by less than this share of their length is the same law. */
    private static final double SAME_LAW = 0.05;

    private final Archive archive;
    private final int dimension;

    private final DataResiduals residuals;
    private final ResidualCheck check;
    private final GlobalSearch search;
    private Optional<Simulated> plain = Optional.empty();
    private int laws;
    private boolean soughtStairs;
    private double variance = 1;
    private double freedom;
    private double least;
    private Roughness roughness;

    public LeastSquares(Archive archive) {
        this.archive = archive;
        dimension = archive.coordinates().dimension();
        residuals = new DataResiduals(archive.task().observed(), archive);
        check = new ResidualCheck(archive, residuals);
        search = new GlobalSearch(archive, residuals, check);
        roughness = Roughness.none(residuals.observed().length);
    }

    /** Empty if the simulator turns out to have noise after all. */
    public Optional<Estimate> fit() {
        archive.drawFromPrior(
                Math.max(0, Math.min(4 * dimension + 10 - archive.visits().size(), archive.remaining() / 4)));
        Starts starts = new Starts(archive, residuals);
        List<Simulated> first = Stream.concat(
                        starts.guess().stream(),
                        starts
                                .next(Math.max(
                                        2, Math.min(20 / (dimension + 2), archive.remaining() / (8 * dimension + 16))))
                                .stream())
                .toList();
        if (first.isEmpty() || !measureRoughness(first.get(0))) {
            return Optional.empty();
        }
        Multistart descents = search.from(first, starts, roughness);
        List<LocalMinimum> reached = descents.ends();
        return settle(descents).map(estimate -> estimate.withMinima(reached));
    }

    /** Says whether the simulation also repeated exactly. */
    private boolean measureRoughness(Simulated one) {
        double[] spacing = archive.task()
                .random()
                .doubles(dimension, FIRST_SPACING / 2, FIRST_SPACING)
                .toArray();
        List<Theta> line = Roughness.line(archive.coordinates(), one.point(), spacing).stream()
                .map(archive.coordinates()::theta)
                .limit(archive.remaining() > 10 * dimension + 30 ? Long.MAX_VALUE : 0)
                .toList();
        List<Simulated> batch = archive.simulateWithinBudget(
                Stream.concat(line.stream(), repeatsOf(one).stream()).toList());
        roughness = Roughness.of(residuals, residuals.of(one).orElseThrow(), batch.subList(0, line.size()));
        return repeated(one, batch.subList(line.size(), batch.size()));
    }

    private static List<Theta> repeatsOf(Simulated one) {
        return Collections.nCopies(Repeats.repeatsToTell(one), one.theta());
    }

    private static boolean repeated(Simulated one, List<Simulated> repeats) {
        return Simulated.succeeded(repeats).isEmpty()
                || Repeats.NONE
                        .with(Collections.nCopies(repeats.size(), one), repeats)
                        .areIdentical();
    }

    /** Looks at the best minimum, and goes on from it for as long as that shows a rougher curve, other weights or a lower place. */
    private Optional<Estimate> settle(Multistart descents) {
        boolean agreed = search.isAgreed(descents);
        Set<Simulated> started = new HashSet<>();
        List<Simulated> others = new ArrayList<>();
        descents.minima().stream()
                .skip(1)
                .filter(LevenbergMarquardt::hasConverged)
                .map(LevenbergMarquardt::best)
                .forEach(others::add);
        LevenbergMarquardt latest = descents.best();
        Optional<Linearisation> slopes = latest.model();
        for (int pass = 1; ; pass++) {
            LevenbergMarquardt best = latest;
            List<Theta> repeats = repeatsOf(best.best());
            Stream<Theta> mirrors = Modes.mirrors(archive, best.best().point())
                    .filter(check::isPlausible)
                    .limit(pass == 1 ? MOST_MIRRORS : 0);
            Minimum minimum = new Minimum(
                    archive.geometry(),
                    archive::simulateWithinBudget,
                    residuals,
                    best,
                    slopes,
                    roughness,
                    Stream.concat(repeats.stream(), mirrors).toList());
            archive.note(best.best().point(), minimum.batch(), Map.of("loss", best.loss()));
            int made = Math.min(repeats.size(), minimum.extras().size());
            if (!repeated(best.best(), minimum.extras().subList(0, made))) {
                return Optional.empty();
            }
            others.addAll(minimum.extras().subList(made, minimum.extras().size()));

            roughness = minimum.roughness();
            slopes = Optional.of(minimum.model());
            boolean last =
                    pass >= MOST_PASSES + 2 * laws || archive.remaining() < search.reserve() + 2 * (dimension + 2);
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
                Conclusion conclusion = new Conclusion(archive, residuals, check, minimum);
                lower = conclusion.profile();
                lower = pass < 2 * MOST_PASSES && archive.remaining() > 4 * search.reserve() ? lower : Optional.empty();
                if (lower.isEmpty()) {
                    least = best.loss();
                    variance = minimum.variance();
                    freedom = residuals.areRelative() ? Math.max(1, minimum.freedom()) : Double.POSITIVE_INFINITY;
                    return Optional.of(conclusion.estimate(others, agreed, plain));
                }
            }
            if ((changed || lower.isPresent() || !minimum.isStationary())
                    && residuals.of(best.best()).isPresent()) {
                others.add(best.best());
                lower.ifPresent(started::add);
                latest = search.descend(
                        lower.orElse(best.best()), changed || lower.isPresent() ? Optional.empty() : slopes, roughness);
                slopes = latest.model();
            }
        }
    }

    /** Looks for numbers that the simulator rounds, if the roughness would rule out profiles, and says whether it found any. */
    private boolean findStairs(Minimum minimum) {
        if (soughtStairs
                || (minimum.hidden() < minimum.variance() && minimum.isWellScaled())
                || !residuals.areStudied(archive.task().noise())) {
            return false;
        }
        soughtStairs = true;
        Optional<Roughness> stairs =
                Roughness.ofStairs(archive.coordinates(), residuals, minimum.descent(), archive::simulate);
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
                || !residuals.areStudied(archive.task().noise())
                || residuals.noise().areAnyKnown()
                || check.isPrinted(best)) {
            return false;
        }
        Optional<NoiseLaw> old = residuals.law();
        double[] before = minimum.descent().left();
        Optional<NoiseLaw> law = LawChoice.of(
                Curve.of(Readings.of(archive.task().observed()), values.get(), slopes.get()),
                archive.task().noise(),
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

        return archive.simulateAt(thetas).stream()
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
