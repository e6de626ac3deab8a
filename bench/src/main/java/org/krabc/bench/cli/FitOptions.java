package org.krabc.bench.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.krabc.bench.method.Method;
import org.krabc.fit.Fit;
import org.krabc.fit.FitMethod;
import org.krabc.fit.ProblemFile;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that define a fit. */
final class FitOptions {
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
            paramLabel = "DIR|TABLE.csv",
            description = "Start from the simulations of another fit or tool, at no cost in budget.")
    private List<Path> reuse = new ArrayList<>();

    @Option(
            names = "--draws",
            paramLabel = "N",
            description = "Write so many draws (default: 10000 of a posterior, else none).")
    private @Nullable Integer draws;

    Fit fit(PrintWriter err) {
        if (budget != 0 || reuse.isEmpty()) {
            Arguments.requireCount("--budget", budget, FitCommand.MOST_SIMULATIONS);
        }
        Method chosen = Arguments.method("--method", method);
        Fit fit = Fit.of(ProblemFile.read(file, Optional.ofNullable(data)))
                .withMethod(chosen.forFit())
                .withBudget((int) budget)
                .withSeed(seed)
                .reportingTo(err)
                .reusing(reuse);
        return draws == null ? fit : fit.withDraws(draws);
    }

    Optional<Path> folder() {
        return Optional.ofNullable(out);
    }
}
