package org.krabc.internal.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.RobustScale;

/** Test quantities from the cells of the data: single values, stretches of rows, and each column's scatter and memory. */
final class CellQuantities {
    /** Stretches of a column, each of which is looked at as a whole. */
    private static final int STRETCHES = 8;

    /** A sum of squared deviations that is as good as 0. */
    private static final double ROUNDING = 1e-9;

    private final Data data;
    private final Cells cells;

    /** The cells of the data and then of each replicate: as they are, and in the replicates' deviations. */
    private final double[][] table;

    private final double[][] standardised;
    private final int[] columns;
    private final int[] ranks;

    CellQuantities(Data data, List<Data> replicates) {
        this.data = data;
        int[] course = Cells.course(data);
        ranks = new int[course.length];
        IntStream.range(0, course.length).forEach(rank -> ranks[course[rank]] = rank);
        cells = new Cells(data, course);
        table = Stream.concat(Stream.of(data), replicates.stream())
                .map(each -> Cells.havePlaces(data) ? each : sorted(each))
                .map(cells::of)
                .toArray(double[][]::new);
        standardised = haveCourse()
                ? Arrays.stream(table).map(new RobustScale(table)::compressed).toArray(double[][]::new)
                : table;
        columns = starts(cells, (a, b) -> cells.column(a) == cells.column(b));
    }

    /** Whether there are rows enough, each in its place, for any quantity but {@link #values}. */
    boolean haveCourse() {
        return Cells.havePlaces(data) && data.rows() >= STRETCHES;
    }

    int count() {
        return cells.count();
    }

    TestQuantities values() {
        return over(table, z -> z, (cell, high) -> {
            double value = table[0][cell];
            int row = Cells.havePlaces(data) ? cells.row(cell) : rowOf(data, cells.column(cell), value);
            return "the value "
                    + new BigDecimal(value)
                            .round(new MathContext(6))
                            .stripTrailingZeros()
                            .toPlainString()
                    + " of " + column(cell) + (data.rows() == 1 ? "" : " in " + data.rowLabel(row))
                    + " is too " + (high ? "high" : "low") + " for it";
        });
    }

    TestQuantities stretches() {
        int[] stretches = starts(
                cells,
                (a, b) -> cells.areOfOneUnit(a, b)
                        && (data.inputs().groupName().isPresent()
                                || (long) ranks[cells.row(a)] * STRETCHES / data.rows()
                                        == (long) ranks[cells.row(b)] * STRETCHES / data.rows()));
        return over(
                standardised,
                z -> means(stretches, c -> z[c]),
                (k, high) -> column(stretches[k]) + " runs too " + (high ? "high" : "low") + " for it "
                        + rows(data, cells.row(stretches[k]), cells.row(stretches[k + 1] - 1)));
    }

    TestQuantities scatter() {
        return over(
                standardised,
                z -> means(columns, c -> Math.abs(z[c])),
                (k, high) -> column(columns[k]) + " scatters " + (high ? "more" : "less") + " than it allows");
    }

    /** One number, for all columns together. */
    TestQuantities totalScatter() {
        return over(standardised, z -> means(new int[] {0, z.length}, c -> Math.abs(z[c])), (k, high) -> "");
    }

    TestQuantities memory() {
        return over(
                standardised,
                z -> means(columns, c -> c > 0 && cells.areOfOneUnit(c, c - 1) ? Math.signum(z[c] * z[c - 1]) : 0),
                (k, high) -> "neighbouring rows of " + column(columns[k]) + " are " + (high ? "more" : "less")
                        + " alike than it allows");
    }

    /**
     * How the noise of the groups' earlier rows compares with that of their later ones. Noise is what its two neighbours leave of a
     * cell, since differences between groups are smooth, and would hide it.
     */
    TestQuantities noiseTrend() {
        double[][] byCell = Matrices.transpose(standardised);
        int[] units = starts(cells, cells::areOfOneUnit);
        double[][] squares = new double[table.length][2 * data.columns()];
        for (int u = 1; u < units.length; u++) {
            int first = units[u - 1];
            int last = units[u] - 1;
            for (int c = first; c <= last && first + 1 < last; c++) {
                double[] before = byCell[c > first ? c - 1 : c + 2];
                double[] after = byCell[c < last ? c + 1 : c - 2];
                double[] noise = residual(residual(byCell[c], before), residual(after, before));
                double usual = Matrices.dot(noise, noise) + ROUNDING;
                int half = 2 * cells.column(c) + (2 * c > first + last ? 1 : 0);
                IntStream.range(0, noise.length).forEach(i -> squares[i][half] += noise[i] * noise[i] / usual);
            }
        }
        return over(
                squares,
                sums -> IntStream.range(0, data.columns())
                        .mapToDouble(j -> Math.log((sums[2 * j] + ROUNDING) / (sums[2 * j + 1] + ROUNDING)))
                        .toArray(),
                (j, high) -> "within groups, the noise of " + data.columnLabel(j) + (high ? " falls" : " grows")
                        + " more than it allows");
    }

    /** Of a regression through the origin. */
    private static double[] residual(double[] response, double[] predictor) {
        double slope = Matrices.dot(predictor, response) / (Matrices.dot(predictor, predictor) + ROUNDING);
        return MathArrays.ebeSubtract(response, MathArrays.scale(slope, predictor));
    }

    private String column(int cell) {
        return data.columnLabel(cells.column(cell));
    }

    private static TestQuantities over(
            double[][] table, UnaryOperator<double[]> quantities, TestQuantities.Words words) {
        return new TestQuantities(
                quantities.apply(table[0]),
                Arrays.stream(table).skip(1).map(quantities).toArray(double[][]::new),
                words);
    }

    /** Where each run of cells that belong together starts, and last their count. */
    private static int[] starts(Cells cells, BiPredicate<Integer, Integer> together) {
        return IntStream.rangeClosed(0, cells.count())
                .filter(c -> c == 0 || c == cells.count() || !together.test(c - 1, c))
                .toArray();
    }

    private static double[] means(int[] starts, IntToDoubleFunction value) {
        return IntStream.range(1, starts.length)
                .mapToDouble(k -> IntStream.range(starts[k - 1], starts[k])
                        .mapToDouble(value)
                        .average()
                        .orElseThrow())
                .toArray();
    }

    private static String rows(Data data, int first, int last) {
        return data.inputs()
                .groupName()
                .map(name ->
                        "where " + name + " is " + data.inputs().texts(name).get(first))
                .or(() -> Cells.covariate(data)
                        .map(name -> "where " + name + " is "
                                + data.inputs().texts(name).get(first) + " to "
                                + data.inputs().texts(name).get(last)))
                .orElseGet(() -> "from " + data.rowLabel(first) + " to " + data.rowLabel(last));
    }

    private static int rowOf(Data data, int column, double value) {
        return IntStream.range(0, data.rows())
                .filter(row -> data.get(row, column) == value)
                .findFirst()
                .orElseThrow();
    }

    private static Data sorted(Data data) {
        return Data.ofColumns(
                data.kind(),
                IntStream.range(0, data.columns())
                        .mapToObj(j -> Arrays.stream(data.column(j)).sorted().toArray())
                        .toArray(double[][]::new));
    }
}
