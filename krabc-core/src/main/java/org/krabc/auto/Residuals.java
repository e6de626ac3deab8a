package org.krabc.auto;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.internal.Matrices;
import org.krabc.learn.internal.Cells;
import org.krabc.learn.internal.Simulated;

/** What a simulator with no noise leaves of the data: cell by cell where rows have places, and else feature by feature. */
final class Residuals {
    /** Columns whose residuals differ in size by less than this are taken to share one noise. */
    private static final double UNEQUAL = 2;
    /** In standard errors of a correlation. */
    private static final double CLEAR = 3;

    private final Data data;
    private final Cells cells;
    private final boolean ofCells;
    private final double[] observed;
    private final double[] weights;

    Residuals(Workspace work) {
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
        Optional<double[]> values = ofCells
                ? one.output().map(cells::of)
                : Optional.of(one.features()).filter(any -> one.succeeded());
        return values.map(made -> MathArrays.ebeMultiply(MathArrays.ebeSubtract(observed, made), weights))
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

    /** What shows that these residuals are more than noise, if anything does. */
    Optional<String> pattern(double[] left) {
        if (!areMeasurementErrors()) {
            int worst = largest(left);
            return Optional.of(
                            ofCells
                                    ? "its closest simulation still differs in " + data.columnLabel(cells.column(worst))
                                    : "its closest simulation still differs from them")
                    .filter(any -> Math.abs(left[worst]) > 0.01);
        }
        return IntStream.range(0, data.columns())
                .filter(j -> isSmooth(left, j))
                .boxed()
                .findFirst()
                .map(j -> "the fit is off in the same direction over many rows of " + data.columnLabel(j))
                .or(() -> outlier(left));
    }

    private boolean isSmooth(double[] left, int column) {
        int[] followers = inColumn(column)
                .filter(c -> c > 0 && cells.areOfOneUnit(c, c - 1))
                .toArray();
        double along =
                Arrays.stream(followers).mapToDouble(c -> left[c] * left[c - 1]).sum();
        double squares = inColumn(column).mapToDouble(c -> left[c] * left[c]).sum();
        return along > Math.min(0.7, CLEAR / Math.sqrt(followers.length)) * squares;
    }

    /** One that is over twice the size that the largest of so many normal errors would have. */
    private Optional<String> outlier(double[] left) {
        int worst = largest(left);
        double others = Math.sqrt((Matrices.dot(left, left) - left[worst] * left[worst]) / (left.length - 1));
        return Math.abs(left[worst]) > 2 * Math.sqrt(2 * Math.log(left.length) + 2) * others
                ? Optional.of("the value of " + data.columnLabel(cells.column(worst)) + " in "
                        + data.rowLabel(cells.row(worst)) + " is an outlier")
                : Optional.empty();
    }

    private static int largest(double[] left) {
        return IntStream.range(0, left.length)
                .boxed()
                .max(Comparator.comparingDouble(c -> Math.abs(left[c])))
                .orElseThrow();
    }

    private IntStream inColumn(int column) {
        return IntStream.range(0, cells.count()).filter(c -> cells.column(c) == column);
    }
}
