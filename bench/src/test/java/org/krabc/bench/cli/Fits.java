package org.krabc.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.krabc.io.store.Json;

/** Sets up a user's folder, with 100 normal values of mean 3 and deviation 1, and runs {@code krabc fit} on it. */
abstract class Fits {
    static final String MEAN = "mean = { prior = \"uniform(0, 10)\" }";
    static final String COMMAND = "command = [\"sh\", \"sim.sh\", \"{mean}\", \"{seed}\"]";

    /** Defines draw, which prints the sample for a mean and a seed, and above, which compares two numbers. */
    private static final String SHELL_TOOLS = """
            draw() {
              awk -v mean="$1" -v seed="$2" 'BEGIN { srand(seed); for (i = 0; i < 100; i++)
                printf "%s%.5f", (i ? ", " : ""), mean + sqrt(-2 * log(1 - rand() * 0.999999)) * cos(6.2831853 * rand()) }'
            }
            above() { [ "${1%.*}" -ge "$2" ]; }
            """;

    Path folder;

    record Run(int status, String out, String err) {

        JsonNode json() {
            assertThat(status).as(err).isZero();
            try {
                return Json.MAPPER.readTree(out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        double estimate(String name) {
            return json().get("estimate").get(name).asDouble();
        }

        String warnings() {
            return json().get("warnings").toString();
        }

        void assertEnded(int expected, String... words) {
            assertThat(status).as(err).isEqualTo(expected);
            assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
            assertThat(out).isEmpty();
        }
    }

    @BeforeEach
    void makeFolder(@TempDir Path temporary) throws IOException {
        folder = Files.createDirectory(temporary.resolve("Ann's model (2)"));
        writeData(3);
    }

    void writeData(double mean) {
        NormalDistribution law = NormalDistribution.of(mean, 1);
        write(
                "data.csv",
                IntStream.range(0, 100)
                        .mapToObj(i -> (i + 1) + "," + law.inverseCumulativeProbability((i * 37 % 100 + 0.5) / 100))
                        .collect(Collectors.joining("\n", "id,size\n", "\n")));
    }

    void write(String name, String text) {
        try {
            Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<String> lines(String name) throws IOException {
        return Files.exists(folder.resolve(name)) ? Files.readAllLines(folder.resolve(name)) : List.of();
    }

    void problem(String simulator, String parameters) {
        write(
                "problem.toml",
                "[data]\nfile = \"data.csv\"\nkind = \"sample\"\n[simulator]\n" + simulator + "\n[parameters]\n"
                        + parameters + "\n");
    }

    /** A command that runs these lines of shell, which see $mean and $seed, before it prints its sample. */
    void command(String before, String settings) {
        write("sim.sh", SHELL_TOOLS + "mean=$1 seed=$2\n" + before + "\ndraw $mean $seed\n");
        problem(COMMAND + "\n" + settings, MEAN);
    }

    /** The same as a worker. */
    void worker(String before) {
        write(
                "sim.sh",
                SHELL_TOOLS + "while IFS=' ,}' read -r _ _ mean _ _ seed _; do\n" + before
                        + "\necho \"[$(draw $mean $seed)]\"\ndone\n");
        problem("worker = [\"sh\", \"sim.sh\"]", MEAN);
    }

    /** Fits with JSON output into a folder; the options are separated by spaces. */
    Run fit(String out, String options) {
        return krabc(arguments(out, options).toArray(String[]::new));
    }

    static Run krabc(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Krabc.run(arguments, new PrintWriter(out), new PrintWriter(err));
        return new Run(status, out.toString(), err.toString());
    }

    /** As {@link #fit}, in a JVM of its own that is started by the given words. */
    Process start(List<String> launch, String out, String options) throws IOException {
        List<String> command = new ArrayList<>(launch);
        command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "--add-modules=jdk.incubator.vector"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Krabc.class.getName()));
        command.addAll(arguments(out, options));
        return new ProcessBuilder(command)
                .redirectOutput(folder.resolve("stdout").toFile())
                .redirectError(folder.resolve("stderr").toFile())
                .start();
    }

    Run finish(Process process) throws IOException, InterruptedException {
        int status = process.waitFor();
        return new Run(status, Files.readString(folder.resolve("stdout")), Files.readString(folder.resolve("stderr")));
    }

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    static void await(String what, Callable<Boolean> condition) throws Exception {
        for (int wait = 0; wait < 2400 && !condition.call(); wait++) {
            Thread.sleep(50);
        }
        assertThat(condition.call()).as(what).isTrue();
    }

    /** An ended process that nobody has collected keeps its number, but has no command. */
    void awaitEndOfListedProcesses() throws Exception {
        assertThat(lines("pids")).isNotEmpty();
        await(
                "every process has ended",
                () -> lines("pids").stream()
                        .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                        .allMatch(process -> process.info().command().isEmpty()));
    }

    private List<String> arguments(String out, String options) {
        List<String> arguments = new ArrayList<>(List.of(
                "fit",
                folder.resolve("problem.toml").toString(),
                "--json",
                "--out",
                folder.resolve(out).toString()));
        arguments.addAll(List.of(options.split(" ")));
        return arguments;
    }
}
