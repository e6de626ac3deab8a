package org.krabc.io.program.protocol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A table that a program printed.
 *
 * @param line where it starts in the output, from 1
 */
record PrintedTable(List<Field> fields, int line, Style style) {

    /** How it was printed. */
    enum Style {
        /** Lines of cells, which may be one long list that was wrapped. */
        LINES,
        /** Each row is marked as one, as by brackets. */
        ROWS,
        /** Values next to their names, as log lines have them too. */
        PAIRS
    }

    /** With no names, the fields have none. */
    static PrintedTable of(List<String> names, List<List<String>> rows, int line, Style style) {
        List<Field> fields = IntStream.range(0, rows.get(0).size())
                .mapToObj(j -> Field.of(
                        names.isEmpty() ? "" : names.get(j),
                        rows.stream().map(row -> row.get(j)).toList()))
                .toList();
        return new PrintedTable(fields, line, style);
    }

    int rows() {
        return fields.isEmpty() ? 0 : fields.get(0).rows();
    }

    int width() {
        return fields.size();
    }

    boolean hasNames() {
        return fields.stream().anyMatch(field -> !field.name().isEmpty());
    }

    /** Each row as a column with no name. */
    PrintedTable transposed() {
        return new PrintedTable(
                IntStream.range(0, rows()).mapToObj(i -> joined(i, i + 1)).toList(), line, style);
    }

    /** All cells, row after row, as one column. */
    PrintedTable flattened() {
        return only(joined(0, rows()));
    }

    PrintedTable only(Field field) {
        return new PrintedTable(List.of(field), line, style);
    }

    /** The fields of both, side by side. */
    PrintedTable beside(PrintedTable other) {
        List<Field> both = new ArrayList<>(fields);
        both.addAll(other.fields);
        return new PrintedTable(both, line, style);
    }

    private Field joined(int from, int to) {
        double[] numbers = new double[(to - from) * width()];
        Map<Integer, String> words = new HashMap<>();
        for (int at = 0; at < numbers.length; at++) {
            Field field = fields.get(at % width());
            int row = from + at / width();
            numbers[at] = field.numbers()[row];
            if (Double.isNaN(numbers[at])) {
                words.put(at, field.text(row));
            }
        }
        return new Field("", numbers, words);
    }
}
