package org.krabc.bench.cli;

import org.krabc.bench.testbed.NoiseTestbed;
import org.krabc.bench.testbed.Testbed;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code krabc testbed}. */
@Command(name = "testbed", description = "Checks kr-abc-auto and its intervals against exact likelihoods.")
final class TestbedCommand implements Runnable {
    @Mixin
    private RepeatOptions options;

    @Option(
            names = "--noise",
            description = "Checks the choice of a noise's law instead, on curves with errors of known laws.")
    private boolean noise;

    @Override
    public void run() {
        if (noise) {
            NoiseTestbed testbed = new NoiseTestbed(options.repeats(), options.budget(), options.seed());
            options.print(testbed.size(), testbed::run);
        } else {
            Testbed testbed = new Testbed(options.repeats(), options.budget(), options.seed());
            options.print(testbed.size(), testbed::run);
        }
    }
}
