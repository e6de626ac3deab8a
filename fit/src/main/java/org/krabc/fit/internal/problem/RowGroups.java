package org.krabc.fit.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The rows of a file, group by group in the order in which the groups first appear. */
record RowGroups(List<int[]> rows) {

    static RowGroups one(int rows) {
        return new RowGroups(List.of(IntStream.range(0, rows).toArray()));
    }

    static RowGroups by(List<String> labels) {
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        for (int row = 0; row < labels.size(); row++) {
            groups.computeIfAbsent(labels.get(row), unused -> new ArrayList<>()).add(row);
        }
        return new RowGroups(groups.values().stream()
                .map(rows -> rows.stream().mapToInt(row -> row).toArray())
                .toList());
    }

    /** Rows of the same time keep their order. */
    RowGroups sortedBy(double[] times) {
        return new RowGroups(rows.stream()
                .map(unit -> Arrays.stream(unit)
                        .boxed()
                        .sorted(Comparator.comparingDouble(row -> times[row] + 0.0))
                        .mapToInt(row -> row)
                        .toArray())
                .toList());
    }

    RowGroups withoutFirstRows() {
        return new RowGroups(rows.stream()
                .map(unit -> Arrays.copyOfRange(unit, 1, unit.length))
                .filter(unit -> unit.length > 0)
                .toList());
    }

    int[] order() {
        return rows.stream().flatMapToInt(Arrays::stream).toArray();
    }

    boolean areInFileOrder() {
        int[] order = order();
        return IntStream.range(0, order.length).allMatch(i -> order[i] == i);
    }

    boolean all(Predicate<int[]> test) {
        return rows.stream().allMatch(test);
    }
}
