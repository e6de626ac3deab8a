package org.krabc.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds a row of totals by the word in its first cell. A season may be called "sum", and a grade "average". */
final class Totals {
    private static final Set<String> SURE = Set.of("total", "totals", "grand_total");
    private static final Set<String> SUMS = Set.of("sum", "summe");
    /** How far rounding may move a sum, as a share of it. */
    private static final double ROUNDING = 0.005;

    /** A row, counted from 0, and its first cell. */
    record Row(int index, String word) {}

    private final List<Row> sure = new ArrayList<>();
    private final List<Row> sums = new ArrayList<>();
    private final List<Row> averages = new ArrayList<>();

    void note(int row, String first) {
        String word = !first.isEmpty() && Character.isLetter(first.charAt(0)) ? Labels.key(first) : "";
        if (SURE.contains(word) && row > 1) {
            sure.add(new Row(row, first));
        } else if (SUMS.contains(word)) {
            sums.add(new Row(row, first));
        } else if (word.equals("average")) {
            averages.add(new Row(row, first));
        }
    }

    /** The first such row, once all are noted and the columns are settled. */
    Optional<Row> among(int rows, List<Column> columns) {
        return sure.stream()
                .findFirst()
                .or(() -> only(sums).filter(row -> addsUp(row.index(), columns)))
                .or(() -> only(averages).filter(row -> row.index() == rows - 1 && columns.size() > 1));
    }

    private static Optional<Row> only(List<Row> rows) {
        return rows.stream().findFirst().filter(row -> rows.size() == 1 && row.index() > 1);
    }

    /** Whether a column of data holds there the sum of all that is above. */
    private static boolean addsUp(int row, List<Column> columns) {
        return columns.stream()
                .filter(column -> column.isNumeric() && column.content() == Column.Content.DATA)
                .anyMatch(column -> {
                    double sum = IntStream.range(0, row)
                            .mapToDouble(column::number)
                            .filter(Double::isFinite)
                            .sum();
                    return Math.abs(column.number(row) - sum) < ROUNDING * Math.abs(sum);
                });
    }
}
