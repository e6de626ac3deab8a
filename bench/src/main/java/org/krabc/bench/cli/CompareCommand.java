package org.krabc.bench.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.bench.compare.Comparison;
import org.krabc.bench.compare.Request;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.Run;
import org.krabc.bench.compare.Trial;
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

                The same command continues a run that was stopped.

                Examples:
                  krabc compare --quick
                  krabc compare blowfly mixture --methods kr-abc,bo --trials 10
                  krabc compare --out runs/full
                  krabc compare problem.toml --truth rate=0.3 --methods kr-abc-auto,posterior
                  krabc compare blowfly --outside 'mine=python3 method.py'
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
    private long seed = 1;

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

    @Mixin
    private OwnOptions own;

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
        refuse("the paper's experiments", "--data", "--tasks", "--budget", "--folds", "--truth");
        List<String> experiments = selection.experiments();
        boolean automatic = hasAutomaticFeatures();
        Tuning tuning = tuning();
        PedestrianFiles files = files(experiments);
        try (Workers workers = workerOptions.open()) {
            ExperimentSource source = ExperimentSource.of(files, workers);
            compare(
                    request(experiments, usualMethods(), automatic, tuning, source, workers)
                            .plan(source),
                    source,
                    workers,
                    err);
        }
    }

    private void runProblem(Path file, PrintWriter err) {
        refuse("a problem file", "--features", "--reading", "--tuned", "--map", "--places", "--observed");
        try (Workers workers = workerOptions.open()) {
            ExperimentSource source = ExperimentSource.of(
                    file, sbibm.data(), own.truth(), sbibm.budget(quick ? QUICK_BUDGET : Fit.DEFAULT_BUDGET), workers);
            try (ProblemExperiment experiment = (ProblemExperiment) source.get("")) {
                List<Method> usual = Stream.concat(
                                Methods.all().stream(), Methods.find(FitMethod.POSTERIOR.name()).stream())
                        .toList();
                Run run = request(List.of(experiment.name()), usual, true, Tuning.shipped(), source, workers)
                        .plan(source);
                Run.Plan plan = run.experiments().get(0);
                long fits = plan.trials()
                        * run.rows(plan).stream()
                                .filter(row -> row.origin() != Method.Origin.CONTROL)
                                .map(row -> source.method(row.name()).run())
                                .distinct()
                                .count();
                err.println(experiment.cost(fits * plan.budget(), workerOptions.limitCores()));
                compare(run, source, workers, err);
            }
        }
    }

    private Request request(
            List<String> experiments,
            List<Method> usual,
            boolean automatic,
            Tuning tuning,
            ExperimentSource source,
            Workers workers) {
        return new Request(
                experiments,
                selection.methods(usual, own.addOutside(source, workers)),
                trials == null ? OptionalInt.empty() : OptionalInt.of(trials),
                quick,
                automatic,
                seed,
                tuning);
    }

    private void compare(Run run, ExperimentSource source, Workers workers, PrintWriter err) {
        Path folder = out == null ? Comparison.defaultFolder(run) : out;
        if (Scoreboard.isIn(folder)) {
            throw new InputException(folder + " holds a run of sbibm; choose another --out");
        }
        try (FolderLock lock = FolderLock.acquire(folder)) {
            Results results = Krabc.withOutputToErrors(() -> Comparison.run(run, folder, source, workers, err));
            ReportCommand.publish(new Report(results), lock.folder(), spec);
            List<Trial> failed = results.all().stream().filter(Trial::failed).toList();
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
                "--outside");
        SbibmRun run = sbibm.plan(selection.typedMethods(), trials, new Scoreboard.Settings(seed, quick), err);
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
    private Tuning tuning() {
        if (tuned == null) {
            return shipped(reading == null ? PaperReading.TUNED : reading);
        }
        Tuning own = Tuning.read(tuned);
        if (reading != null && reading.isBlind() && !own.reading().isBlind()) {
            throw new InputException(tuned + " holds settings that were chosen by their true error, so they are not"
                    + " those of --reading " + reading + "; drop that option");
        }
        return reading == null || goesBy(own.reading(), reading)
                ? own
                : new Tuning(own.format(), own.choices(), reading);
    }

    /** The command that began a run continues it, even if its release had the checks among the default methods. */
    private List<Method> usualMethods() {
        List<String> formerDefault =
                Methods.withChecks().stream().map(Method::name).toList();
        boolean continuesFormer = selection.typedMethods() == null
                && begun().filter(run -> run.settings().methods().equals(formerDefault))
                        .isPresent();
        return continuesFormer ? Methods.withChecks() : Methods.all();
    }

    /** A run that another build began goes on with the settings that it has, which may since have been tuned anew. */
    private Tuning shipped(PaperReading wanted) {
        Tuning now = Tuning.shipped(wanted);
        return begun().filter(run -> goesBy(run.settings().reading(), wanted))
                .filter(run ->
                        !run.provenance().commit().equals(Provenance.current().commit()))
                .map(run ->
                        new Tuning(now.format(), run.choices(), run.settings().reading()))
                .orElse(now);
    }

    /** Whether a stored reading is the one that was asked for by this name. */
    private static boolean goesBy(PaperReading stored, PaperReading name) {
        return stored == name || (stored == PaperReading.HISTOGRAMS && name == PaperReading.LITERAL);
    }

    private Optional<Run> begun() {
        return Optional.ofNullable(out)
                .filter(folder -> !Scoreboard.isIn(folder)
                        && !Comparison.methodsIn(folder).isEmpty())
                .map(folder -> Results.read(folder).run());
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
