package org.krabc.auto.internal.leastsquares;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.run.Archive;
import org.krabc.learn.internal.Simulated;

/**
 * What a simulator with no noise leaves of the data, in units of their noise: cell by cell where rows have places, and else
 * feature by feature. A censored cell has its deviance residual, so that the least squares are the censored likelihood's.
 */
final class NormalResiduals implements Residuals {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final Data data;
    private final Cells cells;
    private final boolean ofCells;
    private final double[] observed;
    private final NoiseLevels noise;

    NormalResiduals(Data data, Archive archive) {
        this.data = data;
        cells = new Cells(data);
        boolean stated = IntStream.range(0, data.columns()).anyMatch(j -> data.error(0, j) > 0);
        ofCells = (Cells.havePlaces(data) || stated) && archive.keepsOutputs();
        observed = ofCells ? cells.of(data) : archive.observed();
        noise = ofCells ? NoiseLevels.of(data, cells) : NoiseLevels.equal(observed.length);
    }

    boolean areOfCells() {
        return ofCells;
    }

    /** Whether each residual is the error of one measurement, as least squares' intervals assume. */
    boolean areMeasurementErrors() {
        return ofCells && (data.rows() > 1 || noise.areAllKnown());
    }

    NoiseLevels noise() {
        return noise;
    }

    double[] observed() {
        return observed;
    }

    /** What is compared with {@link #observed}; none if the simulation failed, or its output is no longer kept. */
    Optional<double[]> values(Simulated one) {
        return ofCells
                ? one.exact().map(cells::of)
                : Optional.of(one.features()).filter(any -> one.succeeded());
    }

    @Override
    public Optional<double[]> of(Simulated one) {
        return values(one).map(this::of).filter(left -> Double.isFinite(Matrices.dot(left, left)));
    }

    double[] of(double[] values) {
        double[] left = new double[values.length];
        for (int c = 0; c < left.length; c++) {
            double z = (observed[c] - values[c]) / noise.of(c);
            left[c] = side(c) == 0 ? z : side(c) * Math.sqrt(-2 * logTail(side(c) * z));
        }
        return left;
    }

    /** The standard deviation of each cell, if that of a residual is so large. One that was not observed has its column's. */
    Optional<Data> deviations(double ofResidual) {
        if (!areMeasurementErrors()) {
            return Optional.empty();
        }
        double[][] columns = new double[data.columns()][data.rows()];
        IntStream.range(0, observed.length)
                .forEach(c -> columns[cells.column(c)][cells.row(c)] = ofResidual * noise.of(c));
        for (double[] column : columns) {
            double usual = Math.sqrt(Arrays.stream(column)
                    .filter(sd -> sd > 0)
                    .map(sd -> sd * sd)
                    .average()
                    .orElse(0));
            Arrays.setAll(column, row -> column[row] > 0 ? column[row] : usual);
        }
        return Optional.of(Data.ofColumns(data.kind(), columns));
    }

    @Override
    public boolean areRelative() {
        return noise.areRelative();
    }

    @Override
    public double size() {
        return MathArrays.safeNorm(IntStream.range(0, observed.length)
                .mapToDouble(c -> observed[c] / noise.of(c))
                .toArray());
    }

    /** The sum of squares that a level for each column leaves. */
    double lossOfLevels() {
        double[] sums = new double[data.columns()];
        double[] weights = new double[sums.length];
        for (int c = 0; c < observed.length; c++) {
            sums[column(c)] += observed[c] / Math.pow(noise.of(c), 2);
            weights[column(c)] += 1 / Math.pow(noise.of(c), 2);
        }
        double[] left = of(IntStream.range(0, observed.length)
                .mapToDouble(c -> sums[column(c)] / weights[column(c)])
                .toArray());
        return Matrices.dot(left, left);
    }

    /** For each residual of these values, the square that it has on average, given what was seen of its cell. */
    double[] expectedSquares(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(c -> {
                    double z = (observed[c] - values[c]) / noise.of(c);
                    double beyond = side(c) * z;
                    return side(c) == 0 ? z * z : 1 + beyond * Math.exp(NORMAL.logDensity(beyond) - logTail(beyond));
                })
                .toArray();
    }

    private int column(int cell) {
        return ofCells ? cells.column(cell) : 0;
    }

    private int side(int cell) {
        return ofCells && data.hasMeasurements() ? data.censoring(cells.row(cell), cells.column(cell)) : 0;
    }

    /** The logarithm of the chance that a standard normal number exceeds z. */
    private static double logTail(double z) {
        if (z > 30) {
            return NORMAL.logDensity(z) - Math.log(z + 1 / z);
        }
        return z > 0 ? Math.log(NORMAL.survivalProbability(z)) : Math.log1p(-NORMAL.cumulativeProbability(z));
    }
}
