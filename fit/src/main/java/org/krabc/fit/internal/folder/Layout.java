package org.krabc.fit.internal.folder;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.krabc.data.Data;
import org.krabc.fit.internal.problem.Observed;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;

/**
 * What the stored numbers mean.
 *
 * @param parameters the label of each number in an entry's parameters
 * @param rows how many the simulator is asked for
 * @param columns the names of an output's columns, empty where they have none
 * @param categories the words that 0, 1, ... stand for, by the label of their column
 * @param times by which rows were picked, where the simulator's definition does not hold them; else empty
 * @param reduction what is kept of each output, in words; empty if all is
 * @param choices the words that 0, 1, ... stand for, by the name of their parameter
 *
 */
public record Layout(
        List<String> parameters,
        String kind,
        int rows,
        boolean rowsVary,
        List<String> columns,
        Map<String, List<String>> categories,
        String times,
        String reduction,
        @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, List<String>> choices) {

    public static Layout of(ParameterSpace space, Observed observed, String reduction) {
        Data data = observed.data();
        Map<String, List<String>> categories = new LinkedHashMap<>();
        for (int j = 0; j < data.columns(); j++) {
            if (!data.categories(j).isEmpty()) {
                categories.put(observed.labels().get(j), data.categories(j));
            }
        }
        String kind = data.kind().name().toLowerCase(Locale.ROOT);
        return new Layout(
                space.labels(),
                kind,
                data.rows(),
                data.rowsVary(),
                observed.names(),
                categories,
                observed.undeclaredTimes(),
                reduction,
                space.parameters().stream()
                        .filter(each -> !each.choices().isEmpty())
                        .collect(Collectors.toMap(
                                Parameter::name, Parameter::choices, (one, other) -> one, LinkedHashMap::new)));
    }

    /** What a table calls a column. */
    String label(int column) {
        return columns.get(column).isEmpty() ? "column " + (column + 1) : columns.get(column);
    }

    String shape() {
        return kind + " of " + (rowsVary ? "any number" : String.valueOf(rows)) + " x " + columns.size()
                + (times.isEmpty() ? "" : " at " + times);
    }
}
