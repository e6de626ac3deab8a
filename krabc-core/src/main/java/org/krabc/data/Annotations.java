package org.krabc.data;

import java.io.Serializable;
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
        RowNames rowNames,
        Map<Integer, List<String>> categories,
        boolean rowsVary,
        List<BitSet> filled,
        Measurements measurements)
        implements Serializable {
    static final Annotations NONE =
            new Annotations(Inputs.NONE, List.of(), RowNames.NONE, Map.of(), false, List.of(), Measurements.NONE);

    Annotations withInputs(Inputs value) {
        return new Annotations(value, labels, rowNames, categories, rowsVary, filled, measurements);
    }

    Annotations withLabels(List<String> value) {
        return new Annotations(inputs, List.copyOf(value), rowNames, categories, rowsVary, filled, measurements);
    }

    Annotations withRowNames(RowNames value) {
        return new Annotations(inputs, labels, value, categories, rowsVary, filled, measurements);
    }

    Annotations withCategories(int column, List<String> words) {
        Map<Integer, List<String>> all = new HashMap<>(categories);
        all.put(column, List.copyOf(words));
        return new Annotations(inputs, labels, rowNames, Map.copyOf(all), rowsVary, filled, measurements);
    }

    Annotations withVaryingRows() {
        return new Annotations(inputs, labels, rowNames, categories, true, filled, measurements);
    }

    Annotations withMeasurements(Measurements value) {
        return new Annotations(inputs, labels, rowNames, categories, rowsVary, filled, value);
    }

    boolean isFilled(int row, int column) {
        return !filled.isEmpty() && filled.get(column).get(row);
    }

    Annotations select(int[] rows) {

        List<BitSet> selectedCells = filled.stream()
                .map(column -> IntStream.range(0, rows.length)
                        .filter(i -> column.get(rows[i]))
                        .collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        return new Annotations(
                inputs.select(rows),
                labels,
                rowNames.select(rows),
                categories,
                rowsVary,
                selectedCells,
                measurements.select(rows));
    }
}
