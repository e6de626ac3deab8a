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
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.report.Report;
import org.krabc.bench.report.SbibmReport;
import org.krabc.bench.sbibm.Benchmark;
import org.krabc.bench.sbibm.SbibmRun;
import org.krabc.bench.sbibm.Scoreboard;
import org.krabc.bench.store.Provenance;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.bench.trial.PaperReading;
import org.krabc.bench.tune.Tuning;
import org.krabc.io.internal.store.FolderLock;
import org.krabc.simulation.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code krabc compare}. */
@Command(
        name = "compare",
        description = "Runs methods on the paper's experiments, prints the tables and writes the report.",
        footer = """

                The same command continues a run that was stopped.

                Examples:
                  krabc compare --quick
                  krabc compare blowfly mixture --methods kr-abc,bo --trials 10
                  krabc compare --out runs/full
                  krabc compare sbibm --data DIR --quick""")
final class CompareCommand implements Runnable {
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
            description = "'tuned' (default): settings by the paper's criterion; 'best': those with the lowest true"
                    + " error on pilot data; 'literal': likewise, on the paper's plain histograms.")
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
    private WorkerOptions workerOptions;

    @Override
    public void run() {
        PrintWriter err = spec.commandLine().getErr();
        if (selection.names(Benchmark.NAME)) {
            runSbibm(err);
            return;
        }
        if (sbibm.areGiven()) {
            throw new InputException(
                    "--data, --tasks, --budget and --folds belong to the sbibm experiment; name it, or drop them");
        }
        Request request = request();
        PedestrianFiles files = files(request);
        try (Workers workers = workerOptions.open()) {
            ExperimentSource source = ExperimentSource.of(files, workers);
            Run run = request.plan(source);
            Path folder = out == null ? Comparison.defaultFolder(run) : out;
            if (Scoreboard.isIn(folder)) {
                throw new InputException(folder + " holds a run of sbibm; choose another --out");
            }
            try (FolderLock lock = FolderLock.acquire(folder)) {
                Results results = Comparison.run(run, folder, source, workers, err);
                ReportCommand.publish(new Report(results), lock.folder(), spec);
                List<Trial> failed =
                        results.all().stream().filter(Trial::failed).toList();
                if (failed.size() == run.size()) {
                    throw new IllegalStateException("every trial failed; the first said: "
                            + failed.get(0).failure());
                }
                if (!failed.isEmpty()) {
                    err.println("Warning: " + failed.size() + " of " + run.size() + " trials failed.");
                }
            }
        }
    }

    private void runSbibm(PrintWriter err) {
        if (!selection.namesOnly(Benchmark.NAME)) {
            throw new InputException("sbibm has methods and tables of its own; run it apart from other experiments");
        }
        if (Stream.of("--features", "--reading", "--tuned", "--map", "--places", "--observed")
                .anyMatch(spec.commandLine().getParseResult()::hasMatchedOption)) {
            throw new InputException(
                    "--features, --reading, --tuned, --map, --places and --observed have no effect on sbibm; drop them");
        }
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

    private Request request() {
        if (trials != null) {
            Arguments.requireCount("--trials", trials, Request.MOST_TRIALS);
        }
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
        return new Request(
                selection.experiments(),
                methods(),
                trials == null ? OptionalInt.empty() : OptionalInt.of(trials),
                quick,
                automatic,
                seed,
                tuning());
    }

    /** A file's settings are under its own reading unless another is named, but never pass for blind ones if they are not. */
    private Tuning tuning() {
        if (tuned == null) {
            return shipped(reading == null ? PaperReading.TUNED : reading);
        }
        Tuning own = Tuning.read(tuned);
        if (reading == PaperReading.TUNED && own.reading() != reading) {
            throw new InputException(tuned + " holds settings that were chosen by their true error, so they are not"
                    + " those of --reading tuned; drop that option");
        }
        return reading == null ? own : new Tuning(own.format(), own.choices(), reading);
    }

    /** The command that began a run continues it, even if its release had the checks among the default methods. */
    private List<Method> methods() {
        List<String> formerDefault =
                Methods.withChecks().stream().map(Method::name).toList();
        boolean continuesFormer = selection.typedMethods() == null
                && begun().filter(run -> run.settings().methods().equals(formerDefault))
                        .isPresent();
        return continuesFormer ? Methods.withChecks() : selection.methods();
    }

    /** A run that another build began goes on with the settings that it has, which may since have been tuned anew. */
    private Tuning shipped(PaperReading wanted) {
        Tuning now = Tuning.shipped(wanted);
        return begun().filter(run -> run.settings().reading() == wanted)
                .filter(run ->
                        !run.provenance().commit().equals(Provenance.current().commit()))
                .map(run -> run.experiments().stream()
                        .flatMap(plan -> plan.tuned().stream())
                        .distinct()
                        .toList())
                .map(choices -> new Tuning(now.format(), choices, wanted))
                .orElse(now);
    }

    private Optional<Run> begun() {
        return Optional.ofNullable(out)
                .filter(folder -> !Scoreboard.isIn(folder)
                        && !Comparison.methodsIn(folder).isEmpty())
                .map(folder -> Results.read(folder).run());
    }

    private PedestrianFiles files(Request request) {
        PedestrianFiles files = new PedestrianFiles(
                Optional.ofNullable(map), Optional.ofNullable(places), Optional.ofNullable(observed));
        if (!files.equals(PedestrianFiles.NONE) && !request.experiments().contains("pedestrian")) {
            throw new InputException(
                    "--map, --places and --observed belong to the pedestrian experiment; name it, or drop them");
        }
        return files;
    }
}
