package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.krabc.bench.report.Block.Figures;
import org.krabc.bench.report.Block.Fold;
import org.krabc.bench.report.Block.Heading;
import org.krabc.bench.report.Block.Note;
import org.krabc.bench.report.Block.Table;
import org.krabc.bench.report.Tables.Column;
import org.krabc.fit.internal.draw.Figure;
import org.krabc.fit.internal.draw.Scale;

/**
 * Each method's error against the budget.
 *
 * @param own the experiments at their own budgets, whose rows join those of the same name
 * @param named the experiments at the budgets that were named
 */
record BudgetSection(List<Scores> own, List<Scores> named) {
    private static final String KEY =
            "Means over the trials, with the standard deviation in brackets. A method has the same settings at every budget.";

    /** For a terminal. */
    List<Block> tables() {
        return experiments()
                .flatMap(name -> of(name).get(0).plan().errors().stream().<Block>map(metric -> table(name, metric)))
                .toList();
    }

    List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        experiments().forEach(name -> {
            blocks.add(new Heading(name + " by budget"));
            for (String metric : of(name).get(0).plan().errors()) {
                blocks.add(table(name, metric));
                blocks.add(new Figures("Means over the trials, on log scales.", panels(name, metric)));
            }
            blocks.add(new Note(KEY));
            named.stream().filter(scores -> scores.name().equals(name)).forEach(scores -> {
                List<Block> detail = new ArrayList<>(Report.tableWithNotes(scores, false));
                detail.addAll(Tables.warned(List.of(scores)));
                detail.add(Tables.tests(scores));
                detail.addAll(SweepFigures.of(scores));
                blocks.add(new Fold("At a budget of " + scores.plan().budget(), detail));
            });
        });
        return blocks;
    }

    private Stream<String> experiments() {
        return named.stream().map(Scores::name).distinct();
    }

    private List<Scores> of(String experiment) {
        return Stream.concat(named.stream(), own.stream())
                .filter(scores -> scores.name().equals(experiment))
                .toList();
    }

    /** By method and then by budget, where its trials are. */
    private Map<String, SortedMap<Integer, Scores>> rows(String experiment) {
        Map<String, SortedMap<Integer, Scores>> rows = new LinkedHashMap<>();
        of(experiment)
                .forEach(scores -> scores.methods()
                        .forEach(method -> rows.computeIfAbsent(method, any -> new TreeMap<>())
                                .putIfAbsent(scores.plan().budget(), scores)));
        return rows;
    }

    private Table table(String experiment, String metric) {
        Map<String, SortedMap<Integer, Scores>> rows = rows(experiment);
        List<Column> columns = of(experiment).stream()
                .map(scores -> scores.plan().budget())
                .distinct()
                .sorted()
                .map(budget -> new Column(
                        "" + budget,
                        method -> Optional.ofNullable(rows.get(method))
                                .map(byBudget -> byBudget.get(budget))
                                .map(scores -> scores.summary(method, metric).text()
                                        + (scores.failed(method) > 0 ? ", " + scores.failed(method) + " failed" : ""))
                                .orElse(Numbers.NONE)))
                .toList();
        return Tables.byMethod(
                        experiment + ": " + of(experiment).get(0).label(metric) + " by budget",
                        List.copyOf(rows.keySet()),
                        columns)
                .named(file(experiment, metric));
    }

    private Map<String, Figure> panels(String experiment, String metric) {
        Lines lines = new Lines();
        rows(experiment)
                .forEach((method, byBudget) -> lines.add(
                        method,
                        byBudget.values().iterator().next().isControl(method),
                        byBudget.keySet().stream().mapToDouble(budget -> budget).toArray(),
                        byBudget.values().stream()
                                .mapToDouble(
                                        scores -> scores.summary(method, metric).mean())
                                .toArray()));
        return lines.panels(
                file(experiment, metric),
                () -> new Figure(
                                experiment + ": error against the budget",
                                Scale.log("budget"),
                                Scale.log(of(experiment).get(0).label(metric)))
                        .size(520, 400));
    }

    private static String file(String experiment, String metric) {
        return experiment + "-" + metric.replace('_', '-') + "-by-budget";
    }
}
