package org.krabc.fit.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.data.Data;
import org.krabc.fit.internal.Digits;
import org.krabc.fit.internal.folder.Csv;
import org.krabc.fit.internal.folder.TableForm;
import org.krabc.fit.internal.problem.Observed;
import org.krabc.internal.check.Spread;
import org.krabc.io.program.protocol.RequestFormat;
import org.krabc.io.program.protocol.Target;
import org.krabc.simulation.Call;

/** New observations, as simulated, and what they come to cell by cell. */
public final class Forecast {
    private static final int LONGEST_FIXED = 10;
    /** A column of numbers, or whether a column of categories holds one word. */
    record Quantity(String label, int column, int word) {
        double of(Data data, int row) {
            double value = data.get(row, column);
            return word < 0 || Double.isNaN(value) ? value : value == word ? 1 : 0;
        }
    }

    /** Of the simulations that have the cell. */
    public record Cell(int row, String column, double mean, Spread spread) {}

    private final boolean conditioned;
    final Observed observed;
    final Target target;
    final List<Data> outputs;
    final List<Quantity> quantities = new ArrayList<>();

    /** For each quantity, by row. */
    final List<List<Cell>> cells;

    public Forecast(Observed observed, Target target, List<Data> outputs, boolean conditioned) {
        this.conditioned = conditioned;
        this.observed = observed;
        this.target = target;
        this.outputs = outputs;
        for (int j = 0; j < observed.data().columns(); j++) {
            List<String> words = observed.data().categories(j);
            for (int k = words.isEmpty() ? -1 : 0; k < words.size(); k++) {
                quantities.add(new Quantity(observed.labels().get(j) + (k < 0 ? "" : " = " + words.get(k)), j, k));
            }
        }
        cells = quantities.stream()
                .map(quantity -> IntStream.range(0, target.rows())
                        .mapToObj(row -> cell(quantity, row))
                        .toList())
                .toList();
    }

    private Cell cell(Quantity quantity, int row) {
        double[] values = outputs.stream()
                .filter(output -> row < output.rows())
                .mapToDouble(output -> quantity.of(output, row))
                .filter(Double::isFinite)
                .toArray();
        return new Cell(row, quantity.label(), Arrays.stream(values).average().orElse(Double.NaN), Spread.of(values));
    }

    /** Whether its rows after the observed ones follow on from those. */
    public boolean isConditioned() {
        return conditioned;
    }

    /** The same, as a sentence. */
    public String account() {
        return conditioned
                ? "Rows after the observed ones are a forecast, conditioned on what was observed."
                : "These are new data from the fitted model, simulated from the start.";
    }

    public List<String> columns() {
        return observed.labels();
    }

    /** Row by row. */
    public List<Cell> cells() {
        return IntStream.range(0, target.rows())
                .boxed()
                .flatMap(row -> cells.stream().map(column -> column.get(row)))
                .toList();
    }

    /** A line for each cell. */
    public String csv() {
        List<List<String>> known = inputs();
        StringBuilder csv = new StringBuilder(Csv.texts(header())).append('\n');
        for (Cell cell : cells()) {
            csv.append(cell.row() + 1);
            known.forEach(column -> csv.append(',').append(Csv.cell(column.get(cell.row()))));
            csv.append(',').append(Csv.text(cell.column()));
            numbers(cell).forEach(number -> csv.append(',').append(Csv.value(number, List.of())));
            csv.append('\n');
        }
        return csv.toString();
    }

    /** The header, and up to so many evenly spread rows, rounded. */
    public List<List<String>> table(int most) {
        List<List<String>> known = inputs();
        int count = Math.min(target.rows(), Math.max(2, most / quantities.size()));
        Stream<List<String>> lines = IntStream.range(0, count)
                .map(k -> (int) ((long) k * (target.rows() - 1) / Math.max(1, count - 1)))
                .boxed()
                .flatMap(row -> cells.stream().map(column -> column.get(row)))
                .limit(Math.max(most, 2 * most / 3 + quantities.size()))
                .map(cell -> Stream.of(
                                Stream.of("" + (cell.row() + 1)),
                                known.stream().map(column -> column.get(cell.row())),
                                Stream.of(cell.column()),
                                numbers(cell)
                                        .mapToObj(number -> Digits.rounded(
                                                number,
                                                cell.spread().high()
                                                        - cell.spread().low())))
                        .flatMap(part -> part)
                        .toList());
        return Stream.concat(Stream.of(header()), lines).toList();
    }

    /** The lines of a table of all outputs, with the calls that made them. A long fixed list would only fill each line. */
    public Stream<String> simulations(List<Call> calls, RequestFormat format) {
        Function<Call, Map<String, String>> values = call -> TableForm.byLabel(format.values(call.theta()).stream()
                .filter(value -> value.items().size() <= LONGEST_FIXED
                        || call.theta().names().contains(value.name()))
                .toList());
        String header =
                "call," + Csv.texts(List.copyOf(values.apply(calls.get(0)).keySet())) + ","
                        + Csv.texts(observed.labels()) + "\n";
        return Stream.concat(
                Stream.of(header), IntStream.range(0, calls.size()).boxed().flatMap(i -> {
                    String start = calls.get(i).index() + ","
                            + values.apply(calls.get(i)).values().stream()
                                    .map(Csv::cell)
                                    .collect(Collectors.joining(","));
                    return IntStream.range(0, Math.max(1, outputs.get(i).rows()))
                            .mapToObj(row -> start + line(outputs.get(i), row));
                }));
    }

    private String line(Data output, int row) {
        return IntStream.range(0, output.columns())
                .mapToObj(j -> output.rows() == 0
                        ? ""
                        : Csv.value(output.get(row, j), observed.data().categories(j)))
                .collect(Collectors.joining(",", ",", "\n"));
    }

    private List<String> header() {
        return Stream.of(List.of("row"), target.inputs().names(), List.of("column", "mean", "median", "low", "high"))
                .flatMap(List::stream)
                .toList();
    }

    private List<List<String>> inputs() {
        return target.inputs().names().stream().map(target.inputs()::texts).toList();
    }

    private static DoubleStream numbers(Cell cell) {
        return DoubleStream.of(
                cell.mean(),
                cell.spread().median(),
                cell.spread().low(),
                cell.spread().high());
    }
}
