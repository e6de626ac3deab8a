package org.krabc.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.krabc.io.program.Program;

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
        assertThat(folder.resolve("run/result.json")).content().contains("\"format\": 3", "\"beta\"");
        assertThat(folder.resolve("run/index.html"))
                .content()
                .contains("The data and the fitted model", "Residuals", "Prior and estimate", "<svg")
                .doesNotContain("src=", "<link");
        assertThat(example("worker/problem.toml", 600).out())
                .containsPattern("parameter +estimate +95% interval\nbeta +0\\.\\d+ +[\\d.]+ to [\\d.]+\n");
    }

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

    @Test
    void theJavaProgramRecoversItsLaw() throws Exception {
        String source = EXAMPLES.resolve("java/FitWeibull.java").toString();
        Process process = new ProcessBuilder(
                        java(), "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), source)
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        Matcher estimate =
                Pattern.compile("shape = ([\\d.]+), scale = ([\\d.]+)").matcher(output);
        assertThat(estimate.find()).as(output).isTrue();
        assertThat(Double.parseDouble(estimate.group(1))).isCloseTo(1.5, within(0.15));
        assertThat(Double.parseDouble(estimate.group(2))).isCloseTo(4, within(0.3));
    }

    @Test
    void theQueueScriptPrintsTablesThatAFitTakes() throws Exception {
        String run = folder.resolve("run").toString();
        write(
                "calls.csv",
                krabc("ask", EXAMPLES.resolve("queue/problem.toml").toString(), "--out", run)
                        .out());
        ProcessBuilder task = new ProcessBuilder("sh", "task.sh", folder.toString(), "1")
                .directory(EXAMPLES.resolve("queue").toFile());
        task.environment().put("SLURM_ARRAY_TASK_ID", "0");

        assertThat(task.start().waitFor()).isZero();
        assertThat(krabc("tell", run, folder.resolve("0.answers").toString()).err())
                .contains("Took 8 new simulations");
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
        assertThat(realData("blowfly.toml", "blowfly_k2abc.csv", 1000).estimate("tau"))
                .isBetween(5.0, 9.0);
    }
}
