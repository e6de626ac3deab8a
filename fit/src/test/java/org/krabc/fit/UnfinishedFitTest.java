package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.krabc.Estimator;

class UnfinishedFitTest extends StoredFits {
    private static Estimator stopping(boolean early) {
        return task -> {
            task.simulator().run(task.space().draw(10, task.random()), task.features());
            task.note(task.space().theta(2.71828), List.of(), Map.of());
            if (early) {
                throw new Stop();
            }
            return task.conclude(task.space().theta(3));
        };
    }

    private static String reported(Path run) {
        StringWriter out = new StringWriter();
        Fit.report(run, new PrintWriter(out), new PrintWriter(out));
        return out.toString();
    }

    @Test
    void theReportGivesTheEstimateSoFarUntilThereIsAResult() {
        write("data.csv", "size\n1\n2\n4\n");
        write("problem.toml", """
                [data]
                file = 'data.csv'
                kind = 'sample'
                [simulator]
                model = 'gaussian'
                [parameters]
                mean1 = 'uniform(0, 10)'
                """);
        Fit fit = Fit.of(ProblemFile.read(folder.resolve("problem.toml"))).withBudget(20);
        Path run = folder.resolve("run");

        assertThatThrownBy(() ->
                        fit.withMethod(FitMethod.of("own", stopping(true))).run(run))
                .isInstanceOf(Stop.class);
        assertThat(reported(run)).contains("so far, after 10 simulations", "mean1 = 2.718");

        fit.withMethod(FitMethod.of("own", stopping(false))).run(run);
        assertThat(reported(run)).doesNotContain("so far");
        assertThat(run.resolve("interim.json")).doesNotExist();
    }

    @Test
    void theForeseenTimeAllowsForRoundsThatWaitForTheirSlowestCall() {
        Duration usual = Duration.ofSeconds(2);
        Duration slowest = Duration.ofSeconds(3);

        assertThat(DryRun.wholeTime(usual, slowest, 200, 1)).hasSeconds(400);
        assertThat(DryRun.wholeTime(usual, slowest, 2000, 50)).hasSeconds(20 * (2 + 3));
        assertThat(DryRun.wholeTime(usual, slowest, 100, 32)).hasSeconds(8 * 3);
    }
}
