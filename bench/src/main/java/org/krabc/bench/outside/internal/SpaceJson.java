package org.krabc.bench.outside.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krabc.Interval;
import org.krabc.io.store.Json;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** Parameters and their values as JSON. What cannot be read is an {@link IllegalArgumentException}. */
record SpaceJson(ParameterSpace space) {
    ObjectNode parameters() {
        ObjectNode all = Json.MAPPER.createObjectNode();
        for (Parameter parameter : space.parameters()) {
            ObjectNode entry = all.putObject(parameter.name());
            if (!parameter.choices().isEmpty()) {
                parameter.choices().forEach(entry.putArray("choices")::add);
                continue;
            }
            entry.put("prior", parameter.prior().toText())
                    .put("min", finite(parameter.min()))
                    .put("max", finite(parameter.max()))
                    .put("integer", parameter.isInteger());
            if (parameter.isList()) {
                entry.put("size", parameter.size());
            }
        }
        return all;
    }

    Map<String, Object> write(Theta theta) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Parameter parameter : space.parameters()) {
            List<Object> numbers = Arrays.stream(theta.vector(parameter.name()))
                    .<Object>mapToObj(value ->
                            parameter.isInteger() ? BigDecimal.valueOf(value).toBigInteger() : value)
                    .toList();
            values.put(
                    parameter.name(),
                    theta.word(parameter.name())
                            .<Object>map(word -> word)
                            .orElse(parameter.isList() ? numbers : numbers.get(0)));
        }
        return values;
    }

    Theta read(JsonNode values) {
        return space.theta(space.parameters().stream()
                .flatMapToDouble(parameter -> items(parameter, values.path(parameter.name())).stream()
                        .mapToDouble(item -> number(parameter, item)))
                .toArray());
    }

    /** By label, for the parameters that have any. */
    Map<String, Interval> intervals(JsonNode all) {
        Map<String, Interval> intervals = new LinkedHashMap<>();
        for (Parameter parameter : space.parameters()) {
            List<JsonNode> pairs = all.has(parameter.name()) ? items(parameter, all.get(parameter.name())) : List.of();
            for (int i = 0; i < pairs.size(); i++) {
                double low = number(parameter, pairs.get(i).path(0));
                double high = number(parameter, pairs.get(i).path(1));
                if (low > high) {
                    throw new IllegalArgumentException(
                            "the interval of " + parameter.name() + " ends before it begins");
                }
                intervals.put(parameter.labels().get(i), new Interval(low, high));
            }
        }
        return intervals;
    }

    private static List<JsonNode> items(Parameter parameter, JsonNode value) {
        if (parameter.isList() && !(value.isArray() && value.size() == parameter.size())) {
            throw new IllegalArgumentException(parameter.name() + " must be a list of " + parameter.size());
        }
        return parameter.isList()
                ? IntStream.range(0, value.size()).mapToObj(value::get).toList()
                : List.of(value);
    }

    private static double number(Parameter parameter, JsonNode item) {
        List<String> words = parameter.choices();
        if (words.isEmpty() ? !item.isNumber() || !Double.isFinite(item.asDouble()) : !words.contains(item.asText())) {
            throw new IllegalArgumentException(
                    parameter.name() + " needs " + (words.isEmpty() ? "a finite number" : "one of " + words));
        }
        return words.isEmpty() ? item.asDouble() : words.indexOf(item.asText());
    }

    private static @Nullable Double finite(double limit) {
        return Double.isFinite(limit) ? limit : null;
    }
}
