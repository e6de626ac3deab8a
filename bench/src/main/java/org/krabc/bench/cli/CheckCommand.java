package org.krabc.bench.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.krabc.Caveat;
import org.krabc.fit.DryRun;
import org.krabc.fit.Fit;
import org.krabc.fit.ProblemFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code krabc check}. */
@Command(
        name = "check",
        description =
                "Tries a problem with six calls: shows what is read, sent and answered, and the time a fit takes.")
final class CheckCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PROBLEM.toml", description = "Names the data, the simulator and the priors.")
    private Path file;

    @Option(names = "--data", paramLabel = "FILE", description = "Observed data, in place of the problem's own file.")
    private @Nullable Path data;

    @Option(names = "--budget", paramLabel = "N", description = "Simulations to time (default: ${DEFAULT-VALUE}).")
    private long budget = Fit.DEFAULT_BUDGET;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to time them on (default: one per core).")
    private long threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--seed", paramLabel = "S", description = "Fixes the calls (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Override
    public void run() {
        Arguments.requireCount("--budget", budget, FitCommand.MOST_SIMULATIONS);
        Arguments.requireCount("--threads", threads, WorkerOptions.MOST_THREADS);
        PrintWriter out = spec.commandLine().getOut();
        List<Caveat> caveats =
                Krabc.withOutputToErrors(() -> new DryRun(ProblemFile.read(file, Optional.ofNullable(data)), out)
                        .run((int) budget, (int) threads, seed));
        caveats.forEach(caveat -> spec.commandLine().getErr().println("Warning: " + caveat.text()));
        out.println(caveats.isEmpty() ? "Ready to fit." : "It can be fitted, but mind the warnings.");
    }
}
