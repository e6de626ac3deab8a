package org.krabc.bench.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.krabc.bench.compare.Run.Plan;
import org.krabc.bench.compare.Run.Row;
import org.krabc.bench.experiment.Experiments;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.bench.trial.Terms;
import org.krabc.bench.tune.Tuning.Choice;
import org.krabc.io.store.Conflicts;

/** How a run takes on more trials, rows and experiments. What it has keeps its meaning. */
public final class Growth {
    private Growth() {}

    /** A run with so many trials in each of the rows that apply; 0 leaves a row out of an experiment. */
    public static Run restricted(Run run, ToIntBiFunction<Plan, Row> trials) {
        List<Plan> plans = new ArrayList<>();
        for (Plan plan : run.experiments()) {
            Map<String, Integer> counts = new LinkedHashMap<>();
            run.rows(plan).forEach(row -> counts.put(row.name(), trials.applyAsInt(plan, row)));
            run.methods().forEach(row -> counts.putIfAbsent(row.name(), 0));
            List<Choice> choices = plan.tuned().stream()
                    .filter(choice -> run.rows(plan).stream()
                            .anyMatch(row -> trials.applyAsInt(plan, row) > 0 && Run.reads(row, choice)))
                    .toList();
            plan.withRows(counts, plan.skipped(), choices).ifPresent(plans::add);
        }
        return run.with(run.methods(), plans, run.settings().files());
    }

    /**
     * A run whose methods have the settings that they have in an earlier one, since those that ship may have been tuned anew.
     *
     * @param given the choices that the user asked for, which stay
     */
    public static Run withSettingsOf(Run earlier, Run wanted, Collection<Choice> given) {
        List<Plan> plans = new ArrayList<>();
        for (Plan plan : wanted.experiments()) {
            Optional<Plan> old = earlier.experiment(plan.name());
            List<Row> rows = old.map(earlier::rows).orElse(List.of());
            Stream<Choice> fresh = plan.tuned().stream()
                    .filter(choice -> given.contains(choice) || rows.stream().noneMatch(row -> Run.reads(row, choice)));
            List<Choice> choices = firstOfEach(fresh, old.stream().flatMap(each -> each.tuned().stream()));
            plan.withRows(counts(wanted.methods(), plan.name(), wanted, wanted), plan.skipped(), choices)
                    .ifPresent(plans::add);
        }
        return wanted.with(wanted.methods(), plans, wanted.settings().files());
    }

    /** Throws an {@link org.krabc.InputException} unless a run could join the one in this folder. */
    public static void requireFit(Run stored, Run wanted, Path folder) {
        merged(stored, wanted, folder, method -> true);
    }

    /**
     * All that either run has. Throws an {@link org.krabc.InputException} if they differ in anything that they share.
     *
     * @param hasTrials whether the stored run has any of a method. An outside program that has none may change
     */
    static Run merged(Run stored, Run wanted, Path folder, Predicate<String> hasTrials) {
        Map<String, String> files = new TreeMap<>(stored.settings().files());
        wanted.methods().stream()
                .map(Row::method)
                .filter(hasTrials.negate())
                .forEach(method -> files.keySet().removeIf(key -> ExperimentSource.isOfProgram(key, method)));
        wanted.settings().files().forEach(files::putIfAbsent);

        Map<String, Row> byName = new LinkedHashMap<>();
        Stream.concat(stored.methods().stream(), wanted.methods().stream()).forEach(row -> byName.put(row.name(), row));
        List<String> order = Methods.known().stream().map(Method::name).toList();
        List<Row> rows = byName.values().stream()
                .sorted(Comparator.comparingInt(
                        row -> order.contains(row.method()) ? order.indexOf(row.method()) : order.size()))
                .toList();
        List<Plan> plans = Stream.concat(
                        stored.settings().experiments().stream(), wanted.settings().experiments().stream())
                .distinct()
                .sorted(Comparator.comparingInt(Experiments.all()::indexOf))
                .map(name -> merged(name, rows, stored, wanted))
                .toList();
        Run all = stored.with(rows, plans, files);

        Conflicts.refuse(folder, shared(stored, wanted), shared(wanted, stored));
        Conflicts.refuse(folder, programs(all, wanted), programs(wanted, wanted));
        Conflicts.refuse(folder, terms(all, wanted), terms(wanted, wanted));
        Conflicts.refuse(folder, terms(stored, stored), terms(all, stored));
        return all;
    }

    private static Plan merged(String name, List<Row> rows, Run stored, Run wanted) {
        List<Plan> both = Stream.of(stored, wanted)
                .flatMap(run -> run.experiment(name).stream())
                .toList();
        Map<String, Integer> counts = counts(rows, name, stored, wanted);
        Map<String, String> reasons = new LinkedHashMap<>();
        both.forEach(plan -> reasons.putAll(plan.skipped()));
        reasons.keySet().removeIf(row -> counts.getOrDefault(row, 0) > 0);
        List<Choice> choices = firstOfEach(both.get(0).tuned().stream(), both.get(both.size() - 1).tuned().stream());
        return both.get(0).withRows(counts, reasons, choices).orElseThrow();
    }

    private static Map<String, Integer> counts(List<Row> rows, String experiment, Run one, Run other) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        rows.forEach(row -> counts.put(
                row.name(), Math.max(one.trials(experiment, row.name()), other.trials(experiment, row.name()))));
        return counts;
    }

    private static List<Choice> firstOfEach(Stream<Choice> first, Stream<Choice> second) {
        Map<String, Choice> byMethod = new LinkedHashMap<>();
        Stream.concat(first, second).forEach(choice -> byMethod.putIfAbsent(choice.method(), choice));
        return List.copyOf(byMethod.values());
    }

    /** What must be the same in two runs. The pedestrians' files matter only to them. */
    private static Map<String, Object> shared(Run run, Run other) {
        Run.Settings settings = run.settings();
        boolean sameData = !run.reproducesPaper()
                || !other.reproducesPaper()
                || (run.experiment("pedestrian").isPresent()
                        && other.experiment("pedestrian").isPresent());
        Map<String, String> files = new TreeMap<>(settings.files());
        files.keySet().removeIf(key -> ExperimentSource.isOfProgram(key) || !sameData);
        return new TreeMap<>(Map.of(
                "seed",
                settings.seed(),
                "quick",
                settings.quick(),
                "automatic_features",
                settings.automaticFeatures(),
                "reading",
                settings.reading(),
                "files",
                files));
    }

    /** The checksums that a run has for the programs of another. */
    private static Map<String, Map<String, String>> programs(Run run, Run of) {
        Map<String, String> files = new TreeMap<>(run.settings().files());
        files.keySet()
                .removeIf(key -> !ExperimentSource.isOfProgram(key)
                        || !of.settings().files().containsKey(key));
        return Map.of("files", files);
    }

    /** The terms that a run gives to the rows of another, which it has. */
    private static Map<String, Object> terms(Run run, Run of) {
        Map<String, Object> all = new LinkedHashMap<>();
        for (Plan plan : of.experiments()) {
            Map<String, Object> own = new LinkedHashMap<>();
            for (Row row : of.rows(plan)) {
                Terms terms = run.terms(run.experiment(plan.name()).orElseThrow(), row);
                own.put("tuned " + row.name(), terms.values());
                own.putIfAbsent(row.values().isEmpty() ? "budget" : "budget of " + row.name(), terms.budget());
                own.putIfAbsent(row.values().isEmpty() ? "batch" : "batch of " + row.name(), terms.batch());
            }
            all.put(plan.name(), own);
        }
        return all;
    }
}
