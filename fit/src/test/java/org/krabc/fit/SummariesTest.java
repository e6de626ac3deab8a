package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.krabc.InputException;

class SummariesTest extends Lines {
    private ProblemFile summarised(String script) {
        write("stats.sh", script);
        return line("[summaries]\nworker = ['sh', 'stats.sh']");
    }

    @Test
    void theProgramSeesTheRowsAndOthersNeedAnotherFolderButNoSimulation() {
        Path run = folder.resolve("run");
        Fit.of(summarised("echo ready; while read -r line; do echo \"$line\" >> seen; echo '[1, 2]'; done"))
                .run(run);
        int calls = lines("calls.log").size();
        Fit other = Fit.of(summarised("while read -r line; do echo '[3]'; done"));

        assertThat(lines("seen").get(0)).startsWith("{\"rows\":[[3.3],[4.5],");
        assertThatThrownBy(() -> other.run(run)).hasMessageContaining("[summaries]");
        assertThat(other.withBudget(0)
                        .reusing(List.of(run))
                        .run(folder.resolve("again"))
                        .estimate())
                .containsKey("a");
        assertThat(lines("calls.log")).hasSize(calls + RECHECKED);
    }

    @Test
    void oneThatCannotAnswerIsNamedBeforeAnySimulation() {
        assertThatThrownBy(() ->
                        Fit.of(summarised("echo 'no such library' >&2; exit 3")).run(folder.resolve("run")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 12", "status 3", "no such library");
        assertThat(folder.resolve("calls.log")).doesNotExist();
    }
}
