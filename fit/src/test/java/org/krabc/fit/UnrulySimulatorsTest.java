package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.Caveat;
import org.krabc.data.Features;
import org.krabc.simulation.Outcome;
import org.krabc.simulation.SimulationException;

/** Simulators that break down, or do not keep to their side. */
class UnrulySimulatorsTest extends Problems {
    /** Draws three batches from the prior, and answers with a sum of all their outputs. */
    private static final FitMethod SUM = FitMethod.of("sum", task -> {
        double sum = 0;
        for (int batch = 0; batch < 3; batch++) {
            for (Outcome outcome : task.simulator().run(task.space().draw(20, task.random()), Features.values())) {
                sum += outcome.succeeded() ? outcome.features()[0] / 60 : 0;
            }
        }
        return task.conclude(task.space().theta(sum));
    });

    private static final String ANSWER = "echo \"[$m, $m]\"";

    private void problem(String data, String simulator) {
        write("data.csv", "day,y\n2,4\n1,5\n");
        write(
                "problem.toml",
                "[data]\nfile = 'data.csv'\ncolumns = ['y']\n" + data + "\n[simulator]\n" + simulator
                        + "\n[parameters]\n" + MEAN);
    }

    private void command(String script) {
        write("sim.sh", "m=$1\n" + script);
        problem("kind = 'sample'", "command = ['sh', 'sim.sh', '{mean}']");
    }

    private void worker(String data, String script) {
        write(
                "sim.sh",
                "while read -r line; do m=${line#*mean\\\": }; m=${m%%\\}*}; id=${line##* }; id=${id%?}\n" + script
                        + "\ndone");
        problem(data, "worker = ['sh', 'sim.sh']");
    }

    private FitResult fit(String out) {
        return Fit.of(ProblemFile.read(folder.resolve("problem.toml")))
                .withMethod(SUM)
                .withBudget(60)
                .run(folder.resolve(out));
    }

    private Map<String, Double> plainEstimate() {
        worker("kind = 'sample'", ANSWER);
        return fit("plain").estimate();
    }

    @ParameterizedTest
    @ValueSource(ints = {25, 55})
    void anOutageStopsTheFitWhichThenEndsAsIfUnbroken(int calls) throws IOException {
        command("echo >>calls; [ -e up ] || [ $(wc -l <calls) -lt " + calls
                + " ] || { echo no licence >&2; exit 1; }; case $m in 9*) exit 3;; esac; " + ANSWER);

        assertThatThrownBy(() -> fit("run"))
                .isInstanceOf(SimulationException.class)
                .hasMessageContainingAll("stopped working", "no licence");
        assertThat(Files.readAllLines(folder.resolve("calls"))).hasSizeLessThan(calls + 25);
        write("up", "");
        assertThat(fit("run").json()).isEqualTo(fit("unbroken").json());
    }

    @Test
    void longStreaksOfFailuresThatFollowTheParametersAreNoOutage() {
        command("case $m in 3*) " + ANSWER + ";; *) exit 1;; esac");

        assertThat(fit("run").caveats()).extracting(Caveat::kind).contains(Caveat.Kind.FAILURES);
    }

    @Test
    void aCallThatASchedulerStoppedIsNoFailure() {
        Map<String, Double> plain = plainEstimate();
        command("mkdir stopped 2>/dev/null && kill -s TERM $$; " + ANSWER);

        assertThat(fit("run").estimate()).isEqualTo(plain);
    }

    @ParameterizedTest
    @ValueSource(strings = {"echo '[1, 1]'; sleep 0.05", "case $m in 7*) echo '[1, 1]';; esac"})
    void aSecondAnswerStopsTheFitAndNothingOfItIsKept(String debugging) {
        worker("kind = 'sample'", debugging + "; " + ANSWER);

        assertThatThrownBy(() -> fit("run"))
                .isInstanceOf(SimulationException.class)
                .hasMessageContaining("more than one answer");
        assertThat(folder.resolve("run/journal.jsonl").toFile().length()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"echo '[2]'", "mkdir slow 2>/dev/null && sleep 0.5"})
    void anAnswerWithItsIdIsTheOnlyOne(String work) {
        Map<String, Double> plain = plainEstimate();
        worker(
                "kind = 'sample'",
                "echo '[1, 1]'; " + work + "; echo \"{\\\"id\\\": $id, \\\"output\\\": [$m, $m]}\"; echo '[3, 3]'");

        assertThat(fit("run").estimate()).isEqualTo(plain);
    }

    @Test
    void aPredictionKeepsNothingFromAWorkerThatAnsweredTwice() {
        worker("kind = 'sample'", "case $m in 7|7.0) echo '[9, 9]';; esac; echo \"[$m, $m]\"");
        fit("run");
        Prediction prediction = Prediction.of(ProblemFile.read(folder.resolve("problem.toml")), folder.resolve("run"))
                .setting("mean=7")
                .withDraws(5);

        assertThatThrownBy(() -> prediction.run(folder.resolve("out"))).isInstanceOf(SimulationException.class);
        assertThat(folder.resolve("out/journal.jsonl")).doesNotExist();
    }

    @Test
    void eachCallIsHeldToTheFirstReading() {
        command("printf '1\\n2\\n'; case $m in 9*) ;; *) printf 'y\\n%s\\n%s\\n' $m $m;; esac");

        assertThat(fit("run").warnings())
                .anyMatch(warning -> warning.contains("found in its column 1, not in its 'y'"));
        assertThat(folder.resolve("run/fit.json")).content().contains("its 'y'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        echo "[$m, 0]" | true
        case $line in *"[1, 2]"*) echo "[$m, 0]";; *) echo "[0, $m]";; esac | false
        echo '{"day": [2, 1], "y": [0, '$m']}' | false
        """)
    void movedRowsStopTheFitUnlessTheSimulatorShowsItsOrder(String script, boolean stops) {
        if (stops) {
            worker("kind = 'series'\ntime = 'day'", "echo >> calls\n" + script);
            assertThatThrownBy(() -> Fit.of(ProblemFile.read(folder.resolve("problem.toml")))
                            .withBudget(30)
                            .run(folder.resolve("run")))
                    .hasMessageContainingAll("not their order in the data file", "checked = [\"day\"]");
            write("calls", "");
        }
        worker("kind = 'series'\ntime = 'day'" + (stops ? "\nchecked = ['day']" : ""), "echo >> calls\n" + script);
        Fit fit = Fit.of(ProblemFile.read(folder.resolve("problem.toml")));

        assertThat(fit.withBudget(30).run(folder.resolve("run")).warnings())
                .noneMatch(warning -> warning.contains("their order"));
        assertThat(lines("calls")).hasSizeLessThanOrEqualTo(stops ? RECHECKED : 30);
        fit.withBudget(40).run(folder.resolve("run"));
        assertThat(lines("calls")).hasSizeLessThanOrEqualTo(40 + RECHECKED);
    }

    @Test
    void placeholdersKeepTheirWidth() {
        write("sim.sh", "[ ${#1} = 12 ] && [ \"${1#????????}\" = '   2' ] && echo ${1%????} 0");
        problem("kind = 'sample'", "command = ['sh', 'sim.sh', '{mean:8.3f}{rows:4d}']");
        assertThat(fit("run").json()).contains("\"failed\":0");

        problem("kind = 'sample'", "command = ['sh', 'sim.sh', '{mean:3.3f}']");
        assertThatThrownBy(() -> fit("narrow")).hasMessageContaining("too wide for {mean:3.3f}");
    }

    @Test
    void aDamagedAnswerIsMadeAgainAndADamagedLineIsNamed() throws IOException {
        Map<String, Double> plain = plainEstimate();
        write("plain/answer.json", "{\"format\": 3, \"bud");
        assertThat(fit("plain").estimate()).isEqualTo(plain);

        write(
                "plain/journal.jsonl",
                Files.readString(folder.resolve("plain/journal.jsonl"))
                        .replaceFirst("\"parameters\":\\[", "\"parameters\":[1"));
        assertThatThrownBy(() -> fit("plain")).hasMessageContaining("journal.jsonl, line 1 is damaged");
    }
}
