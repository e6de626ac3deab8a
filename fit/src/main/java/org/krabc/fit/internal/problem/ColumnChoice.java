package org.krabc.fit.internal.problem;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.krabc.InputException;
import org.krabc.io.table.Column;
import org.krabc.io.table.Column.Content;

/**
 * Which columns of a file are fitted.
 *
 * @param auxiliary those that hold errors or flags
 */
record ColumnChoice(DataFile file, List<Column> auxiliary) {
    static final List<String> KNOWN_OF_ROWS = List.of("time", "group", "inputs");

    /** Those that the key columns names. */
    List<Column> named() {
        List<Column> chosen = file.columns("columns");
        for (String key : KNOWN_OF_ROWS) {
            file.columns(key).stream().filter(chosen::contains).findFirst().ifPresent(column -> {
                throw file.section()
                        .error(
                                key,
                                "'" + column.label()
                                        + "' is in columns too, but it is either simulated or known; remove one");
            });
        }
        return chosen;
    }

    /** Those that look like data. In a series with fixed rows, times that are out of order do not. */
    List<Column> obvious(boolean timed) {
        List<Column> rest = unnamed().toList();
        if (rest.size() == 1) {
            return rest;
        }
        List<Column> numbers =
                rest.stream().filter(column -> column.content() == Content.DATA).toList();
        List<Column> outcomes = numbers.stream()
                .filter(column -> !timed || !TimeColumn.isOutOfOrder(column))
                .toList();
        if (numbers.isEmpty()) {
            throw new InputException(file.path() + " has no column that looks like data." + account(numbers)
                    + " To use one, name it with columns = [...] under [data]");
        }
        return outcomes.isEmpty() ? numbers : outcomes;
    }

    /** Those that no key names, and that are not fitted. */
    List<Column> leftOut(List<Column> fitted) {
        return unnamed().filter(column -> !fitted.contains(column)).toList();
    }

    /** The same as a sentence, if there are any. */
    String account(List<Column> fitted) {
        List<String> others = leftOut(fitted).stream()
                .filter(column ->
                        column.content() != Content.NOTHING || !column.name().isEmpty())
                .map(column -> column.label() + " ("
                        + (column.content() == Content.DATA ? Content.DATES_OR_TIMES : column.content())
                                .name()
                                .toLowerCase(Locale.ROOT)
                                .replace('_', ' ')
                        + ")")
                .toList();
        return others.isEmpty() ? "" : " Left out: " + DataFile.listed(others) + ".";
    }

    private Stream<Column> unnamed() {
        List<Column> known = KNOWN_OF_ROWS.stream()
                .flatMap(key -> file.columns(key).stream())
                .toList();
        List<Column> rest = file.table().columns().stream()
                .filter(column -> !known.contains(column))
                .toList();
        return rest.stream().filter(column -> rest.size() == 1 || !auxiliary.contains(column));
    }
}
