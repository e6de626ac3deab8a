package org.krabc.bench.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.fit.internal.folder.StoredCall;
import org.krabc.fit.internal.folder.StoredRun;
import org.krabc.io.internal.store.Json;

/** The folders of the first release, here with 30 of 50 simulations. */
class FormatOneTest extends StoredFits {
    private static final String RESULT = """
            {"format": 1, "estimate": {"mean1": 3.25}, "interval": {"mean1": [2, 4.5]},
             "simulations": 30, "failed": 0, "warnings": ["An old warning."]}""";

    private double unbroken;

    @BeforeEach
    void writeFormatOne() throws IOException {
        unbroken = run(new Nearest().asBaseline(), "new", 50).estimate("mean1");
        Files.createDirectory(folder.resolve("old"));
        writeJournal(Features.quantileMeans(1));
        ObjectNode manifest = Json.read(folder.resolve("new/fit.json"), ObjectNode.class, StoredRun.FORMAT);
        manifest.put("format", 1).remove(List.of("layout", "reused", "continued_by"));
        manifest.withObjectProperty("settings").put("krabc_version", "0.0.9");
        write("old/fit.json", manifest.toString());
    }

    @Test
    void aFinishedFitKeepsItsResultAndItsFiles() throws IOException {
        finish();
        List<String> manifest = lines("old/fit.json");
        Run run = run(new Nearest(), "old", 50);
        assertThat(run.estimate("mean1")).isEqualTo(3.25);
        assertThat(run.json().get("modes")).hasToString("[{\"mean1\":3.25}]");
        assertThat(run.warnings()).contains("An old warning.");
        assertThat(lines("old/fit.json")).isEqualTo(manifest);
        assertThat(folder.resolve("old/result.json")).hasContent(RESULT);
        assertThat(folder.resolve("old/index.html")).hasContent("the old page");

        Files.delete(folder.resolve("old/index.html"));
        assertThat(krabc("report", folder.resolve("old").toString()).out()).containsPattern("mean1 +3.25 +2 to 4.5");
        assertThat(folder.resolve("old/index.html")).content().contains("3.25", "An old warning.");
    }

    @Test
    void aGreaterBudgetSetsItsOldFilesAsideAndSurvivesAStop() throws IOException {
        finish();
        assertThatThrownBy(() -> run(new Nearest().stoppingAfter(10), "old", 80))
                .isInstanceOf(Stop.class);
        assertThat(krabc("report", folder.resolve("old").toString()).out()).contains("3.25", "at 40 of 80");
        assertThat(run(new Nearest(), "old", 80).json().get("simulations").asInt())
                .isEqualTo(80);
        assertThat(folder.resolve("old/format-1/result.json")).hasContent(RESULT);
        assertThat(folder.resolve("old/format-1/index.html")).hasContent("the old page");
        assertThat(folder.resolve("old/format-1/fit.json")).content().contains("0.0.9");
    }

    @Test
    void anUnfinishedFitStartsFromItsFeaturesAndKeepsItsLines() throws IOException {
        writeJournal(automatic());
        List<String> before = lines("old/journal.jsonl").subList(0, 30);
        Nearest estimator = new Nearest();
        assertThat(run(estimator, "old", 50).json().get("simulations").asInt()).isEqualTo(50);
        assertThat(estimator.features).hasSize(30).allMatch(features -> features.length > 1);
        assertThat(lines("old/journal.jsonl")).hasSize(50).startsWith(before.toArray(String[]::new));
    }

    @Test
    void featuresThatAreNotTodaysAreLeftOutWithAWarning() throws IOException {
        Nearest estimator = new Nearest();
        assertThat(run(estimator, "old", 50).warnings()).contains("only features of 30 simulations");
        assertThat(estimator.earlier).isEmpty();
        assertThat(lines("old/simulations.csv").stream().map(line -> line.split(",")[1]))
                .hasSize(51)
                .doesNotHaveDuplicates();
    }

    @Test
    void aBaselineReplaysItsFeatures() {
        assertThat(run(new Nearest().asBaseline(), "old", 50).estimate("mean1")).isEqualTo(unbroken);
    }

    @Test
    void itsFeaturesAreReusedForTheSameDataOnly() {
        writeJournal(automatic());
        assertThat(run(new Nearest(), "same", 5, "old").json().get("reused").asInt())
                .isEqualTo(30);
        writeData(5);
        assertThatThrownBy(() -> run(new Nearest(), "other", 5, "old"))
                .hasMessageContaining("format 1 kept only features");
    }

    private Features automatic() {
        try (StoredRun run = StoredRun.read(folder.resolve("new"))) {
            return Features.automatic(
                    run.table(run.answer().orElseThrow().details().observed().values(), Data.Kind.SAMPLE));
        }
    }

    private void writeJournal(Features features) {
        StringBuilder journal = new StringBuilder();
        try (StoredRun run = StoredRun.read(folder.resolve("new"))) {
            for (StoredCall entry : run.simulations().subList(0, 30)) {
                double[] values = features.of(run.table(entry.output(), Data.Kind.SAMPLE));
                ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
                bytes.asDoubleBuffer().put(values);
                ObjectNode line = Json.MAPPER.valueToTree(entry);
                line.remove(List.of("output", "leg", "checksum"));
                line.put("features", bytes.array()).putArray("sketch");
                journal.append(line).append('\n');
            }
        }
        write("old/journal.jsonl", journal + "{\"index\":30,\"see");
    }

    private void finish() {
        write("old/result.json", RESULT);
        write("old/index.html", "the old page");
    }
}
