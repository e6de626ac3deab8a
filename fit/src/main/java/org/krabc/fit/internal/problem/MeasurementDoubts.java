package org.krabc.fit.internal.problem;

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
import org.krabc.fit.internal.problem.Doubt.Gravity;
import org.krabc.io.table.Column;
import org.krabc.io.table.Column.Content;
import org.krabc.io.table.Labels;
import org.krabc.io.table.Numeral;

/**
 * Signs that a file knows more of its measurements than the problem file says.
 *
 * @param rows those of the file that the data hold, in their order
 */
record MeasurementDoubts(DataFile file, Data data, int[] rows) {
    private static final Pattern ERRORS = Pattern.compile(
            "(?:.+_)?(?:sd|se|sem|std|stdev|stddev|std_dev|stderr|sigma|err|errors?|unc|uncertainty|deviation)(?:_.+)?|dy|yerr|\\u00b1.*");
    private static final Pattern FLAGS = Pattern.compile(
            "(?:.+_)?(?:mdv|evid|flags?|flagged|valid|invalid|qc|qa|quality|blq|bloq|cens|censored|excluded?|ignored?|outlier|missing|bad|ok|usable)(?:_.+)?");

    /** These mark the rows of doses, which a simulator needs to know and which are still no observations. */
    private static final Pattern DOSING = Pattern.compile("mdv|evid");

    /** A column with more values is a score, such as that of a wine's quality. */
    private static final int MOST_FLAG_VALUES = 5;

    /** Given the columns that no key names and that are not fitted. */
    List<Doubt> of(List<Column> leftOut) {
        Stream<Doubt> errors = leftOut.stream()
                .filter(column -> !file.section().has("errors")
                        && isNamed(column, ERRORS)
                        && column.isNumeric()
                        && Arrays.stream(column.numbersOrMissing()).noneMatch(value -> value < 0)
                        && column.content() == Content.DATA)
                .map(column -> file.doubt(
                        Gravity.STOPS,
                        List.of(column),
                        "The column '" + column.label()
                                + "' looks like errors of measurement, but is not used to weigh the rows. If it holds standard deviations that the simulator leaves out, add errors = "
                                + file.reference(column) + " under [data]."));
        Stream<Doubt> flags = Stream.concat(
                        leftOut.stream().filter(column -> isNamed(column, FLAGS)),
                        file.columns("inputs").stream().filter(column -> isNamed(column, DOSING)))
                .flatMap(column -> flag(column).stream());
        return Stream.concat(errors, flags).toList();
    }

    private static boolean isNamed(Column column, Pattern names) {
        return names.matcher(Labels.key(column.name()).replaceAll("[()]", "")).matches();
    }

    /** A flag that is the same for all that is fitted marks nothing. */
    private Optional<Doubt> flag(Column column) {
        List<String> cells = file.table().text(column);
        Map<String, Long> counts = IntStream.range(0, rows.length)
                .filter(i -> IntStream.range(0, data.columns())
                        .anyMatch(j -> !data.isMissing(i, j) && data.censoring(i, j) == 0))
                .mapToObj(i -> cells.get(rows[i]))
                .collect(Collectors.groupingBy(cell -> cell, TreeMap::new, Collectors.counting()));
        if (counts.size() < 2 || counts.size() > MOST_FLAG_VALUES) {
            return Optional.empty();
        }
        String rarest =
                Collections.min(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
        return Optional.of(file.doubt(
                Gravity.STOPS,
                List.of(column),
                "The column '" + column.label()
                        + "' looks like a flag of validity, but rows with each of its values are fitted. If some are no observation, say which under [data], as in missing = \""
                        + column.name() + " == " + (Numeral.isNumber(rarest) ? rarest : "'" + rarest + "'") + "\"."));
    }
}
