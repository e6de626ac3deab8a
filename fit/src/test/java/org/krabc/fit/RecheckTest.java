package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.krabc.InputException;
import org.krabc.fit.internal.folder.DefaultFolder;
import org.krabc.io.store.WholeFile;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Workers;

/** The simulator reads a file that no checksum covers. */
class RecheckTest extends StoredFits {
    private static final String SHIFTED = "echo >> calls.log; mean=$(awk -v m=$mean '{ print m + $1 }' shift.txt)";

    @Test
    void aChangeThatOnlyACallShowsIsRefusedWhereverARunWouldServe() {
        command(SHIFTED);
        write("shift.txt", "0\n");
        String first = run(new Nearest(), "runs/fit-p-old", 10).out();
        assertThat(run(new Nearest(), "runs/fit-p-old", 10).out()).isEqualTo(first);
        assertThat(lines("calls.log")).hasSize(12);
        assertThat(defaultFolder()).hasFileName("fit-p-old");

        write("shift.txt", "0.01\n");
        String changed = "no longer gives what it gave in";
        assertThatThrownBy(() -> run(new Nearest(), "runs/fit-p-old", 10))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(changed);
        assertThatThrownBy(() -> run(new Nearest(), "runs/fit-p-old", 20)).hasMessageContaining(changed);
        assertThatThrownBy(() -> run(new Nearest(), "other", 10, "runs/fit-p-old"))
                .hasMessageContainingAll(changed, "--reuse");
        assertThatThrownBy(() -> Prediction.of(
                                ProblemFile.read(folder.resolve("problem.toml")), folder.resolve("runs/fit-p-old"))
                        .run(folder.resolve("forecast")))
                .hasMessageContaining(changed);
        assertThat(defaultFolder()).doesNotExist();
        int calls = lines("calls.log").size();
        assertThat(report(folder.resolve("runs/fit-p-old"))).contains("mean");
        assertThat(lines("calls.log")).hasSize(calls);
    }

    @Test
    void aCallOfFormatThreeIsRepeatedFromTheProgramsSeed() {
        command(SHIFTED);
        write("shift.txt", "0\n");
        String first = run(new Nearest(), "run", 10).out();
        edit(
                "run/journal.jsonl",
                lines -> lines.stream()
                        .map(line -> line.replaceAll(",\"(generator|checksum)\":-?\\d+", ""))
                        .toList());
        assertThat(run(new Nearest(), "run", 10).out()).isEqualTo(first);
        write("shift.txt", "1\n");
        assertThatThrownBy(() -> run(new Nearest(), "run", 10)).hasMessageContaining("no longer gives");
    }

    @Test
    void aSimulatorThatIgnoresItsSeedGoesOnUntilItsOutputsShift() {
        command(SHIFTED + "; seed=$(($(wc -l < calls.log) * 7919))");
        write("shift.txt", "0\n");
        try (Workers one = Workers.threads(1)) {
            String first =
                    fitOf(new Nearest(), 20).run(one, folder.resolve("run")).json();
            Run again = run(new Nearest(), "run", 20);
            assertThat(again.out()).isEqualTo(first);
            assertThat(again.err()).contains("another output for the same seed");
        }
        write("shift.txt", "0.5\n");
        assertThatThrownBy(() -> run(new Nearest(), "run", 20)).hasMessageContaining("no longer gives");
    }

    @Test
    void aSimulatorThatNowFailsDoesNotGetTheOldResult() {
        command("test -e licence || exit 3");
        write("licence", "");
        run(new Nearest(), "run", 10);
        WholeFile.delete(folder.resolve("licence"));
        assertThatThrownBy(() -> run(new Nearest(), "run", 10))
                .isInstanceOf(SimulationException.class)
                .hasMessageContaining("krabc report");
    }

    private Path defaultFolder() {
        return DefaultFolder.of(
                folder.resolve("runs"), "p", fitOf(new Nearest(), 10).settings(), List.of(), true, recheck());
    }
}
