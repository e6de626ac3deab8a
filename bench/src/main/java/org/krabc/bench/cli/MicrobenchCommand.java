package org.krabc.bench.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.bench.cli.MicrobenchSummary.Timing;
import org.krabc.fit.internal.console.Names;
import org.krabc.io.program.Program;
import org.krabc.io.store.Provenance;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

/** {@code krabc microbench}. */
@Command(
        name = "microbench",
        customSynopsis = "krabc microbench [NAME]... [--out=DIR] [JMH options]",
        description = "Times the numerical kernels with JMH: by default gram and herding, in under five minutes.",
        footer = """

                Names: gram, energy, herding, features, surrogate, sampler, fit, trial, pedestrian.

                Examples:
                  krabc microbench gram -p n=3000 -p delta=1e-4
                  krabc microbench herding -f 3 -i 10""")
final class MicrobenchCommand implements Runnable {
    private static final List<String> NAMES =
            List.of("gram", "energy", "herding", "features", "surrogate", "sampler", "fit", "trial", "pedestrian");

    private static final List<String> USUAL = List.of("gram", "herding");

    @Spec
    private CommandSpec spec;

    @Option(names = "--out", paramLabel = "DIR", description = "Add the results to this folder, for 'report' to show.")
    private @Nullable Path out;

    @Unmatched
    private List<String> arguments = new ArrayList<>();

    @Override
    public void run() {
        List<String> names =
                arguments.stream().takeWhile(word -> !word.startsWith("-")).toList();
        CommandLineOptions given = jmhOptions(arguments.subList(names.size(), arguments.size()));
        ChainedOptionsBuilder options = new OptionsBuilder().parent(given).shouldFailOnError(true);
        if (!given.getJvmArgs().hasValue()) {
            options.jvmArgs(forkArguments(ManagementFactory.getRuntimeMXBean().getInputArguments()));
        }
        for (String name : names.isEmpty() && given.getIncludes().isEmpty() ? USUAL : names) {
            if (!NAMES.contains(name)) {
                throw new InputException("there is no benchmark '" + name + "'; " + Names.hint(name, NAMES));
            }
            options.include("(?i)\\." + name + "Benchmark\\.");
        }
        if (out == null) {
            measure(options);
        } else {
            measureInto(out, options);
        }
    }

    private void measureInto(Path path, ChainedOptionsBuilder options) {
        MicrobenchFolder folder = new MicrobenchFolder(path);
        Path scores;
        try {
            scores = Files.createTempFile(Files.createDirectories(path), ".microbench", ".json");
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write to the folder " + path + "; give another --out", e);
        }
        scores.toFile().deleteOnExit();
        measure(options.resultFormat(ResultFormatType.JSON).result(scores.toString()));
        Provenance here = Provenance.current();
        String command = ("./krabc microbench " + Program.quote(arguments)).strip();
        folder.add(
                scores,
                command + "\n" + here.processor() + ", " + here.cores() + " cores, " + here.jvm() + ", commit "
                        + here.commit() + "\n");
        spec.commandLine().getErr().println("The scores are now in " + path.resolve("microbench.json"));
    }

    private void measure(ChainedOptionsBuilder options) {
        try {
            List<Timing> timings =
                    new Runner(options.build()).run().stream().map(Timing::of).toList();
            spec.commandLine()
                    .getOut()
                    .append("\n" + new MicrobenchSummary(timings).text())
                    .flush();
        } catch (RunnerException e) {
            throw new IllegalStateException("JMH failed: " + e, e);
        }
    }

    /** The launcher's class cache only speeds up a start, and JMH would write its local path into the results. */
    static String[] forkArguments(List<String> inherited) {
        return inherited.stream()
                .filter(argument -> !argument.startsWith("-XX:SharedArchiveFile="))
                .toArray(String[]::new);
    }

    private static CommandLineOptions jmhOptions(List<String> words) {
        try {
            return new CommandLineOptions(words.toArray(String[]::new));
        } catch (CommandLineOptionException e) {
            throw new InputException(
                    "JMH does not accept '" + String.join(" ", words) + "': " + e.getMessage()
                            + ". Common options are -f, -wi, -i and -p NAME=VALUE",
                    e);
        }
    }
}
