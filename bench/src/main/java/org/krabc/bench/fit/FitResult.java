package org.krabc.bench.fit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.bench.fit.internal.Digits;
import org.krabc.bench.fit.internal.folder.RunFolder;
import org.krabc.bench.store.Json;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;

/** A finished fit, for programs and for people. */
public final class FitResult {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final double LARGEST_LONG = 9e18;

    final ParameterSpace space;
    final Estimate estimate;
    private final double[] values;
    private final Path folder;

    FitResult(ParameterSpace space, Estimate estimate, double[] values, Path folder) {
        this.space = space;
        this.estimate = estimate;
        this.values = values.clone();
        this.folder = folder;
    }

    /** Reasons to distrust the estimate. */
    public List<String> warnings() {
        return estimate.warnings();
    }

    /** One line of JSON. */
    public String json() {
        return Json.line(tree());
    }

    /** A table of the estimates, and where to find more. */
    public String text() {
        List<List<String>> table = table();
        int[] widths = new int[table.get(0).size()];
        for (List<String> row : table) {
            for (int j = 0; j < widths.length; j++) {
                widths[j] = Math.max(widths[j], row.get(j).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : table) {
            StringBuilder line = new StringBuilder();
            for (int j = 0; j < widths.length; j++) {
                line.append(row.get(j)).append(" ".repeat(widths[j] - row.get(j).length() + 3));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text + "\n" + effort() + " Charts: " + folder.resolve(RunFolder.PAGE);
    }

    /** In the order of the space's labels. */
    double[] values() {
        return values.clone();
    }

    String effort() {
        return estimate.simulations() + " simulations, " + estimate.failed() + " failed.";
    }

    /** The header, then a row for each number. */
    List<List<String>> table() {
        int columns = estimate.intervals().isEmpty() ? 2 : 3;
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("parameter", "estimate", "95% interval").subList(0, columns));
        List<String> labels = space.labels();
        for (int i = 0; i < values.length; i++) {
            Interval interval = estimate.intervals().get(labels.get(i));
            double spread = interval == null ? 0 : interval.high() - interval.low();
            String range = interval == null
                    ? ""
                    : Digits.rounded(interval.low(), spread) + " to " + Digits.rounded(interval.high(), spread);
            table.add(List.of(labels.get(i), Digits.rounded(values[i], spread), range)
                    .subList(0, columns));
        }
        return table;
    }

    ObjectNode tree() {
        ObjectNode tree = NODES.objectNode();
        ObjectNode estimates = tree.putObject("estimate");
        ObjectNode intervals = tree.putObject("interval");
        for (Parameter parameter : space.parameters()) {
            ArrayNode numbers = NODES.arrayNode();
            for (double value : space.theta(values).vector(parameter.name())) {
                numbers.add(number(value, parameter));
            }
            estimates.set(parameter.name(), parameter.isList() ? numbers : numbers.get(0));
            ArrayNode pairs = NODES.arrayNode();
            parameter.labels().stream()
                    .map(estimate.intervals()::get)
                    .filter(Objects::nonNull)
                    .forEach(range ->
                            pairs.addArray().add(number(range.low(), parameter)).add(number(range.high(), parameter)));
            if (pairs.size() == parameter.size()) {
                intervals.set(parameter.name(), parameter.isList() ? pairs : pairs.get(0));
            }
        }
        tree.put("simulations", estimate.simulations()).put("failed", estimate.failed());
        warnings().forEach(tree.putArray("warnings")::add);
        return tree;
    }

    /** JSON has no infinity, so an open end is the largest number there is. */
    private static JsonNode number(double value, Parameter parameter) {
        return parameter.isInteger() && value == Math.rint(value) && Math.abs(value) < LARGEST_LONG
                ? NODES.numberNode((long) value)
                : NODES.numberNode(Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value)));
    }
}
