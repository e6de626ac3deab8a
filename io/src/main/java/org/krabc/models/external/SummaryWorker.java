package org.krabc.models.external;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.io.internal.store.Json;
import org.krabc.models.external.internal.JsonAnswer;
import org.krabc.simulation.FailureKind;
import org.krabc.simulation.SimulationException;

/**
 * A program that stays alive, reading a data set as a line of JSON and answering with a list of numbers. There is a process
 * for each call under way. One that gives no answer ends the run, since summaries must exist for any data.
 */
public final class SummaryWorker implements Features, AutoCloseable {
    private static final int MOST_BYTES = 8 << 20;

    private record Running(Child child, OutputLines lines) {}

    private final Program program;
    private final Data observed;
    private final Pool<Program, Running> idle = new Pool<>();

    /** The observed data give the words of any categories. */
    public SummaryWorker(Program program, Data observed) {
        this.program = program;
        this.observed = observed;
    }

    @Override
    public double[] of(Data data) {
        Running worker = idle.take(program).orElseGet(this::start);
        String request = Json.line(Map.of(
                "rows",
                IntStream.range(0, data.rows())
                        .mapToObj(row -> cells(data, row))
                        .toList()));
        String fault;
        try {
            Optional<double[]> answer =
                    Background.await(Background.start(() -> exchange(worker, request)), program.timeout());
            if (answer.isPresent()) {
                idle.giveBack(program, worker);
                return answer.get();
            }
            fault = worker.child().exitsWithin(Child.LAST_WORDS)
                    ? worker.child().describeExit()
                    : "it closed its output";
        } catch (TimeoutException e) {
            fault = CallFailure.timedOut(program.timeout())
                    + " (an answer is a JSON list of numbers on one line, flushed)";
        } catch (CallFailure e) {
            fault = String.valueOf(e.getMessage());
        }
        throw new SimulationException("the summaries gave no answer: "
                + worker.child().failure(FailureKind.ERROR, fault).getMessage());
    }

    @Override
    public void close() {
        idle.takeAll(program).forEach(worker -> worker.child().close());
    }

    private Running start() {
        Child child =
                new Child(program, program.arguments(), program.folder().local(), Map.of("PYTHONUNBUFFERED", "1"));
        return new Running(child, new OutputLines(child.output()));
    }

    private List<@Nullable Object> cells(Data data, int row) {
        List<@Nullable Object> cells = new ArrayList<>();
        for (int j = 0; j < data.columns(); j++) {
            double value = data.get(row, j);
            List<String> words = observed.categories(j);
            if (words.isEmpty()) {
                cells.add(Double.isFinite(value) ? value : null);
            } else {
                cells.add(value >= 0 && value < words.size() ? words.get((int) value) : null);
            }
        }
        return cells;
    }

    /** Lines that are no list, such as a banner, are passed over. */
    private static Optional<double[]> exchange(Running worker, String request) {
        worker.lines().allow(MOST_BYTES);
        try {
            if (next(worker, false).isPresent()) {
                throw new CallFailure("it answered one data set twice; print anything else to standard error");
            }
            worker.child().input().write((request + "\n").getBytes(StandardCharsets.UTF_8));
            worker.child().input().flush();
            return next(worker, true);
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    private static Optional<double[]> next(Running worker, boolean wait) throws IOException {
        for (Optional<String> line = worker.lines().next(wait);
                line.isPresent();
                line = worker.lines().next(wait)) {
            Optional<double[]> numbers = JsonAnswer.numbers(line.get());
            if (numbers.isPresent()) {
                return numbers;
            }
        }
        return Optional.empty();
    }
}
