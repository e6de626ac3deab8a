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

    Measurements withErrors(int column, double[] values) {
        return new Measurements(with(errors, column, values), sides);
    }

    Measurements withSides(int column, double[] values) {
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
