package org.krabc.bench.cli;

import org.krabc.bench.testbed.Testbed;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code krabc testbed}. */
@Command(name = "testbed", description = "Checks kr-abc-auto and its intervals against exact likelihoods.")
final class TestbedCommand implements Runnable {
    @Mixin
    private RepeatOptions options;

    @Override
    public void run() {
        Testbed testbed = new Testbed(options.repeats(), options.budget(), options.seed());
        options.print(testbed.size(), testbed::run);
    }
}
