package org.krabc.fit.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.fit.internal.console.Names;
import org.krabc.io.table.Column;
import org.krabc.io.table.Column.Content;
import org.krabc.io.table.Labels;

/** A summary that has a row for each statistic, with its name and its value. */
record NamedStatistics(List<String> names, double[] values, Column column, int[] rows) {

    /** Empty if the table has another form. The key columns may name statistics, or the column of values. */
    static Optional<NamedStatistics> in(DataFile file, Missing missing, List<Column> errors) {
        List<Column> columns = file.table().columns().stream()
                .filter(column -> !errors.contains(column) && !missing.flags().contains(column))
                .toList();
        Optional<Column> titles = columns.stream()
                .filter(column -> column.content() == Content.TEXT)
                .findFirst();
        List<String> wanted = file.section().texts("columns");
        boolean namesAColumn = wanted.size() == 1
                && (file.table().find(wanted.get(0)).isPresent()
                        || file.section().list("columns").get(0) instanceof Long);
        List<Column> numeric = namesAColumn ? file.columns("columns") : numeric(columns, titles);
        if (titles.isEmpty()
                || numeric.size() != 1
                || (file.table().rows() < 2 && (namesAColumn || wanted.isEmpty()))) {
            return Optional.empty();
        }
        List<String> names = file.table().text(titles.get());
        for (int row = 0; row < names.size(); row++) {
            if (names.get(row).isEmpty() || names.indexOf(names.get(row)) < row) {
                throw file.error(
                        row,
                        titles.get(),
                        "each statistic of a summary needs a name of its own; mend this one," + " or change the kind");
            }
        }
        double[] values = ObservedColumn.numbers(numeric.get(0), missing);
        if (Double.isNaN(values[values.length - 1])) {
            new FileDoubts(file, numeric).refuseNote(values.length - 1);
        }
        int[] rows = wanted.isEmpty() || namesAColumn
                ? IntStream.range(0, names.size()).toArray()
                : wanted.stream()
                        .mapToInt(name -> rowOf(name, names, file))
                        .distinct()
                        .toArray();
        return Optional.of(new NamedStatistics(
                Arrays.stream(rows).mapToObj(names::get).toList(),
                Arrays.stream(rows).mapToDouble(row -> values[row]).toArray(),
                numeric.get(0),
                rows));
    }

    /** Of several, those before the names only number the rows. */
    private static List<Column> numeric(List<Column> columns, Optional<Column> titles) {
        List<Column> numeric = columns.stream()
                .filter(column -> column.content() != Content.TEXT && column.content() != Content.NOTHING)
                .toList();
        int names = titles.map(columns::indexOf).orElse(0);
        return numeric.size() == 1
                ? numeric
                : numeric.stream()
                        .filter(column -> columns.indexOf(column) > names)
                        .toList();
    }

    private static int rowOf(String name, List<String> names, DataFile file) {
        int row = names.contains(name)
                ? names.indexOf(name)
                : names.stream().map(Labels::key).toList().indexOf(Labels.key(name));
        if (row < 0) {
            throw file.section()
                    .error("columns", file.path() + " has no statistic '" + name + "'; " + Names.hint(name, names));
        }
        return row;
    }
}
