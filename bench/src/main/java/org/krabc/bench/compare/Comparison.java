package org.krabc.bench.compare;

import java.io.PrintWriter;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.InputException;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.bench.trial.Terms;
import org.krabc.bench.trial.internal.TrialRunner;
import org.krabc.io.store.Json;
import org.krabc.io.store.JsonLines;
import org.krabc.io.store.Provenance;
import org.krabc.io.store.WholeFile;
import org.krabc.simulation.Workers;

/** Runs the trials that a folder still lacks. */
public final class Comparison {

    private Comparison() {}

    /**
     * What decides a trial's fit, besides its data.
     *
     * @param words what fills the command of an outside method
     */
    private record Fit(String method, Terms terms, Map<String, String> words) implements Serializable {
        static Fit of(Run run, Run.Plan plan, Run.Row row) {
            boolean outside = Methods.find(row.method()).isEmpty();
            return new Fit(
                    row.method(),
                    run.terms(plan, row),
                    outside ? row.without(Run.Row.BUDGET).values() : Map.of());
        }

        /** Rows share a fit if they read the same method's run on the same terms. */
        Fit shared() {
            return new Fit(Methods.find(method).map(Method::run).orElse(method), terms, words);
        }
    }

    /** One fit, and the rows that are still to be read from it. */
    private record Job(String experiment, List<Run.Row> rows, int trial, long seed, Fit fit) implements Serializable {
        List<Trial> run(ExperimentSource source) {
            List<Method> methods = rows.stream()
                    .map(row -> source.method(row.method(), fit.words()))
                    .toList();
            List<Trial> trials = new Scorer(source.get(experiment), trial, seed).run(methods, fit.terms());
            return IntStream.range(0, rows.size())
                    .mapToObj(i -> trials.get(i).as(rows.get(i).name(), Provenance.current()))
                    .toList();
        }
    }

    /** Starts a run in a folder that the caller has locked, or adds to the one that is there what it lacks of this one. */
    public static Results run(Run run, Path folder, ExperimentSource source, Workers workers, PrintWriter err) {
        return run(run, List.of(), folder, source, workers, err);
    }

    /** The same, but a trial that another run has made on the same terms is copied from there. */
    public static Results run(
            Run run, List<Results> others, Path folder, ExperimentSource source, Workers workers, PrintWriter err) {
        Results before = withoutFailedRows(withCopies(open(run, folder), others, folder), run, folder);
        Run whole = before.run();
        Set<String> done = before.all().stream().map(Trial::title).collect(Collectors.toSet());
        if (!done.isEmpty()) {
            err.println(done.size() + " of " + whole.size() + " trials are already in " + folder + ".");
        }
        List<Job> jobs = jobs(run, done);
        if (jobs.isEmpty()) {
            return before;
        }
        jobs.stream()
                .map(Job::experiment)
                .distinct()
                .forEach(name -> requireSameData(before, source.get(name), folder));
        noteProvenance(whole, run.provenance(), folder, err);
        Set<String> reported = ConcurrentHashMap.newKeySet();
        Function<Trial, Optional<String>> firstFailureOfMethod = trial -> trial.failed() && reported.add(trial.method())
                ? Optional.of(trial.title() + " failed: " + trial.failure())
                : Optional.empty();
        int total =
                done.size() + jobs.stream().mapToInt(job -> job.rows().size()).sum();
        new TrialRunner(workers)
                .save(
                        jobs,
                        job -> job.run(source),
                        new TrialRunner.Log<>(
                                folder.resolve(Results.TRIALS_FILE),
                                Trial.class,
                                done.size(),
                                total,
                                firstFailureOfMethod),
                        err);
        return Results.read(folder);
    }

    /** The most simulations that a run's fits make. */
    public static long simulations(Run run) {
        return jobs(run, Set.of()).stream()
                .filter(job -> job.rows().get(0).origin() != Method.Origin.CONTROL)
                .mapToLong(job -> job.fit().terms().budget())
                .sum();
    }

    /** A folder of the run's own: the same for the same command on the same commit, and otherwise another. */
    public static Path defaultFolder(Run run, List<Results> others) {
        List<Object> identity =
                new ArrayList<>(List.of(run.settings(), run.provenance().commit()));
        run.experiments().forEach(plan -> run.rows(plan).forEach(row -> identity.add(run.terms(plan, row))));
        others.forEach(other -> identity.add(other.run().settings()));
        String kind = run.settings().quick() ? "quick-" : "compare-";
        return Path.of(
                "runs", kind + HexFormat.of().toHexDigits(Json.line(identity).hashCode()));
    }

    /** The run that a folder holds, if it holds one. */
    public static Optional<Run> runIn(Path folder) {
        return Optional.of(folder)
                .filter(any -> Files.exists(folder.resolve(Results.RUN_FILE)))
                .map(any -> Results.read(folder).run());
    }

    /** What a folder holds, once this run is recorded there as a part of its own. A folder that differs from it is refused. */
    public static Results open(Run run, Path folder) {
        if (!Files.exists(folder.resolve(Results.RUN_FILE))) {
            TrialRunner.refuseToOverwrite(folder, Results.TRIALS_FILE, "verdicts.json");
            Json.write(folder.resolve(Results.RUN_FILE), run);
            return new Results(run, List.of());
        }
        Results before = Results.read(folder);
        Set<String> working = before.all().stream()
                .filter(trial -> !trial.failed())
                .map(trial -> before.run().row(trial.method()).orElseThrow().method())
                .collect(Collectors.toSet());
        Run grown = Growth.merged(before.run(), run, folder, working::contains);
        if (!Json.line(grown).equals(Json.line(before.run()))) {
            Json.write(folder.resolve(Results.RUN_FILE), grown);
        }
        return new Results(grown, before.all());
    }

    /** A row that has only failed, as for a missing package, is run again when it is asked for. */
    private static Results withoutFailedRows(Results own, Run wanted, Path folder) {
        List<Trial> kept = own.all().stream()
                .filter(trial -> !trial.failed()
                        || trial.trial() > wanted.trials(trial.experiment(), trial.method())
                        || !own.trials(trial.experiment(), trial.method()).stream()
                                .allMatch(Trial::failed))
                .toList();
        if (kept.size() < own.all().size()) {
            WholeFile.write(folder.resolve(Results.TRIALS_FILE), kept.stream().map(trial -> Json.line(trial) + "\n"));
        }
        return new Results(own.run(), kept);
    }

    /** Its own rows are a source too: one at a budget that was named may equal one at the experiment's. */
    private static Results withCopies(Results own, List<Results> others, Path folder) {
        Map<List<Object>, List<Trial>> known = new HashMap<>();
        for (Results other : Stream.concat(Stream.of(own), others.stream()).toList()) {
            for (Run.Plan plan : other.run().experiments()) {
                for (Run.Row row : other.run().rows(plan)) {
                    other.trials(plan.name(), row.name()).stream()
                            .map(trial -> trial.as(row.name(), other.run().provenance()))
                            .forEach(
                                    known.computeIfAbsent(identity(other.run(), plan, row), any -> new ArrayList<>())
                                            ::add);
                }
            }
        }
        Set<String> done = own.all().stream().map(Trial::title).collect(Collectors.toCollection(HashSet::new));
        List<Trial> copies = new ArrayList<>();
        for (Run.Plan plan : own.run().experiments()) {
            for (Run.Row row : own.run().rows(plan)) {
                known.getOrDefault(identity(own.run(), plan, row), List.of()).stream()
                        .map(trial -> trial.as(row.name(), own.run().provenance()))
                        .filter(trial -> trial.trial() <= plan.trials(row.name()) && done.add(trial.title()))
                        .forEach(copies::add);
            }
        }
        if (copies.isEmpty()) {
            return own;
        }
        try (JsonLines<Trial> log = JsonLines.open(folder.resolve(Results.TRIALS_FILE), Trial.class)) {
            log.appendAll(copies);
        }
        return Results.read(folder);
    }

    /** Rows with the same identity have the same trials. */
    private static List<Object> identity(Run run, Run.Plan plan, Run.Row row) {
        Map<String, String> files = new TreeMap<>(run.settings().files());
        files.keySet()
                .removeIf(key -> ExperimentSource.isOfProgram(key) && !ExperimentSource.isOfProgram(key, row.method()));
        return List.of(plan.name(), run.settings().seed(), files, Fit.of(run, plan, row));
    }

    /** Rows are paired by their trials' data, so new ones must get the data that the stored ones had. */
    private static void requireSameData(Results stored, Experiment experiment, Path folder) {
        stored.all().stream()
                .filter(trial -> trial.experiment().equals(experiment.name())
                        && !trial.data().isEmpty())
                .findFirst()
                .ifPresent(trial -> {
                    Scorer scorer = new Scorer(
                            experiment, trial.trial(), stored.run().settings().seed());
                    String now = scorer.dataChecksum();
                    // A simulator that ignores its seed gives other data each time, and no run of it is paired.
                    if (!now.isEmpty() && !now.equals(trial.data()) && now.equals(scorer.dataChecksum())) {
                        throw new InputException(
                                "trial " + trial.trial() + " of " + experiment.name()
                                        + " has other data here than it had in " + folder
                                        + ", so new trials cannot be set beside the stored ones. The simulator has changed, or this machine rounds differently; choose another --out");
                    }
                });
    }

    private static void noteProvenance(Run run, Provenance here, Path folder, PrintWriter err) {
        if (here.equals(run.provenance()) || run.continuedBy().contains(here)) {
            return;
        }
        err.println("This run has trials from another build or machine. The report will name both.");
        List<Provenance> all =
                Stream.concat(run.continuedBy().stream(), Stream.of(here)).toList();
        Json.write(
                folder.resolve(Results.RUN_FILE),
                new Run(run.format(), run.settings(), run.provenance(), all, run.methods(), run.experiments()));
    }

    /** All experiments advance together, so the time left is right early on and an unfinished run shows them all. */
    private static List<Job> jobs(Run run, Set<String> done) {
        List<Job> jobs = new ArrayList<>();
        for (Run.Plan plan : run.experiments()) {
            Map<Fit, List<Run.Row>> rowsByFit = run.rows(plan).stream()
                    .collect(Collectors.groupingBy(
                            row -> Fit.of(run, plan, row).shared(), LinkedHashMap::new, Collectors.toList()));
            for (int trial = 1; trial <= plan.trials(); trial++) {
                int number = trial;
                rowsByFit.forEach((fit, rows) -> {
                    List<Run.Row> missing = rows.stream()
                            .filter(row -> number <= plan.trials(row.name()))
                            .filter(row -> !done.contains(Trial.title(plan.name(), row.name(), number)))
                            .toList();
                    if (!missing.isEmpty()) {
                        jobs.add(new Job(
                                plan.name(), missing, number, run.settings().seed(), fit));
                    }
                });
            }
        }
        jobs.sort(Comparator.comparingDouble(job -> (job.trial() - 1.0)
                / run.trials(job.experiment(), job.rows().get(0).name())));
        return jobs;
    }
}
