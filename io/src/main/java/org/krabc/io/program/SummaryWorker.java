package org.krabc.io.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.io.program.protocol.JsonAnswer;
import org.krabc.io.store.Json;
import org.krabc.simulation.FailureKind;
import org.krabc.simulation.SimulationException;

/**
 * A program that stays alive, reading a data set as a line of JSON and answering with a list of numbers. There is a process
 * for each call under way. One that gives no answer ends the run, since summaries must exist for any data.
 */
public final class SummaryWorker implements Features, AutoCloseable {
    private static final int MOST_BYTES = 8 << 20;

    private final Program program;
    private final Data observed;
    private final Pool<Program, LineProcess> idle = new Pool<>();

    /** The observed data give the words of any categories. */
    public SummaryWorker(Program program, Data observed) {
        this.program = program;
        this.observed = observed;
    }

    @Override
    public double[] of(Data data) {
        LineProcess worker = idle.take(program).orElseGet(() -> new LineProcess(program, program.arguments()));
        String request = Json.line(Map.of(
                "rows",
                IntStream.range(0, data.rows())
                        .mapToObj(row -> cells(data, row))
                        .toList()));
        String fault;
        try {
            if (worker.next(JsonAnswer::numbers, false).isPresent()) {
                throw new CallFailure("it answered one data set twice; print anything else to standard error");
            }
            Optional<double[]> answer =
                    Background.await(worker.ask(request, MOST_BYTES, JsonAnswer::numbers), program.timeout());
            if (answer.isPresent()) {
                idle.giveBack(program, worker);
                return answer.get();
            }
            fault = worker.describeEnd();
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
}
