package org.krabc.fit.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.krabc.io.table.Column;
import org.krabc.io.table.Column.Content;
import org.krabc.io.table.Numeral;

/**
 * A column that is fitted.
 *
 * @param values one for each row of the file, NaN where it is missing; for categories, places in {@code words}
 * @param words the categories in alphabetical order, if it holds any
 */
record ObservedColumn(Column column, double[] values, List<String> words) {
    private static final int MOST_CATEGORIES = 100;
    /** With more rows than this, a column in which no word comes twice is not one of categories. */
    private static final int FEW_ROWS = 10;

    static ObservedColumn read(DataFile file, Column column, Missing missing) {
        if (column.content() != Content.TEXT) {
            return new ObservedColumn(column, numbers(column, missing), List.of());
        }
        List<String> written = file.labels(column);
        Set<String> gaps = Set.copyOf(file.section().texts("missing"));
        List<String> cells = IntStream.range(0, written.size())
                .mapToObj(row -> missing.marks(row) || gaps.contains(written.get(row)) ? "" : written.get(row))
                .toList();
        List<String> present =
                cells.stream().filter(cell -> !Numeral.isGap(cell)).toList();
        if (present.stream().noneMatch(cell -> Double.isNaN(Numeral.truth(cell)))) {
            return new ObservedColumn(
                    column, cells.stream().mapToDouble(Numeral::truth).toArray(), List.of("FALSE", "TRUE"));
        }
        List<String> words = present.stream().distinct().sorted().toList();
        if (words.size() > MOST_CATEGORIES || (words.size() == present.size() && words.size() > FEW_ROWS)) {
            String first = present.stream()
                    .filter(cell -> !Numeral.isNumber(cell))
                    .findFirst()
                    .orElseThrow();
            throw file.error(
                    cells.indexOf(first),
                    column,
                    "'" + first + "' is not a finite number, and " + words.size() + " different texts are too many for"
                            + " categories; write plain numbers, or choose other columns");
        }
        double[] codes = cells.stream()
                .mapToDouble(cell -> Numeral.isGap(cell) ? Double.NaN : words.indexOf(cell))
                .toArray();
        return new ObservedColumn(column, codes, words);
    }

    /** With NaN for what is missing, and its limit for a censored cell. */
    static double[] numbers(Column column, Missing missing) {
        double[] values = column.numbersOrLimits();
        Arrays.setAll(
                values,
                row -> missing.marks(row) || (missing.isCode(values[row]) && column.censoring(row) == 0)
                        ? Double.NaN
                        : values[row]);
        return values;
    }
}
