package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.krabc.io.store.Json;
import org.krabc.io.store.WholeFile;
import org.krabc.recursive.KernelRecursiveAbc;

/** The folders in the resources were written by the first release, commit 789f2e7, at the seed 7. */
class FormatOneTest extends StoredFits {
    private static final double ESTIMATE = 3.9025727973875544;
    private static final String WARNING = "The search has not settled";

    @BeforeEach
    void copyAFinishedFit() {
        write("data.csv", released("data.csv"));
        copy("kr-abc-auto", "fit.json", "journal.jsonl", "result.json");
        write("old/index.html", "the old page");
    }

    @Test
    void aFinishedFitKeepsItsResultAndItsFiles() throws IOException {
        Run run = run(new Nearest(), "old", 30);

        assertThat(run.estimate("mean1")).isEqualTo(ESTIMATE);
        assertThat(run.json().get("modes")).hasToString("[{\"mean1\":" + ESTIMATE + "}]");
        assertThat(run.warnings()).contains(WARNING);
        assertThat(folder.resolve("old/fit.json")).hasContent(released("kr-abc-auto/fit.json"));
        assertThat(folder.resolve("old/result.json")).hasContent(released("kr-abc-auto/result.json"));
        assertThat(folder.resolve("old/index.html")).hasContent("the old page");

        Files.delete(folder.resolve("old/index.html"));
        assertThat(report(folder.resolve("old"))).containsPattern("mean1 +3.9\\d* +2.64\\d* to 5.16");
        assertThat(folder.resolve("old/index.html")).content().contains("3.90", WARNING);
    }

    @Test
    void aGreaterBudgetSetsItsOldFilesAsideAndSurvivesAStop() {
        assertThatThrownBy(() -> run(new Nearest().stoppingAfter(10), "old", 80))
                .isInstanceOf(Stop.class);
        assertThat(report(folder.resolve("old"))).contains("3.90", "at 40 of 80");

        assertThat(run(new Nearest(), "old", 80).json().get("simulations").asInt())
                .isEqualTo(80);
        assertThat(folder.resolve("old/format-1/result.json")).hasContent(released("kr-abc-auto/result.json"));
        assertThat(folder.resolve("old/format-1/index.html")).hasContent("the old page");
        assertThat(folder.resolve("old/format-1/fit.json")).hasContent(released("kr-abc-auto/fit.json"));
    }

    @Test
    void anUnfinishedFitStartsFromItsFeaturesAndKeepsItsLines() throws IOException {
        Files.delete(folder.resolve("old/result.json"));
        List<String> before = lines("old/journal.jsonl").subList(0, 20);
        write("old/journal.jsonl", String.join("\n", before) + "\n{\"index\":20,\"see");
        Nearest estimator = new Nearest();

        assertThat(run(estimator, "old", 30).json().get("simulations").asInt()).isEqualTo(30);
        assertThat(estimator.features).hasSize(20).allMatch(features -> features.length > 1);
        assertThat(lines("old/journal.jsonl")).hasSize(30).startsWith(before.toArray(String[]::new));
    }

    @Test
    void theDefaultMethodGoesOnFromThemToTheSampleMean() {
        assertThat(run(KernelRecursiveAbc.auto(), "old", 400).estimate("mean1")).isCloseTo(3, within(0.6));
    }

    @Test
    void featuresThatAreNotTodaysAreLeftOutWithAWarning() {
        edit(
                "old/journal.jsonl",
                lines -> lines.stream()
                        .map(line -> line.replaceFirst("\"features\":\"[^\"]*", "\"features\":\"AAAAAAAAAAA="))
                        .toList());
        Nearest estimator = new Nearest();

        assertThat(run(estimator, "old", 50).warnings()).contains("only features of 30 simulations");
        assertThat(estimator.earlier).isEmpty();
        assertThat(lines("old/simulations.csv").stream().map(line -> line.split(",")[1]))
                .hasSize(51)
                .doesNotHaveDuplicates();
    }

    @Test
    void aBaselineReplaysItsFeaturesToTheAnswerThatItGaveThen() throws IOException {
        copy("kr-abc", "fit.json", "journal.jsonl");
        Files.delete(folder.resolve("old/result.json"));

        FitResult result = fitOf(new Nearest(), 12)
                .withMethod(FitMethod.of("kr-abc", KernelRecursiveAbc.paper()))
                .run(folder.resolve("old"));

        double then = Json.MAPPER
                .readTree(released("kr-abc/result.json"))
                .at("/estimate/mean1")
                .asDouble();
        assertThat(result.estimate().get("mean1")).isCloseTo(then, within(1e-4));
        assertThat(folder.resolve("old/journal.jsonl")).hasContent(released("kr-abc/journal.jsonl"));
    }

    @Test
    void itsFeaturesAreReusedForTheSameDataOnly() {
        assertThat(run(new Nearest(), "same", 5, "old").json().get("reused").asInt())
                .isEqualTo(30);
        writeData(5);
        assertThatThrownBy(() -> run(new Nearest(), "other", 5, "old"))
                .hasMessageContaining("format 1 kept only features");
    }

    private void copy(String method, String... names) {
        Stream.of(names).forEach(name -> write("old/" + name, released(method + "/" + name)));
    }

    private static String released(String name) {
        return WholeFile.resource(FormatOneTest.class, "/format-1/" + name);
    }
}
