package org.krabc.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A result depends on the problem, method, budget and seed alone, and a run's folder survives whatever stops it. */
class ResumingTest extends Fits {
    /** The calls that are repeated before a stored run serves. */
    private static final int RECHECKED = 2;

    private static final String COUNT = "echo $seed >> calls";
    private static final String HANG_AT_57 = COUNT + """

            if [ -e hang ] && [ $(wc -l < calls) -eq 57 ]; then
              sleep 600 & echo $! >> pids; echo $$ >> pids; : > hanging; wait
            fi""";

    @Test
    void aBaselineSaysThatItCannotTakeMoreBudgetOrOtherSimulations() {
        problem("model = 'gaussian'", MEAN.replace("mean", "mean1"));
        fit("run", "--budget 100 --method cma-es").json();
        fit("run", "--budget 200 --method cma-es").assertEnded(2, "budget was 100", "cma-es cannot start from");
        fit("other", "--method cma-es --reuse run").assertEnded(2, "cma-es cannot start from");
        assertThat(folder.resolve("other")).doesNotExist();
    }

    @Test
    void theThreadCountAndTheOrderOfFinishingChangeNothing() throws IOException {
        worker("sleep 0.00$(($$ * seed % 7))");
        String first = fit("1", "--budget 150 --threads 1").json().toString();
        for (String threads : List.of("2", "8")) {
            assertThat(fit(threads, "--budget 150 --threads " + threads).json()).hasToString(first);
            assertThat(lines(threads + "/simulations.csv")).isEqualTo(lines("1/simulations.csv"));
        }
    }

    @Tag("ci")
    @ParameterizedTest
    @CsvSource({"KILL, 137", "INT, 130"})
    void aStoppedRunLeavesNoProcessAndContinuesToTheSameResult(String signal, int status) throws Exception {
        command(HANG_AT_57, "");
        write("hang", "");
        // A test runner in the background passes on an ignored Ctrl-C, which Java would then leave ignored.
        String heedCtrlC =
                "import os, signal, sys; signal.signal(2, signal.SIG_DFL); os.execv(sys.argv[1], sys.argv[1:])";
        Process first = start(List.of("python3", "-c", heedCtrlC, java()), "run", "--budget 200 --threads 1");
        try {
            await("simulation 57 has started", () -> Files.exists(folder.resolve("hanging")));
            new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + first.pid())
                    .start()
                    .waitFor();
            assertThat(first.waitFor()).isEqualTo(status);
        } finally {
            first.destroyForcibly();
        }
        awaitEndOfListedProcesses();
        assertThat(lines("run/journal.jsonl")).hasSize(56);

        Files.delete(folder.resolve("hang"));
        Run resumed = fit("run", "--budget 200 --threads 2");
        assertThat(lines("calls")).hasSize(resumed.json().get("simulations").asInt() + 1 + RECHECKED);
        assertThat(resumed.json()).isEqualTo(fit("unbroken", "--budget 200").json());
        assertThat(lines("run/index.html")).isEqualTo(lines("unbroken/index.html"));
    }

    @Tag("ci")
    @Test
    void aFullDiskGivesAClearErrorAndKeepsWhatWasFinished() throws Exception {
        command(COUNT, "");
        List<String> smallDisk = List.of("sh", "-c", "ulimit -f 60; exec \"$@\"", "sh", java(), "-XX:-UsePerfData");
        finish(start(smallDisk, "run", "--budget 200 --threads 1"))
                .assertEnded(1, "cannot write", "outputs.bin", "What was saved is safe");
        assertThat(lines("calls")).hasSizeGreaterThan(5);

        Run resumed = fit("run", "--budget 200");
        assertThat(lines("calls")).hasSize(resumed.json().get("simulations").asInt() + 1 + RECHECKED);
        assertThat(resumed.json()).isEqualTo(fit("unbroken", "--budget 200").json());
    }

    @Test
    void aChangeIsRefusedByNameAndNothingIsLost() throws IOException {
        write("tools.sh", "# nothing yet");
        command(". ./tools.sh; " + COUNT, "");
        String result = fit("run", "--budget 60").json().toString();
        List<String> calls = lines("calls");

        fit("run", "--budget 50").assertEnded(2, "budget was 60 and is now 50");
        fit("run", "--budget 60 --seed 2").assertEnded(2, "seed was 1 and is now 2");
        fit("run", "--budget 60 --method prior").assertEnded(2, "method was");
        refusedAfter("data.csv", "\n1,", "\n1,1", "observed_data was");
        refusedAfter("problem.toml", "(0, 10)", "(0, 9)", "problem.parameters.mean was \"uniform(0, 10)\"");
        refusedAfter("problem.toml", "\"{seed}\"", "\"1\"", "problem.simulator was");
        refusedAfter("sim.sh", "%.5f", "%.4f", "simulator_script.sim.sh was");
        refusedAfter("tools.sh", "nothing", "something", "simulator_script.tools.sh was");

        write(
                "data.csv",
                Files.readString(folder.resolve("data.csv")).replace(',', ';').replace('.', ','));
        write("problem.toml", "# A comment changes nothing.\n" + Files.readString(folder.resolve("problem.toml")));
        assertThat(fit("run", "--budget 60").json()).hasToString(result);
        assertThat(lines("calls")).hasSize(calls.size() + RECHECKED);
    }

    @Test
    void aFolderThatThisProgramCouldNotHaveWrittenIsRefused() throws IOException {
        command("", "");
        fit("run", "--budget 60").json();
        refusedAfter("run/fit.json", "\"format\": 4", "\"format\": 5", "use a newer krabc");
        refusedAfter("run/journal.jsonl", "\"parameters\":[", "\"parameters\":[1,", "has 2 parameters, not 1");
        write("index.html", "mine");
        fit(".", "--budget 60").assertEnded(2, "holds other results");
        assertThat(lines("index.html")).containsExactly("mine");
    }

    @ParameterizedTest
    @CsvSource({"kr-abc-auto", "kr-abc"})
    void theBudgetBoundsAllCalls(String method) throws IOException {
        command(COUNT, "");
        int reported = fit("run", "--budget 250 --method " + method)
                .json()
                .get("simulations")
                .asInt();
        assertThat(lines("calls")).hasSize(reported).hasSizeBetween(200, 250);
        assertThat(lines("run/simulations.csv")).hasSize(reported + 1);
    }

    private void refusedAfter(String name, String old, String replacement, String message) throws IOException {
        Path file = folder.resolve(name);
        String original = Files.readString(file);
        write(name, original.replace(old, replacement));
        fit("run", "--budget 60").assertEnded(2, message);
        write(name, original);
    }
}
