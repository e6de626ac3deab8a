package org.krabc.bench.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.Run;
import org.krabc.bench.compare.Trial;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;

/**
 * The results of one experiment, summarised and tested.
 *
 * @param hasOwnBudget false where its rows were given another than the experiment's
 */
record Scores(Results results, TrialTable table, Run.Plan plan, boolean hasOwnBudget) {
    static final String KR_ABC = "kr-abc";
    static final String PEDESTRIAN = "pedestrian";

    /** Of each experiment of a run, at its own budget. */
    static List<Scores> of(Results results) {
        return of(results.only(row -> row.count(Run.Row.BUDGET).isEmpty()), true);
    }

    /** Of each experiment at each budget that was named, the smallest first. */
    static List<Scores> atBudgets(Results results) {
        return results.byBudget().values().stream()
                .flatMap(part -> of(part, false).stream())
                .toList();
    }

    private static List<Scores> of(Results results, boolean hasOwnBudget) {
        Run run = results.run();
        TrialTable table = new TrialTable(
                results.all(),
                name -> Stream.concat(
                                run.experiment(name).orElseThrow().errors().stream(), Stream.of(Trial.LINEAR_ENERGY))
                        .toList());
        return run.experiments().stream()
                .map(plan -> new Scores(results, table, plan, hasOwnBudget))
                .toList();
    }

    String name() {
        return plan.name();
    }

    /** Its name in the paper; empty for a problem file, whatever that is called. */
    String subject() {
        return results.run().reproducesPaper() ? name() : "";
    }

    /** Whether it has the paper's budget, so that the paper's numbers may stand beside its own. */
    boolean isOfPaperSize() {
        return hasOwnBudget && !results.run().settings().quick();
    }

    /** What its files are called. */
    String key() {
        return name() + (hasOwnBudget ? "" : "-budget-" + plan.budget());
    }

    /** The processors that a row's trials ran on. */
    Set<String> processors(String method) {
        return trials(method).stream().map(Trial::processor).collect(Collectors.toCollection(TreeSet::new));
    }

    /** The methods that apply. */
    List<String> methods() {
        return results.run().rows(plan).stream().map(Run.Row::name).toList();
    }

    /** The methods that apply, less the controls. */
    List<String> contestants() {
        return results.run().rows(plan).stream()
                .filter(row -> row.origin() != Method.Origin.CONTROL)
                .map(Run.Row::name)
                .toList();
    }

    boolean isControl(String method) {
        return results.run()
                .row(method)
                .filter(row -> row.origin() == Method.Origin.CONTROL)
                .isPresent();
    }

    List<Trial> trials(String method) {
        return results.trials(plan.name(), method);
    }

    List<Trial> successes(String method) {
        return trials(method).stream().filter(trial -> !trial.failed()).toList();
    }

    int failed(String method) {
        return trials(method).size() - successes(method).size();
    }

    /** Those of coverage and warned that some row has. */
    List<String> shares() {
        return Stream.of(Trial.COVERAGE, Trial.WARNED)
                .filter(metric -> methods().stream()
                        .anyMatch(method -> summary(method, metric).size() > 0))
                .toList();
    }

    /** The paper's data error, unless the run is older than that metric or of a problem file, and then ours. */
    List<String> dataErrors() {
        boolean linear = methods().stream()
                .anyMatch(method -> summary(method, Trial.LINEAR_ENERGY).size() > 0);
        return linear ? List.of(Trial.LINEAR_ENERGY, Trial.DATA_ERROR) : List.of(Trial.DATA_ERROR);
    }

    /** Over the trials that have the metric. */
    RowSummary summary(String method, String metric) {
        return table.summary(name(), method, metric);
    }

    /** An error for every trial, infinite where it failed; empty until the row is finished, so no test peeks. */
    Optional<double[]> errors(String method, String metric) {
        return Optional.of(table.values(name(), method, metric)).filter(errors -> errors.length == plan.trials(method));
    }

    /** Each finished one of the others against one method, as a family under Holm's correction. */
    Map<String, PairedTest> against(String method, List<String> others, String metric) {
        Map<String, PairedTest> tests = new LinkedHashMap<>();
        errors(method, metric).ifPresent(own -> {
            List<String> names = others.stream()
                    .filter(other ->
                            !other.equals(method) && errors(other, metric).isPresent())
                    .toList();
            List<PairedTest> family = PairedTest.holm(names.stream()
                    .map(other -> PairedTest.onShared(errors(other, metric).orElseThrow(), own))
                    .toList());
            IntStream.range(0, names.size()).forEach(i -> tests.put(names.get(i), family.get(i)));
        });
        return tests;
    }

    /** Then a method that finds nothing, and whose estimate falls to the origin, is right by accident. */
    boolean truthIsOrigin() {
        return !subject().isEmpty() && plan.truth().values().stream().allMatch(value -> value == 0);
    }

    /** Whether a row makes its own features, while the others are given the experiment's. */
    boolean isUnlike(String method) {
        return results.run()
                        .row(method)
                        .map(Run.Row::method)
                        .filter(Methods::isUnaided)
                        .isPresent()
                && !results.run().settings().automaticFeatures();
    }

    /** The like contestant with the lowest mean, provided that every other one is finished and significantly worse. */
    Optional<String> best(String metric) {
        if (truthIsOrigin()) {
            return Optional.empty();
        }
        List<String> contestants = contestants().stream()
                .filter(method -> !isUnlike(method)
                        && !List.of(Methods.LESS_NOISE, Methods.MORE_NOISE).contains(method))
                .toList();
        return contestants.stream()
                .filter(method -> contestants.size() > 1 && !successes(method).isEmpty())
                .reduce((a, b) -> summary(b, metric).mean() < summary(a, metric).mean() ? b : a)
                .filter(leader -> against(leader, contestants, metric).values().stream()
                                .filter(test -> test.isSignificant() && !test.firstIsLower())
                                .count()
                        == contestants.size() - 1);
    }

    /** A metric's name as a column or an axis shows it. */
    String label(String metric) {
        return switch (metric) {
            case "parameter_error" -> subject().equals("gaussian") ? "parameter error, %" : "parameter error";
            case "mse" -> "mean squared error";
            case "phi_error" -> "φ error";
            case "mu_error" -> "μ error";
            case Trial.LINEAR_ENERGY -> "data error";
            case Trial.DATA_ERROR ->
                subject().isEmpty() ? "data error" : subject().equals(PEDESTRIAN) ? "L1 per frame" : "all-pairs energy";
            case Trial.CPU_SECONDS -> "CPU seconds";
            default -> metric.replace('_', ' ');
        };
    }
}
