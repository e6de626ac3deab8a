package org.krabc.bench.compare.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.krabc.bench.cli.Krabc;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.Run;
import org.krabc.bench.compare.Trial;
import org.krabc.bench.experiment.Experiments;
import org.krabc.bench.trial.PaperReading;
import org.krabc.simulation.Workers;

class VerdictsFolderTest {
    private Protocol protocol = new Protocol(new TreeMap<>(Map.of(
            "autocorrection", Map.of("prior", 3, "smc-abc-mean", 2),
            "mixture", Map.of("prior", 2, "k2-abc", 1))));

    @TempDir
    Path folder;

    @Test
    void eachRowHasItsOwnTrialsAndIsThatOfAComparisonUnderItsReading() {
        run(5);
        Map<PaperReading, Results> results = VerdictsFolder.read(folder);
        Results best = results.get(PaperReading.BEST);
        assertThat(best.all()).hasSize(8).hasSize(best.run().size());
        assertThat(results.get(PaperReading.LITERAL).all()).hasSize(8);

        String command = "compare mixture --methods k2-abc --trials 1 --seed 5 --reading literal --out";
        Path alone = folder.resolve("alone");
        PrintWriter nowhere = new PrintWriter(new StringWriter());
        String[] words = Stream.concat(Stream.of(command.split(" ")), Stream.of(alone.toString()))
                .toArray(String[]::new);
        assertThat(Krabc.run(words, nowhere, nowhere)).isZero();
        assertThat(k2(results.get(PaperReading.LITERAL))).isEqualTo(k2(Results.read(alone)));
        assertThat(k2(results.get(PaperReading.LITERAL))).isNotEqualTo(k2(best));
    }

    @Test
    void aStoppedRunContinuesAndATrialThatReadingsShareIsMadeOnce() throws IOException {
        protocol = protocol.on(List.of("autocorrection"));
        run(5);
        Results whole = VerdictsFolder.read(folder).get(PaperReading.BEST);
        Files.writeString(folder.resolve("best/trials.jsonl"), "{\"experiment\":\"mix");
        run(5);
        Map<PaperReading, Results> results = VerdictsFolder.read(folder);
        Results best = results.get(PaperReading.BEST);
        assertThat(best.all().stream().map(Trial::estimate))
                .containsExactlyElementsOf(
                        whole.all().stream().map(Trial::estimate).toList());
        // The CPU times too are equal.
        assertThat(best.trials("autocorrection", "prior"))
                .isEqualTo(results.get(PaperReading.TUNED).trials("autocorrection", "prior"));
        assertThat(VerdictsFolder.seedIn(folder)).hasValue(5);
        assertThatThrownBy(() -> run(6)).hasMessageContaining("seed was 5 and is now 6");
    }

    @Test
    void anotherReportIsNotOverwritten() throws IOException {
        Files.writeString(folder.resolve("index.html"), "mine");
        assertThatThrownBy(() -> run(5)).hasMessageContaining("choose another --out");
        assertThat(folder.toFile().list()).containsExactly("index.html");
    }

    @Test
    void theSeedIsReadOffTheCommit() {
        assertThat(Protocol.seedOf("00000ff12345-dirty")).hasValue(255);
        assertThat(Protocol.seedOf("unknown")).isEmpty();
    }

    @Test
    void everyReadingRunsEveryMethodOfThePaperOnEveryExperiment() {
        for (PaperReading reading : PaperReading.offered()) {
            Run run = Protocol.published().plan(reading, 5, true);

            assertThat(run.settings().experiments()).isEqualTo(Experiments.names());
            assertThat(run.rows(run.experiment("pedestrian").orElseThrow())).hasSize(9);
        }
    }

    private static Map<String, Double> k2(Results results) {
        return results.trials("mixture", "k2-abc").get(0).estimate();
    }

    private void run(long seed) {
        try (Workers workers = Workers.threads(2)) {
            VerdictsFolder.run(protocol, seed, false, folder, workers, new PrintWriter(new StringWriter()));
        }
    }
}
