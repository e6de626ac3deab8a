package org.krabc.bench.cli;

import java.io.FileDescriptor;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs what people run most, in small, so that the launcher can see which classes to keep ready. */
final class Rehearsal {
    private static final int ROWS = 100;

    private static final String BUILT_IN = """
            [data]
            file = "data.csv"
            columns = ["count"]
            kind = "series"
            [simulator]
            model = "blowfly"
            [parameters]
            P = { prior = "lognormal(2, 2)" }
            N0 = { prior = "lognormal(5, 0.5)" }
            sigma_d = { prior = "gamma(2, 0.2)" }
            sigma_p = { prior = "uniform(0.1, 1)" }
            tau = { prior = "lognormal(2, 1)", integer = true }
            delta = { prior = "beta(2, 5)" }
            """;

    private static final String WORKER = """
            [data]
            file = "data.csv"
            kind = "sample"
            [simulator]
            worker = ["sh", "-c", "while read -r request; do n=$((n + 1)); echo \\"[$n%s]\\"; done"]
            [parameters]
            mean = "normal(0, 1)"
            """.formatted(", 1.5".repeat(ROWS - 1));

    private Rehearsal() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        Files.writeString(
                folder.resolve("data.csv"),
                IntStream.range(0, ROWS)
                        .mapToObj(t -> Double.toString(2000 + 1500 * Math.sin(t / 3.0)))
                        .collect(Collectors.joining("\n", "count\n", "\n")));
        run("fit", "--help");
        fit(folder, "built-in", BUILT_IN, "--budget=400");
        fit(folder, "worker", WORKER, "--budget=100");
        System.exit(0);
    }

    private static void fit(Path folder, String name, String problem, String budget) throws IOException {
        Path file = Files.writeString(folder.resolve(name + ".toml"), problem);
        run(
                "fit",
                file.toString(),
                budget,
                "--threads=2",
                "--out",
                folder.resolve(name).toString());
    }

    private static void run(String... args) {
        if (Krabc.run(args, new PrintWriter(Writer.nullWriter()), Krabc.writer(FileDescriptor.err)) != 0) {
            System.exit(1);
        }
    }
}
