package org.krabc.bench.cli;

import org.krabc.InputException;
import org.krabc.bench.console.Progress;
import org.krabc.bench.testbed.Testbed;
import org.krabc.simulation.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code krabc testbed}. */
@Command(name = "testbed", description = "Checks kr-abc-auto and its intervals against exact likelihoods.")
final class TestbedCommand implements Runnable {
    private static final int MOST_REPEATS = 10_000;
    private static final int MOST_SIMULATIONS = 1_000_000;

    @Spec
    private CommandSpec spec;

    @Option(names = "--repeats", paramLabel = "N", description = "Fits per model and setup (default: 10).")
    private int repeats = 10;

    @Option(names = "--budget", paramLabel = "N", description = "Simulations per fit (default: 2000).")
    private int budget = 2000;

    @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).")
    private long seed = 1;

    @Mixin
    private WorkerOptions workerOptions;

    @Override
    public void run() {
        if (repeats < 1 || repeats > MOST_REPEATS || budget < 1 || budget > MOST_SIMULATIONS) {
            throw new InputException(
                    "give --repeats from 1 to " + MOST_REPEATS + " and --budget from 1 to " + MOST_SIMULATIONS);
        }
        Testbed testbed = new Testbed(repeats, budget, seed);
        String table;
        try (Workers workers = workerOptions.open();
                Progress progress = Progress.start(spec.commandLine().getErr(), "Fits", 0, testbed.size())) {
            table = testbed.run(workers, progress::step);
        }
        spec.commandLine().getOut().print(table);
    }
}
