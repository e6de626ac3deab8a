package org.krabc.bench.cli;

import org.krabc.fit.Fit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code krabc ask}. */
@Command(
        name = "ask",
        description = "Prints the calls that a fit with a queue is waiting for, as CSV; nothing once it is finished.",
        footer = "%nExample:%n  krabc ask problem.toml --out run > calls.csv")
final class AskCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private FitOptions options;

    @Mixin
    private WorkerOptions workerOptions;

    @Override
    public void run() {
        workerOptions.limitCores();
        Fit fit = options.fit(spec.commandLine().getErr());
        spec.commandLine().getOut().print(fit.ask(options.folder().orElseGet(fit::defaultFolder)));
    }
}
