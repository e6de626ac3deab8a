package org.krabc.io.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.data.Data;
import org.krabc.io.program.protocol.RequestFormat;
import org.krabc.io.program.protocol.Target;
import org.krabc.simulation.Call;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

class ProgramsTest {
    private static final ParameterSpace SPACE = ParameterSpace.of(
            Parameter.of("rate", Prior.uniform(0, 1)),
            Parameter.of("n", Prior.uniform(0, 9)).integer(),
            Parameter.of("w", Prior.dirichlet(1, 1)));
    private static final Theta THETA = SPACE.theta(0.00001, 3, 0.25, 0.75);
    private static final Data ONE_COLUMN = Data.series(1, 2, 3);
    private static final Data TWO_COLUMNS = Data.series(new double[][] {{1, 7}, {2, 5}, {3, 9}});
    private static final Duration AMPLE = Duration.ofSeconds(60);

    @TempDir
    Path folder;

    private static CallContract contract(Data like) {
        return new CallContract(
                RequestFormat.of(SPACE, List.of()),
                Target.of(like, List.of("x", "y").subList(0, like.columns())));
    }

    private Program program(Duration timeout, String... arguments) {
        try (Workers workers = Workers.threads(1)) {
            return new Program(List.of(arguments), List.of(), workers.share(folder), timeout);
        }
    }

    private CommandSimulator command(String script, Data like) {
        return new CommandSimulator(program(AMPLE, "sh", "-c", script), contract(like), Workspace.NONE);
    }

    private WorkerSimulator worker(String onRequest, Data like) {
        String script = "while read -r request; do " + onRequest + "; done";
        return new WorkerSimulator(program(AMPLE, "sh", "-c", script), contract(like));
    }

    private static Data call(Simulator simulator) {
        return simulator.simulate(THETA, Seeds.generator(5));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1\\n2\\n3\\n",
                "x\\n1\\n2\\n3",
                "1 2 3\\n",
                "1,2,3",
                "t,v\\n0,1\\n5,2\\n10,3",
                "z X\\n8 1\\n4 2\\n6 3"
            })
    void aCommandMayPrintOneColumnInManyWays(String output) {
        assertThat(call(command("printf '" + output + "'", ONE_COLUMN))).isEqualTo(ONE_COLUMN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 7\\n2 5\\n3 9", "y,x\\n7,1\\n5,2\\n9,3", "Starting\\n1;7,0\\n2;5,0\\n3;9,0"})
    void columnsGoByNameOrElseByPlace(String output) {
        assertThat(call(command("printf '" + output + "'", TWO_COLUMNS))).isEqualTo(TWO_COLUMNS);
    }

    @Test
    void aSummaryMayComeAsARowOrAColumn() {
        Data summary = Data.summary(4, 2);
        assertThat(call(command("echo 4 2", summary))).isEqualTo(summary);
        assertThat(call(command("echo 4; echo 2", summary))).isEqualTo(summary);
        try (WorkerSimulator worker = worker("echo '[4, 2]'", summary)) {
            assertThat(call(worker)).isEqualTo(summary);
        }
    }

    @Test
    void argumentsArriveAsTheyAreAndTheRepeatedCallGetsTheSame() throws Exception {
        Program program = program(
                AMPLE,
                "sh",
                "-c",
                "printf '%s|' \"$@\" > seen; echo 1 2 3",
                "sh",
                "--rate={rate}",
                "{n}",
                "{w}",
                "{w[2]}",
                "{rows}",
                "{seed}",
                "{{n}}",
                "it's $HOME; *",
                "");
        CommandSimulator simulator = new CommandSimulator(program, contract(ONE_COLUMN), Workspace.NONE);
        call(simulator);
        String expected =
                "--rate=0.00001|3|0.25,0.75|0.75|3|" + CallContract.seed(Seeds.generator(5)) + "|{n}|it's $HOME; *||";
        assertThat(folder.resolve("seen")).hasContent(expected);
        Files.delete(folder.resolve("seen"));
        shell(simulator.repeat(new Call(0, THETA, 5)).orElseThrow());
        assertThat(folder.resolve("seen")).hasContent(expected);
    }

    @Test
    void aWorkerIsSentOneLineOfJson() throws Exception {
        try (WorkerSimulator worker = worker("echo \"$request\" >> seen; echo '[[1,7],[2,5],[3,9]]'", TWO_COLUMNS)) {
            assertThat(call(worker)).isEqualTo(TWO_COLUMNS);
            shell(worker.repeat(new Call(0, THETA, 5)).orElseThrow());
        }
        String line = "{\"parameters\": {\"rate\": 0.00001, \"n\": 3, \"w\": [0.25, 0.75]}, \"seed\": "
                + CallContract.seed(Seeds.generator(5)) + ", \"rows\": 3, \"id\": ";
        assertThat(Files.readAllLines(folder.resolve("seen")))
                .hasSize(2)
                .allMatch(seen -> seen.matches(Pattern.quote(line) + "\\d+}"));
    }

    @Property(tries = 200, seed = "1")
    void valuesAreWrittenExactlyAndSeedsFitIn31Bits(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits) + 0.0;
        if (Double.isFinite(value)) {
            String written = RequestFormat.written(value, false);
            assertThat(Double.parseDouble(written)).isEqualTo(value);
        }
        assertThat(CallContract.seed(Seeds.generator(bits))).isNotNegative();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            echo broken >&2; exit 3   | status 3                          | broken
            kill -s SEGV $$           | status 139 (signal 11)            | status
            true                      | status 0, but gave no output      | status
            echo hello                | holds no rows of numbers          | it printed 'hello'
            echo 1 NaN 3              | not a finite number               | row 2 of x
            echo 1 2                  | it gave 2 rows of 1 column        | have 3 rows
            yes 1                     | printed more than 8 MB            | printed
            """)
    void aCommandFailsWithItsOwnWords(String script, String cause, String detail) {
        assertThatThrownBy(() -> call(command(script, ONE_COLUMN)))
                .isInstanceOf(CallFailure.class)
                .hasMessageContainingAll(cause, detail);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            echo broken >&2; exit 3       | broken
            exit 0                        | status 0 and gave no output
            echo debug                    | answered 'debug', which is not a JSON array
            echo '[1,2]'                  | it gave 2 rows of 1 column
            echo '[[1],[2,2],[3]]'        | row 2 of its answer has 2 numbers
            echo '[1,2,'                  | not a JSON array
            echo '[[]]'                   | it gave 0 rows
            cat /dev/zero                 | without ending the line
            """)
    void aWorkerThatFailsIsReplaced(String fault, String cause) {
        try (WorkerSimulator worker =
                worker("if [ -e done ]; then echo '[1,2,3]'; else : > done; " + fault + "; fi", ONE_COLUMN)) {
            assertThatThrownBy(() -> call(worker))
                    .isInstanceOf(CallFailure.class)
                    .hasMessageContaining(cause);
            assertThat(call(worker)).isEqualTo(ONE_COLUMN);
        }
    }

    @Test
    void aSecondAnswerIsNotTakenForTheNext() {
        try (WorkerSimulator worker = worker("printf '[1,2,3]\\n[9,9,9]\\n'", ONE_COLUMN)) {
            assertThatThrownBy(() -> call(worker))
                    .isInstanceOf(SimulationException.class)
                    .hasMessageContaining("more than one answer");
        }
    }

    @Test
    void aWorkersOtherLinesArePassedOverWithoutRestartingIt() {
        try (WorkerSimulator worker = worker("echo '[INFO] 1 call'; echo \"[$$,0,0]\"; echo done", ONE_COLUMN)) {
            assertThat(call(worker)).isEqualTo(call(worker));
        }
    }

    @Test
    void aWorkerThatTalksAndThenTakesItsTimeIsWaitedFor() {
        try (WorkerSimulator worker = worker("echo thinking; sleep 0.5; echo \"[$$,0,0]\"", ONE_COLUMN)) {
            call(worker);
            assertThat(call(worker)).isEqualTo(call(worker));
        }
    }

    @Test
    void aFloodOfStandardErrorBlocksNothingAndOnlyItsEndIsKept() {
        String flood = "yes noise | head -c 20000000 >&2; ";
        assertThat(call(command(flood + "echo 1 2 3", ONE_COLUMN))).isEqualTo(ONE_COLUMN);
        try (WorkerSimulator worker = worker(flood + "echo '[1,2,3]'", ONE_COLUMN)) {
            assertThat(call(worker)).isEqualTo(ONE_COLUMN);
        }
        assertThatThrownBy(() -> call(command(flood + "echo the end >&2; exit 1", ONE_COLUMN)))
                .hasMessageEndingWith("the end")
                .satisfies(failure -> assertThat(failure.getMessage()).hasSizeLessThan(2000));
    }

    @Test
    void aTimeoutEndsChildrenAndOrphans() throws Exception {
        String script = "sleep 600 & echo $! >> pids; (sleep 600 & echo $! >> pids); echo $$ >> pids; wait";
        Program program = program(Duration.ofMillis(1500), "sh", "-c", script);
        for (Simulator simulator : List.of(
                new CommandSimulator(program, contract(ONE_COLUMN), Workspace.NONE),
                new WorkerSimulator(program, contract(ONE_COLUMN)))) {
            assertThatThrownBy(() -> call(simulator)).hasMessageContaining("timed out after 1.5 s");
        }
        awaitEndOf(6);
    }

    @Test
    void aChildThatOutlivesItsCommandIsEnded() throws Exception {
        assertThat(call(command("sleep 600 & echo $! > pids; echo 1 2 3", ONE_COLUMN)))
                .isEqualTo(ONE_COLUMN);
        awaitEndOf(1);
    }

    @Test
    void copiesOfAWorkerSimulatorShareItsProcessUntilItIsClosed() throws Exception {
        try (WorkerSimulator worker = worker("echo $$ > pids; echo \"[$$,0,0]\"", ONE_COLUMN)) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(worker);
            }
            Simulator copy =
                    (Simulator) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
            assertThat(call(copy)).isEqualTo(call(worker));
        }
        awaitEndOf(1);
    }

    @Test
    void aProgramThatIsNotThereEndsTheRun() {
        assertThatThrownBy(() ->
                        call(new CommandSimulator(program(AMPLE, "./absent"), contract(ONE_COLUMN), Workspace.NONE)))
                .isInstanceOf(SimulationException.class)
                .hasMessageContaining("./absent");
        Program lacking = new Program(List.of("sh", "sim.sh"), List.of("sim.sh"), () -> folder, AMPLE);
        assertThatThrownBy(() -> call(new WorkerSimulator(lacking, contract(ONE_COLUMN))))
                .isInstanceOf(SimulationException.class)
                .hasMessageContaining("sim.sh on this machine");
    }

    @Test
    void placeholdersAreToldFromOtherBraces() {
        assertThat(Placeholders.in("{ print $1 } ${HOME} {{x}} {} {rtae} {a b} {w[2]}", List.of("a b")))
                .containsExactly("rtae", "a b", "w[2]");
    }

    private void shell(String line) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", line)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** An ended process that nobody has collected keeps its number, but has no command. */
    private void awaitEndOf(int count) throws IOException, InterruptedException {
        List<String> pids = Files.readAllLines(folder.resolve("pids"));
        assertThat(pids).hasSize(count);
        for (String pid : pids) {
            for (int wait = 0; wait < 200 && commandOf(pid).isPresent(); wait++) {
                Thread.sleep(50);
            }
            assertThat(commandOf(pid)).isEmpty();
        }
    }

    private static Optional<String> commandOf(String pid) {
        return ProcessHandle.of(Long.parseLong(pid))
                .flatMap(process -> process.info().command());
    }
}
