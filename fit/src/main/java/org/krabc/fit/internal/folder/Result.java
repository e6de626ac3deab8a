package org.krabc.fit.internal.folder;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.fit.internal.Digits;
import org.krabc.io.store.Json;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** What {@code --json} prints. Values stand under their parameter's name, as a number or a list of them. */
public record Result(
        ObjectNode estimate,
        ObjectNode interval,
        List<ObjectNode> modes,
        int simulations,
        int reused,
        int failed,
        List<String> warnings,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<Caveat> caveats,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        Map<String, Map<String, Double>> probabilities,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        Map<String, ObjectNode> derived) {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final double LARGEST_LONG = 9e18;

    /** Gives kinds to warnings that were stored without. */
    public Result {
        caveats = OlderFormats.caveats(caveats, warnings);
    }

    /**
     * One estimated number.
     *
     * @param modes its value at each mode
     * @param words what the numbers stand for, if it is a choice
     */
    public record Row(String label, double value, Optional<Interval> interval, double[] modes, List<String> words) {

        /** With the digits that the interval resolves. */
        public String rounded(double number) {
            return !words.isEmpty()
                    ? words.get((int) number)
                    : Digits.rounded(
                            number,
                            interval.map(range -> range.high() - range.low()).orElse(0.0));
        }
    }

    /** The result of a run, whose counts take in all of its legs. */
    public static Result of(ParameterSpace space, Estimate estimate, StoredRun run) {

        ObjectNode intervals = byName(
                space,
                (parameter, i) -> Optional.ofNullable(
                                estimate.intervals().get(parameter.labels().get(i)))
                        .map(range -> NODES.arrayNode()
                                .add(number(range.low(), parameter))
                                .add(number(range.high(), parameter))));
        return new Result(
                values(space, estimate.theta()),
                intervals,
                estimate.modes().stream().map(mode -> values(space, mode)).toList(),
                run.own.size(),
                run.reused.size(),
                (int) run.own.values().stream().filter(one -> !one.succeeded()).count(),
                estimate.warnings(),
                estimate.caveats(),
                space.parameters().stream()
                        .filter(each -> !each.choices().isEmpty())
                        .collect(Collectors.toMap(
                                Parameter::name, estimate::probabilities, (one, other) -> one, LinkedHashMap::new)),
                Map.of());
    }

    Result with(List<Derived> numbers) {
        Map<String, ObjectNode> all = new LinkedHashMap<>();
        List<Caveat> doubts = new ArrayList<>(caveats);
        for (Derived number : numbers) {
            ObjectNode node = NODES.objectNode().put("estimate", number.estimate());
            all.put(
                    number.name(),
                    number.interval().isEmpty()
                            ? node
                            : node.set("interval", Json.MAPPER.valueToTree(number.interval())));
            number.caveat().ifPresent(doubts::add);
        }
        return new Result(
                estimate,
                interval,
                modes,
                simulations,
                reused,
                failed,
                doubts.stream().map(Caveat::text).toList(),
                doubts,
                probabilities,
                all);
    }

    /** The estimate of each number. */
    public double[] values() {
        return rows().stream().mapToDouble(Row::value).toArray();
    }

    /** The derived numbers, which have no modes. */
    public List<Row> derivedRows() {
        return derived.entrySet().stream()
                .map(entry -> new Row(
                        entry.getKey(),
                        entry.getValue().path("estimate").asDouble(Double.NaN),
                        range(entry.getValue().path("interval")),
                        new double[0],
                        List.of()))
                .toList();
    }

    /** The chances of each choice's words, as a sentence. */
    public List<String> chances() {
        return probabilities.entrySet().stream()
                .map(choice -> "The probabilities of " + choice.getKey() + ": "
                        + choice.getValue().entrySet().stream()
                                .map(word -> String.format(Locale.ROOT, "%s %.2f", word.getKey(), word.getValue()))
                                .collect(Collectors.joining(", "))
                        + ".")
                .toList();
    }

    /** In the order of the space's labels. */
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        estimate.fieldNames().forEachRemaining(name -> {
            if (estimate.get(name).isArray()) {
                for (int i = 0; i < estimate.get(name).size(); i++) {
                    int place = i;
                    rows.add(row(
                            name + "[" + (i + 1) + "]", tree -> tree.path(name).path(place)));
                }
            } else {
                rows.add(row(name, tree -> tree.path(name)));
            }
        });
        return rows;
    }

    /** The header, then a line for each number: its estimate and interval, its modes if there are several, or both. */
    public List<List<String>> table(boolean withEstimates, boolean withModes) {
        Map<String, Function<Row, String>> columns = new LinkedHashMap<>();
        columns.put("parameter", Row::label);
        if (withEstimates) {
            columns.put("estimate", row -> row.rounded(row.value()));
        }
        if (withEstimates && !interval.isEmpty()) {
            columns.put(
                    "95% interval",
                    row -> row.interval()
                            .map(range -> row.rounded(range.low()) + " to " + row.rounded(range.high()))
                            .orElse(""));
        }
        if (withModes && modes.size() > 1) {
            IntStream.range(0, modes.size())
                    .forEach(k -> columns.put(
                            "mode " + (k + 1), row -> k < row.modes().length ? row.rounded(row.modes()[k]) : ""));
        }
        List<List<String>> table = new ArrayList<>(List.of(List.copyOf(columns.keySet())));
        Stream.concat(rows().stream(), derivedRows().stream().filter(any -> withEstimates))
                .forEach(row -> table.add(
                        columns.values().stream().map(cell -> cell.apply(row)).toList()));
        return table;
    }

    /** The counts, as a sentence. */
    public String effort() {
        return simulations + " simulations, " + failed + " failed"
                + (reused > 0 ? ", and " + reused + " reused." : ".");
    }

    private Row row(String label, UnaryOperator<JsonNode> pick) {
        List<String> words =
                List.copyOf(probabilities.getOrDefault(label, Map.of()).keySet());
        ToDoubleFunction<JsonNode> number = node -> words.isEmpty() ? value(node) : words.indexOf(node.asText());
        return new Row(
                label,
                number.applyAsDouble(pick.apply(estimate)),
                range(pick.apply(interval)),
                modes.stream().map(pick).mapToDouble(number).toArray(),
                words);
    }

    private static Optional<Interval> range(JsonNode ends) {
        return ends.isArray() ? Optional.of(new Interval(value(ends.path(0)), value(ends.path(1)))) : Optional.empty();
    }

    private static ObjectNode values(ParameterSpace space, Theta theta) {
        return byName(
                space,
                (parameter, i) -> Optional.of(theta.word(parameter.name())
                        .<JsonNode>map(NODES::textNode)
                        .orElseGet(() -> number(theta.vector(parameter.name())[i], parameter))));
    }

    /** A parameter is left out unless each of its numbers has a value. */
    private static ObjectNode byName(ParameterSpace space, BiFunction<Parameter, Integer, Optional<JsonNode>> value) {
        ObjectNode tree = NODES.objectNode();
        for (Parameter parameter : space.parameters()) {
            List<JsonNode> all = new ArrayList<>();
            for (int i = 0; i < parameter.size(); i++) {
                value.apply(parameter, i).ifPresent(all::add);
            }
            if (all.size() == parameter.size()) {
                tree.set(
                        parameter.name(), parameter.isList() ? NODES.arrayNode().addAll(all) : all.get(0));
            }
        }
        return tree;
    }

    /** JSON has no infinity, so an open end is the largest number there is. */
    private static JsonNode number(double value, Parameter parameter) {
        return parameter.isInteger() && value == Math.rint(value) && Math.abs(value) < LARGEST_LONG
                ? NODES.numberNode((long) value)
                : NODES.numberNode(Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value)));
    }

    private static double value(JsonNode number) {
        double value = number.asDouble();
        return Math.abs(value) == Double.MAX_VALUE ? Math.copySign(Double.POSITIVE_INFINITY, value) : value;
    }
}
