package org.krabc.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest extends Fits {

    private Run check() {
        return krabc("check", folder.resolve("problem.toml").toString(), "--budget", "500", "--threads", "2");
    }

    @Test
    void showsWhatWasReadSentAndAnsweredAndStoresNothing() throws IOException {
        command("echo $seed >> calls", "");
        Run run = check();
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .containsSubsequence(
                        "100 rows of size",
                        "uniform(0, 10)",
                        "sh sim.sh 5.0",
                        "It answered",
                        "size is its column 1, by place",
                        "6 made, 0 failed",
                        "500 on 2 threads take about",
                        "Ready to fit.");
        assertThat(run.err()).isEmpty();
        assertThat(lines("calls")).hasSize(6);
        assertThat(folder.toFile().list()).containsOnly("data.csv", "problem.toml", "sim.sh", "calls");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mean=3                              | Other parameter values gave the same output
            seed=$$                             | cannot be repeated
            [ $mean = 5.0 ] && exit 4           | 1 of 6 calls failed. At mean = 5.0: it exited with status 4
            """)
    void warnsOfWhatWouldSpoilAFit(String fault, String warning) {
        command(fault, "");
        Run run = check();
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains(warning);
    }

    @Test
    void failsIfEveryCallDoes() {
        command("echo no licence >&2; exit 3", "");
        Run run = check();
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("100 rows of size");
        assertThat(run.err()).contains("no licence", "To repeat that call");
    }

    @Test
    void givesUpAfterTwoTimeouts() {
        command("sleep 60", "timeout = 0.1");
        assertThat(check().err()).contains("each of 2 calls", "timed out");
    }

    @Test
    void aWorkerIsGivenFixedValuesListsAndInputs() {
        write("data.csv", "who,day,y\n\"Zoë \"\"Z\"\"\",2,5\n\"Zoë \"\"Z\"\"\",0.5,6\n");
        write("problem.toml", """
                [data]
                file = "data.csv"
                kind = "series"
                time = "day"
                group = "who"
                [simulator]
                worker = ["sh", "-c", "while read -r line; do echo '[1, 2]'; done"]
                [parameters]
                b = { prior = "uniform(0, 2)", size = 1 }
                n = { value = 763 }
                dt = { value = 1.0 }
                solver = { value = "euler" }
                """);
        assertThat(check().out())
                .contains("{\"parameters\": {\"b\": [1.0], \"n\": 763, \"dt\": 1.0, \"solver\": \"euler\"}, \"seed\": ")
                .contains("\"inputs\": {\"day\": [0.5, 2], \"who\": [\"Zo\\u00eb \\\"Z\\\"\", ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            output = '../out.csv'                  | not a path inside
            output = 'out/../../out.csv'           | not a path inside
            copy = ['..']                          | not a path inside
            copy = ['absent']                      | does not exist
            templates = { '../run.in' = 'in.txt' } | not a path inside
            templates = { run.in = 'in.txt' }      | needs quotes
            templates = { 'run.in' = 'absent' }    | is not a file
            templates = { 'run.in' = 'in.txt' }    | no placeholder {maen} for the template of run.in
            """)
    void theFilesOfACallAreCheckedBeforeAnyCall(String key, String message) {
        command("", key);
        write("in.txt", "mean {maen}");
        check().assertEnded(2, "problem.toml, line 6", message);
    }
}
