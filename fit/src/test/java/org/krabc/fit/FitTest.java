package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** This module as a Java user has it, with none of the benchmark's libraries. */
class FitTest extends Problems {
    private ProblemFile problem(String simulator) {
        write(
                "problem.toml",
                "[data]\nfile = 'data.csv'\nkind = 'sample'\n[simulator]\n" + simulator + "\n[parameters]\n" + MEAN);
        return ProblemFile.read(folder.resolve("problem.toml"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"smile.math.MathEx", "org.openjdk.jmh.Main", "tech.tablesaw.api.Table"})
    void theBenchmarksLibrariesAreAbsent(String name) {
        assertThatThrownBy(() -> Class.forName(name)).isInstanceOf(ClassNotFoundException.class);
    }

    @Test
    void fitsAProblemFileAndDrawsItsPage() {
        write("sim.awk", """
                BEGIN { srand(seed); for (i = 0; i < 9; i++) print mean + 2.7 * sqrt(-2 * log(1 - rand())) * cos(6.2832 * rand()) }""");
        ProblemFile problem = problem("command = ['awk', '-v', 'mean={mean}', '-v', 'seed={seed}', '-f', 'sim.awk']");

        FitResult result = Fit.of(problem).withBudget(200).run(folder.resolve("run"));

        // The exact interval is 5 ± 1.76.
        assertThat(result.estimate().get("mean")).isCloseTo(5, within(0.7));
        assertThat(result.intervals().get("mean").low()).isCloseTo(3.24, within(0.9));
        assertThat(folder.resolve("run/index.html")).content().contains("<svg");
    }

    @Test
    void aBuiltInModelSaysWhereToFindIt() {
        // The tests have a stand-in for those models, which this loader does not see.
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
        try {
            assertThatThrownBy(() -> problem("model = 'gaussian'")).hasMessageContaining("krabc-bench");
        } finally {
            Thread.currentThread().setContextClassLoader(own);
        }
    }
}
