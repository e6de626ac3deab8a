package org.krabc.bench.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.bench.compare.Comparison;
import org.krabc.bench.compare.Growth;
import org.krabc.bench.compare.Request;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.Run;
import org.krabc.bench.compare.Trial;
import org.krabc.bench.experiment.Experiments;
import org.krabc.bench.experiment.PedestrianFiles;
import org.krabc.bench.experiment.internal.ProblemExperiment;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.report.Report;
import org.krabc.bench.report.SbibmReport;
import org.krabc.bench.sbibm.Benchmark;
import org.krabc.bench.sbibm.SbibmRun;
import org.krabc.bench.sbibm.Scoreboard;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.bench.trial.PaperReading;
import org.krabc.bench.tune.Tuning;
import org.krabc.fit.Fit;
import org.krabc.fit.FitMethod;
import org.krabc.io.store.FolderLock;
import org.krabc.io.store.Provenance;
import org.krabc.simulation.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code krabc compare}. */
@Command(
        name = "compare",
        description =
                "Runs methods on the paper's experiments or on a problem file, prints the tables and writes the report.",
        footer = """

                The same command continues a run that was stopped, and the same --out takes more trials, methods or experiments.

                Examples:
                  krabc compare --quick
                  krabc compare blowfly mixture --methods kr-abc,bo --trials 10
                  krabc compare --out runs/full
                  krabc compare problem.toml --truth rate=0.3 --methods kr-abc-auto,posterior
                  krabc compare blowfly --beside reports --outside 'mine=python3 method.py'
                  krabc compare blowfly --methods kr-abc --budget 500,1300 --set kr-abc.delta=1e-4,1e-2
                  krabc compare sbibm --data DIR --quick""")
final class CompareCommand implements Runnable {
    private static final int QUICK_BUDGET = 400;

    @Spec
    private CommandSpec spec;

    @Mixin
    private Selection selection;

    @Option(names = "--trials", paramLabel = "N", description = "Trials per method (default: the paper's 30 or 20).")
    private @Nullable Integer trials;

    @Option(names = "--quick", description = "Few trials on small budgets, to see that everything works.")
    private boolean quick;

    @Option(names = "--seed", paramLabel = "S", description = "The seed of the whole run (default: 1).")
    private @Nullable Long seed;

    @Option(
            names = "--beside",
            paramLabel = "DIR",
            description = "Start with the rows of this run, and run only the methods that are named.")
    private @Nullable Path beside;

    @Option(names = "--out", paramLabel = "DIR", description = "The run's folder (default: one under runs/).")
    private @Nullable Path out;

    @Option(
            names = "--features",
            paramLabel = "KIND",
            description = "'experiment' (default), or 'auto': automatic features and default settings for all methods.")
    private String features = "experiment";

    @Option(
            names = "--reading",
            paramLabel = "R",
            description = Selection.READINGS,
            converter = Selection.Reading.class)
    private @Nullable PaperReading reading;

    @Option(
            names = "--tuned",
            paramLabel = "FILE",
            description = "Settings from 'krabc tune', in place of krabc's own.")
    private @Nullable Path tuned;

    @Option(names = "--map", paramLabel = "FILE", description = "For pedestrian: a CrowdWalk map to walk on.")
    private @Nullable Path map;

    @Option(names = "--places", paramLabel = "FILE", description = "For pedestrian: the groups' places on that map.")
    private @Nullable Path places;

    @Option(
            names = "--observed",
            paramLabel = "FILE",
            description = "For pedestrian: the counts to fit in every trial.")
    private @Nullable Path observed;

    @Mixin
    private SbibmOptions sbibm;

    @Option(
            names = "--truth",
            split = ",",
            paramLabel = "NAME=VALUE",
            description =
                    "For a problem: the values to simulate data at (default: a draw of the prior for each trial).")
    private List<String> truth = new ArrayList<>();

    @Mixin
    private MethodOptions own;

    @Mixin
    private WorkerOptions workerOptions;

    @Override
    public void run() {
        PrintWriter err = spec.commandLine().getErr();
        if (selection.names(Benchmark.NAME)) {
            runSbibm(err);
            return;
        }
        if (trials != null) {
            Arguments.requireCount("--trials", trials, Request.MOST_TRIALS);
        }
        selection.problemFile().ifPresentOrElse(file -> runProblem(file, err), () -> runPaper(err));
    }

    private void runPaper(PrintWriter err) {
        refuse("the paper's experiments", "--data", "--tasks", "--folds", "--truth");
        Optional<Results> first = beside(selection.isOpen() ? Experiments.all() : selection.experiments());
        List<String> experiments = first.filter(any -> selection.isOpen())
                .map(results -> results.run().settings().experiments())
                .orElseGet(selection::experiments);
        boolean automatic = hasAutomaticFeatures()
                || first.filter(results -> results.run().settings().automaticFeatures())
                        .isPresent();
        Optional<Tuning> given = Optional.ofNullable(tuned).map(Tuning::read);
        PaperReading under = reading(given, first);
        PedestrianFiles files = files(experiments);
        try (Workers workers = workerOptions.open()) {
            ExperimentSource source = ExperimentSource.of(files, workers);
            List<Method> methods = methods(Methods.all(), source, workers);
            Tuning tuning = given.map(file -> file.completed(under)).orElseGet(() -> Tuning.shipped(under));
            Run run = request(experiments, methods, automatic, tuning, first).plan(source);
            // What ships may have been tuned anew since another build began a run.
            Optional<Run> older = begun().filter(stored ->
                    !stored.provenance().commit().equals(Provenance.current().commit()));
            for (Run earlier : Stream.concat(first.map(Results::run).stream(), older.stream())
                    .toList()) {
                run = Growth.withSettingsOf(
                        earlier, run, given.map(Tuning::choices).orElse(List.of()));
            }
            compare(own.sweep(sbibm.budgets(), methods, source).applyTo(run), first, source, workers, err);
        }
    }

    private void runProblem(Path file, PrintWriter err) {
        refuse(
                "a problem file",
                "--features",
                "--reading",
                "--tuned",
                "--map",
                "--places",
                "--observed",
                "--tasks",
                "--folds");
        // One budget is the problem's own, and several are a sweep.
        List<Integer> budgets = sbibm.budgets().size() > 1 ? sbibm.budgets() : List.of();
        Optional<Results> first = Optional.ofNullable(beside).map(Results::read);
        int budget = sbibm.budgets().size() == 1
                ? sbibm.budgets().get(0)
                : first.map(results -> results.run().experiments().get(0).budget())
                        .orElse(quick ? QUICK_BUDGET : Fit.DEFAULT_BUDGET);
        Arguments.requireCount("--budget", budget, FitCommand.MOST_SIMULATIONS);
        try (Workers workers = workerOptions.open()) {
            ExperimentSource source = ExperimentSource.of(file, sbibm.data(), truth, budget, workers);
            try (ProblemExperiment experiment = (ProblemExperiment) source.get("")) {
                List<Method> methods = methods(
                        Stream.concat(Methods.all().stream(), Methods.find(FitMethod.POSTERIOR.name()).stream())
                                .toList(),
                        source,
                        workers);
                Run run = own.sweep(budgets, methods, source)
                        .applyTo(request(List.of(experiment.name()), methods, true, Tuning.shipped(), first)
                                .plan(source));
                err.println(experiment.cost(Comparison.simulations(run), workerOptions.limitCores()));
                compare(run, first, source, workers, err);
            }
        }
    }

    /** What {@code --beside} has of these experiments. */
    private Optional<Results> beside(List<String> experiments) {
        Optional<Results> rows = Optional.ofNullable(beside).map(Results::read).map(results -> results.on(experiments));
        if (rows.filter(results -> results.run().experiments().isEmpty()).isPresent()) {
            throw new InputException(
                    "--beside: " + beside + " has none of these experiments; name others, or drop that option");
        }
        return rows;
    }

    /** By default the usual ones and any others of krabc's that the folder has; beside another run, none. */
    private List<Method> methods(List<Method> usual, ExperimentSource source, Workers workers) {
        List<String> stored = begun().map(run -> run.settings().methods()).orElse(List.of());
        List<Method> unnamed = Methods.known().stream()
                .filter(method -> beside == null && (usual.contains(method) || stored.contains(method.name())))
                .toList();
        List<Method> methods = selection.methods(unnamed, own.addOutside(source, workers));
        if (methods.isEmpty()) {
            throw new InputException("--beside runs only the methods that are named; add --methods or --outside");
        }
        return methods;
    }

    private Request request(
            List<String> experiments, List<Method> methods, boolean automatic, Tuning tuning, Optional<Results> first) {
        Optional<Run.Settings> theirs = first.map(results -> results.run().settings());
        Map<String, Integer> counts =
                new HashMap<>(theirs.map(Run.Settings::trials).orElse(Map.of()));
        if (trials != null) {
            experiments.forEach(name -> counts.put(name, trials));
        }
        return new Request(
                experiments,
                methods,
                counts,
                quick || theirs.filter(Run.Settings::quick).isPresent(),
                automatic,
                seed == null ? theirs.map(Run.Settings::seed).orElse(1L) : seed,
                tuning);
    }

    private void compare(Run run, Optional<Results> first, ExperimentSource source, Workers workers, PrintWriter err) {
        List<Results> others = first.stream().toList();
        Path folder = out == null ? Comparison.defaultFolder(run, others) : out;
        if (Scoreboard.isIn(folder)) {
            throw new InputException(folder + " holds a run of sbibm; choose another --out");
        }
        if (beside != null) {
            if (folder.toAbsolutePath()
                    .normalize()
                    .equals(beside.toAbsolutePath().normalize())) {
                throw new InputException(
                        "--beside leaves its folder as it is; choose another --out, or drop --beside to add to that run");
            }
            Growth.requireFit(first.orElseThrow().run(), run, beside);
        }
        try (FolderLock lock = FolderLock.acquire(folder)) {
            others.forEach(other -> Comparison.open(other.run(), folder));
            Results results = Krabc.withOutputToErrors(() -> Comparison.run(run, others, folder, source, workers, err));
            ReportCommand.publish(new Report(results), lock.folder(), spec);
            List<Trial> failed = results.all().stream()
                    .filter(trial -> trial.failed() && trial.trial() <= run.trials(trial.experiment(), trial.method()))
                    .toList();
            if (failed.size() == run.size()) {
                throw new IllegalStateException(
                        "every trial failed; the first said: " + failed.get(0).failure());
            }
            if (!failed.isEmpty()) {
                err.println("Warning: " + failed.size() + " of " + run.size() + " trials failed.");
            }
        }
    }

    private void refuse(String subject, String... options) {
        Stream.of(options)
                .filter(spec.commandLine().getParseResult()::hasMatchedOption)
                .findFirst()
                .ifPresent(option -> {
                    throw new InputException(
                            option + " has no effect on " + subject + "; drop it, or see 'krabc compare --help'");
                });
    }

    private void runSbibm(PrintWriter err) {
        if (!selection.namesOnly(Benchmark.NAME)) {
            throw new InputException("sbibm has methods and tables of its own; run it apart from other experiments");
        }
        refuse(
                "sbibm",
                "--features",
                "--reading",
                "--tuned",
                "--map",
                "--places",
                "--observed",
                "--truth",
                "--outside",
                "--set",
                "--beside");
        SbibmRun run = sbibm.plan(
                selection.typedMethods(), trials, new Scoreboard.Settings(seed == null ? 1 : seed, quick), err);
        try (Workers workers = workerOptions.open();
                FolderLock lock = FolderLock.acquire(out == null ? run.defaultFolder() : out)) {
            Scoreboard board = run.run(lock.folder(), workers, err);
            ReportCommand.publish(new SbibmReport(board), lock.folder(), spec);
            if (board.trials().stream().allMatch(Trial::failed)) {
                throw new IllegalStateException("every trial failed; the first said: "
                        + board.trials().get(0).failure());
            }
        }
    }

    private boolean hasAutomaticFeatures() {
        boolean automatic = features.equals("auto");
        if (!automatic && !features.equals("experiment")) {
            throw new InputException("--features is '" + features + "'; give 'experiment' or 'auto'");
        }
        if (automatic && tuned != null) {
            throw new InputException("--features auto uses default settings, so --tuned has no effect; drop one");
        }
        if (automatic && reading != null && reading != PaperReading.TUNED) {
            throw new InputException(
                    "--features auto has its own features and settings, so --reading has no effect; drop one");
        }
        return automatic;
    }

    /** A file's settings are under its own reading unless another is named, but never pass for blind ones if they are not. */
    private PaperReading reading(Optional<Tuning> given, Optional<Results> first) {
        Optional<PaperReading> ofFile = given.map(Tuning::reading);
        Optional<PaperReading> theirs =
                first.map(results -> results.run().settings().reading());
        PaperReading named = reading == null ? theirs.or(() -> ofFile).orElse(PaperReading.TUNED) : reading;
        if (named.isBlind() && ofFile.filter(own -> !own.isBlind()).isPresent()) {
            throw new InputException(tuned + " holds settings that were chosen by their true error, so they are not"
                    + " those of --reading " + named + "; drop that option");
        }
        // A stored run or file keeps the meaning that 'literal' had when it was made.
        boolean former = Stream.of(
                        ofFile, theirs, begun().map(run -> run.settings().reading()))
                .anyMatch(Optional.of(PaperReading.HISTOGRAMS)::equals);
        return former && named == PaperReading.LITERAL ? PaperReading.HISTOGRAMS : named;
    }

    private Optional<Run> begun() {
        return Optional.ofNullable(out)
                .filter(folder -> !Scoreboard.isIn(folder))
                .flatMap(Comparison::runIn);
    }

    private PedestrianFiles files(List<String> experiments) {
        PedestrianFiles files = new PedestrianFiles(
                Optional.ofNullable(map), Optional.ofNullable(places), Optional.ofNullable(observed));
        if (!files.equals(PedestrianFiles.NONE) && !experiments.contains("pedestrian")) {
            throw new InputException(
                    "--map, --places and --observed belong to the pedestrian experiment; name it, or drop them");
        }
        return files;
    }
}
