package org.krabc.fit.internal.problem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.krabc.data.Data;
import org.krabc.fit.internal.console.Names;
import org.krabc.io.table.Column;
import org.krabc.io.table.Labels;

/** The key errors, and the censored cells of the file. */
public final class Measured {
    private static final String KEY = "errors";

    private final DataFile file;

    Measured(DataFile file) {
        this.file = file;
    }

    /** The data with what is known of one column: standard deviations, unless all are 0, and the side of each limit. */
    public static Data annotate(Data data, int column, double[] errors, IntUnaryOperator censoring) {
        Data known = Arrays.stream(errors).allMatch(error -> error == 0) ? data : data.withErrors(column, errors);
        IntFunction<int[]> rows = side -> IntStream.range(0, data.rows())
                .filter(row -> censoring.applyAsInt(row) == side && !data.isMissing(row, column))
                .toArray();
        return known.withCensoredBelow(column, rows.apply(-1)).withCensoredAbove(column, rows.apply(1));
    }

    /** The names of the columns that hold errors. */
    static List<String> names(Section section) {
        Section entries = section.isTable(KEY) ? section.section(KEY, KEY) : section;
        return (section.isTable(KEY) ? entries.keys() : List.of(KEY))
                .stream()
                        .filter(entries::isText)
                        .map(key -> entries.text(key).orElseThrow())
                        .toList();
    }

    List<Column> columns() {
        return names(file.section()).stream().map(name -> file.named(KEY, name)).toList();
    }

    /** The data, of which cell (i, j) is in row {@code rowOf(i, j)} of the file's column {@code sources[j]}. */
    Data annotate(Data data, List<Column> sources, IntBinaryOperator rowOf) {
        Section section = file.section();
        Map<Integer, String> keys = keys(data);
        Data known = data;
        for (int j = 0; j < data.columns(); j++) {
            int column = j;
            boolean words = !data.categories(j).isEmpty();
            IntUnaryOperator row = i -> rowOf.applyAsInt(i, column);
            double[] errors = new double[data.rows()];
            String key = keys.get(j);
            if (key != null && !words) {
                IntToDoubleFunction error = errorOfRow(section.isTable(KEY) ? section.section(KEY, KEY) : section, key);
                Arrays.setAll(errors, i -> data.isMissing(i, column) ? 1 : error.applyAsDouble(row.applyAsInt(i)));
            }
            known = annotate(
                    known, j, errors, i -> words ? 0 : sources.get(column).censoring(row.applyAsInt(i)));
        }
        return known;
    }

    /** The key that gives the errors of each column that has some. */
    private Map<Integer, String> keys(Data data) {
        Section section = file.section();
        Map<Integer, String> keys = new HashMap<>();
        if (section.isTable(KEY)) {
            List<String> labels = data.columnLabels();
            for (String name : section.section(KEY, KEY).keys()) {
                int column = labels.contains(name)
                        ? labels.indexOf(name)
                        : labels.stream().map(Labels::key).toList().indexOf(Labels.key(name));
                if (column < 0 || !data.categories(column).isEmpty()) {
                    throw section.error(
                            KEY, "'" + name + "' is not a fitted column of numbers; " + Names.hint(name, labels));
                }
                keys.put(column, name);
            }
        } else if (section.has(KEY)) {
            IntStream.range(0, data.columns()).forEach(j -> keys.put(j, KEY));
        }
        return keys;
    }

    private IntToDoubleFunction errorOfRow(Section entries, String key) {
        if (!entries.isText(key)) {
            double error = !entries.isList(key) && entries.items(key).get(0) instanceof Number number
                    ? number.doubleValue()
                    : Double.NaN;
            if (!(error > 0 && Double.isFinite(error))) {
                throw entries.error(
                        key,
                        "errors are standard deviations: give a column, a number above 0, or one of those for each column, as in { conc = \"sd\" }");
            }
            return row -> error;
        }
        Column column = file.named(KEY, entries.text(key).orElseThrow());
        double[] errors = column.numbersOrMissing();
        return row -> {
            if (!(errors[row] > 0)) {
                throw file.error(
                        row,
                        column,
                        "the error of a value that was observed must be above 0; write its standard deviation, or NA for the value");
            }
            return errors[row];
        };
    }
}
