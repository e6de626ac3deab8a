package org.krabc.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What is known of a table beside its numbers. A list is empty where nothing is.
 *
 * @param categories the words of each column that has some
 * @param filled for each column, the rows that were missing and have been filled
 */
record Annotations(
        Inputs inputs,
        List<String> labels,
        List<String> rowLabels,
        Map<Integer, List<String>> categories,
        boolean rowsVary,
        List<BitSet> filled,
        Measurements measurements)
        implements Serializable {
    static final Annotations NONE =
            new Annotations(Inputs.NONE, List.of(), List.of(), Map.of(), false, List.of(), Measurements.NONE);

    Annotations withInputs(Inputs value) {
        return new Annotations(value, labels, rowLabels, categories, rowsVary, filled, measurements);
    }

    Annotations withLabels(List<String> value) {
        return new Annotations(inputs, List.copyOf(value), rowLabels, categories, rowsVary, filled, measurements);
    }

    Annotations withRowLabels(List<String> value) {
        return new Annotations(inputs, labels, List.copyOf(value), categories, rowsVary, filled, measurements);
    }

    Annotations withCategories(int column, List<String> words) {
        Map<Integer, List<String>> all = new HashMap<>(categories);
        all.put(column, List.copyOf(words));
        return new Annotations(inputs, labels, rowLabels, Map.copyOf(all), rowsVary, filled, measurements);
    }

    Annotations withVaryingRows() {
        return new Annotations(inputs, labels, rowLabels, categories, true, filled, measurements);
    }

    Annotations withMeasurements(Measurements value) {
        return new Annotations(inputs, labels, rowLabels, categories, rowsVary, filled, value);
    }

    boolean isFilled(int row, int column) {
        return !filled.isEmpty() && filled.get(column).get(row);
    }

    Annotations select(int[] rows) {
        List<String> selectedLabels = rowLabels.isEmpty()
                ? rowLabels
                : Arrays.stream(rows).mapToObj(rowLabels::get).toList();
        List<BitSet> selectedCells = filled.stream()
                .map(column -> IntStream.range(0, rows.length)
                        .filter(i -> column.get(rows[i]))
                        .collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        return new Annotations(
                inputs.select(rows),
                labels,
                selectedLabels,
                categories,
                rowsVary,
                selectedCells,
                measurements.select(rows));
    }
}
