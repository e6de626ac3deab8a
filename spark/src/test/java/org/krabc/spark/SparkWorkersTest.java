package org.krabc.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.krabc.InputException;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.fit.Fit;
import org.krabc.fit.ProblemFile;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Workers;

/** The contract of {@link Workers}. A local master's tasks run in this JVM, so they see the latches. */
class SparkWorkersTest {
    private static final CountDownLatch FIRST_SAVED = new CountDownLatch(1);
    private static final CountDownLatch SLOW_STARTED = new CountDownLatch(1);
    private static final CountDownLatch SLOW_ENDED = new CountDownLatch(1);
    private static final List<String> WARNINGS = new ArrayList<>();
    private static Workers workers;

    @BeforeAll
    static void start() {
        workers = new SparkCluster().connect("local[2]", WARNINGS::add);
    }

    @AfterAll
    static void stop() {
        workers.close();
        assertThat(WARNINGS).isEmpty();
    }

    @Test
    void givesEachResultOnceWithItsInput() {
        for (int size : new int[] {0, 1, 37}) {
            List<Integer> inputs = IntStream.range(0, size).boxed().toList();
            List<Integer> seen = new ArrayList<>();
            workers.run(inputs, n -> n * n, (n, square) -> {
                assertThat(square).isEqualTo(n * n);
                seen.add(n);
            });
            assertThat(seen).containsExactlyInAnyOrderElementsOf(inputs);
        }
    }

    @Test
    void givesAResultBeforeTheBatchHasEnded() {
        List<Boolean> results = new ArrayList<>();
        workers.run(List.of("slow", "quick"), name -> name.equals("quick") || await(FIRST_SAVED), (name, result) -> {
            results.add(result);
            FIRST_SAVED.countDown();
        });
        assertThat(results).containsExactly(true, true);
    }

    @Test
    void aFitWithInputsGapsAndTemplatesIsThatOfLocalThreads(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("data.csv"), "site,day,y\nb,4,8\na,1,2\nb,2,NA\na,3,6\n");
        Files.writeString(folder.resolve("model.awk"), """
                BEGIN { FS = ","; print "y" > "out.csv" }
                NR > 1 { print {slope} * $1 + {offset} > "out.csv" }
                """);
        Path file = Files.writeString(folder.resolve("problem.toml"), """
                [data]
                file = "data.csv"
                kind = "series"
                time = "day"
                group = "site"
                [simulator]
                command = ["awk", "-f", "filled.awk", "{inputs}"]
                templates = { "filled.awk" = "model.awk" }
                output = "out.csv"
                [parameters]
                slope = "uniform(0, 5)"
                offset = { value = 0 }
                """);
        Method method = Methods.all().stream()
                .filter(each -> each.name().equals("cma-es"))
                .findFirst()
                .orElseThrow();
        Fit fit = Fit.of(ProblemFile.read(file)).withMethod(method.forFit()).withBudget(24);
        String onSpark = fit.run(workers, folder.resolve("spark")).json();
        assertThat(onSpark).contains("\"failed\":0");
        try (Workers local = Workers.threads(1)) {
            assertThat(onSpark)
                    .isEqualTo(fit.run(local, folder.resolve("local")).json());
        }
    }

    @Test
    void throwsWhatTheJobThrew() {
        for (Throwable error : List.of(new SimulationException("no Rscript"), new InputException("no such file"))) {
            assertThatThrownBy(() -> runThrowing((RuntimeException) error))
                    .hasSameClassAs(error)
                    .hasMessage(error.getMessage());
        }
    }

    @Test
    void keepsTheMessageOfAnExceptionThatCannotBeSent() {
        Workers.Job<Integer, Integer> job = n -> {
            throw new InputException("line 3 is wrong", new Unsendable());
        };
        assertThatThrownBy(() -> workers.run(List.of(1), job, (n, result) -> {}))
                .isInstanceOf(InputException.class)
                .hasMessage("line 3 is wrong");
    }

    @Test
    void interruptsTheRestWhenSavingFails() {
        Workers.Job<String, Boolean> job = name -> {
            if (name.equals("quick")) {
                return await(SLOW_STARTED);
            }
            SLOW_STARTED.countDown();
            try {
                return new CountDownLatch(1).await(10, TimeUnit.MINUTES);
            } catch (InterruptedException e) {
                SLOW_ENDED.countDown();
                return false;
            }
        };
        RuntimeException diskFull = new IllegalStateException("the disk is full");
        assertThatThrownBy(() -> workers.run(List.of("slow", "quick"), job, (name, result) -> {
                    throw diskFull;
                }))
                .isSameAs(diskFull);
        assertThat(await(SLOW_ENDED)).isTrue();
    }

    @Test
    void explainsAFailureOfSparksOwnWithoutATrace() {
        assertThatThrownBy(() -> workers.run(List.of(1), n -> new Object(), (n, result) -> {}))
                .isInstanceOf(SimulationException.class)
                .hasMessageContaining("not serializable")
                .hasMessageNotContaining("\tat ");
    }

    private static void runThrowing(RuntimeException error) {
        Workers.Job<Integer, Integer> job = n -> {
            throw error;
        };
        workers.run(List.of(1, 2, 3), job, (n, result) -> {});
    }

    private static boolean await(CountDownLatch latch) {
        try {
            return latch.await(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static final class Unsendable extends RuntimeException {
        private final Object parser = new Object();
    }
}
