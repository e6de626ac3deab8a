package org.krabc.fit.internal.folder;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.krabc.data.Data;
import org.krabc.fit.internal.problem.Observed;
import org.krabc.fit.internal.problem.Parameters;
import org.krabc.io.program.protocol.ObservedTimes;
import org.krabc.io.program.protocol.RequestFormat;

/**
 * What a table of simulations is held to, besides the {@link Layout}.
 *
 * @param gaps the cells that were not observed, counted row by row
 * @param inputs what is known of each row, by column
 * @param fixed the values that are given, by label
 * @param origins for a time that holds dates, the day since 1970 began from which it counts; none before format 4
 */
public record TableForm(
        List<Integer> gaps,
        Map<String, List<String>> inputs,
        Map<String, String> fixed,
        @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, Double> origins) {
    public static TableForm of(Observed read, Parameters parameters) {
        Data observed = read.data();
        ObservedTimes clock = read.target().clock();
        int columns = observed.columns();
        Map<String, List<String>> inputs = new LinkedHashMap<>();
        observed.inputs()
                .names()
                .forEach(name -> inputs.put(name, observed.inputs().texts(name)));
        return new TableForm(
                IntStream.range(0, observed.rows() * columns)
                        .filter(cell -> observed.isMissing(cell / columns, cell % columns))
                        .boxed()
                        .toList(),
                inputs,
                byLabel(parameters.fixed()),
                clock == null || Double.isNaN(clock.origin()) ? Map.of() : Map.of(clock.name(), clock.origin()));
    }

    /** Each item of these values, under the label that a table gives it. */
    public static Map<String, String> byLabel(List<RequestFormat.Value> values) {
        Map<String, String> items = new LinkedHashMap<>();
        for (RequestFormat.Value value : values) {
            for (int i = 0; i < value.items().size(); i++) {
                items.put(
                        value.name() + (value.list() ? "[" + (i + 1) + "]" : ""),
                        value.items().get(i));
            }
        }
        return items;
    }
}
