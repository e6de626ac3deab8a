package org.krabc.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * What messages call the rows of a table.
 *
 * @param lines the line of a file that each comes from; empty if they come from none
 * @param times when each was seen, as in {@code day 12}; empty if that is not known
 */
record RowNames(int[] lines, List<String> times) implements Serializable {
    static final RowNames NONE = new RowNames(new int[0], List.of());

    String of(int row) {
        return lines.length == 0
                ? "row " + (row + 1)
                : "line " + lines[row] + (times.isEmpty() ? "" : " (" + times.get(row) + ")");
    }

    RowNames select(int[] rows) {
        return lines.length == 0
                ? this
                : new RowNames(
                        Arrays.stream(rows).map(row -> lines[row]).toArray(),
                        times.isEmpty()
                                ? times
                                : Arrays.stream(rows).mapToObj(times::get).toList());
    }
}
