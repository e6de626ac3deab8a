package org.krabc.auto.internal.leastsquares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.ejml.simple.SimpleMatrix;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.auto.internal.HalfWidths;
import org.krabc.auto.internal.RunState;
import org.krabc.auto.internal.Solution;
import org.krabc.auto.internal.check.Diagnosis;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.data.internal.Cells;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.check.Replicates;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.RobustScale;
import org.krabc.internal.math.Svd;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Coordinates;
import org.krabc.space.Theta;

/** What is to be said of a fit by least squares: its intervals, its other modes, and what its residuals show. */
final class ResidualCheck {
    /** The share of its size to which a statistic is believed. The check then minds a gap of about 1%. */
    private static final double RESOLUTION = 0.002;

    /** Residuals below this share of the data are rounding. */
    private static final double EXACT = 1e-9;

    /** Below this share they are those of data that a model made, and that were printed. */
    private static final double SIX_DIGITS = 2e-6;

    /** In the prior's deviations: an interval that is longer says no more than none, unless the prior was only a start. */
    private static final double VAGUE = 2;

    /** In standard errors: a nearer point is the same answer. */
    private static final double APART = 3;

    private static final double NORMAL_REACH = NormalDistribution.of(0, 1).inverseSurvivalProbability(0.025);

    private static final String FIXED_SEED =
            "If the simulator is random but sets a seed of its own, this fit is wrong: let it use the seed that it is given.";

    private final RunState work;
    private final NormalResiduals residuals;
    private final Data data;
    private final Map<Simulated, Optional<Caveat>> misfits = new HashMap<>();

    ResidualCheck(RunState work, NormalResiduals residuals) {
        this.work = work;
        this.residuals = residuals;
        data = work.task().observed();
    }

    boolean isExact(Simulated one) {
        return residuals.loss(one) <= Math.pow(EXACT * residuals.size(), 2);
    }

    /** Limits may allow images of an answer that its prior rules out. */
    boolean isPlausible(Theta theta) {
        double[] point = work.coordinates().of(theta);
        return work.task().space().logDensity(theta) > Double.NEGATIVE_INFINITY
                && IntStream.range(0, point.length)
                        .allMatch(j ->
                                work.coordinates().period(j) > 0 || Math.abs(point[j]) < Geometry.PRIOR_DEVIATIONS);
    }

    /** What the predictive check makes of a simulation. */
    Optional<Caveat> misfit(Simulated one) {
        return misfits.computeIfAbsent(one, this::check);
    }

    private Optional<Caveat> check(Simulated one) {
        PredictiveCheck check = new PredictiveCheck(data);
        if (residuals.areMeasurementErrors()) {
            PredictiveCheck.Fidelity fidelity =
                    residuals.noise().areAllKnown() ? PredictiveCheck.Fidelity.EXACT : PredictiveCheck.Fidelity.LOOSE;
            return one.exact()
                    .filter(any -> residuals.loss(one) > Math.pow(SIX_DIGITS * residuals.size(), 2))
                    .flatMap(output -> check.withOutputs(
                                    Replicates.withNoise(output, data), fidelity, one.point().length)
                            .caveat());
        }
        Cells cells = new Cells(data);
        double[] observed = residuals.observed();
        List<String> names = IntStream.range(0, observed.length)
                .mapToObj(k -> residuals.areOfCells() ? data.columnLabel(cells.column(k)) : "feature " + (k + 1))
                .toList();
        // An observed 0 has no size of its own, so it takes one from how the prior's draws vary.
        RobustScale spread = new RobustScale(work.archive().succeeded().stream()
                .flatMap(each -> residuals.values(each).stream())
                .limit(Replicates.FEWEST)
                .toArray(double[][]::new));
        double[] resolution = IntStream.range(0, observed.length)
                .mapToDouble(k -> RESOLUTION * Math.max(Math.abs(observed[k]), spread.unit(k) / 100))
                .toArray();
        return residuals
                .values(one)
                .flatMap(made -> check.withNumbers(names, observed, new double[][] {made}, resolution)
                        .caveat());
    }

    /**
     * The estimate.
     *
     * @param others simulations at other minima, and at mirror images
     * @param agreed whether the fit explains the data, or else was reached from more than one start
     */
    Estimate conclude(Minimum minimum, List<Simulated> others, boolean agreed) {
        Gaussian gaussian = minimum.gaussian();
        BitSet blind = minimum.model().blind();
        IntStream.range(0, gaussian.mean().length)
                .filter(j ->
                        gaussian.sd(j) > (Geometry.widenPrior(work.coordinates().parameter(j)) ? 5 * VAGUE : VAGUE))
                .forEach(blind::set);
        List<Caveat> caveats =
                new ArrayList<>(misfit(minimum.descent().best()).stream().toList());
        if (!residuals.areMeasurementErrors()
                || (minimum.freedom() < 1 && !residuals.noise().areAllKnown())) {
            // No one path of noise meets a sample, whereas a summary's misfit may be the data's own noise.
            caveats.add(new Caveat(
                    !caveats.isEmpty() && data.kind() == Data.Kind.SAMPLE ? Caveat.Kind.SEED : Caveat.Kind.SIMULATOR,
                    "The simulator gives the same output for the same parameters, and these data do not show their own noise, so the"
                            + " intervals are not error bars. For those, state the data's errors, or let it add their noise. "
                            + FIXED_SEED));
        } else {
            frozenNoise(minimum, gaussian, !caveats.isEmpty()).ifPresent(caveats::add);
        }
        if (!agreed) {
            caveats.add(
                    new Caveat(
                            Caveat.Kind.UNSETTLED,
                            "The fit explains little of the data, and only one of its starts led there, so a better fit may lie elsewhere. Raise the budget, or narrow the priors."));
        }
        double errors = residuals.noise().areAllKnown()
                ? NORMAL_REACH
                : TDistribution.of(Math.max(1, minimum.freedom())).inverseSurvivalProbability(0.025);
        boolean settled = minimum.isStationary()
                || (minimum.descent().hasConverged() && minimum.isWellScaled() && !blind.isEmpty())
                || isExact(minimum.descent().best());
        Gaussian spread = gaussian;
        for (double[] idle :
                blind.isEmpty() ? List.<double[]>of() : minimum.model().idleDirections()) {
            spread = spread.stretched(idle);
        }
        // With Student's factor, normal draws of the estimate and the noise give the usual band for a new observation.
        Solution solution = new Solution(
                spread,
                HalfWidths.of(gaussian.widened(errors / HalfWidths.ERRORS)),
                blind,
                settled,
                residuals.deviations(Math.sqrt(minimum.variance()) * errors / NORMAL_REACH));
        Estimate estimate = new Diagnosis(work, solution)
                .conclude(otherModes(minimum, gaussian, blind.isEmpty() ? others : List.of()), caveats, true);
        // Least squares owes the prior nothing, so only an estimate far beyond it is a sign of anything.
        boolean far = Arrays.stream(gaussian.mean()).anyMatch(at -> Math.abs(at) > Geometry.PRIOR_DEVIATIONS);
        return estimate.withCaveats(estimate.caveats().stream()
                .filter(caveat -> far || caveat.kind() != Caveat.Kind.PRIOR)
                .toList());
    }

    private List<Gaussian> otherModes(Minimum minimum, Gaussian gaussian, List<Simulated> others) {
        double alike = Math.max(
                minimum.descent().loss() + Multistart.ALIKE * minimum.descent().variance(),
                Math.pow(1e-5 * residuals.size(), 2));
        Predicate<double[]> near = new Gaussian(new double[gaussian.mean().length], gaussian.covariance())
                .within(APART)
                .or(move -> MathArrays.safeNorm(move) < 1e-3);
        List<Gaussian> modes = new ArrayList<>(List.of(gaussian));
        for (Simulated one : Simulated.ranked(others, residuals::loss)) {
            if (residuals.loss(one) < alike
                    && isPlausible(one.theta())
                    && modes.stream()
                            .noneMatch(mode -> near.test(work.geometry().move(mode.mean(), one.point())))) {
                modes.add(new Gaussian(one.point(), covarianceAt(one).orElse(gaussian.covariance())));
            }
        }
        return modes.subList(1, modes.size());
    }

    private Optional<SimpleMatrix> covarianceAt(Simulated mode) {
        if (work.remaining() < Minimum.calls(mode.point().length)) {
            return Optional.empty();
        }
        Roughness none = new Roughness(new double[residuals.observed().length]);
        LevenbergMarquardt there = new LevenbergMarquardt(work.geometry(), residuals, mode, Optional.empty(), 0);
        return Optional.of(new Minimum(
                        work.geometry(),
                        work::simulateWithinBudget,
                        residuals,
                        there,
                        Optional.empty(),
                        none,
                        List.of())
                .gaussian()
                .covariance());
    }

    /**
     * A random simulator with a fixed seed has a parameter that scales one path of noise. Its slope then follows neither the rows
     * before it nor any input, and the fit makes next to no use of it.
     */
    private Optional<Caveat> frozenNoise(Minimum minimum, Gaussian gaussian, boolean misfits) {
        Coordinates coordinates = work.coordinates();
        List<String> labels = IntStream.range(0, coordinates.dimension())
                .filter(j -> {
                    double at = gaussian.mean()[j];
                    double change = coordinates.value(j, at + gaussian.sd(j)) - coordinates.value(j, at);
                    return (misfits || Math.abs(coordinates.value(j, at)) < APART * change)
                            && isErratic(minimum.model().slopes()[j], minimum.slopeError());
                })
                .mapToObj(work.task().space().labels()::get)
                .toList();
        return labels.isEmpty()
                ? Optional.empty()
                : Optional.of(new Caveat(
                        Caveat.Kind.SEED,
                        labels,
                        "The simulator repeats itself, yet the effect of " + String.join(", ", labels)
                                + " looks like noise from row to row. " + FIXED_SEED));
    }

    private boolean isErratic(double[] slope, double error) {
        int lags = 4;
        Inputs inputs = data.inputs();
        boolean driven = inputs.names().size()
                > Stream.of(inputs.timeName(), inputs.groupName())
                        .flatMap(Optional::stream)
                        .count();
        if (driven || data.kind() != Data.Kind.SERIES || data.rows() < 5 * lags) {
            return false;
        }
        int count = slope.length - lags;
        double[][] past = IntStream.rangeClosed(0, lags)
                .mapToObj(lag -> lag == lags
                        ? Columns.constant(Matrices.rootMeanSquare(slope), count)
                        : Arrays.copyOfRange(slope, lag, lag + count))
                .toArray(double[][]::new);
        double[] next = Arrays.copyOfRange(slope, lags, slope.length);
        double[] errors = MathArrays.ebeSubtract(
                next, Matrices.combine(past, Matrices.times(Svd.ofColumns(past).pseudoInverse(1e-9), next), count));
        // The median, since a step or the start of a group is no noise.
        return Columns.quantile(Arrays.stream(errors).map(Math::abs).toArray(), 0.5)
                > 0.1 * Math.sqrt(StatUtils.variance(next)) + (1e-3 + error) * Matrices.rootMeanSquare(next);
    }
}
