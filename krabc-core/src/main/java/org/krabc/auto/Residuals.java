package org.krabc.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Caveat;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.check.Replicates;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.RobustScale;
import org.krabc.internal.run.Archive;
import org.krabc.learn.internal.Simulated;

/** What a simulator with no noise leaves of the data: cell by cell where rows have places, and else feature by feature. */
final class Residuals {
    /** Columns whose residuals differ in size by less than this are taken to share one noise. */
    private static final double UNEQUAL = 2;

    /** The share of its size to which a statistic is believed. The check then minds a gap of about 1%. */
    private static final double RESOLUTION = 0.002;

    private final Archive archive;
    private final Data data;
    private final Cells cells;
    private final boolean ofCells;
    private final double[] observed;
    private final double[] weights;

    Residuals(RunState work) {
        archive = work.archive();
        data = work.task().observed();
        cells = new Cells(data);
        ofCells = Cells.havePlaces(data) && work.archive().keepsOutputs();
        observed = ofCells ? cells.of(data) : work.archive().observed();
        // The statistics of a summary each have a unit of their own.
        weights = Arrays.stream(observed)
                .map(value -> ofCells && data.rows() == 1 && value != 0 ? 1 / Math.abs(value) : 1)
                .toArray();
    }

    /** Whether each residual is the error of one measurement, as least squares' intervals assume. */
    boolean areMeasurementErrors() {
        return ofCells && data.rows() > 1;
    }

    /** None for a simulation that failed, or whose output is no longer kept. */
    Optional<double[]> of(Simulated one) {
        return values(one)
                .map(made -> MathArrays.ebeMultiply(MathArrays.ebeSubtract(observed, made), weights))
                .filter(left -> Double.isFinite(Matrices.dot(left, left)));
    }

    /** The sum of their squares; infinite if there are none. */
    double loss(Simulated one) {
        return of(one).map(left -> Matrices.dot(left, left)).orElse(Double.POSITIVE_INFINITY);
    }

    /** The sum of squares of the data themselves, by which a loss counts as small. */
    double total() {
        double[] weighted = MathArrays.ebeMultiply(observed, weights);
        return Matrices.dot(weighted, weighted);
    }

    /** Weighs each column by the size of these residuals of it, if those clearly differ. Returns whether they did. */
    boolean balance(double[] left) {
        double[] sizes = IntStream.range(0, areMeasurementErrors() && data.rows() >= 8 ? data.columns() : 0)
                .mapToDouble(j -> Matrices.rootMeanSquare(
                        inColumn(j).mapToDouble(c -> left[c]).toArray()))
                .toArray();
        double largest = Arrays.stream(sizes).max().orElse(0);
        if (Arrays.stream(sizes).noneMatch(size -> size > 0 && UNEQUAL * size < largest)) {
            return false;
        }
        Arrays.setAll(weights, c -> weights[c] * largest / Math.max(sizes[cells.column(c)], 1e-9 * largest));
        return true;
    }

    /** What the predictive check makes of a simulation. Numbers that carry no noise of their own are to be met closely. */
    Optional<Caveat> misfit(Simulated one) {
        PredictiveCheck check = new PredictiveCheck(data);
        if (areMeasurementErrors()) {
            return one.output()
                    .flatMap(output -> check.withOutputs(
                                    Replicates.withNoise(output, data),
                                    PredictiveCheck.Fidelity.LOOSE,
                                    one.point().length)
                            .caveat());
        }
        List<String> names = IntStream.range(0, observed.length)
                .mapToObj(k -> ofCells ? data.columnLabel(cells.column(k)) : "feature " + (k + 1))
                .toList();
        // An observed 0 has no size of its own, so it takes one from how the prior's draws vary.
        RobustScale spread = new RobustScale(archive.succeeded().stream()
                .limit(Replicates.FEWEST)
                .flatMap(each -> values(each).stream())
                .toArray(double[][]::new));
        double[] resolution = IntStream.range(0, observed.length)
                .mapToDouble(k -> RESOLUTION * Math.max(Math.abs(observed[k]), spread.unit(k) / 100))
                .toArray();
        return values(one)
                .flatMap(made -> check.withNumbers(names, observed, new double[][] {made}, resolution)
                        .caveat());
    }

    private Optional<double[]> values(Simulated one) {
        return ofCells
                ? one.output().map(cells::of)
                : Optional.of(one.features()).filter(any -> one.succeeded());
    }

    private IntStream inColumn(int column) {
        return IntStream.range(0, cells.count()).filter(c -> cells.column(c) == column);
    }
}
