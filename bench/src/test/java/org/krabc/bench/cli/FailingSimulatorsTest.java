package org.krabc.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulators that fail in part of the space, or everywhere. */
class FailingSimulatorsTest extends Fits {

    @Test
    void aHangTimesOutAndItsWholeTreeEnds() throws Exception {
        command("if above $mean 9; then sleep 600 & echo $! >> pids; echo $$ >> pids; wait; fi", "timeout = 1.5");
        Run run = fit("run", "--budget 200 --threads 8");
        assertThat(run.estimate("mean")).isCloseTo(3, within(0.3));
        assertThat(run.warnings()).contains("timed out after 1.5 s");
        awaitEndOfListedProcesses();
    }

    @Tag("ci")
    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '"', textBlock = """
            echo out of range >&2; exit 1                             ! out of range
            echo [$(draw $mean $seed | sed 's/^[^,]*/NaN/')]; continue ! NaN
            echo garbage; continue                                    ! garbage
            echo '[1, 2]'; continue                                   ! 2 rows
            """)
    void failuresInARegionAreCountedNamedAndSteeredAwayFrom(String fault, String reason) throws IOException {
        worker("if above $mean 5; then " + fault + "; fi");
        Run run = fit("run", "--budget 300");
        assertThat(run.estimate("mean")).isCloseTo(3, within(0.3));
        assertThat(run.warnings()).contains("failed", "mean", reason);

        List<String[]> rows = lines("run/simulations.csv").stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
        assertThat(rows).allMatch(row -> row[2].equals(Double.parseDouble(row[3]) >= 5 ? "failed" : "ok"));
        assertThat(rows)
                .filteredOn(row -> row[2].equals("failed"))
                .hasSize(run.json().get("failed").asInt());
        assertThat(rows.subList(rows.size() / 2, rows.size()))
                .as("half of the prior fails, but the search leaves it")
                .filteredOn(row -> row[2].equals("failed"))
                .hasSizeLessThan(rows.size() / 10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"command", "worker"})
    void aSimulatorThatAlwaysFailsStopsEarlyWithItsWordsAndAWayToRepeatIt(String way) throws Exception {
        String fault = "echo $seed >> calls; [ -e package ] || { echo \"no package for $mean\" >&2; exit 7; }";
        if (way.equals("worker")) {
            worker(fault);
        } else {
            command(fault, "");
        }
        Run run = fit("run", "--threads 2");
        run.assertEnded(1, "status 7", "no package for", "To repeat that call:");
        assertThat(lines("calls")).hasSizeLessThan(60);

        List<String> message = run.err().lines().toList();
        Process repeat = new ProcessBuilder("sh", "-c", message.get(message.size() - 1)).start();
        String said = new String(repeat.getErrorStream().readAllBytes(), UTF_8).strip();
        assertThat(repeat.waitFor()).isEqualTo(7);
        assertThat(message).contains(said);

        write("package", "");
        assertThat(fit("run", "--budget 60").json().get("failed").asInt()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"exit 0, gave no output", "yes 1, printed more than 8 MB"})
    void soDoesOneThatPrintsNothingOrWithoutEnd(String fault, String reason) {
        command(fault, "");
        fit("run", "--budget 100").assertEnded(1, reason, "To repeat that call:");
    }

    @Test
    void oneThatAlwaysHangsStopsAfterEightTimeouts() throws IOException {
        command("echo $seed >> calls; sleep 600", "timeout = 0.2");
        fit("run", "--threads 2").assertEnded(1, "timed out in each of its first 8 calls", "To repeat that call:");
        assertThat(lines("calls")).hasSizeLessThan(12);
    }

    @Test
    void aFloodOfStandardErrorDoesNoHarm() {
        worker("head -c 300000 /dev/zero >&2");
        Run run = fit("run", "--budget 100");
        assertThat(run.json().get("failed").asInt()).isZero();
        assertThat(run.err()).hasSizeLessThan(5000);
    }

    @Test
    void aSimulatorsWordsStayTextOnThePage() {
        command("if above $mean 8; then echo '<script>alert(1)</script>' >&2; exit 1; fi", "");
        fit("run", "--budget 100").json();
        assertThat(folder.resolve("run/index.html"))
                .content()
                .contains("&lt;script&gt;")
                .doesNotContain("<script");
    }
}
