package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.InputException;
import org.krabc.fit.internal.folder.DefaultFolder;
import org.krabc.fit.internal.folder.Recheck;
import org.krabc.fit.internal.folder.Settings;
import org.krabc.fit.internal.folder.StoredRun;

class ReuseTest extends StoredFits {
    private static final String TWO = "a = 'uniform(0, 1)'\nb = 'uniform(5, 6)'";
    private static final String PRINTS = "command = ['sh', 'sim.sh', '{a}', '{b}']";

    @Test
    void otherDataAndAnotherPriorStartFromTheSameOutputsAtNoCost() {
        run(new Nearest(), "first", 200);
        Nearest own = new Nearest();
        run(own, "first", 201);
        writeData(8);
        problem(GAUSSIAN, "mean1 = 'normal(2, 0.1)'");
        Nearest other = new Nearest();
        Run run = run(other, "second", 5, "first");
        assertThat(other.outputs).hasSize(201).containsAll(own.outputs);
        assertThat(run.json().get("reused").asInt()).isEqualTo(201);
        assertThat(run.json().get("simulations").asInt()).isEqualTo(5);
        assertThat(run.estimate("mean1")).isCloseTo(8, within(2.0));
    }

    @Test
    void aRunIsTheSameWhateverBecomesOfItsSource() throws IOException {
        run(new Nearest(), "source", 20);
        String unbroken = run(new Nearest(), "unbroken", 40, "source").out();
        assertThatThrownBy(() -> run(new Nearest().stoppingAfter(10), "run", 40, "source"))
                .isInstanceOf(Stop.class);
        run(new Nearest(), "source", 50);
        assertThatThrownBy(() -> run(new Nearest().stoppingAfter(20), "run", 40, "source"))
                .isInstanceOf(Stop.class);
        Files.move(folder.resolve("source"), folder.resolve("gone"));
        assertThat(run(new Nearest(), "run", 40, "source").out()).isEqualTo(unbroken);
        assertThat(lines("run/simulations.csv")).isEqualTo(lines("unbroken/simulations.csv"));
    }

    @Test
    void aCallThatTwoSourcesShareCountsOnce() {
        run(new Nearest(), "short", 20);
        run(new Nearest(), "long", 30);
        run(new Nearest(), "both", 5, "short", "long");
        assertThat(run(new Nearest(), "all", 1, "both", "long")
                        .json()
                        .get("reused")
                        .asInt())
                .isEqualTo(35);
    }

    @Test
    void parametersAreMatchedByNameAndTheTimeoutDoesNotMatter() {
        write("sim.sh", "seq 100");
        problem(PRINTS, TWO);
        run(new Nearest(), "first", 3);
        problem(PRINTS + "\ntimeout = 5", "b = 'uniform(5, 6)'\na = 'uniform(0, 1)'");
        Nearest second = new Nearest();
        run(second, "second", 1, "first");
        assertThat(second.earlier).hasSize(3).allMatch(theta -> theta.get("a") <= 1 && theta.get("b") >= 5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '"', textBlock = """
            sim.sh       ! seq 100    ! seq 2 101      ! simulator_script.sim.sh was
            problem.toml ! '{a}', '{b}' ! '{b}', '{a}' ! simulator was
            problem.toml ! sample     ! series         ! sample of 100 x 1
            problem.toml ! b =        ! c = 'beta(1, 1)'\\nb = ! parameters was
            """)
    void anotherSimulatorIsRefusedByWhatDiffers(String file, String old, String now, String named) throws IOException {
        write("sim.sh", "seq 100");
        problem(PRINTS, TWO);
        run(new Nearest(), "first", 2);
        write(file, Files.readString(folder.resolve(file)).replace(old, now.replace("\\n", "\n")));
        assertThatThrownBy(() -> run(new Nearest(), "second", 2, "first"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("another simulator")
                .hasMessageContaining(named);
        assertThat(StoredRun.isIn(folder.resolve("second"))).isFalse();
    }

    @Test
    void fixedValuesAndInputsMustAgreeButConstraintsNeedNot() throws IOException {
        write("sim.sh", "seq 100");
        problem("command = ['sh', 'sim.sh', '{a}', '{b}', '{n}', '{inputs}']", TWO + "\nn = { value = 7 }");
        String text = Files.readString(folder.resolve("problem.toml")).replace("[sim", "inputs = ['id']\n[sim");
        write("problem.toml", text);
        run(new Nearest(), "first", 2);
        write("problem.toml", "constraints = ['a < b']\n" + text);
        assertThat(run(new Nearest(), "second", 1, "first").json().get("reused").asInt())
                .isEqualTo(2);
        write("problem.toml", text.replace("value = 7", "value = 8"));
        assertThatThrownBy(() -> run(new Nearest(), "third", 1, "first")).hasMessageContaining("n = 8");
        write("problem.toml", text);
        write("data.csv", Files.readString(folder.resolve("data.csv")).replace("\n100,", "\n101,"));
        assertThatThrownBy(() -> run(new Nearest(), "third", 1, "first")).hasMessageContaining("inputs id");
    }

    @Test
    void anotherNumberOfVaryingRowsIsTakenWithAWarning() throws IOException {
        command("");
        write(
                "problem.toml",
                Files.readString(folder.resolve("problem.toml")).replace("[sim", "rows = 'varies'\n[sim"));
        run(new Nearest(), "first", 2);
        edit("data.csv", lines -> lines.subList(0, 81));
        assertThat(run(new Nearest(), "second", 1, "first").warnings()).contains("100 observed rows, not 80");
    }

    @Test
    void aColumnOfAnotherNameIsTakenWithAWarning() throws IOException {
        command("");
        run(new Nearest(), "first", 2);
        write("data.csv", Files.readString(folder.resolve("data.csv")).replace("size", "weight"));
        assertThat(run(new Nearest(), "second", 1, "first").warnings()).contains("[size], not [weight]");
    }

    @Test
    void aFolderThatIsNoFitIsRefused() {
        assertThatThrownBy(() -> run(new Nearest(), "run", 2, "nowhere"))
                .hasMessageContaining("not the folder of a fit");
    }

    @Test
    void theDefaultFolderIsThatOfTheRunToGoOnFrom() {
        run(new Nearest(), "runs/fit-p-old", 20);
        Path runs = folder.resolve("runs");
        Path old = runs.resolve("fit-p-old");
        Settings was = StoredRun.read(old).settings();
        Recheck recheck = recheck();
        assertThat(DefaultFolder.of(runs, "p", was, List.of(), false, recheck)).isEqualTo(old);
        assertThat(DefaultFolder.of(runs, "p", with(was, 30, 7), List.of(), true, recheck))
                .isEqualTo(old);
        assertThat(List.of(
                        DefaultFolder.of(runs, "p", with(was, 30, 7), List.of(), false, recheck),
                        DefaultFolder.of(runs, "p", with(was, 10, 7), List.of(), true, recheck),
                        DefaultFolder.of(runs, "p", with(was, 20, 8), List.of(), true, recheck),
                        DefaultFolder.of(runs, "p", was, List.of(old), true, recheck)))
                .doesNotContain(old);
    }

    private static Settings with(Settings was, int budget, long seed) {
        return new Settings(was.method(), budget, seed, was.observedData(), was.problem(), was.simulatorScript());
    }
}
