package org.krabc.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.Trial;

/** {@code krabc compare PROBLEM.toml}, mostly on the mean of 100 normal values of variance 40. */
class CompareProblemTest extends Fits {
    private static final double INTERQUARTILE_RANGE = 50;

    @BeforeEach
    void writeProblem() {
        problem("model = \"gaussian\"", "mean1 = \"uniform(0, 100)\"");
    }

    private Run compare(String out, String options) {
        List<String> arguments = new ArrayList<>(List.of(
                "compare",
                folder.resolve("problem.toml").toString(),
                "--out",
                folder.resolve(out).toString()));
        arguments.addAll(List.of(options.split(" ")));
        return krabc(arguments.toArray(String[]::new));
    }

    private List<Trial> trials(String out, String method) {
        return Results.read(folder.resolve(out)).trials("problem", method);
    }

    private static double mean(List<Trial> trials, String metric) {
        return trials.stream()
                .mapToDouble(trial -> trial.metrics().get(metric))
                .average()
                .orElseThrow();
    }

    @Test
    void errorAndCoverageAreThoseOfTheSampleMean() {
        Run run = compare("run", "--truth mean1=30 --methods kr-abc-auto,prior --budget 200 --trials 30");

        assertThat(run.err()).contains("This run makes up to 6000 simulations");
        assertThat(run.out()).contains("coverage, %", "warned, %").doesNotContain("paper");
        List<Trial> fits = trials("run", "kr-abc-auto");
        double ofSampleMean = Math.sqrt(40.0 / 100 * 2 / Math.PI) / INTERQUARTILE_RANGE;
        assertThat(mean(fits, "parameter_error")).isCloseTo(ofSampleMean, within(0.4 * ofSampleMean));
        assertThat(mean(fits, "coverage")).isGreaterThan(0.8);
        assertThat(mean(trials("run", "prior"), "parameter_error")).isCloseTo(20 / INTERQUARTILE_RANGE, within(1e-9));
        assertThat(trials("run", "prior")).noneMatch(trial -> trial.metrics().containsKey("coverage"));
    }

    @Test
    void withNoTruthEachTrialDrawsItsOwn() {
        compare("run", "--methods prior --trials 200");

        // The mean distance of a uniform draw from its centre is a quarter of the range.
        assertThat(mean(trials("run", "prior"), "parameter_error")).isCloseTo(0.5, within(0.06));
    }

    @Test
    void aStoppedRunContinuesOnOtherThreadsButNotOnAnotherProblem() throws IOException {
        command("", "");
        String options = "--methods regression-abc --budget 15 --trials 3 --threads ";
        compare("run", options + 1);
        List<?> whole =
                trials("run", "regression-abc").stream().map(Trial::estimate).toList();
        write("run/trials.jsonl", lines("run/trials.jsonl").get(0) + "\n");

        assertThat(compare("run", options + 2).err()).contains("1 of 3 trials are already in");
        assertThat(trials("run", "regression-abc").stream().map(Trial::estimate).toList())
                .hasSize(3)
                .isEqualTo(whole);
        compare("run", options + "2 --truth mean=3").assertEnded(2, "truth");
        command(": another simulator", "");
        compare("run", options + 2).assertEnded(2, "problem");
    }

    @Test
    void theDataErrorOfASummaryIsItsDistance() {
        write("data.csv", "a,b\n1,2\n");
        write("problem.toml", """
                data = { file = "data.csv", kind = "summary" }
                simulator = { command = ["echo", "{x},{y}"] }
                parameters = { x = "uniform(0, 10)", y = "uniform(0, 10)" }
                """);

        compare("run", "--truth x=2,y=1 --methods prior --trials 1");

        assertThat(mean(trials("run", "prior"), "data_error")).isCloseTo(5, within(1e-9));
    }

    @Test
    void aSimulatorWithNoNoiseIsNamed() {
        command("seed=1", "");

        assertThat(compare("run", "--methods prior --trials 1").err()).contains("coverage means nothing");
    }

    @Test
    void aSimulatorThatMakesNoDataStopsTheRunWithItsWords() {
        command("echo 'no licence' >&2; exit 3", "");

        compare("run", "--methods prior").assertEnded(1, "made no data", "no licence");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    --truth mean2=1         | there is no parameter 'mean2'
                    --truth mean1=many      | mean1=NUMBER
                    --truth mean1=1,mean1=2 | give mean1 once
                    --truth mean1=101       | outside the limits
                    --budget 0              | --budget
                    --reading best          | --reading has no effect on a problem file
                    blowfly                 | a problem file is compared alone
                    """)
    void badInputIsNamedBeforeAnythingIsWritten(String options, String words) {
        compare("run", options).assertEnded(2, words);
        assertThat(folder.resolve("run")).doesNotExist();
    }
}
