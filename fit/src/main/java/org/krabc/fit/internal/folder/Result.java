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
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.fit.internal.Digits;
import org.krabc.io.store.Json;
import org.krabc.noise.Noise;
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
        Map<String, ObjectNode> derived,

        @JsonInclude(JsonInclude.Include.NON_NULL) @JsonSetter(nulls = Nulls.SET) @Nullable
        ObjectNode noise,

        @JsonInclude(JsonInclude.Include.NON_NULL) @JsonSetter(nulls = Nulls.SET) @Nullable
        Double logLikelihood,

        @JsonInclude(JsonInclude.Include.NON_NULL) @JsonSetter(nulls = Nulls.SET) @Nullable
        Double aic) {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final String PARTS = "parts";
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
                Map.of(),
                estimate.noise()
                        .map(law -> node(
                                law,
                                Optional.ofNullable(estimate.alternatives().get(Estimate.PLAIN))
                                        .map(plain -> values(space, plain))))
                        .orElse(null),
                estimate.noise()
                        .map(Noise::logLikelihood)
                        .filter(Double::isFinite)
                        .orElse(null),
                estimate.noise().map(Noise::aic).filter(Double::isFinite).orElse(null));
    }

    private static ObjectNode node(Noise law, Optional<ObjectNode> plain) {
        ObjectNode node = NODES.objectNode();
        law.parts().stream().map(Noise.Part::toString).forEach(node.putArray(PARTS)::add);
        law.numbers().forEach(node::put);
        plain.ifPresent(values -> node.set(Estimate.PLAIN, values));
        return node;
    }

    /** The law of the residuals, if the fit has one. */
    public Optional<Noise> law() {
        if (noise == null) {
            return Optional.empty();
        }
        Map<String, Double> numbers = new LinkedHashMap<>();
        noise.propertyStream()
                .filter(entry -> entry.getValue().isNumber())
                .forEach(entry -> numbers.put(entry.getKey(), entry.getValue().asDouble()));
        return Optional.of(new Noise(
                noise.path(PARTS)
                        .valueStream()
                        .map(word -> Noise.Part.valueOf(word.asText().toUpperCase(Locale.ROOT)))
                        .toList(),
                numbers,
                Objects.requireNonNullElse(logLikelihood, Double.NaN),
                Objects.requireNonNullElse(aic, Double.NaN)));
    }

    /** That law and the measure of fit as a sentence, and then what plain least squares gives, if that is far off. */
    public List<String> noiseAccount() {
        List<String> lines = new ArrayList<>();
        law().ifPresent(law -> lines.add("The noise is "
                + law.parts().stream().map(Noise.Part::toString).collect(Collectors.joining(" and "))
                + law.numbers().entrySet().stream()
                        .map(each -> String.format(Locale.ROOT, ", %s = %.3g", each.getKey(), each.getValue()))
                        .collect(Collectors.joining())
                + String.format(Locale.ROOT, ". Log likelihood %.2f, AIC %.2f.", law.logLikelihood(), law.aic())));
        Optional.ofNullable(noise).map(node -> node.get(Estimate.PLAIN)).ifPresent(plain -> {
            double[] values = plain.valueStream()
                    .flatMap(each -> each.isArray() ? each.valueStream() : Stream.of(each))
                    .mapToDouble(JsonNode::asDouble)
                    .toArray();
            List<Row> rows = rows();
            lines.add(IntStream.range(0, values.length)
                    .mapToObj(j -> rows.get(j).label() + " = " + rows.get(j).rounded(values[j]))
                    .collect(Collectors.joining(", ", "With noise = \"plain\", the estimate would be ", ".")));
        });
        return lines;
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
                all,
                noise,
                logLikelihood,
                aic);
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
