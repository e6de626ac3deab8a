package org.krabc.bench.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.fit.Prediction;
import org.krabc.fit.PredictionResult;
import org.krabc.fit.ProblemFile;
import org.krabc.simulation.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code krabc predict}. */
@Command(
        name = "predict",
        description = "Simulates at draws of a fit, for the observed rows or others, and gives bands for new data.",
        footer = """

        Examples:
          krabc predict problem.toml run --rows 60 --out ahead
          krabc predict problem.toml run --inputs doses.csv --out doses
          krabc predict problem.toml run --set "beta=beta / 2" --out halved""")
final class PredictCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "PROBLEM.toml", description = "The problem that was fitted.")
    private Path file;

    @Parameters(index = "1", paramLabel = "RUN", description = "The folder of its fit, which stays as it is.")
    private Path run;

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description = "The data that were fitted, if not the problem's own file.")
    private @Nullable Path data;

    @Option(names = "--inputs", paramLabel = "FILE", description = "The times, groups and inputs to predict for.")
    private @Nullable Path inputs;

    @Option(names = "--rows", paramLabel = "N", description = "Predict so many rows, from the first.")
    private @Nullable Integer rows;

    @Option(names = "--set", paramLabel = "NAME=EXPRESSION", description = "Change a parameter in each draw.")
    private List<String> settings = new ArrayList<>();

    @Option(
            names = "--fresh",
            description = "Simulate a new series from its start, and make no forecast from the data.")
    private boolean fresh;

    @Option(names = "--draws", paramLabel = "N", description = "Simulations to make (default: ${DEFAULT-VALUE}).")
    private int draws = Prediction.DEFAULT_DRAWS;

    @Option(names = "--seed", paramLabel = "S", description = "Fixes the result (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Its folder; one that is there is continued.")
    private Path out = Path.of("");

    @Option(names = "--json", description = "Print the caveats as JSON, in place of a table.")
    private boolean json;

    @Mixin
    private WorkerOptions workerOptions;

    @Override
    public void run() {
        if (inputs != null && rows != null) {
            throw new InputException("--inputs and --rows both say which rows to predict; give one");
        }
        PrintWriter err = spec.commandLine().getErr();
        PredictionResult result = Krabc.withOutputToErrors(() -> {
            Prediction prediction = prediction().reportingTo(err);
            try (Workers workers = workerOptions.open()) {
                return prediction.run(workers, out);
            }
        });
        spec.commandLine().getOut().println(json ? result.json() : result.text());
        result.caveats().forEach(caveat -> err.println("Warning: " + caveat.text()));
    }

    private Prediction prediction() {
        Prediction prediction = Prediction.of(ProblemFile.read(file, Optional.ofNullable(data)), run)
                .withDraws(draws)
                .withSeed(seed);
        prediction = inputs == null ? prediction : prediction.withInputs(inputs);
        prediction = rows == null ? prediction : prediction.withRows(rows);
        prediction = fresh ? prediction.fresh() : prediction;
        for (String setting : settings) {
            prediction = prediction.setting(setting);
        }
        return prediction;
    }
}
