package org.krabc.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.krabc.spark.LoggedProblem.lines;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.krabc.spark.LoggedProblem.Logged;

/** The packaged jar's commands on a standalone cluster. */
class ClusterIT {
    /** The calls that a continued fit repeats, to see that its simulator is the same. */
    private static final int REPEATED = 2;

    private static final int BUDGET = 400;

    @TempDir
    static Path home;

    private static StandaloneCluster cluster;
    private static Jvm firstWorker;

    @TempDir
    Path temp;

    @BeforeAll
    static void start() throws IOException {
        cluster = new StandaloneCluster(home);
        cluster.startMaster();
        firstWorker = cluster.startWorker(2, home.resolve("work/first"));
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    void aFitOutlivesAWorkerAnExecutorAndItsDriver() throws IOException {
        Jvm secondWorker = cluster.startWorker(2, home.resolve("work/second"));
        LoggedProblem problem = new LoggedProblem(temp, 0);
        String unbroken = fit(problem, temp.resolve("unbroken"), "--threads=2").output();
        Path out = problem.file().resolveSibling("run");
        Path journal = out.resolve("journal.jsonl");

        problem.forgetCalls();
        problem.holdAfter(30);
        Jvm local = fit(problem, out, "--threads=1");
        local.await(() -> problem.held() == 1 && lines(journal).size() == 30);
        local.kill();

        problem.holdAfter(30 + REPEATED);
        // In the middle of the first batch, until all four slots are in use.
        Jvm driver = fit(problem, out, "--spark=" + cluster.url());
        driver.await(() -> problem.held() == 1 + 4);
        runToGate(problem, driver, journal, 250);
        List<Logged> onSpark =
                problem.calls().subList(30 + REPEATED, problem.calls().size());
        assertThat(onSpark.stream().map(Logged::process).distinct())
                .as("simulators, over three batches")
                .hasSize(4);
        assertThat(onSpark).allMatch(call -> call.folder().toString().contains("/work/"));
        assertThat(onSpark.get(0).folder()).isDirectoryNotContaining("glob:**/run");

        secondWorker.killWithDescendants();
        runToGate(problem, driver, journal, 280);

        // Its worker starts another executor, with two more simulators.
        firstWorker.terminateChildren();
        driver.await(() -> problem.held() == 1 + 4 + 2);
        runToGate(problem, driver, journal, 340);
        assertThat(driver.errors()).contains("Lost executor").doesNotContain("\tat ", "rounds differently");

        driver.kill();
        firstWorker.await(() -> problem.calls().stream()
                .noneMatch(call -> ProcessHandle.of(call.process())
                        .flatMap(process -> process.info().command())
                        .isPresent()));
        problem.release();

        assertThat(withoutFolder(fit(problem, out, "--threads=2").output())).isEqualTo(withoutFolder(unbroken));
        assertThat(lines(out.resolve("simulations.csv"))).isEqualTo(lines(temp.resolve("unbroken/simulations.csv")));
        assertThat(problem.calls()).hasSize(BUDGET + 2 * REPEATED);
        assertThat(problem.calls().stream().map(Logged::seed).distinct()).hasSize(BUDGET);
    }

    @Test
    void sparkSubmitGivesTheTrialsOfALocalRun() throws IOException {
        Path local = temp.resolve("local");
        Path submitted = temp.resolve("submitted");
        Jvm reference = cluster.krabc(List.of(), compare(local));
        Jvm driver = cluster.submit(compare(submitted));
        driver.output();
        reference.output();

        assertThat(trials(submitted)).isNotEmpty().containsExactlyInAnyOrderElementsOf(trials(local));
        assertThat(trials(submitted)).noneMatch(trial -> trial.contains("\"failure\""));
        assertThat(submitted.resolve("index.html")).isNotEmptyFile();
        assertThat(driver.errors()).containsPattern("Finished task .*executor \\d");
    }

    @Test
    void aProblemFileAndAnOutsideMethodReachTheExecutors() throws IOException {
        LoggedProblem problem = new LoggedProblem(temp, 0);
        Path method = Files.writeString(temp.resolve("method.sh"), """
                read -r opening
                echo '{"simulate": [{"mean": 1}]}'
                read -r results
                echo "{\\"estimate\\": {\\"mean\\": $(echo "$results" | sed 's/[^[]*\\[[^[]*\\[\\([^,]*\\).*/\\1/')}}"
                """);
        BiFunction<String, String, Object[]> compare = (out, where) -> new Object[] {
            "compare",
            problem.file(),
            "--methods=regression-abc",
            "--outside=own=sh " + method,
            "--trials=2",
            "--budget=30",
            "--out",
            temp.resolve(out),
            where
        };
        Jvm reference = cluster.krabc(List.of(), compare.apply("local", "--threads=1"));
        cluster.krabc(List.of(), compare.apply("spark", "--spark=" + cluster.url()))
                .output();
        reference.output();

        assertThat(trials(temp.resolve("spark")))
                .hasSize(4)
                .noneMatch(trial -> trial.contains("\"failure\""))
                .containsExactlyInAnyOrderElementsOf(trials(temp.resolve("local")));
    }

    @Test
    void namesASimulatorThatTheExecutorsLack() throws IOException {
        LoggedProblem problem = new LoggedProblem(temp, 0);
        Files.move(
                problem.file().resolveSibling("location.py"),
                Files.createDirectories(cluster.driversPrograms()).resolve("only-here"));
        Files.writeString(problem.file(), Files.readString(problem.file()).replace("./location.py", "only-here"));

        Jvm driver = fit(problem, temp.resolve("run"), "--spark=" + cluster.url());

        assertThat(driver.status()).isEqualTo(1);
        assertThat(driver.errors()).contains("no executable 'only-here'").doesNotContain("\tat ");
        assertThat(lines(temp.resolve("run/journal.jsonl"))).isEmpty();
    }

    @Test
    void givesUpWhenNoExecutorComes() throws IOException {
        List<String> tooLarge = List.of("-Dspark.executor.memory=64g", "-D" + SparkSettings.WAIT + "=1s");
        Jvm driver = cluster.krabc(tooLarge, "compare", "mixture", "--quick", "--spark", cluster.url());

        assertThat(driver.status()).isEqualTo(1);
        assertThat(driver.errors()).contains("no executor", "spark.executor.memory", SparkSettings.WAIT);
    }

    /** Returns when the simulators are held again, and all that they finished has been saved. */
    private static void runToGate(LoggedProblem problem, Jvm driver, Path journal, int calls) throws IOException {
        problem.holdAfter(calls + REPEATED);
        driver.await(() -> lines(journal).size() == calls);
    }

    private static Jvm fit(LoggedProblem problem, Path out, String where) throws IOException {
        return cluster.krabc(
                List.of(), "fit", problem.file(), "--method=kr-abc", "--budget", BUDGET, "--json", "--out", out, where);
    }

    /** kr-abc depends on the vector module, and bo on a native library. */
    private static Object[] compare(Path out) {
        return Stream.of("compare", "mixture", "--quick", "--trials=2", "--methods=kr-abc,bo", "--out", out)
                .toArray();
    }

    private static List<String> trials(Path folder) {
        return lines(folder.resolve("trials.jsonl")).stream()
                .map(line -> line.replaceAll("\"cpu_seconds\":[^,}]*", ""))
                .toList();
    }

    private static String withoutFolder(String result) {
        return result.replaceAll("\"folder\" ?: ?\"[^\"]*\"", "");
    }
}
