package org.krabc.bench.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.krabc.bench.compare.Sweep;
import org.krabc.bench.method.Method;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.simulation.Workers;
import picocli.CommandLine.Option;

/** The options that add a method of the user's own, or give values to a method's settings. */
final class MethodOptions {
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

    @Option(
            names = "--set",
            paramLabel = "METHOD.SETTING=A,B,...",
            description = "Values to try for a setting, or for a {SETTING} in a program's command.")
    private List<String> set = new ArrayList<>();

    List<Method> addOutside(ExperimentSource source, Workers workers) {
        if (timeout != null) {
            Arguments.requireCount("--timeout", timeout, Integer.MAX_VALUE);
        }
        return outside.stream()
                .map(option ->
                        source.addOutside(option, Optional.ofNullable(timeout).map(Duration::ofSeconds), workers))
                .toList();
    }

    Sweep sweep(List<Integer> budgets, List<Method> methods, ExperimentSource source) {
        return Sweep.of(set, budgets, methods, source);
    }
}
