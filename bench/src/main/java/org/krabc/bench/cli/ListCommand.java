package org.krabc.bench.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.Collectors;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.experiment.Experiments;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.sbibm.Benchmark;
import org.krabc.bench.trial.ExperimentSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code krabc list}. */
@Command(name = "list", description = "Names the experiments and the methods.")
final class ListCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        out.println("Experiments, with the simulations per trial ('stable' stands for all its dimensions):");
        for (String name : Experiments.names()) {
            Experiment experiment = ExperimentSource.BUILT_IN.get(name);
            out.printf(Locale.ROOT, "  %-15s %5d  %s%n", name, experiment.budget(), experiment.description());
        }
        out.printf(
                Locale.ROOT,
                "  %-15s %5s  %s%n",
                Benchmark.NAME,
                "",
                "The standard benchmark of posteriors; needs --data, and runs only if named");
        for (Method.Origin origin : Method.Origin.values()) {
            out.println();
            out.println(
                    switch (origin) {
                        case PAPER -> "Methods that the paper compares, with the settings that 'tune' searches:";
                        case ADDED -> "Methods that are not in the paper:";
                        case CONTROL -> "Controls, which do not simulate:";
                    });
            Methods.known().stream().filter(method -> method.origin() == origin).forEach(method -> print(method, out));
        }
    }

    private static void print(Method method, PrintWriter out) {
        String settings = method.settings().stream().map(Method.Setting::name).collect(Collectors.joining(", "));
        boolean own = !settings.isEmpty() && method.name().equals(method.run());
        out.printf(
                Locale.ROOT,
                "  %-17s %s%s%s%n",
                method.name(),
                method.description(),
                Methods.all().contains(method) ? "" : "; compared only if named",
                own ? " [" + settings + "]" : "");
    }
}
