package org.krabc.bench.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.krabc.bench.method.Method;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.simulation.Workers;
import picocli.CommandLine.Option;

/** The options of {@code krabc compare} for a problem or a method of the user's own. */
final class OwnOptions {
    @Option(
            names = "--truth",
            split = ",",
            paramLabel = "NAME=VALUE",
            description =
                    "For a problem: the values to simulate data at (default: a draw of the prior for each trial).")
    private List<String> truth = new ArrayList<>();

    @Option(
            names = "--outside",
            paramLabel = "'NAME=PROGRAM ARGUMENT...'",
            description = "Add a method that is a program: see docs/your-own.md.")
    private List<String> outside = new ArrayList<>();

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "How long such a program may be silent (default: 600, or 30 if it is idle).")
    private @Nullable Integer timeout;

    List<String> truth() {
        return truth;
    }

    List<Method> addOutside(ExperimentSource source, Workers workers) {
        if (timeout != null) {
            Arguments.requireCount("--timeout", timeout, Integer.MAX_VALUE);
        }
        return outside.stream()
                .map(option ->
                        source.addOutside(option, Optional.ofNullable(timeout).map(Duration::ofSeconds), workers))
                .toList();
    }
}
