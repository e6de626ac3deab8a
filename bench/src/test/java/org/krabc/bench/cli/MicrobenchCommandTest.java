package org.krabc.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.krabc.bench.cli.MicrobenchSummary.Timing;
import org.krabc.io.store.Json;

class MicrobenchCommandTest {
    private static Timing gram(String path, Map<String, String> parameters, double millis) {
        return new Timing("gram", path, parameters, millis, millis / 20, "ms/op");
    }

    @Test
    void theClosingTableHasTheSpeedUpAndTheGrowth() {
        String table = new MicrobenchSummary(List.of(
                        gram("tuned", Map.of("n", "1000", "delta", "1e-3"), 4),
                        gram("tuned", Map.of("n", "200", "delta", "1e-3"), 0.16),
                        gram("tuned", Map.of("n", "2000", "delta", "1e-4"), 50),
                        gram("plain", Map.of("n", "200"), 0.4),
                        gram("plain", Map.of("n", "1000"), 50)))
                .text();

        assertThat(table.replaceAll(" +", " ").lines().skip(1))
                .startsWith(
                        "gram plain n=200 0.400 ± 0.020 ms",
                        "gram plain n=1000 50 ± 2.5 ms n^3.0",
                        "gram tuned delta=1e-3 n=200 0.160 ± 0.0080 ms 2.5x",
                        "gram tuned delta=1e-3 n=1000 4 ± 0.20 ms 12.5x n^2.0",
                        "gram tuned delta=1e-4 n=2000 50 ± 2.5 ms");
    }

    private static Path scores(Path folder, int n, int score) throws IOException {
        return Files.writeString(
                folder.resolve("fresh.json"),
                "[{\"benchmark\": \"gram\", \"params\": {\"n\": \"%d\"}, \"score\": %d}]".formatted(n, score));
    }

    @Test
    void aLaterRunReplacesOnlyWhatItMeasured(@TempDir Path folder) throws IOException {
        new MicrobenchFolder(folder).add(scores(folder, 100, 1), "first\n");
        new MicrobenchFolder(folder).add(scores(folder, 100, 2), "second\n");
        new MicrobenchFolder(folder).add(scores(folder, 200, 3), "third\n");
        new MicrobenchFolder(folder).add(scores(folder, 200, 4), "fourth\n");

        assertThat(Json.MAPPER.readTree(folder.resolve("microbench.json").toFile()))
                .extracting(run -> run.path("score").asInt())
                .containsExactly(2, 4);
        assertThat(folder.resolve("microbench.txt")).hasContent("second\nthird\nfourth\n");
    }

    @Test
    void anotherFileUnderTheNameOfTheResultsIsNotOverwritten(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("microbench.json"), "{}");
        assertThatThrownBy(() -> new MicrobenchFolder(folder)).hasMessageContaining("does not hold JMH's results");
    }

    @Test
    void aForkInheritsEveryOptionButTheLocalClassCache() {
        List<String> inherited =
                List.of("--add-modules=jdk.incubator.vector", "-XX:SharedArchiveFile=/a/b.classes", "-Xmx2g");
        assertThat(MicrobenchCommand.forkArguments(inherited))
                .containsExactly("--add-modules=jdk.incubator.vector", "-Xmx2g");
    }
}
