package org.krabc.internal.leastsquares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Caveat;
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
import org.krabc.internal.run.Archive;
import org.krabc.learn.internal.Simulated;
import org.krabc.noise.Noise;
import org.krabc.noise.internal.LawChoice;
import org.krabc.noise.internal.NoiseSampler;
import org.krabc.simulation.Seeds;
import org.krabc.space.Coordinates;
import org.krabc.space.Theta;

/** What the residuals of a fit by least squares show: an exact fit, a misfit, or a seed that the simulator sets itself. */
final class ResidualCheck {
    /** The share of its size to which a statistic is believed. The check then minds a gap of about 1%. */
    private static final double RESOLUTION = 0.002;

    /** Residuals below this share of the data are rounding. */
    private static final double EXACT = 1e-9;

    /** Below this share they are those of data that a model made, and that were printed. */
    private static final double SIX_DIGITS = 2e-6;

    /** In standard errors: a nearer point is the same answer. */
    static final double APART = 3;

    /** Noise turns at over half of its rows, and a smooth curve, however unevenly it is read, at few. */
    private static final double TURNING = 0.3;

    private static final String FIXED_SEED =
            "If the simulator is random but sets a seed of its own, this fit is wrong: let it use the seed that it is given.";

    private static final Caveat BEND = new Caveat(
            Caveat.Kind.MISFIT,
            "The model cannot reproduce the data: the residuals follow a smooth bend, more than they wander as correlated noise does. The curve may have the wrong shape, and the intervals only allow for that as noise.");

    private final Archive archive;
    private final DataResiduals residuals;
    private final Data data;
    private final Map<List<Object>, Optional<Caveat>> misfits = new HashMap<>();

    ResidualCheck(Archive archive, DataResiduals residuals) {
        this.archive = archive;
        this.residuals = residuals;
        data = archive.task().observed();
    }

    boolean isExact(Simulated one) {
        return residuals.loss(one) <= Math.pow(EXACT * residuals.size(), 2);
    }

    /** Whether the data are a model's own output, but for their last digits. */
    boolean isPrinted(Simulated one) {
        return residuals.loss(one) <= Math.pow(SIX_DIGITS * residuals.size(), 2);
    }

    /** Limits may allow images of an answer that its prior rules out. */
    boolean isPlausible(Theta theta) {
        double[] point = archive.coordinates().of(theta);
        return archive.task().space().logDensity(theta) > Double.NEGATIVE_INFINITY
                && IntStream.range(0, point.length)
                        .allMatch(j ->
                                archive.coordinates().period(j) > 0 || Math.abs(point[j]) < Geometry.PRIOR_DEVIATIONS);
    }

    /** What the predictive check makes of a simulation. */
    Optional<Caveat> misfit(Simulated one) {
        return misfits.computeIfAbsent(List.of(one, residuals.law()), any -> check(one));
    }

    private Optional<Caveat> check(Simulated one) {
        if (!residuals.areMeasurementErrors()) {
            return againstNumbers(one);
        }
        boolean bends = archive.task().noise().isEmpty()
                && residuals.law().filter(LawChoice::hidesMisfit).isPresent();
        // Against plain noise, the check can say where the bend is.
        return bends
                ? against(one, output -> Replicates.withNoise(output, data)).or(() -> Optional.of(BEND))
                : against(one, this::replicates);
    }

    private Optional<Caveat> against(Simulated one, Function<Data, List<Data>> replicates) {
        PredictiveCheck.Fidelity fidelity =
                residuals.noise().areAllKnown() ? PredictiveCheck.Fidelity.EXACT : PredictiveCheck.Fidelity.LOOSE;
        return residuals
                .curve(one)
                .filter(any -> !isPrinted(one))
                .flatMap(output -> new PredictiveCheck(data)
                        .withOutputs(replicates.apply(output), fidelity, one.point().length)
                        .caveat());
    }

    /** Data that do not show their own noise are to be met closely. */
    private Optional<Caveat> againstNumbers(Simulated one) {
        Cells cells = new Cells(data);
        double[] observed = residuals.observed();
        List<String> names = IntStream.range(0, observed.length)
                .mapToObj(k -> residuals.areOfCells() ? data.columnLabel(cells.column(k)) : "feature " + (k + 1))
                .toList();
        // An observed 0 has no size of its own, so it takes one from how the prior's draws vary.
        RobustScale spread = new RobustScale(archive.succeeded().stream()
                .flatMap(each -> residuals.values(each).stream())
                .limit(Replicates.FEWEST)
                .toArray(double[][]::new));
        double[] resolution = IntStream.range(0, observed.length)
                .mapToDouble(k -> RESOLUTION * Math.max(Math.abs(observed[k]), spread.unit(k) / 100))
                .toArray();
        return residuals
                .values(one)
                .flatMap(made -> new PredictiveCheck(data)
                        .withNumbers(names, observed, new double[][] {made}, resolution)
                        .caveat());
    }

    private List<Data> replicates(Data curve) {
        return residuals
                .law()
                .map(law -> {
                    NoiseSampler sampler = new NoiseSampler(law.parts(), law.numbers(), Seeds.generator(0));
                    Data levels = residuals.deviations(1).orElseThrow();
                    double[][] deviations = IntStream.range(0, levels.columns())
                            .mapToObj(levels::column)
                            .toArray(double[][]::new);
                    return Stream.generate(
                                    () -> Replicates.censoredAs(data, sampler.add(curve, data.inputs(), deviations)))
                            .limit(Replicates.room(data))
                            .toList();
                })
                .orElseGet(() -> Replicates.withNoise(curve, data));
    }

    /** The misfit at a minimum, and what is amiss with the simulator. */
    List<Caveat> caveats(Minimum minimum, Gaussian gaussian) {
        List<Caveat> caveats =
                new ArrayList<>(misfit(minimum.descent().best()).stream().toList());
        if (!residuals.areMeasurementErrors()
                || (minimum.freedom() < 1 && !residuals.noise().areAllKnown())) {
            // No one path of noise meets a sample, whereas a summary's misfit may be the data's own noise.
            caveats.add(new Caveat(
                    !caveats.isEmpty() && data.kind() == Data.Kind.SAMPLE && !residuals.areOfCells()
                            ? Caveat.Kind.SEED
                            : Caveat.Kind.SIMULATOR,
                    "The simulator gives the same output for the same parameters, and these data do not show their own noise, so the"
                            + " intervals are not error bars. For those, state the data's errors, or let it add their noise. "
                            + FIXED_SEED));
        } else {
            boolean wanders = residuals
                    .law()
                    .filter(law -> law.parts().contains(Noise.Part.CORRELATED))
                    .isPresent();
            frozenNoise(minimum, gaussian, wanders || !caveats.isEmpty()).ifPresent(caveats::add);
        }
        return caveats;
    }

    /**
     * A random simulator with a fixed seed has a parameter that scales one path of noise. Its slope then follows neither the rows
     * before it nor any input, and the fit makes next to no use of it.
     */
    private Optional<Caveat> frozenNoise(Minimum minimum, Gaussian gaussian, boolean misfits) {
        Coordinates coordinates = archive.coordinates();
        double[][] slopes =
                minimum.slopesOf(residuals::values).orElse(minimum.model().slopes());
        List<String> labels = IntStream.range(0, coordinates.dimension())
                .filter(j -> {
                    double at = gaussian.mean()[j];
                    double change = coordinates.value(j, at + gaussian.sd(j)) - coordinates.value(j, at);
                    return (misfits || Math.abs(coordinates.value(j, at)) < APART * change)
                            && isErratic(slopes[j], minimum.slopeError());
                })
                .mapToObj(archive.task().space().labels()::get)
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
        long turns = IntStream.range(2, slope.length)
                .filter(c -> (slope[c] - slope[c - 1]) * (slope[c - 1] - slope[c - 2]) < 0)
                .count();
        if (driven || data.kind() != Data.Kind.SERIES || data.rows() < 5 * lags || turns < TURNING * slope.length) {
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
