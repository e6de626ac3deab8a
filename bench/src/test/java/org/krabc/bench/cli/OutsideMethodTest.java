package org.krabc.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.Trial;
import org.krabc.io.store.Json;

/** {@code krabc compare --outside}, with methods in shell that keep all that they are told. */
class OutsideMethodTest extends Fits {
    private static final String TOOLS = """
            cd "$(dirname "$0")"
            ask() { echo "$1"; read -r answer; echo "$answer" >>told; }
            read -r opening; echo "$opening" >>told
            """;
    private static final String ESTIMATE = "echo '{\"estimate\": {\"mean1\": 4}, \"interval\": {\"mean1\": [2, 5]}}'";

    private Run compare(String subject, String name, String script, String options) {
        write("method.sh", TOOLS + script + "\n");
        List<String> arguments = new ArrayList<>(List.of(
                "compare",
                subject,
                "--outside",
                name + "=sh \"" + folder.resolve("method.sh") + "\"",
                "--threads=1",
                "--out",
                folder.resolve("run").toString()));
        arguments.addAll(List.of(options.split(" ")));
        return krabc(arguments.toArray(String[]::new));
    }

    private Run onProblem(String name, String script, String options) {
        problem("model = \"gaussian\"", "mean1 = \"uniform(0, 10)\"");
        return compare(
                folder.resolve("problem.toml").toString(),
                name,
                script,
                "--methods prior --truth mean1=3 --budget 3 " + options);
    }

    private JsonNode told(int line) throws IOException {
        return Json.MAPPER.readTree(lines("told").get(line));
    }

    private List<Trial> trials(String name) {
        return Results.read(folder.resolve("run")).trials("problem", name);
    }

    @Test
    void whereRowsVaryItGetsTheRowsThemselvesAndItsDrawsAreBoundedByTheirNumbers() throws IOException {
        write("events.csv", "at\n1.5\n2.5\n");
        write("problem.toml", """
                [data]
                file = 'events.csv'
                kind = 'sample'
                rows = 'varies'
                [simulator]
                command = ['sh', '-c', 'seq "$0"', '{n}', '{b[1]}']
                [parameters]
                n = { prior = 'uniform(2, 9)', integer = true }
                b = { prior = 'normal(0, 1)', size = 3 }
                """);
        compare(
                folder.resolve("problem.toml").toString(),
                "mine",
                "ask '{\"simulate\": [{\"n\": 3, \"b\": [0, 0, 0]}], \"outputs\": true}'; ask '{\"draw\": 1000000}'",
                "--methods prior --truth n=4 --budget 3 --trials 1");

        assertThat(told(0).get("observed")).hasToString("[[1.0],[2.0],[3.0],[4.0]]");
        assertThat(told(1).at("/results/0/output")).hasToString("[[1.0],[2.0],[3.0]]");
        assertThat(trials("mine").get(0).failure()).contains("up to 500000");
    }

    @Test
    void itGetsTheTermsOfAnExperimentButNeitherItsNameNorItsTruth() throws IOException {
        Run run = compare(
                "blowfly",
                "mine",
                "ask '{\"draw\": 1}'; echo \"$answer\" | sed 's/draws\":./estimate\":/; s/]//'",
                "--methods prior --trials 1");

        assertThat(run.out()).as(run.err()).contains("mine").doesNotContain("failed");
        JsonNode opening = told(0);
        assertThat(opening.fieldNames())
                .toIterable()
                .containsExactly("parameters", "kind", "observed", "features", "budget", "seed");
        assertThat(opening.at("/parameters/tau/prior").asText()).isEqualTo("lognormal(2, 1)");
        assertThat(opening.at("/parameters/tau/integer").asBoolean()).isTrue();
        assertThat(opening.get("observed")).hasSize(1000);
        assertThat(opening.get("budget").asInt()).isEqualTo(1300);
        assertThat(told(1).at("/draws/0/tau").isInt()).isTrue();
    }

    @Test
    void callsBeyondTheLimitsOrTheBudgetFailAndItsEstimateIsScored() throws IOException {
        onProblem("mine", """
                ask '{"simulate": [{"mean1": 11}, {"mean1": 1}], "outputs": true}'
                ask '{"simulate": [{"mean1": 1}, {"mean1": 2}, {"mean1": 3}]}'
                """ + ESTIMATE, "--trials 1");

        assertThat(told(1).at("/results/0/failure").asText()).contains("outside the limits");
        assertThat(told(1).at("/results/1/output")).hasSize(100);
        assertThat(told(2).at("/results/1/features")).hasSameSizeAs(told(0).get("features"));
        assertThat(told(2).at("/results/2/failure").asText()).contains("budget is spent");
        assertThat(trials("mine").get(0).metrics())
                .containsEntry("parameter_error", 0.2)
                .containsEntry("coverage", 1.0)
                .containsEntry("simulations", 3.0);
    }

    @Test
    void itsTimeIncludesThatOfWhatItRuns() {
        onProblem("mine", "(ulimit -t 1; while :; do :; done) 2>/dev/null\n" + ESTIMATE, "--trials 1");

        assertThat(trials("mine").get(0).metrics().get("cpu_seconds")).isGreaterThan(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    echo 'out of memory' >&2; exit 3             | out of memory
                    sleep 600                                    | it hung
                    echo 'Welcome!'                              | 'Welcome!', which is not JSON
                    echo '{"guess": 1}'                          | a request is simulate, estimate, or draw
                    echo '{"estimate": {"mean": 1}}'             | mean1 needs a finite number
                    echo '{"simulate": {"mean1": 1}}'            | simulate takes a list
                    """)
    void aFaultFailsItsTrialAloneWithTheReason(String fault, String reason) {
        Run run = onProblem(
                "mine", "[ -e failed ] || { : >failed; " + fault + "; }\n" + ESTIMATE, "--trials 2 --timeout 3");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(trials("mine"))
                .hasSize(2)
                .filteredOn(Trial::failed)
                .singleElement()
                .satisfies(trial -> assertThat(trial.failure()).contains(reason));
    }

    @Test
    void itsNameAndItsWordsStayText() {
        onProblem("a<b>\\input|\"$x", "echo '<script>\\def'", "--trials 1");

        assertThat(folder.resolve("run/index.html"))
                .content()
                .contains("a&lt;b&gt;")
                .doesNotContain("<b>", "<script");
        assertThat(folder.resolve("run/tables.tex")).content().doesNotContain("\\input", "\\def");
        assertThat(folder.resolve("run/tables.md")).content().contains("a\\<b>");
        assertThat(folder.resolve("run/summary.csv")).content().contains("\"a<b>\\input|\"\"$x\"");
    }

    @Test
    void aRunIsNotContinuedWithAnEditedProgram() {
        onProblem("mine", ESTIMATE, "--trials 1");

        onProblem("mine", ": edited\n" + ESTIMATE, "--trials 1").assertEnded(2, "outside mine");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    sh method.sh     | write 'NAME=PROGRAM ARGUMENT...'
                    =1+1=sh          | starts with a letter
                    bo=sh            | one of krabc's methods
                    mine=no-such-one | there is no program 'no-such-one'
                    """)
    void aBadOptionIsNamedBeforeAnythingIsWritten(String option, String words) {
        krabc(
                        "compare",
                        "blowfly",
                        "--outside",
                        option,
                        "--out",
                        folder.resolve("run").toString())
                .assertEnded(2, words);
        assertThat(folder.resolve("run")).doesNotExist();
    }
}
