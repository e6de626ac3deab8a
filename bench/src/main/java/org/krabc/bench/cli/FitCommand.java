package org.krabc.bench.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.krabc.fit.Fit;
import org.krabc.fit.FitResult;
import org.krabc.io.store.Json;
import org.krabc.simulation.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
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

    @Mixin
    private FitOptions options;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private WorkerOptions workerOptions;

    @Override
    public void run() {
        // The JSON library is slow to start, and can do that while the problem is read.
        new Thread(() -> Json.line(Map.of("", List.of(0.5))), "krabc-start").start();

        PrintWriter err = spec.commandLine().getErr();
        FitResult result = Krabc.withOutputToErrors(() -> {
            Fit fit = options.fit(err);
            try (Workers workers = workerOptions.open()) {
                return options.folder().map(out -> fit.run(workers, out)).orElseGet(() -> fit.run(workers));
            }
        });
        spec.commandLine().getOut().println(json ? result.json() : result.text());
        result.warnings().forEach(warning -> err.println("Warning: " + warning));
    }
}
