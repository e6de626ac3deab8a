package org.krabc.auto;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.data.Data;
import org.krabc.learn.internal.Cells;
import org.krabc.learn.internal.Scale;

/**
 * Statistics of one kind that a user would recognise, for the data and for simulations at the estimate.
 *
 * @param words for a statistic, and whether the data's is too high, what to say
 */
record Aspect(double[] observed, double[][] simulated, BiFunction<Integer, Boolean, String> words) {
    /** Stretches of a column, each of which is looked at as a whole. */
    private static final int STRETCHES = 8;

    /** Compressed gaps hide a gross outlier under a skewed law, so one this many times as far out counts too. */
    private static final double GROSS = 5;

    /** Deviations that one statistic reaches by chance, or because many parameters were fitted to these very data. */
    private static final double CHANCE = 3;

    /** Single values, stretches of rows, and each column's scatter and memory. */
    static List<Aspect> of(Data data, List<Data> outputs) {
        Cells cells = new Cells(data);
        boolean placed = Cells.havePlaces(data);
        UnaryOperator<Data> ordered = placed ? each -> each : Aspect::sorted;
        double[][] table = Stream.concat(Stream.of(data), outputs.stream())
                .map(ordered)
                .map(cells::of)
                .toArray(double[][]::new);
        double[] seen = table[0];
        Scale scale = new Scale(table);

        IntUnaryOperator row = cell -> placed ? cells.row(cell) : rowOf(data, cells.column(cell), seen[cell]);
        IntFunction<String> column = cell -> data.columnLabel(cells.column(cell));
        Aspect values = over(
                table,
                z -> z,
                (cell, high) -> String.format(
                        Locale.ROOT,
                        "the value %s of %s%s is too %s for it",
                        new BigDecimal(seen[cell])
                                .round(new MathContext(6))
                                .stripTrailingZeros()
                                .toPlainString(),
                        column.apply(cell),
                        data.rows() == 1 ? "" : " in " + data.rowLabel(row.applyAsInt(cell)),
                        high ? "high" : "low"));
        if (!placed || data.rows() < STRETCHES) {
            return List.of(values);
        }
        Arrays.setAll(table, i -> scale.tamed(table[i]));
        int[] stretches = starts(
                cells,
                (a, b) -> cells.areOfOneUnit(a, b)
                        && (data.inputs().groupName().isPresent()
                                || (long) cells.row(a) * STRETCHES / data.rows()
                                        == (long) cells.row(b) * STRETCHES / data.rows()));
        int[] columns = starts(cells, (a, b) -> cells.column(a) == cells.column(b));
        return List.of(
                values,
                over(
                        table,
                        z -> means(stretches, c -> z[c]),
                        (k, high) -> column.apply(stretches[k]) + " runs too " + (high ? "high" : "low") + " for it "
                                + rows(data, cells.row(stretches[k]), cells.row(stretches[k + 1] - 1))),
                over(
                        table,
                        z -> means(columns, c -> Math.abs(z[c])),
                        (k, high) ->
                                column.apply(columns[k]) + " scatters " + (high ? "more" : "less") + " than it allows"),
                over(
                        table,
                        z -> means(
                                columns, c -> c > 0 && cells.areOfOneUnit(c, c - 1) ? Math.signum(z[c] * z[c - 1]) : 0),
                        (k, high) -> "neighbouring rows of " + column.apply(columns[k]) + " are "
                                + (high ? "more" : "less") + " alike than it allows"));
    }

    /** What to say of the oddest statistic, if it lies beyond the simulations' oddest by this factor. */
    Optional<String> standsOut(double margin) {
        Scale scale = Misfit.scaleOf(observed, simulated);
        double[] gaps = scale.tamed(observed);
        return IntStream.range(0, gaps.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> Math.abs(gaps[k])))
                .filter(k -> scale.largestPlainGap(observed) > margin * CHANCE)
                .filter(k -> Misfit.isBeyond(observed, simulated, scale::largestGap, margin)
                        || Misfit.isBeyond(observed, simulated, scale::largestPlainGap, GROSS))
                .map(k -> words.apply(k, gaps[k] > 0));
    }

    private static Aspect over(
            double[][] table, UnaryOperator<double[]> statistics, BiFunction<Integer, Boolean, String> words) {
        return new Aspect(
                statistics.apply(table[0]),
                Arrays.stream(table).skip(1).map(statistics).toArray(double[][]::new),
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
