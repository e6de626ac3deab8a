package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Inflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.InputException;
import org.krabc.fit.internal.folder.StoredCall;
import org.krabc.fit.internal.folder.StoredRun;
import org.krabc.io.store.Json;
import org.krabc.io.store.JsonLines;

/** A folder's simulations are never made twice: not for a greater budget, and not on another build. */
class GoingOnTest extends StoredFits {

    @Test
    void aGreaterBudgetStartsFromEveryOutputAndSimulatesTheDifference() throws IOException {
        run(new Nearest(), "run", 30);
        List<String> first = lines("run/journal.jsonl");
        Nearest second = new Nearest();
        assertThat(run(second, "run", 75).json().get("simulations").asInt()).isEqualTo(75);
        assertThat(second.outputs).hasSize(30);
        assertThat(lines("run/journal.jsonl")).hasSize(75).startsWith(first.toArray(String[]::new));
        assertThat(entries("run").stream().map(StoredCall::seed)).doesNotHaveDuplicates();
    }

    @Test
    void anOutputIsAZlibStreamOfLittleEndianDoubles() throws Exception {
        command("echo $(draw $mean $seed) > printed-$seed");
        run(new Nearest(), "run", 3);
        byte[] file = Files.readAllBytes(folder.resolve("run/outputs.bin"));
        for (StoredCall entry : entries("run")) {
            Inflater inflater = new Inflater();
            inflater.setInput(file, (int) entry.output().at(), entry.output().bytes());
            byte[] bytes = new byte[800];
            inflater.inflate(bytes);
            double[] stored = new double[100];
            ByteBuffer.wrap(bytes)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .get(stored);
            String[] printed = lines("printed-" + entry.seed()).get(0).split(" ");
            assertThat(stored)
                    .isEqualTo(Arrays.stream(printed)
                            .mapToDouble(Double::parseDouble)
                            .toArray());
        }
    }

    @Test
    void anInterruptedLaterLegEndsAsAnUnbrokenOne() throws IOException {
        run(new Nearest(), "unbroken", 20);
        run(new Nearest(), "run", 20);
        stop(new Nearest(), 30, 70);
        // As a kill leaves it: one call unfinished, half a line, and half an output.
        edit(
                "run/journal.jsonl",
                lines -> lines.stream()
                        .filter(line -> !line.contains("\"index\":44,"))
                        .toList());
        write("run/journal.jsonl", Files.readString(folder.resolve("run/journal.jsonl")) + "{\"index\":44,\"se");
        Files.write(folder.resolve("run/outputs.bin"), new byte[99], StandardOpenOption.APPEND);

        assertThat(run(new Nearest(), "run", 70).out())
                .isEqualTo(run(new Nearest(), "unbroken", 70).out());
        for (String name : List.of("simulations.csv", "index.html", "result.json")) {
            assertThat(lines("run/" + name)).isEqualTo(lines("unbroken/" + name));
        }
        assertThat(lines("run/journal.jsonl")).hasSize(70);
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 60})
    void anotherBuildGoesOnFromWhatIsSavedEvenWithNoBudgetLeft(int saved) throws IOException {
        stop(new Nearest(), saved, 60);
        List<String> before = lines("run/journal.jsonl");
        Nearest later = new Nearest().differingAfter(10);
        Run run = run(later, "run", 60);
        assertThat(later.outputs).hasSize(saved);
        assertThat(run.json().get("simulations").asInt()).isEqualTo(60);
        assertThat(lines("run/journal.jsonl")).hasSize(60).containsAll(before);
        assertThat(run.err()).contains("another build or machine");
        assertThat(run.json().get("caveats").findValuesAsText("kind")).doesNotContain("reuse");
    }

    @Test
    void aBaselineThatCannotReplaySaysWhatItsEstimateRestsOn() throws IOException {
        stop(new Nearest().asBaseline(), 40, 60);
        Run run = run(new Nearest().asBaseline().differingAfter(10), "run", 60);
        assertThat(run.warnings()).contains("The first 40 simulations", "the other 20 alone");
        assertThat(entries("run").stream().map(StoredCall::seed)).hasSize(60).doesNotHaveDuplicates();
    }

    @Test
    void withNoBudgetLeftItLeavesTheFolderForTheBuildThatBeganIt() {
        stop(new Nearest().asBaseline(), 60, 60);
        assertThatThrownBy(() -> run(new Nearest().asBaseline().differingAfter(10), "run", 60))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Finish the run where it began");
        assertThat(run(new Nearest().asBaseline(), "run", 60).out())
                .isEqualTo(run(new Nearest().asBaseline(), "unbroken", 60).out());
    }

    @Test
    void aLegInWhichTheSimulatorNeverWorkedIsRunAgain() throws IOException {
        command("[ ! -e broken ] || grep -q \"seed.:$seed,\" broken || exit 3");
        run(new Nearest(), "run", 4);
        // It still repeats its old calls, and fails at every new one.
        Files.copy(folder.resolve("run/journal.jsonl"), folder.resolve("broken"));
        assertThatThrownBy(() -> run(new Nearest().stoppingAfter(10), "run", 20))
                .isInstanceOf(Stop.class);
        assertThat(lines("run/journal.jsonl")).hasSize(14);
        Files.delete(folder.resolve("broken"));
        assertThat(run(new Nearest(), "run", 20).json().get("failed").asInt()).isZero();
        assertThat(entries("run")).hasSize(20);
    }

    @Test
    void reportRendersAMovedFolderWithoutItsProblem() throws IOException {
        run(new Nearest(), "run", 50);
        Path moved = Files.move(folder.resolve("run"), folder.resolve("moved"));
        Files.delete(folder.resolve("data.csv"));
        for (String name : List.of("index.html", "result.json", "simulations.csv")) {
            String before = Files.readString(moved.resolve(name));
            Files.delete(moved.resolve(name));
            assertThat(report(moved)).contains("mean1", "50 simulations");
            assertThat(moved.resolve(name)).hasContent(before);
        }
    }

    @Test
    void reportSaysHowFarAnUnfinishedFitIs() {
        stop(new Nearest(), 20, 50);
        assertThat(report(folder.resolve("run"))).contains("unfinished, at 20 of 50");
    }

    @Test
    void aDamagedOutputIsNamedAndNeverUsed() throws IOException {
        run(new Nearest(), "run", 10);
        Path file = folder.resolve("run/outputs.bin");
        byte[] bytes = Files.readAllBytes(file);
        bytes[400] ^= 1;
        Files.write(file, bytes);
        assertThatThrownBy(() -> run(new Nearest(), "run", 20))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("outputs.bin is damaged at byte 0");
        Files.write(file, Arrays.copyOf(bytes, 3000));
        assertThatThrownBy(() -> run(new Nearest(), "run", 20)).hasMessageContaining("cut short");
    }

    @Test
    void drawsAndModesAreWrittenUnderTheLabelsOfAList() throws IOException {
        write("sim.sh", "seq 100");
        problem("command = ['sh', 'sim.sh', '{w}']", "w = { prior = 'dirichlet(1, 1)' }");
        Run run = run(
                task -> {
                    var modes =
                            List.of(task.space().theta(0.25, 0.75), task.space().theta(0.875, 0.125));
                    return task.conclude(modes.get(0)).withModes(modes).withDraws(modes);
                },
                "run",
                1);
        assertThat(run.json().get("modes")).hasToString("[{\"w\":[0.25,0.75]},{\"w\":[0.875,0.125]}]");
        assertThat(folder.resolve("run/index.html")).content().contains("<th>mode 2</th>", "<td>0.875</td>");
        assertThat(lines("run/posterior.csv")).containsExactly("w[1],w[2]", "0.25,0.75", "0.875,0.125");
        assertThat(report(folder.resolve("run"))).containsPattern("mode 1 +mode 2\nw\\[1] +0.25 +0.25 +0.875\n");
    }

    private void stop(Nearest estimator, int calls, int budget) {
        assertThatThrownBy(() -> run(estimator.stoppingAfter(calls), "run", budget))
                .isInstanceOf(Stop.class);
    }

    private List<StoredCall> entries(String run) {
        return JsonLines.read(folder.resolve(run).resolve("journal.jsonl"), StoredCall.class);
    }

    @Test
    void warningsOfFormatTwoOpenAsCaveatsOfNoKind() throws IOException {
        run(new Nearest(), "run", 20);
        ObjectNode answer = Json.read(folder.resolve("run/answer.json"), ObjectNode.class, StoredRun.FORMAT);
        ObjectNode result = answer.put("format", 2).withObjectProperty("result");
        result.remove("caveats");
        result.putArray("warnings").add("An old warning.");
        write("run/answer.json", answer.toString());
        write("run/index.html", "the old page");
        edit(
                "run/fit.json",
                lines -> lines.stream()
                        .map(line -> line.replace("\"format\": 3", "\"format\": 2"))
                        .toList());

        assertThat(run(new Nearest(), "run", 20).json().get("caveats"))
                .hasToString("[{\"kind\":\"other\",\"parameters\":[],\"text\":\"An old warning.\"}]");
        assertThat(folder.resolve("run/index.html")).hasContent("the old page");
        assertThat(run(new Nearest(), "run", 30).json().get("simulations").asInt())
                .isEqualTo(30);
    }
}
