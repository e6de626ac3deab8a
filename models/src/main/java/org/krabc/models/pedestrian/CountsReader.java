package org.krabc.models.pedestrian;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.io.table.Column;
import org.krabc.io.table.Table;

/** Reads observed head counts, and refuses those that the simulator's frames and cells would not line up with. */
final class CountsReader {
    private CountsReader() {}

    static Data read(Path file) {
        Table table = Table.read(file);
        List<Column> cells = cells(file, table);
        if (table.rows() != PedestrianModel.FRAMES) {
            throw new InputException(file + " has " + table.rows() + " rows of counts; it needs "
                    + PedestrianModel.FRAMES + ", one every " + PedestrianModel.FRAME_SECONDS + " s from time 0");
        }
        table.find("t_s").ifPresent(times -> checkTimes(file, table, times.numbers()));
        return Data.ofColumns(
                Data.Kind.SERIES,
                cells.stream().map(cell -> counts(file, table, cell)).toArray(double[][]::new));
    }

    private static List<Column> cells(Path file, Table table) {
        if (table.find("c0").isPresent() || table.find("t_s").isPresent()) {
            return IntStream.range(0, Grid.CELLS)
                    .mapToObj(cell -> table.column("c" + cell))
                    .toList();
        }
        List<Column> columns = table.columns();
        if (columns.size() == Grid.CELLS + 1 && isClock(columns.get(0).numbers())) {
            return columns.subList(1, columns.size());
        }
        if (columns.size() != Grid.CELLS || isClock(columns.get(0).numbers())) {
            throw new InputException(file + ": cannot tell the " + Grid.CELLS + " cells' counts among its "
                    + columns.size() + " columns; name them c0 to c" + (Grid.CELLS - 1) + " in a header");
        }
        return columns;
    }

    private static boolean isClock(double[] values) {
        return IntStream.range(1, values.length).allMatch(row -> values[row] > values[row - 1]);
    }

    private static void checkTimes(Path file, Table table, double[] times) {
        for (int row = 0; row < times.length; row++) {
            int expected = row * PedestrianModel.FRAME_SECONDS;
            if (times[row] != expected) {
                throw new InputException(
                        file + ", line " + table.line(row) + ": t_s is " + times[row] + ", not " + expected
                                + "; give a row every " + PedestrianModel.FRAME_SECONDS + " s from time 0, in order");
            }
        }
    }

    private static double[] counts(Path file, Table table, Column cell) {
        double[] counts = cell.numbers();
        for (int row = 0; row < counts.length; row++) {
            if (counts[row] < 0) {
                throw new InputException(file + ", line " + table.line(row) + ", " + cell.label() + ": the count is "
                        + counts[row] + "; head counts are 0 or more");
            }
        }
        return counts;
    }
}
