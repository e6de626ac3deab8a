package org.krabc.fit.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.data.Data;
import org.krabc.io.table.Column;
import org.krabc.io.table.Column.Content;
import org.krabc.io.table.Labels;
import org.krabc.io.table.Numeral;

/** Signs that a file knows more of its measurements than the problem file says. */
record MeasurementWarnings(DataFile file, Data data, int[] rows) {
    private static final Pattern ERRORS = Pattern.compile(
            "(?:.+_)?(?:sd|se|sem|std|stdev|stddev|std_dev|stderr|sigma|err|errors?|unc|uncertainty|deviation)(?:_.+)?|dy|yerr|\\u00b1.*");
    private static final Pattern FLAGS = Pattern.compile(
            "(?:.+_)?(?:mdv|evid|flags?|flagged|valid|invalid|qc|qa|quality|blq|bloq|cens|censored|excluded?|ignored?|outlier|missing|bad|ok|usable)(?:_.+)?");

    /** These mark the rows of doses, which a simulator needs to know and which are still no observations. */
    private static final Pattern DOSING = Pattern.compile("mdv|evid");

    private static final Pattern NINES = Pattern.compile("-?9{2,}(?:\\.9+)?");
    private static final int FEWEST_OTHERS = 5;
    private static final int MOST_COLUMNS = 200;

    /** Given the columns that no key names and that are not fitted. */
    List<String> of(List<Column> leftOut, Missing missing) {
        List<String> warnings = new ArrayList<>();
        if (!file.section().has("errors")) {
            leftOut.stream()
                    .filter(column -> isNamed(column, ERRORS)
                            && column.isNumeric()
                            && Arrays.stream(column.numbersOrMissing()).noneMatch(value -> value < 0)
                            && column.content() == Content.DATA)
                    .findFirst()
                    .ifPresent(column -> warnings.add("The column '" + column.label()
                            + "' looks like errors of measurement, but is not used to weigh the rows. If it holds standard deviations that the simulator leaves out, add errors = "
                            + file.reference(column) + " under [data]."));
        }
        if (!file.section().has("missing")) {
            Stream.concat(
                            leftOut.stream().filter(column -> isNamed(column, FLAGS)),
                            file.columns("inputs").stream().filter(column -> isNamed(column, DOSING)))
                    .flatMap(column -> flag(column).stream())
                    .findFirst()
                    .ifPresent(warnings::add);
        }
        IntStream.range(0, Math.min(MOST_COLUMNS, data.columns()))
                .boxed()
                .flatMap(j -> code(j).stream())
                .findFirst()
                .ifPresent(warnings::add);
        for (Column input : file.columns("inputs")) {
            if (input.isNumeric()
                    && Arrays.stream(input.numbersOrMissing()).anyMatch(value -> value != 0 && missing.isCode(value))) {
                warnings.add(
                        "The input '" + input.label()
                                + "' holds a value that missing names, and the simulator is given it as it is. Fill it in, unless the simulator knows that code.");
            }
        }
        return warnings;
    }

    private static boolean isNamed(Column column, Pattern names) {
        return names.matcher(Labels.key(column.name()).replaceAll("[()]", "")).matches();
    }

    /** A flag that is the same for all that is fitted marks nothing. */
    private Optional<String> flag(Column column) {
        List<String> cells = file.table().text(column);
        Map<String, Long> counts = IntStream.range(0, rows.length)
                .filter(i -> IntStream.range(0, data.columns())
                        .anyMatch(j -> !data.isMissing(i, j) && data.censoring(i, j) == 0))
                .mapToObj(i -> cells.get(rows[i]))
                .collect(Collectors.groupingBy(cell -> cell, TreeMap::new, Collectors.counting()));
        if (counts.size() < 2) {
            return Optional.empty();
        }
        String rarest =
                Collections.min(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
        return Optional.of("The column '" + column.label()
                + "' looks like a flag of validity, but all rows are fitted. If some are no observation, say which under [data], as in missing = \""
                + column.name() + " == " + (Numeral.isNumber(rarest) ? rarest : "'" + rarest + "'") + "\".");
    }

    private Optional<String> code(int column) {
        if (!data.categories(column).isEmpty()
                || data.kind() == Data.Kind.SUMMARY
                || file.section().has("transform")) {
            return Optional.empty();
        }
        double[] sorted = IntStream.range(0, data.rows())
                .filter(i -> !data.isMissing(i, column) && data.censoring(i, column) == 0)
                .mapToDouble(i -> data.get(i, column))
                .sorted()
                .toArray();
        return Arrays.stream(sorted.length == 0 ? sorted : new double[] {sorted[0], sorted[sorted.length - 1]})
                .filter(value -> standsApart(value, sorted))
                .mapToObj(Numeral::written)
                .findFirst()
                .map(value -> "The value " + value + " in '" + data.columnLabel(column)
                        + "' lies far from all others. If it stands for no observation, add missing = [" + value
                        + "] under [data].");
    }

    private static boolean standsApart(double value, double[] sorted) {
        double[] others = Arrays.stream(sorted).filter(other -> other != value).toArray();
        int count = sorted.length - others.length;
        if (others.length < FEWEST_OTHERS
                || (count < 2 && !NINES.matcher(Numeral.written(value)).matches())) {
            return false;
        }
        double low = others[0];
        double high = others[others.length - 1];
        double gap = Math.max(low - value, value - high);
        long distinct = Arrays.stream(others).distinct().count();
        boolean aloneBelowZero = value < 0 && low >= 0 && gap > 3 * (high - low) / distinct;
        return distinct >= FEWEST_OTHERS && (gap > high - low || aloneBelowZero);
    }
}
