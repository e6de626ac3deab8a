package org.krabc.bench.cli;

import java.util.function.BiFunction;
import org.krabc.fit.internal.console.Progress;
import org.krabc.simulation.Workers;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the commands that repeat fits on test models have in common. */
final class RepeatOptions {
    private static final int MOST_REPEATS = 10_000;
    private static final int MOST_SIMULATIONS = 1_000_000;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--repeats", paramLabel = "N", description = "Fits of each kind (default: 10).")
    private int repeats = 10;

    @Option(names = "--budget", paramLabel = "N", description = "Simulations per fit (default: 2000).")
    private int budget = 2000;

    @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).")
    private long seed = 1;

    @Mixin
    private WorkerOptions workerOptions;

    int repeats() {
        Arguments.requireCount("--repeats", repeats, MOST_REPEATS);
        return repeats;
    }

    int budget() {
        Arguments.requireCount("--budget", budget, MOST_SIMULATIONS);
        return budget;
    }

    long seed() {
        return seed;
    }

    /** Makes so many fits under a progress bar, and prints their table. */
    void print(int fits, BiFunction<Workers, Runnable, String> run) {
        String table;
        try (Workers workers = workerOptions.open();
                Progress progress = Progress.start(spec.commandLine().getErr(), "Fits", 0, fits)) {
            table = run.apply(workers, progress::step);
        }
        spec.commandLine().getOut().print(table);
    }
}
