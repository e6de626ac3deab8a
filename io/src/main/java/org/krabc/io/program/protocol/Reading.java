package org.krabc.io.program.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.krabc.data.Data;
import org.krabc.io.Text;
import org.krabc.io.program.protocol.PrintedTable.Style;
import org.krabc.io.program.protocol.Target.Wanted;
import org.krabc.io.table.Labels;
import org.krabc.io.table.Numeral;

/**
 * One way to read an output as the counterpart of the observed data.
 *
 * @param data with labels that say where each column was found, by which a fit holds all calls to one reading
 * @param line where it starts in the output
 * @param account how the columns and the rows were matched, in words
 */
public record Reading(Data data, Evidence evidence, int line, Supplier<List<String>> account) {
    /** Stands for any category that was not observed. */
    public static final double UNSEEN = -1;

    /** What speaks for a reading, from the most to the least. */
    public enum Evidence {
        NAMES,
        SHAPE,
        /** Its numbers stand among words, as those of a log line do. */
        SHAPE_AMONG_WORDS
    }

    /** The reading of a table as it stands. Throws a {@link Mismatch} if there is none. */
    static Reading of(PrintedTable grid, Target target) {
        ObservedTimes clock = target.clock();
        return clock != null && clock.column() >= 0 ? withFittedTimes(grid, target, clock) : matched(grid, target);
    }

    /** No rows at all. */
    static Reading empty(Target target) {
        Data none = Data.ofColumns(target.kind(), new double[target.columns().size()][0]);
        return new Reading(none, Evidence.SHAPE, 1, () -> List.of("it gave no rows"));
    }

    /** This reading, once each value that counts is seen to be finite. */
    Reading checked(Target target) {
        for (int j = 0; j < data.columns(); j++) {
            for (int row = 0; row < data.rows(); row++) {
                if (!Double.isFinite(data.get(row, j))
                        && !target.columns().get(j).missing().get(row)) {
                    throw new Mismatch("it gave NaN, an infinite value or none in row " + (row + 1) + " of "
                            + target.label(j) + ", which is not a finite number");
                }
            }
        }
        return this;
    }

    private static Reading matched(PrintedTable grid, Target target) {
        ColumnMatcher columns = new ColumnMatcher(grid, target);
        RowMatcher rows = new RowMatcher(grid, target, columns.time(), columns.group());
        columns.echoes().forEach((name, echo) -> requireSameOrder(name, echo, rows, target));
        double[][] values = new double[target.columns().size()][];
        for (int j = 0; j < values.length; j++) {
            double[] all = values(columns.chosen(j), target.columns().get(j), target.label(j));
            values[j] =
                    Arrays.stream(rows.picked()).mapToDouble(row -> all[row]).toArray();
        }
        Evidence evidence = columns.anyByName()
                ? (grid.style() == Style.PAIRS ? Evidence.SHAPE : Evidence.NAMES)
                : (grid.style() == Style.PAIRS || columns.isLabelled() ? Evidence.SHAPE_AMONG_WORDS : Evidence.SHAPE);
        String how = (evidence == Evidence.SHAPE_AMONG_WORDS ? " among words" : "")
                + (rows.areInOrder() ? "" : ", by time or group");
        List<String> sources = IntStream.range(0, values.length)
                .mapToObj(j -> columns.source(j) + how)
                .toList();
        return new Reading(
                Data.ofColumns(target.kind(), values).withColumnLabels(sources), evidence, grid.line(), () -> {
                    List<String> account = new ArrayList<>(IntStream.range(0, values.length)
                            .mapToObj(columns::account)
                            .toList());
                    account.add(rows.picked().length + " of its " + grid.rows() + " rows are taken, " + rows.account());
                    return account;
                });
    }

    /** An input that comes back changed may be another quantity, but one that comes back sorted moved its rows. */
    private static void requireSameOrder(String name, Field echo, RowMatcher rows, Target target) {
        List<String> given = Field.of(name, target.inputs().texts(name)).texts();
        List<String> back = Arrays.stream(rows.picked()).mapToObj(echo::text).toList();
        if (!back.equals(given)
                && back.stream()
                        .sorted()
                        .toList()
                        .equals(given.stream().sorted().toList())) {
            throw new Mismatch("its rows have " + name + " in another order than its inputs; keep their order");
        }
    }

    /** The data's times are an outcome if the simulator makes its own. Otherwise they say when the rest was seen. */
    private static Reading withFittedTimes(PrintedTable grid, Target target, ObservedTimes clock) {
        if (grid.rows() == target.rows() && grid.width() >= target.columns().size()) {
            Reading outcome = matched(grid, target.with(null, target.others(), target.remedies()));
            if (clock.regular() || !Labels.isEvenlySpaced(outcome.data.column(clock.column()))) {
                return outcome;
            }
        }
        Reading rest = matched(grid, target.without(clock.column()));
        List<double[]> columns = new ArrayList<>(IntStream.range(0, rest.data.columns())
                .mapToObj(rest.data::column)
                .toList());
        columns.add(clock.column(), clock.times());
        List<String> sources = new ArrayList<>(IntStream.range(0, rest.data.columns())
                .mapToObj(rest.data::columnLabel)
                .toList());
        sources.add(clock.column(), "the observed times");
        return new Reading(
                Data.ofColumns(target.kind(), columns.toArray(double[][]::new)).withColumnLabels(sources),
                rest.evidence,
                rest.line,
                rest.account);
    }

    private static double[] values(Field field, Wanted wanted, String label) {
        if (!wanted.words().isEmpty()) {
            return codes(field, wanted.words(), label);
        }
        double[] numbers = field.numbers().clone();
        field.words().keySet().stream().sorted().forEach(row -> {
            numbers[row] = Numeral.truth(field.text(row));
            if (Double.isNaN(numbers[row]) && !Field.isBlank(field.text(row))) {
                throw new Mismatch("it gave '" + field.text(row) + "' in row " + (row + 1) + " of " + label
                        + ", which is not a finite number");
            }
        });
        return numbers;
    }

    private static double[] codes(Field field, List<String> words, String label) {
        boolean logical = words.stream().noneMatch(word -> Double.isNaN(Numeral.truth(word)));
        double[] codes = IntStream.range(0, field.rows())
                .mapToDouble(row -> code(field.cell(row), words, logical))
                .toArray();
        long unseen = Arrays.stream(codes).filter(code -> code == UNSEEN).count();
        if (unseen > 0 && (logical || (unseen == codes.length && (words.size() > 1 || !field.isText())))) {
            int row = IntStream.range(0, codes.length)
                    .filter(i -> codes[i] == UNSEEN)
                    .findFirst()
                    .orElseThrow();
            // A few rows of a rare category are no fault, but numbers or a whole column of other words are.
            if (logical || !field.isText() || codes.length > words.size()) {
                throw new Mismatch("it gave '" + field.text(row) + "' for " + label + ", whose categories are "
                        + String.join(", ", words) + "; print those words");
            }
        }
        return codes;
    }

    private static double code(String cell, List<String> words, boolean logical) {
        int exact = words.indexOf(cell);
        if (exact >= 0) {
            return exact;
        }
        if (Numeral.isGap(cell)) {
            return Double.NaN;
        }
        if (Text.isGarbled(cell)) {
            throw new Mismatch(
                    "it gave '" + cell + "', which holds bytes that are not text; print in the encoding UTF-8");
        }
        double number = Field.number(cell);
        double truth = Double.isNaN(number) ? Numeral.truth(cell) : number;
        for (int k = 0; k < words.size(); k++) {
            String word = words.get(k);
            if ((logical && Numeral.truth(word) == truth)
                    || Field.number(word) == number
                    || Labels.key(word).equals(Labels.key(cell))) {
                return k;
            }
        }
        return UNSEEN;
    }
}
