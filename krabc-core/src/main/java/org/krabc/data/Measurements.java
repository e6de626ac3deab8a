package org.krabc.data;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.krabc.internal.math.Columns;

/**
 * How the cells of some columns were measured.
 *
 * @param errors known standard deviations, for each row
 * @param sides for each row, -1 if the true value is below the cell's, 1 if it is above, and else 0
 */
record Measurements(Map<Integer, double[]> errors, Map<Integer, double[]> sides) implements Serializable {
    static final Measurements NONE = new Measurements(Map.of(), Map.of());

    boolean isEmpty() {
        return errors.isEmpty() && sides.isEmpty();
    }

    Measurements withErrors(Data data, int column, double[] deviations) {
        double[] each = deviations.length == 1 ? Columns.constant(deviations[0], data.rows()) : deviations.clone();
        Data.requireOneEach(each.length, data.rows(), "row");
        for (int row = 0; row < each.length; row++) {
            each[row] = data.isMissing(row, column) ? 1 : each[row];
            if (!(each[row] > 0 && Double.isFinite(each[row]))) {
                throw new IllegalArgumentException("the error of " + data.columnLabel(column) + " in "
                        + data.rowLabel(row) + " is " + each[row] + "; give a standard deviation above 0");
            }
        }
        return withErrors(column, each);
    }

    Measurements withCensored(Data data, int column, int[] rows, int side) {
        double[] all = sides.getOrDefault(column, new double[data.rows()]).clone();
        for (int row : rows) {
            if (row < 0 || row >= data.rows() || data.isMissing(row, column)) {
                throw new IllegalArgumentException("a censored cell holds its limit, but " + data.columnLabel(column)
                        + " has no value in row " + (row + 1));
            }
            all[row] = side;
        }
        return rows.length == 0 ? this : withSides(column, all);
    }

    private Measurements withErrors(int column, double[] values) {
        return new Measurements(with(errors, column, values), sides);
    }

    private Measurements withSides(int column, double[] values) {
        return new Measurements(errors, with(sides, column, values));
    }

    Measurements select(int[] rows) {
        return new Measurements(select(errors, rows), select(sides, rows));
    }

    /** For other columns, each of which is the one of these at its place in the list, or none if that is negative. */
    Measurements ofColumns(List<Integer> sources) {
        Measurements moved = NONE;
        for (int j = 0; j < sources.size(); j++) {
            double[] error = errors.get(sources.get(j));
            double[] side = sides.get(sources.get(j));
            moved = error == null ? moved : moved.withErrors(j, error);
            moved = side == null ? moved : moved.withSides(j, side);
        }
        return moved;
    }

    private static Map<Integer, double[]> with(Map<Integer, double[]> columns, int column, double[] values) {
        Map<Integer, double[]> all = new TreeMap<>(columns);
        all.put(column, values);
        return all;
    }

    private static Map<Integer, double[]> select(Map<Integer, double[]> columns, int[] rows) {
        Map<Integer, double[]> selected = new TreeMap<>();
        columns.forEach((column, values) -> selected.put(column, Columns.select(values, rows)));
        return selected;
    }
}
