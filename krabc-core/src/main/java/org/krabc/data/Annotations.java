package org.krabc.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What is known of a table beside its numbers. A list or array is empty where nothing is.
 *
 * @param categories the words of each column that has some
 * @param filled for each column, the rows that were missing and have been filled
 */
record Annotations(
        Inputs inputs,
        List<String> labels,
        int[] lines,
        Map<Integer, List<String>> categories,
        boolean rowsVary,
        List<BitSet> filled,
        Measurements measurements)
        implements Serializable {
    static final Annotations NONE =
            new Annotations(Inputs.NONE, List.of(), new int[0], Map.of(), false, List.of(), Measurements.NONE);

    Annotations withInputs(Inputs value) {
        return new Annotations(value, labels, lines, categories, rowsVary, filled, measurements);
    }

    Annotations withLabels(List<String> value) {
        return new Annotations(inputs, List.copyOf(value), lines, categories, rowsVary, filled, measurements);
    }

    Annotations withLines(int[] value) {
        return new Annotations(inputs, labels, value, categories, rowsVary, filled, measurements);
    }

    Annotations withCategories(int column, List<String> words) {
        Map<Integer, List<String>> all = new HashMap<>(categories);
        all.put(column, List.copyOf(words));
        return new Annotations(inputs, labels, lines, Map.copyOf(all), rowsVary, filled, measurements);
    }

    Annotations withVaryingRows() {
        return new Annotations(inputs, labels, lines, categories, true, filled, measurements);
    }

    Annotations withMeasurements(Measurements value) {
        return new Annotations(inputs, labels, lines, categories, rowsVary, filled, value);
    }

    boolean isFilled(int row, int column) {
        return !filled.isEmpty() && filled.get(column).get(row);
    }

    Annotations select(int[] rows) {
        int[] selectedLines = lines.length == 0
                ? lines
                : Arrays.stream(rows).map(row -> lines[row]).toArray();
        List<BitSet> selectedCells = filled.stream()
                .map(column -> IntStream.range(0, rows.length)
                        .filter(i -> column.get(rows[i]))
                        .collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        return new Annotations(
                inputs.select(rows),
                labels,
                selectedLines,
                categories,
                rowsVary,
                selectedCells,
                measurements.select(rows));
    }
}
