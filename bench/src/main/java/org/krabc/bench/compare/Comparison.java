package org.krabc.bench.compare;

import java.io.PrintWriter;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.bench.trial.Terms;
import org.krabc.bench.trial.internal.TrialRunner;
import org.krabc.bench.tune.Tuning;
import org.krabc.io.store.Conflicts;
import org.krabc.io.store.Json;
import org.krabc.io.store.JsonLines;
import org.krabc.io.store.Provenance;
import org.krabc.simulation.Workers;

/** Runs the trials that a folder still lacks. */
public final class Comparison {

    private Comparison() {}

    /** Rows share a fit if they read the same method's run on the same terms. */
    private record Fit(String run, Terms terms) {}

    /** One fit, and the rows that are still to be read from it. */
    private record Job(String experiment, List<String> rows, int trial, long seed, Terms terms)
            implements Serializable {

        List<Trial> run(ExperimentSource source) {
            List<Method> methods = rows.stream().map(source::method).toList();
            return new Scorer(source.get(experiment), trial, seed).run(methods, terms);
        }
    }

    /** Starts or continues a run in a folder that the caller has locked. */
    public static Results run(Run run, Path folder, ExperimentSource source, Workers workers, PrintWriter err) {
        return run(run, List.of(), folder, source, workers, err);
    }

    /** The same, but a trial that another run has made on the same terms is copied from there. */
    public static Results run(
            Run run, List<Results> others, Path folder, ExperimentSource source, Workers workers, PrintWriter err) {
        Results before = withCopies(open(run, folder), others, folder);
        Set<String> done = before.all().stream().map(Trial::title).collect(Collectors.toSet());
        if (!done.isEmpty()) {
            err.println(done.size() + " of " + run.size() + " trials are already in " + folder + ".");
        }
        List<Job> jobs = jobs(run, done, source);
        if (jobs.isEmpty()) {
            return before;
        }
        noteProvenance(before.run(), run.provenance(), folder, err);
        Set<String> reported = ConcurrentHashMap.newKeySet();
        Function<Trial, Optional<String>> firstFailureOfMethod = trial -> trial.failed() && reported.add(trial.method())
                ? Optional.of(trial.title() + " failed: " + trial.failure())
                : Optional.empty();
        new TrialRunner(workers)
                .save(
                        jobs,
                        job -> job.run(source),
                        new TrialRunner.Log<>(
                                folder.resolve(Results.TRIALS_FILE),
                                Trial.class,
                                done.size(),
                                run.size(),
                                firstFailureOfMethod),
                        err);
        return Results.read(folder);
    }

    /** A folder of the run's own: the same for the same command on the same commit, and otherwise another. */
    public static Path defaultFolder(Run run) {
        String identity =
                Json.line(List.of(run.settings(), terms(run), run.provenance().commit()));
        String kind = run.settings().quick() ? "quick-" : "compare-";
        return Path.of("runs", kind + HexFormat.of().toHexDigits(identity.hashCode()));
    }

    /** The methods of the run that a folder holds; none if it holds none. */
    public static List<String> methodsIn(Path folder) {
        return Files.exists(folder.resolve(Results.RUN_FILE))
                ? Results.read(folder).run().settings().methods()
                : List.of();
    }

    /** What decides the numbers besides the command: these can change from one build or tuned file to the next. */
    private static Map<String, Object> terms(Run run) {
        Map<String, Object> plans = new LinkedHashMap<>();
        for (Run.Plan plan : run.experiments()) {
            Map<String, Object> terms = new TreeMap<>(Map.of("budget", plan.budget(), "batch", plan.batch()));
            plan.fewerTrials().forEach((method, count) -> terms.put("trials of " + method, count));
            for (Tuning.Choice choice : plan.tuned()) {
                terms.put("tuned " + choice.method(), choice.values());
            }
            plans.put(plan.name(), terms);
        }
        return plans;
    }

    /** What a folder holds of a run, after recording the run there if it is new. A folder of another run is refused. */
    public static Results open(Run run, Path folder) {
        if (Files.exists(folder.resolve(Results.RUN_FILE))) {
            Results before = Results.read(folder);
            Conflicts.refuse(folder, before.run().settings(), run.settings());
            Conflicts.refuse(folder, terms(before.run()), terms(run));
            return before;
        }
        TrialRunner.refuseToOverwrite(folder, Results.TRIALS_FILE, "verdicts.json");
        Json.write(folder.resolve(Results.RUN_FILE), run);
        return new Results(run, List.of());
    }

    private static Results withCopies(Results own, List<Results> others, Path folder) {
        Set<String> done = own.all().stream().map(Trial::title).collect(Collectors.toCollection(HashSet::new));
        List<Trial> copies = others.stream()
                .flatMap(other -> other.all().stream().filter(trial -> isAlike(trial, other.run(), own.run())))
                .filter(trial -> done.add(trial.title()))
                .toList();
        if (copies.isEmpty()) {
            return own;
        }
        try (JsonLines<Trial> log = JsonLines.open(folder.resolve(Results.TRIALS_FILE), Trial.class)) {
            log.appendAll(copies);
        }
        return Results.read(folder);
    }

    /** Whether a trial of one run is also a trial of another. */
    private static boolean isAlike(Trial trial, Run from, Run to) {
        Method row = Methods.find(trial.method()).orElseThrow();
        Terms terms = from.terms(from.experiment(trial.experiment()).orElseThrow(), row);
        return from.settings().seed() == to.settings().seed()
                && from.settings().files().equals(to.settings().files())
                && to.experiment(trial.experiment())
                        .filter(plan -> to.rows(plan).stream()
                                .anyMatch(own -> own.name().equals(row.name())))
                        .filter(plan -> trial.trial() <= plan.trials(row.name()))
                        .filter(plan -> to.terms(plan, row).equals(terms))
                        .isPresent();
    }

    private static void noteProvenance(Run run, Provenance here, Path folder, PrintWriter err) {
        if (here.equals(run.provenance()) || run.continuedBy().contains(here)) {
            return;
        }
        err.println("Warning: this run began on another build or machine. The report will name both.");
        List<Provenance> all =
                Stream.concat(run.continuedBy().stream(), Stream.of(here)).toList();
        Json.write(
                folder.resolve(Results.RUN_FILE),
                new Run(run.format(), run.settings(), run.provenance(), all, run.methods(), run.experiments()));
    }

    /** All experiments advance together, so the time left is right early on and an unfinished run shows them all. */
    private static List<Job> jobs(Run run, Set<String> done, ExperimentSource source) {
        List<Job> jobs = new ArrayList<>();
        for (Run.Plan plan : run.experiments()) {
            Map<Fit, List<String>> rowsByFit = run.rows(plan).stream()
                    .map(row -> source.method(row.name()))
                    .collect(Collectors.groupingBy(
                            row -> new Fit(row.run(), run.terms(plan, row)),
                            LinkedHashMap::new,
                            Collectors.mapping(Method::name, Collectors.toList())));
            for (int trial = 1; trial <= plan.trials(); trial++) {
                int number = trial;
                rowsByFit.forEach((fit, rows) -> {
                    List<String> missing = rows.stream()
                            .filter(row -> number <= plan.trials(row))
                            .filter(row -> !done.contains(Trial.title(plan.name(), row, number)))
                            .toList();
                    if (!missing.isEmpty()) {
                        jobs.add(new Job(
                                plan.name(), missing, number, run.settings().seed(), fit.terms()));
                    }
                });
            }
        }
        jobs.sort(Comparator.comparingDouble(job -> (job.trial() - 1.0)
                / run.experiment(job.experiment())
                        .orElseThrow()
                        .trials(job.rows().get(0))));
        return jobs;
    }
}
