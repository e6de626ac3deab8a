package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.data.internal.Cells;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.PositiveEigenpairs;
import org.krabc.internal.math.Quadratic;
import org.krabc.internal.math.RobustScale;

/** The features of what a {@link MeanResponse} leaves over: how large it is and where, and how neighbouring cells go together. */
final class ResidualFeatures {
    private static final int MOST_COLUMNS = 8;
    private static final int[] LAGS = {1, 2, 4};

    /** Neighbours that are less alike than this cost a fit under 2% of its precision. */
    private static final double LEAST_CORRELATION = 0.1;

    private final Cells cells;
    private final int columns;
    private final boolean grouped;
    private final boolean serial;
    private final double kurtosis;

    /** A constant and each numeric input, by cell. Learnt slopes are noisy from cell to cell, and these are not. */
    private final double[][] covariates;

    /** For each lag, the cells that have a neighbour that far back. */
    private final int[][] followers;

    /** For each fold, the patterns in which the parameters move the cells' variances. */
    private final double[][][] patterns = new double[CellRegression.FOLDS + 1][][];

    /** Takes each simulation's standardised residuals at its own parameters, and overwrites them. */
    ResidualFeatures(TrainingData training, Cells cells, double[][] residuals) {
        this.cells = cells;
        Data observed = training.observed();
        columns = observed.columns() <= MOST_COLUMNS && observed.rows() > 1 ? observed.columns() : 1;
        grouped = observed.inputs().groupStarts().length > 1;
        covariates = covariates(observed.inputs(), cells);
        followers = Arrays.stream(LAGS)
                .mapToObj(lag -> IntStream.range(lag, cells.count())
                        .filter(c -> cells.areOfOneUnit(c, c - lag))
                        .toArray())
                .toArray(int[][]::new);
        serial = Math.abs(Arrays.stream(residuals)
                        .limit(64)
                        .mapToDouble(row -> lagged(row, 0))
                        .average()
                        .orElse(0))
                > LEAST_CORRELATION;
        double fourth = 0;
        for (double[] row : residuals) {
            for (int c = 0; c < row.length; c++) {
                fourth += row[c] * row[c] * row[c] * row[c];
                row[c] = Math.abs(RobustScale.compress(row[c]));
            }
        }
        kurtosis = fourth / residuals.length / cells.count();
        learnPatterns(training.white(), residuals);
    }

    private static double[][] covariates(Inputs inputs, Cells cells) {
        List<double[]> byRow = inputs.names().stream()
                .filter(name -> !inputs.isText(name))
                .limit(MOST_COLUMNS)
                .map(inputs::numbers)
                .filter(values -> StatUtils.variance(values) > 0)
                .map(StatUtils::normalize)
                .toList();
        return Stream.concat(
                        Stream.of(Columns.constant(1, cells.count())).filter(any -> !byRow.isEmpty()),
                        byRow.stream()
                                .map(values -> IntStream.range(0, cells.count())
                                        .mapToDouble(c -> values[cells.row(c)])
                                        .toArray()))
                .toArray(double[][]::new);
    }

    /** Keeps the combinations of parameters whose slopes are clearly larger than noise would make them. */
    private void learnPatterns(double[][] white, double[][] sizes) {
        int dimension = white[0].length;
        CellRegression regression = new CellRegression(Quadratic.flat(dimension), white, sizes);
        Arrays.setAll(
                patterns,
                fold -> Arrays.copyOfRange(regression.coefficients(fold, dimension + 1, 1), 1, dimension + 1));
        PositiveEigenpairs spectrum = PositiveEigenpairs.of(Matrices.gram(patterns[CellRegression.FOLDS]), 0);
        // The upper edge of Marchenko and Pastur's law, and a third more.
        double noise = 1.3
                * StatUtils.mean(regression.unexplained(dimension + 1))
                / white.length
                * Math.pow(Math.sqrt(cells.count()) + Math.sqrt(dimension), 2);
        double[][] real = IntStream.range(0, spectrum.rank())
                .filter(k -> spectrum.values()[k] > noise)
                .mapToObj(k -> spectrum.vectors()[k])
                .toArray(double[][]::new);
        Arrays.setAll(patterns, fold -> Matrices.product(real, patterns[fold]));
    }

    double kurtosis() {
        return kurtosis;
    }

    double[] of(double[] residuals, ResponseSurface surface, int fold) {
        double[] squares = new double[residuals.length];
        double[] variances = new double[columns];
        double[] sizes = new double[columns];
        for (int c = 0; c < squares.length; c++) {
            squares[c] = residuals[c] * residuals[c];
            variances[columns == 1 ? 0 : cells.column(c)] += squares[c];
            sizes[columns == 1 ? 0 : cells.column(c)] += Math.abs(residuals[c]);
        }
        double variance = StatUtils.sum(variances) / squares.length + Double.MIN_NORMAL;
        for (int c = 0; c < squares.length; c++) {
            squares[c] = squares[c] / variance - 1;
        }
        double[] alike = new double[followers[0].length == 0 ? 0 : LAGS.length];
        Arrays.setAll(alike, k -> lagged(residuals, k) / variance);
        return MathArrays.concatenate(
                logarithms(variances),
                logarithms(sizes),
                alike,
                Matrices.times(covariates, residuals),
                Matrices.times(patterns[fold], squares),
                serial ? surface.alongSlopes(neighbours(residuals)) : new double[0],
                grouped ? logarithms(betweenAndWithinGroups(residuals)) : new double[0],
                betweenColumns(residuals, variances));
    }

    private double lagged(double[] residuals, int k) {
        double sum = 0;
        for (int c : followers[k]) {
            sum += residuals[c] * residuals[c - LAGS[k]];
        }
        return sum / Math.max(1, followers[k].length);
    }

    /** Along the slopes, these turn ordinary least squares into generalised ones. */
    private double[] neighbours(double[] residuals) {
        double[] sums = new double[residuals.length];
        for (int c : followers[0]) {
            sums[c] += residuals[c - 1];
            sums[c - 1] += residuals[c];
        }
        return sums;
    }

    private double[] betweenAndWithinGroups(double[] residuals) {
        double between = 0;
        int start = 0;
        double sum = 0;
        for (int c = 0; c < residuals.length; c++) {
            sum += residuals[c];
            if (c + 1 == residuals.length || !cells.areOfOneUnit(c, c + 1)) {
                between += sum * sum / (c + 1 - start);
                start = c + 1;
                sum = 0;
            }
        }
        return new double[] {between, Matrices.dot(residuals, residuals) - between};
    }

    /** The correlation of each pair of columns. */
    private double[] betweenColumns(double[] residuals, double[] variances) {
        if (columns == 1) {
            return new double[0];
        }
        double[][] table = new double[columns]
                [IntStream.range(0, residuals.length).map(cells::row).max().orElse(0) + 1];
        for (int c = 0; c < residuals.length; c++) {
            table[cells.column(c)][cells.row(c)] = residuals[c];
        }
        return IntStream.range(0, columns)
                .boxed()
                .flatMapToDouble(j -> IntStream.range(0, j)
                        .mapToDouble(k -> Matrices.dot(table[j], table[k])
                                / Math.sqrt(variances[j] * variances[k] + Double.MIN_NORMAL)))
                .toArray();
    }

    static double[] logarithms(double[] sums) {
        return Arrays.stream(sums).map(sum -> Math.log(Math.max(sum, 1e-12))).toArray();
    }
}
