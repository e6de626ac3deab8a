package org.krabc.bench.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.krabc.bench.method.Method;
import org.krabc.fit.Fit;
import org.krabc.fit.FitMethod;
import org.krabc.fit.FitResult;
import org.krabc.fit.ProblemFile;
import org.krabc.io.internal.store.Json;
import org.krabc.simulation.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code krabc fit}. */
@Command(name = "fit", description = "Fits a simulator of your own to observed data.", footer = """

        A problem file:
          [data]
          file = "counts.csv"
          kind = "series"          # or "sample" or "summary"
          [simulator]
          command = ["Rscript", "sim.R", "{rate}", "{seed}", "{rows}"]
          [parameters]
          rate = { prior = "lognormal(0, 1)" }

        Examples:
          krabc fit problem.toml
          krabc fit problem.toml --data june.xlsx --budget 500 --json
          krabc fit problem.toml --data july.xlsx --reuse runs/june
          krabc fit problem.toml --method cma-es --out runs/cma""")
final class FitCommand implements Runnable {
    static final int MOST_SIMULATIONS = 200_000;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PROBLEM.toml", description = "Names the data, the simulator and the priors.")
    private Path file;

    @Option(names = "--data", paramLabel = "FILE", description = "Observed data, in place of the problem's own file.")
    private @Nullable Path data;

    @Option(names = "--method", paramLabel = "M", description = "See 'krabc list' (default: ${DEFAULT-VALUE}).")
    private String method = FitMethod.AUTO.name();

    @Option(names = "--budget", paramLabel = "N", description = "Most simulations (default: ${DEFAULT-VALUE}).")
    private long budget = Fit.DEFAULT_BUDGET;

    @Option(names = "--seed", paramLabel = "S", description = "Fixes the result (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The run's folder; a run that is there is continued, also to a greater budget (default: one under runs/).")
    private @Nullable Path out;

    @Option(
            names = "--reuse",
            paramLabel = "DIR",
            description = "Start from the simulations of another fit of the same simulator, at no cost in budget.")
    private List<Path> reuse = new ArrayList<>();

    @Option(names = "--draws", paramLabel = "N", description = "Draws of --method posterior (default: 10000).")
    private @Nullable Integer draws;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private WorkerOptions workerOptions;

    @Override
    public void run() {
        // The JSON library is slow to start, and can do that while the problem is read.
        new Thread(() -> Json.line(Map.of("", List.of(0.5))), "krabc-start").start();
        Arguments.requireCount("--budget", budget, MOST_SIMULATIONS);
        Method chosen = Arguments.method("--method", method);
        PrintWriter err = spec.commandLine().getErr();
        FitResult result = fit(chosen, err);
        spec.commandLine().getOut().println(json ? result.json() : result.text());
        result.warnings().forEach(warning -> err.println("Warning: " + warning));
    }

    private FitResult fit(Method chosen, PrintWriter err) {
        // What a user's class prints must not end up in the result.
        PrintStream standardOutput = System.out;
        System.setOut(System.err);
        try {
            Fit fit = Fit.of(ProblemFile.read(file, Optional.ofNullable(data)))
                    .withMethod(chosen.forFit())
                    .withBudget((int) budget)
                    .withSeed(seed)
                    .reportingTo(err)
                    .reusing(reuse);
            fit = draws == null ? fit : fit.withDraws(draws);
            try (Workers workers = workerOptions.open()) {
                return fit.run(workers, out == null ? fit.defaultFolder() : out);
            }
        } finally {
            System.setOut(standardOutput);
        }
    }
}
