package org.krabc.bench.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.krabc.InputException;
import org.krabc.io.store.Json;
import org.krabc.io.store.JsonLines;

/** A run and the trials that it has finished, in an order that does not depend on the order of their lines. */
public final class Results {
    static final String RUN_FILE = "run.json";
    static final String TRIALS_FILE = "trials.jsonl";

    private final Run run;
    private final Map<List<String>, List<Trial>> byRow;

    /** Sorts the trials of a run. */
    public Results(Run run, List<Trial> trials) {
        this.run = run;
        byRow = trials.stream()
                .sorted(Comparator.comparingInt(Trial::trial))
                .collect(Collectors.groupingBy(trial -> List.of(trial.experiment(), trial.method())));
    }

    /** Reads a folder, whose run may be unfinished or still going. */
    public static Results read(Path folder) {
        if (!Files.exists(folder.resolve(RUN_FILE))) {
            String problem = Files.isDirectory(folder) ? " has no " + RUN_FILE : " is not a folder";
            throw new InputException(folder + problem + "; give the folder that 'krabc compare' wrote to");
        }
        Run run = Json.read(folder.resolve(RUN_FILE), Run.class, Run.FORMAT);
        List<Trial> trials = JsonLines.read(folder.resolve(TRIALS_FILE), Trial.class);
        Set<String> seen = new HashSet<>();
        for (Trial trial : trials) {
            Optional<String> fault = seen.add(trial.title()) ? fault(run, trial) : Optional.of("is there twice");
            if (fault.isPresent()) {
                throw new InputException(
                        folder.resolve(TRIALS_FILE) + ": " + trial.title() + " " + fault.get() + "; delete that line");
            }
        }
        return new Results(run, trials);
    }

    public Run run() {
        return run;
    }

    /** The finished trials of one row, failed ones included, by number. */
    public List<Trial> trials(String experiment, String method) {
        return byRow.getOrDefault(List.of(experiment, method), List.of());
    }

    /** Every finished trial, by experiment, method and number. */
    public List<Trial> all() {
        return run.experiments().stream()
                .flatMap(plan -> run.methods().stream().flatMap(row -> trials(plan.name(), row.name()).stream()))
                .toList();
    }

    /** These experiments alone. */
    public Results on(List<String> experiments) {
        Run part =
                Growth.restricted(run, (plan, row) -> experiments.contains(plan.name()) ? plan.trials(row.name()) : 0);
        return new Results(part, all());
    }

    /** The rows that pass a test. */
    public Results only(Predicate<Run.Row> wanted) {
        return renamed(wanted, UnaryOperator.identity(), UnaryOperator.identity());
    }

    /** For each budget that rows were given, those rows as a run at that budget, under their names without it. */
    public SortedMap<Integer, Results> byBudget() {
        SortedMap<Integer, Results> parts = new TreeMap<>();
        run.methods().stream()
                .flatMapToInt(row -> row.count(Run.Row.BUDGET).stream())
                .distinct()
                .forEach(budget -> parts.put(
                        budget,
                        renamed(
                                row -> row.count(Run.Row.BUDGET).equals(OptionalInt.of(budget)),
                                row -> row.without(Run.Row.BUDGET),
                                plan -> plan.withBudget(budget))));
        return parts;
    }

    private Results renamed(Predicate<Run.Row> wanted, UnaryOperator<Run.Row> rename, UnaryOperator<Run.Plan> change) {
        Map<Run.Row, Run.Row> sources = new LinkedHashMap<>();
        List<Trial> trials = new ArrayList<>();
        run.methods().stream().filter(wanted).forEach(row -> {
            Run.Row named = rename.apply(row);
            sources.put(named, row);
            run.experiments()
                    .forEach(plan -> trials(plan.name(), row.name())
                            .forEach(trial -> trials.add(trial.as(named.name(), run.provenance()))));
        });
        return new Results(run.with(sources, change), trials);
    }

    private static Optional<String> fault(Run run, Trial trial) {
        Optional<Run.Plan> plan = run.experiment(trial.experiment())
                .filter(found -> trial.trial() >= 1 && trial.trial() <= found.trials(trial.method()))
                .filter(found ->
                        run.rows(found).stream().anyMatch(row -> row.name().equals(trial.method())));
        if (plan.isEmpty()) {
            return Optional.of("is no part of the run that " + RUN_FILE + " describes");
        }
        boolean whole = trial.estimate().keySet().equals(plan.get().truth().keySet())
                && trial.metrics().keySet().containsAll(plan.get().errors())
                && trial.metrics().values().stream().allMatch(Double::isFinite);
        return trial.failed() || whole ? Optional.empty() : Optional.of("lacks its estimate or a finite error");
    }
}
