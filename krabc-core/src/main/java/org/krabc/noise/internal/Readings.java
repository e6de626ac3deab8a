package org.krabc.noise.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;
import org.krabc.internal.math.Columns;

/**
 * The observed cells, with what a law of their noise needs to know of each. A series is one column of one group.
 *
 * @param units by cell, the group or the row that is independent of the others
 * @param labels by cell, which of them may share a size of the noise
 * @param times by cell, from the start of its series and in usual steps; none unless the data are a series
 * @param step the usual step, in the data's time
 * @param sides as {@link Data#censoring} gives them
 * @param grain the last decimal place that the data have
 */
public record Readings(
        double[] values,
        int[] series,
        int[] units,
        int[] labels,
        double[] times,
        double step,
        int[] sides,
        double grain) {
    public static Readings of(Data data) {
        Cells cells = new Cells(data);
        double[] values = cells.of(data);
        int[] starts = data.inputs().groupStarts();
        int[] groups = cellwise(cells, c -> {
            int at = Arrays.binarySearch(starts, cells.row(c));
            return at >= 0 ? at : -at - 2;
        });
        boolean byRow = data.kind() == Data.Kind.SAMPLE && starts.length == 1;
        int[] series = cellwise(cells, c -> cells.column(c) * starts.length + groups[c]);
        double[] clock = data.inputs()
                .times()
                .orElseGet(
                        () -> IntStream.range(0, data.rows()).asDoubleStream().toArray());
        double[] gaps = IntStream.range(0, values.length)
                .mapToDouble(
                        c -> c > 0 && series[c] == series[c - 1] ? clock[cells.row(c)] - clock[cells.row(c - 1)] : 0)
                .toArray();
        double[] positive = Arrays.stream(gaps).filter(gap -> gap > 0).sorted().toArray();
        double step = positive.length == 0 ? 1 : positive[positive.length / 2];
        double[] times = new double[data.kind() == Data.Kind.SERIES && positive.length > 0 ? values.length : 0];
        for (int c = 1; c < times.length; c++) {
            // Readings at one time are as far apart as the nearest others, or they would have to be equal.
            times[c] = series[c] == series[c - 1] ? times[c - 1] + Math.max(gaps[c], positive[0]) / step : 0;
        }
        return new Readings(
                values,
                series,
                byRow ? cellwise(cells, cells::row) : groups,
                data.columns() > 1 ? cellwise(cells, cells::column) : groups,
                times,
                step,
                cellwise(cells, c -> data.censoring(cells.row(c), cells.column(c))),
                Columns.grain(values));
    }

    private static int[] cellwise(Cells cells, IntUnaryOperator property) {
        return IntStream.range(0, cells.count()).map(property).toArray();
    }

    int count() {
        return values.length;
    }

    boolean areTimed() {
        return times.length > 0;
    }

    boolean areCensored() {
        return Arrays.stream(sides).anyMatch(side -> side != 0);
    }

    /** Whether a cell comes after another of its series. */
    boolean follows(int cell) {
        return areTimed() && cell > 0 && series[cell] == series[cell - 1];
    }

    /** The time since the cell before, or 1 for the first. */
    double gap(int cell) {
        return follows(cell) ? times[cell] - times[cell - 1] : 1;
    }

    /** What each cell adds to the one before it. */
    double[] increases(double[] totals) {
        return IntStream.range(0, totals.length)
                .mapToDouble(c -> follows(c) ? totals[c] - totals[c - 1] : totals[c])
                .toArray();
    }

    static int distinct(int[] codes) {
        return (int) Arrays.stream(codes).distinct().count();
    }

    /** These cells, unit after unit, and otherwise in their order. */
    int[] byUnit(IntStream cells) {
        return cells.boxed()
                .sorted(Comparator.comparingInt(c -> units[c]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
