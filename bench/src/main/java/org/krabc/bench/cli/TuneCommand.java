package org.krabc.bench.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.krabc.bench.experiment.PedestrianFiles;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.report.Report;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.bench.trial.PaperReading;
import org.krabc.bench.tune.Tuner;
import org.krabc.io.store.Provenance;
import org.krabc.simulation.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code krabc tune}. */
@Command(
        name = "tune",
        description = "Searches each method's settings on pilot data. krabc ships with the outcome.",
        footer = """

                The same command continues a search that was stopped.

                Example:
                  krabc tune blowfly --methods kr-abc --out mine
                  krabc compare blowfly --tuned mine/tuned.json""")
final class TuneCommand implements Runnable {
    private static final int MOST_PILOTS = 1000;

    /** Other dimensions take the nearest of these, unless they are asked for by name. */
    private static final List<String> STABLE = List.of("stable-2", "stable-4", "stable-8", "stable-16");

    @Spec
    private CommandSpec spec;

    @Mixin
    private Selection selection;

    @Option(
            names = "--reading",
            paramLabel = "R",
            description = Selection.READINGS,
            converter = Selection.Reading.class)
    private PaperReading reading = PaperReading.TUNED;

    @Option(names = "--pilots", paramLabel = "N", description = "Pilot data sets per experiment (default: 2 to 48).")
    private @Nullable Integer pilots;

    @Option(names = "--seed", paramLabel = "S", description = "The seed of the pilot data (default: 1).")
    private long seed = 1;

    @Option(names = "--out", paramLabel = "DIR", description = "The search's folder (default: one under runs/).")
    private @Nullable Path out;

    @Mixin
    private MethodOptions own;

    @Mixin
    private WorkerOptions workerOptions;

    @Override
    public void run() {
        if (pilots != null) {
            Arguments.requireCount("--pilots", pilots, MOST_PILOTS);
        }
        List<String> experiments = selection.experiments().stream()
                .filter(name -> !name.startsWith("stable-") || STABLE.contains(name) || selection.names(name))
                .toList();

        int identity =
                Objects.hash(seed, pilots, reading.name(), Provenance.current().commit());
        Path folder = out == null ? Path.of("runs", "tune-" + HexFormat.of().toHexDigits(identity)) : out;
        PrintWriter err = spec.commandLine().getErr();
        try (Workers workers = workerOptions.open()) {
            ExperimentSource source = ExperimentSource.of(PedestrianFiles.NONE, workers);
            List<Method> outside = own.addOutside(source, workers);
            List<Method> methods = selection.methods(outside.isEmpty() ? Methods.all() : List.of(), outside);
            Tuner tuner = new Tuner(
                    experiments,
                    methods,
                    seed,
                    pilots == null ? 0 : pilots,
                    reading,
                    source,
                    own.sweep(List.of(), methods, source).grids());
            spec.commandLine().getOut().print(Report.text(tuner.run(folder, workers, err)));
            spec.commandLine().getOut().flush();
        }
        err.println("To use these settings: krabc compare --tuned " + Tuner.output(folder));
    }
}
