package org.krabc.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.io.program.Program;
import org.krabc.io.store.WholeFile;

/** Runs what is in examples/, with smaller budgets than the default. */
class ExamplesTest extends Fits {
    private static final Path EXAMPLES = Path.of(System.getProperty("krabc.root"), "examples");

    private Run example(String problem, int budget, String... options) {
        List<String> arguments =
                new ArrayList<>(List.of("fit", EXAMPLES.resolve(problem).toString()));
        arguments.addAll(
                List.of("--budget", "" + budget, "--out", folder.resolve("run").toString()));
        arguments.addAll(List.of(options));
        return krabc(arguments.toArray(String[]::new));
    }

    private Run realData(String problem, String file, int budget) {
        Path data = Path.of(System.getProperty("krabc.shared"), "data", file);
        assumeTrue(Files.exists(data), "the public data are not at " + data + "; set krabc.shared");
        return example("real-data/" + problem, budget, "--json", "--data", data.toString());
    }

    @Test
    void thePythonWorkerRecoversItsEpidemic() {
        Run run = example("worker/problem.toml", 600, "--json");
        assertThat(run.estimate("beta")).isCloseTo(0.9, withinPercentage(25));
        assertThat(run.estimate("gamma")).isCloseTo(0.3, withinPercentage(25));
        assertThat(run.json().fieldNames())
                .toIterable()
                .containsExactly(
                        "estimate", "interval", "modes", "simulations", "reused", "failed", "warnings", "caveats");
        assertThat(folder.resolve("run/result.json")).content().contains("\"format\": 4", "\"beta\"");
        assertThat(folder.resolve("run/index.html"))
                .content()
                .contains("The data and the fitted model", "Residuals", "Prior and estimate", "<svg")
                .doesNotContain("src=", "<link");
        assertThat(example("worker/problem.toml", 600).out())
                .containsPattern("parameter +estimate +95% interval\nbeta +0\\.\\d+ +[\\d.]+ to [\\d.]+\n");
    }

    @Tag("ci")
    @Test
    void theCommandRecoversItsLaw() {
        Run run = example("command/problem.toml", 800, "--json");
        assertThat(run.estimate("a")).isCloseTo(3, within(0.25));
        assertThat(run.estimate("b")).isCloseTo(1, within(0.4));
    }

    /** R takes too long to start for a whole fit. */
    @Test
    void theRScriptIsGivenItsRowsAndAnswersForThem() {
        assumeTrue(Program.locate("Rscript", EXAMPLES).isPresent(), "R is not installed");
        Run run = krabc("check", EXAMPLES.resolve("r/problem.toml").toString());
        assertThat(run.out())
                .as(run.err())
                .contains("6 groups by subject", "42 of its 42 rows", "0 failed", "Ready to fit.");
    }

    private static String javaProgram(String name) throws IOException {
        String source = EXAMPLES.resolve("java").resolve(name).toString();
        Process process = new ProcessBuilder(
                        java(), "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), source)
                .redirectErrorStream(true)
                .start();
        return new String(process.getInputStream().readAllBytes(), UTF_8);
    }

    /** The mean of 200 waits has a standard error of 0.21. */
    @Tag("ci")
    @Test
    void theJavaMethodAndKrAbcBothSolveTheJavaExperiment() throws IOException {
        assertThat(javaProgram("CompareOwnMethod.java")).containsPattern("nearest: 0\\.[0-4]\\d+\nkr-abc: 0\\.[0-4]");
    }

    @Tag("ci")
    @Test
    void theJavaProgramRecoversItsLaw() throws IOException {
        String output = javaProgram("FitWeibull.java");
        Matcher estimate =
                Pattern.compile("shape = ([\\d.]+), scale = ([\\d.]+)").matcher(output);
        assertThat(estimate.find()).as(output).isTrue();
        assertThat(Double.parseDouble(estimate.group(1))).isCloseTo(1.5, within(0.15));
        assertThat(Double.parseDouble(estimate.group(2))).isCloseTo(4, within(0.3));
    }

    /** The command here asks once, and notes what it is told. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theQueueScriptTellsEveryCallWithOrWithoutSlurm(boolean slurm) throws Exception {
        String run = folder.resolve("run").toString();
        write(
                "calls.csv",
                krabc("ask", EXAMPLES.resolve("queue/problem.toml").toString(), "--out", run)
                        .out());
        if (slurm) {
            tool("sbatch", "shift 4; for task in 0 1 2 3; do SLURM_ARRAY_TASK_ID=$task sh \"$@\"; done");
        }
        assertThat(queueScript()).isZero();
        assertThat(krabc("tell", run, folder.resolve("told.csv").toString()).err())
                .contains("Took 8 new simulations", "None is waited for");
    }

    @Test
    void theQueueScriptKeepsWhatOtherTasksMadeAndSaysThatOneFailed() throws Exception {
        write("calls.csv", "call,seed,shape,scale\n0,1,1,1\n1,2,1,1\n");
        tool("sbatch", "shift 4; SLURM_ARRAY_TASK_ID=2 sh \"$@\"; exit 1");
        assertThat(queueScript()).isOne();
        assertThat(folder.resolve("said")).content().contains("a task failed");
        assertThat(folder.resolve("told.csv")).content().hasLineCount(41);
    }

    private int queueScript() throws Exception {
        tool(
                "krabc",
                "cd \"${0%/*}/..\"; case $1 in ask) cat calls.csv; : > calls.csv ;; tell) shift 2; cat \"$@\" >> told.csv ;; esac");
        // Only these, so that the machine's own Slurm is never asked.
        for (String name : List.of("sh", "awk", "cat", "dirname", "mkdir", "mktemp", "mv", "rm", "seq", "xargs")) {
            Files.createSymbolicLink(
                    folder.resolve("bin").resolve(name),
                    Program.locate(name, folder).orElseThrow());
        }
        ProcessBuilder script = new ProcessBuilder(
                        "sh",
                        EXAMPLES.resolve("queue/fit.sh").toString(),
                        folder.resolve("run").toString())
                .redirectError(folder.resolve("said").toFile());
        script.environment().put("PATH", folder.resolve("bin").toString());
        script.environment().remove("KRABC");
        return script.start().waitFor();
    }

    private void tool(String name, String line) {
        WholeFile.write(folder.resolve("bin").resolve(name), "#!/bin/sh\n" + line + "\n");
        assertThat(folder.resolve("bin").resolve(name).toFile().setExecutable(true))
                .isTrue();
    }

    @Test
    void daxReturnsHaveAnIndexNearTheMostLikely() {
        assertThat(realData("dax.toml", "EuStockMarkets.csv", 800).estimate("alpha"))
                .isCloseTo(1.745, within(0.1));
    }

    @Test
    void influenzaLastsAboutTwoDays() {
        assertThat(1 / realData("influenza.toml", "bsflu.csv", 500).estimate("gamma"))
                .isBetween(1.5, 3.0);
    }

    @Test
    void blowfliesMatureInAboutTwoWeeks() {
        assertThat(realData("blowfly.toml", "blowfly_k2abc.csv", 2000).estimate("tau"))
                .isEqualTo(7);
    }
}
