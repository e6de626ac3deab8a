package org.krabc.bench.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.krabc.bench.compare.Run.Row;
import org.krabc.bench.report.Block.Figures;
import org.krabc.fit.internal.draw.Figure;
import org.krabc.fit.internal.draw.Scale;
import org.krabc.io.table.Numeral;

/** A method's error over the values that were set for it: a line for one setting, and a map for each pair of several. */
record SweepFigures(Scores scores, List<Row> rows) {

    static List<Block> of(Scores scores) {
        return scores.results().run().rows(scores.plan()).stream()
                .filter(row -> !row.values().isEmpty())
                // Rows are comparable if they leave the same settings to the reading.
                .collect(Collectors.groupingBy(
                        row -> List.of(row.method(), row.values().keySet()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(rows -> rows.size() > 1)
                .<Block>map(rows -> new SweepFigures(scores, rows).figures())
                .toList();
    }

    private Figures figures() {
        List<String> varied = rows.get(0).values().keySet().stream()
                .filter(setting -> values(setting).size() > 1)
                .toList();
        Map<String, Figure> panels = new LinkedHashMap<>();
        if (varied.size() == 1) {
            panels.put(file(varied), line(varied.get(0)));
        }
        for (int i = 0; i < varied.size(); i++) {
            for (int j = 0; j < i; j++) {
                panels.put(file(List.of(varied.get(i), varied.get(j))), map(varied.get(i), varied.get(j)));
            }
        }
        return new Figures(
                "The mean " + label() + " over the trials."
                        + (varied.size() > 2
                                ? " A cell has the lowest mean over the other settings, which flatters it."
                                : ""),
                panels);
    }

    private Figure line(String setting) {
        List<String> values = values(setting);
        double[] numbers = values.stream().mapToDouble(SweepFigures::number).toArray();
        boolean numeric = values.stream().allMatch(Numeral::isNumber);
        Scale across =
                !numeric ? Scale.cells(setting, values) : numbers[0] > 0 ? Scale.log(setting) : Scale.linear(setting);
        return new Figure(title(), across, Scale.log(label()))
                .markedLine(
                        "",
                        0,
                        numeric
                                ? numbers
                                : IntStream.range(0, values.size())
                                        .asDoubleStream()
                                        .toArray(),
                        values.stream()
                                .mapToDouble(value -> lowest(has(setting, value)))
                                .toArray());
    }

    private Figure map(String across, String down) {
        List<String> xs = values(across);
        List<String> ys = values(down);
        int cells = xs.size() * ys.size();
        return new Figure(title(), Scale.cells(across, xs), Scale.cells(down, ys))
                .size(Math.max(420, 130 + 52 * xs.size()), 130 + 30 * ys.size())
                .cells(
                        IntStream.range(0, cells)
                                .mapToDouble(k -> k % xs.size())
                                .toArray(),
                        IntStream.range(0, cells)
                                .map(k -> k / xs.size())
                                .asDoubleStream()
                                .toArray(),
                        IntStream.range(0, cells)
                                .mapToDouble(k -> lowest(
                                        has(across, xs.get(k % xs.size())).and(has(down, ys.get(k / xs.size())))))
                                .toArray());
    }

    /** Numbers rise, and words keep the order of the rows. */
    private List<String> values(String setting) {
        return rows.stream()
                .map(row -> row.values().getOrDefault(setting, ""))
                .distinct()
                .sorted(Comparator.comparingDouble(SweepFigures::number))
                .toList();
    }

    private double lowest(Predicate<Row> among) {
        return rows.stream()
                .filter(among)
                .mapToDouble(row ->
                        scores.summary(row.name(), scores.plan().headline()).mean())
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
    }

    private static Predicate<Row> has(String setting, String value) {
        return row -> value.equals(row.values().get(setting));
    }

    private static double number(String value) {
        Numeral numeral = Numeral.parse(value);
        return numeral == null ? Double.NaN : numeral.value();
    }

    private String title() {
        return scores.name() + ": " + rows.get(0).method();
    }

    private String label() {
        return scores.label(scores.plan().headline());
    }

    private String file(List<String> settings) {
        return (scores.key() + "-" + rows.get(0).method() + "-by-" + String.join("-and-", settings))
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
    }
}
