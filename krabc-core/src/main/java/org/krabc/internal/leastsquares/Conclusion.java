package org.krabc.internal.leastsquares;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.statistics.distribution.TDistribution;
import org.ejml.simple.SimpleMatrix;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.Uncertainty;
import org.krabc.internal.diagnose.Diagnosis;
import org.krabc.internal.diagnose.Evidence;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.math.Columns;
import org.krabc.internal.modes.Modes;
import org.krabc.internal.refine.HalfWidths;
import org.krabc.internal.refine.Solution;
import org.krabc.internal.run.Archive;
import org.krabc.learn.internal.Simulated;
import org.krabc.noise.internal.NoiseLaw;

/** Turns the last minimum of a fit by least squares into an estimate: with intervals, other modes and caveats. */
final class Conclusion {
    /** In the prior's deviations: an interval that is longer says no more than none, unless the prior was only a start. */
    private static final double VAGUE = 2;

    private final Archive archive;
    private final DataResiduals residuals;
    private final ResidualCheck check;
    private final Minimum minimum;
    private final Gaussian gaussian;
    /** The same, with a prior's deviation along each direction that moves nothing. */
    private final Gaussian spread;
    /** In standard errors, how far a 95% interval of plain residuals goes. */
    private final double usualReach;

    private final double[] reaches;
    private final Profiles profiles;

    Conclusion(Archive archive, DataResiduals residuals, ResidualCheck check, Minimum minimum) {
        this.archive = archive;
        this.residuals = residuals;
        this.check = check;
        this.minimum = minimum;
        gaussian = minimum.gaussian();
        Gaussian stretched = gaussian;
        for (double[] idle : minimum.model().blind().isEmpty()
                ? List.<double[]>of()
                : minimum.model().idleDirections()) {
            stretched = stretched.stretched(idle);
        }
        spread = stretched;
        usualReach = residuals.noise().areAllKnown()
                ? Interval.NORMAL_REACH
                : TDistribution.of(Math.max(1, minimum.freedom())).inverseSurvivalProbability(0.025);
        reaches = residuals.law().map(NoiseLaw::reaches).orElse(Columns.constant(usualReach, gaussian.mean().length));
        profiles = new Profiles(
                new ProfileEnd.Centre(
                        archive.geometry(),
                        residuals,
                        minimum.descent().best(),
                        minimum.variance(),
                        minimum.roughness()),
                spread,
                minimum.curved(),
                reaches);
    }

    /** Follows the profiles, where the sum of squares is a likelihood that can be told from its roughness. Gives any better fit that they lead to. */
    Optional<Simulated> profile() {
        Simulated best = minimum.descent().best();
        if (residuals.areStudied(archive.task().noise())
                && (minimum.freedom() > 0 || residuals.noise().areAllKnown())
                && residuals.of(best).isPresent()
                && !check.isPrinted(best)
                && minimum.hidden() < minimum.variance()) {
            profiles.run(archive.remaining(), points -> {
                List<Simulated> batch = archive.simulate(points);
                archive.note(best.point(), batch, Map.of());
                return batch;
            });
        }
        return profiles.better();
    }

    /**
     * The estimate.
     *
     * @param others simulations at other minima, and at mirror images
     * @param agreed whether the fit explains the data, or else was reached from more than one start
     * @param plain the minimum of plain least squares, if the fit went on from it
     */
    Estimate estimate(List<Simulated> others, boolean agreed, Optional<Simulated> plain) {
        List<Caveat> caveats = new ArrayList<>(check.caveats(minimum, gaussian));
        if (!agreed) {
            caveats.add(
                    new Caveat(
                            Caveat.Kind.UNSETTLED,
                            "The fit explains little of the data, and only one of its starts led there, so a better fit may lie elsewhere. Raise the budget, or narrow the priors."));
        }
        if (profiles.areUnfinished()) {
            caveats.add(
                    new Caveat(
                            Caveat.Kind.UNSETTLED,
                            "The budget ended before the ends of all intervals were found, so some may be too narrow. Raise it."));
        }
        BitSet blind = blind();
        IntStream.range(0, reaches.length)
                .filter(j -> !blind.get(j))
                .forEach(j -> unbounded(j).ifPresent(caveats::add));
        List<HalfWidths> intervals = IntStream.range(0, reaches.length)
                .mapToObj(j -> profiles.interval(j)
                        .orElse(new HalfWidths(reaches[j] * gaussian.sd(j), reaches[j] * gaussian.sd(j))))
                .toList();
        // Where a simulator rounds a parameter, its slope promises a gain that the profile shows not to exist.
        boolean settled = minimum.isStationary()
                || (minimum.descent().hasConverged() && minimum.isWellScaled() && !blind.isEmpty())
                || (IntStream.range(0, reaches.length)
                                .anyMatch(j -> profiles.interval(j).isPresent())
                        && profiles.better().isEmpty())
                || check.isExact(minimum.descent().best());
        // With Student's factor, normal draws of the estimate and the noise give the usual band for a new observation.
        Solution solution = new Solution(
                spread,
                intervals,
                blind,
                settled,
                residuals.deviations(Math.sqrt(minimum.variance()) * usualReach / Interval.NORMAL_REACH),
                residuals.summary(minimum.descent().best(), minimum.model().rank()));
        List<Gaussian> modes = otherModes(blind.isEmpty() ? others : List.of(), intervals);
        Estimate estimate = Diagnosis.of(
                archive, solution.estimate(archive, modes), new Evidence(Optional.empty(), blind, settled, caveats));
        Uncertainty normal = estimate.uncertainty().orElseThrow();
        return estimate.withUncertainty(profiles.ridge(intervals)
                        .filter(any -> modes.isEmpty())
                        .map(normal::drawnBy)
                        .orElse(normal))
                .withAlternatives(plain.filter(this::isFarOff)
                        .map(one -> Map.of(Estimate.PLAIN, one.theta()))
                        .orElse(Map.of()));
    }

    /** The coordinates of which the data say next to nothing: by their profiles, or else by their slopes. */
    private BitSet blind() {
        BitSet blind = minimum.model().blind();
        for (int j = 0; j < reaches.length; j++) {
            boolean vague =
                    gaussian.sd(j) > (Geometry.widenPrior(archive.coordinates().parameter(j)) ? 5 * VAGUE : VAGUE);
            blind.set(j, profiles.interval(j).isPresent() ? profiles.isOpen(j) : blind.get(j) || vague);
        }
        return blind;
    }

    private Optional<Caveat> unbounded(int j) {
        String label = archive.task().space().labels().get(j);
        return IntStream.range(0, 2)
                .filter(end -> profiles.isUnbounded(j, end))
                .mapToObj(end -> new Caveat(
                        Caveat.Kind.UNDETERMINED,
                        List.of(label),
                        "The data set no " + (end == 0 ? "lower" : "upper") + " end to " + label
                                + ": its interval is open there, and goes as far as its limit."))
                .findFirst();
    }

    private boolean isFarOff(Simulated other) {
        double[] move = archive.geometry().move(gaussian.mean(), other.point());
        return residuals.law().isPresent()
                && IntStream.range(0, move.length).anyMatch(j -> Math.abs(move[j]) > 2 * spread.sd(j));
    }

    private List<Gaussian> otherModes(List<Simulated> others, List<HalfWidths> intervals) {
        double alike = Math.max(
                minimum.descent().loss() + Multistart.ALIKE * minimum.descent().variance(),
                Math.pow(1e-5 * residuals.size(), 2));
        Predicate<double[]> near = new Gaussian(new double[gaussian.mean().length], gaussian.covariance())
                .within(ResidualCheck.APART)
                .or(move -> MathArrays.safeNorm(move) < 1e-3);
        List<Simulated> minima = Stream.concat(
                        Stream.of(minimum.descent().best()),
                        Simulated.ranked(others, residuals::loss).stream()
                                .filter(one -> residuals.loss(one) < alike
                                        && !isWithin(intervals, one)
                                        && check.isPlausible(one.theta())))
                .toList();
        // Minima that lie within their errors of each other have no valley between them.
        int[] modes = Modes.of(
                IntStream.range(0, minima.size()).mapToDouble(rank -> -rank).toArray(),
                (a, b) -> near.test(archive.geometry()
                                .move(minima.get(a).point(), minima.get(b).point()))
                        ? 0
                        : Double.NEGATIVE_INFINITY,
                1);
        return IntStream.range(1, modes.length)
                .filter(k -> modes[k] == k)
                .mapToObj(minima::get)
                .map(one -> new Gaussian(one.point(), covarianceAt(one).orElse(gaussian.covariance())))
                .toList();
    }

    private Optional<SimpleMatrix> covarianceAt(Simulated mode) {
        if (archive.remaining() < Minimum.calls(mode.point().length)) {
            return Optional.empty();
        }
        Roughness none = Roughness.none(residuals.observed().length);
        LevenbergMarquardt there = new LevenbergMarquardt(archive.geometry(), residuals, mode, Optional.empty(), none);
        return Optional.of(new Minimum(
                        archive.geometry(),
                        archive::simulateWithinBudget,
                        residuals,
                        there,
                        Optional.empty(),
                        none,
                        List.of())
                .gaussian()
                .covariance());
    }

    /** What lies within the profiles' intervals is on the estimate's own ridge. */
    private boolean isWithin(List<HalfWidths> intervals, Simulated one) {
        double[] move = archive.geometry().move(gaussian.mean(), one.point());
        return IntStream.range(0, move.length)
                .allMatch(j -> -move[j] <= 1.3 * intervals.get(j).below()
                        && move[j] <= 1.3 * intervals.get(j).above());
    }
}
