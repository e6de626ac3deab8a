package org.krabc.bench.outside.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.Iteration;
import org.krabc.Task;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.data.Inputs;
import org.krabc.io.program.Dialogue;
import org.krabc.io.store.Json;
import org.krabc.simulation.Outcome;
import org.krabc.space.Theta;

/** Serves one trial of an outside method: draws from the prior, and simulations within the budget, until it gives an estimate. */
final class TrialServer {
    /** The diagnostic of an estimate's trace that holds the program's time. */
    static final String CPU_SECONDS = "program_cpu_seconds";

    private static final int MOST_DRAWS = 1_000_000;
    private static final int MOST_DRAWN_NUMBERS = 2_000_000;

    /** Requests that spend no budget, beyond which a program is taken to be stuck. */
    private static final int MOST_IDLE_REQUESTS = 100_000;

    private final Task task;
    private final Dialogue dialogue;
    private final SpaceJson space;

    TrialServer(Task task, Dialogue dialogue) {
        this.task = task;
        this.dialogue = dialogue;
        space = new SpaceJson(task.space());
    }

    Estimate run() {
        Map<String, Object> message = opening();
        for (int requests = 0; requests < task.simulator().spent() + MOST_IDLE_REQUESTS; requests++) {
            String line = dialogue.exchange(Json.line(message));
            try {
                JsonNode request = Json.MAPPER.readTree(line);
                if (request.has("estimate")) {
                    return conclude(request);
                }
                message = request.has("simulate")
                        ? Map.of(
                                "results",
                                simulate(
                                        request.get("simulate"),
                                        request.path("outputs").asBoolean()))
                        : Map.of("draws", draw(request.path("draw")));
            } catch (JsonProcessingException | IllegalArgumentException e) {
                throw dialogue.failure("it printed '" + StringUtils.abbreviate(line, 120) + "', "
                        + (e instanceof JsonProcessingException ? "which is not JSON" : "but " + e.getMessage()));
            }
        }
        throw dialogue.failure("it made " + MOST_IDLE_REQUESTS + " requests that simulated nothing");
    }

    private Map<String, Object> opening() {
        Data observed = shown(task.observed());
        Inputs inputs = observed.inputs();
        Map<String, Object> opening = new LinkedHashMap<>();
        opening.put("parameters", space.parameters());
        opening.put("kind", observed.kind().name().toLowerCase(Locale.ROOT));
        opening.put(
                "observed",
                IntStream.range(0, observed.rows()).mapToObj(observed::row).toList());
        if (!inputs.isEmpty()) {
            opening.put(
                    "inputs",
                    new TreeMap<>(inputs.names().stream()
                            .collect(Collectors.toMap(
                                    name -> name,
                                    name -> inputs.isText(name) ? inputs.texts(name) : inputs.numbers(name)))));
        }
        opening.put("features", task.observedFeatures());
        opening.put("budget", task.simulator().budget());
        opening.put("seed", task.random().nextInt(Integer.MAX_VALUE));
        return opening;
    }

    private List<Map<String, Object>> draw(JsonNode count) {
        int most = Math.min(MOST_DRAWS, MOST_DRAWN_NUMBERS / task.space().dimension());
        if (!count.isInt() || count.intValue() < 0 || count.intValue() > most) {
            throw new IllegalArgumentException(
                    "a request is simulate, estimate, or draw with a whole number up to " + most);
        }
        return task.space().draw(count.intValue(), task.random()).stream()
                .map(space::write)
                .toList();
    }

    private List<Map<String, Object>> simulate(JsonNode points, boolean withOutputs) {
        if (!points.isArray()) {
            throw new IllegalArgumentException("simulate takes a list of values");
        }
        List<Theta> thetas = IntStream.range(0, points.size())
                .mapToObj(i -> space.read(points.get(i)))
                .toList();
        // Only features come back from the simulator, so an output travels behind them.
        Features features = withOutputs
                ? data -> MathArrays.concatenate(task.features().of(data), rowByRow(shown(data)))
                : task.features();
        Iterator<Outcome> outcomes = task.simulator()
                .run(
                        thetas.stream()
                                .filter(task.space()::contains)
                                .limit(task.simulator().remaining())
                                .toList(),
                        features)
                .iterator();
        List<Map<String, Object>> results = new ArrayList<>();
        for (Theta theta : thetas) {
            if (!task.space().contains(theta)) {
                results.add(
                        Map.of("failure", "these values are outside the limits or the constraints, or are not whole"));
            } else {
                results.add(
                        outcomes.hasNext()
                                ? result(outcomes.next(), withOutputs)
                                : Map.of("failure", "the budget is spent"));
            }
        }
        return results;
    }

    private Map<String, Object> result(Outcome outcome, boolean withOutputs) {
        if (!outcome.succeeded()) {
            return Map.of("failure", outcome.failure());
        }
        double[] packed = outcome.features();
        int length = task.observedFeatures().length;
        int width = shown(task.observed()).columns();
        Map<String, Object> result = new TreeMap<>(Map.of("features", Arrays.copyOf(packed, length)));
        if (withOutputs) {
            result.put(
                    "output",
                    IntStream.range(0, (packed.length - length) / width)
                            .mapToObj(
                                    row -> Arrays.copyOfRange(packed, length + row * width, length + (row + 1) * width))
                            .toList());
        }
        return result;
    }

    /** Where rows vary, the prepared ones are stretched to a fixed number, which only krabc's own methods expect. */
    private static Data shown(Data prepared) {
        return prepared.rowsVary() ? prepared.unprepared() : prepared;
    }

    private static double[] rowByRow(Data data) {
        return IntStream.range(0, data.rows())
                .mapToObj(data::row)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private Estimate conclude(JsonNode request) {
        Theta theta = task.space().nearest(space.read(request.get("estimate")).values());
        Map<String, Interval> intervals = space.intervals(request.path("interval"));
        return task.conclude(theta)
                .withIntervals(intervals)
                .withTrace(List.of(new Iteration(
                        task.simulator().spent(), theta, List.of(), Map.of(CPU_SECONDS, dialogue.finish()))));
    }
}
