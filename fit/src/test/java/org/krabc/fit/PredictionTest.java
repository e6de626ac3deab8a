package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.krabc.fit.internal.problem.Observed;
import org.krabc.fit.internal.problem.OtherRows;
import org.krabc.fit.internal.problem.Section;
import org.krabc.simulation.Workers;

class PredictionTest extends Lines {
    private Prediction prediction;

    @BeforeEach
    void fit() {
        ProblemFile problem = line("");
        Fit.of(problem).run(folder.resolve("run"));
        prediction = Prediction.of(problem, folder.resolve("run"));
    }

    @Tag("ci")
    @Test
    void theBandIsThatOfANewObservationNearAndFar() {
        List<String> before = lines("run/journal.jsonl");
        PredictionResult result = prediction.withRows(40).withDraws(600).run(folder.resolve("out"));

        for (int x : new int[] {5, 40}) {
            PredictionResult.Cell cell = result.cells().get(x - 1);
            assertThat(cell.mean()).isCloseTo(EXACT.predict(x), within(0.15 * error(x, 1)));
            assertThat((cell.band().high() - cell.band().low()) / (2 * STUDENT * error(x, 1)))
                    .isBetween(0.88, 1.12);
        }
        assertThat(result.caveats()).isEmpty();
        assertThat(lines("out/prediction.csv")).hasSize(41).first().isEqualTo("row,x,column,mean,median,low,high");
        assertThat(lines("out/simulations.csv")).hasSize(1 + 40 * 600).first().isEqualTo("call,a,b,shift,y");
        assertThat(folder.resolve("out/figures/prediction-y.svg")).content().startsWith("<svg");
        assertThat(lines("run/journal.jsonl")).isEqualTo(before);
    }

    @Test
    void aScenarioChangesFittedAndFixedValuesAtNewTimes() {
        write("later.csv", "x\n20\n0\n");
        PredictionResult result = prediction
                .withInputs(folder.resolve("later.csv"))
                .setting("b = b / 2")
                .setting("shift=100 * b")
                .withDraws(100)
                .run(folder.resolve("out"));

        assertThat(result.cells())
                .extracting(PredictionResult.Cell::mean)
                .satisfiesExactly(
                        first ->
                                assertThat(first).isCloseTo(EXACT.getIntercept() + 100 * EXACT.getSlope(), within(2.0)),
                        last -> assertThat(last).isCloseTo(EXACT.getIntercept() + 110 * EXACT.getSlope(), within(2.0)));
    }

    @Test
    void aStoppedOneGoesOnToTheSameEnd() {
        prediction.withDraws(40).run(folder.resolve("out"));
        List<String> whole = lines("out/simulations.csv");
        write("out/journal.jsonl", String.join("\n", lines("out/journal.jsonl").subList(0, 26)));
        int calls = lines("calls.log").size();
        try (Workers one = Workers.threads(1)) {
            prediction.withDraws(40).run(one, folder.resolve("out"));
        }

        assertThat(lines("calls.log")).hasSize(calls + RECHECKED + 15);
        assertThat(lines("out/simulations.csv")).isEqualTo(whole);
        assertThatThrownBy(() -> prediction.withDraws(40).setting("a=0").run(folder.resolve("out")))
                .hasMessageContaining("other settings");
    }

    @Test
    void whatCannotBeMeantIsRefused() {
        Path out = folder.resolve("out");

        assertThatThrownBy(() -> prediction.setting("c=1").run(out)).hasMessageContaining("no parameter 'c'");
        assertThatThrownBy(() -> prediction.setting("a=log(-b)").run(out)).hasMessageContaining("not a finite number");
        assertThatThrownBy(() -> prediction.setting("a=1").setting("a=2").run(out))
                .hasMessageContaining("set twice");
        assertThatThrownBy(() -> prediction.run(folder.resolve("run"))).hasMessageContaining("would overwrite");
        write("line.awk", "{ print 0 }");
        assertThatThrownBy(() -> Prediction.of(ProblemFile.read(folder.resolve("problem.toml")), folder.resolve("run"))
                        .run(out))
                .hasMessageContainingAll("another problem", "line.awk");
        assertThat(out).doesNotExist();
    }

    @Test
    void anInputIsSpeltAsTheDataSpellIt() {
        Observed observed = read("sample", "inputs = ['arm']", "arm,y / drug,1 / placebo,2");
        write("later.csv", "Arm\nDrug\nother\n");
        Section keys = Section.read(folder.resolve("problem.toml")).section("data", "[data]");

        assertThat(OtherRows.listed(observed, keys, folder.resolve("later.csv"))
                        .inputs()
                        .texts("arm"))
                .containsExactly("drug", "other");
    }

    @Test
    void datesCountFromTheFirstOfTheData() {
        Observed observed = read("series", "time = 'day'", "day,y / 2024-03-01,1 / 2024-03-02,2 / 2024-03-04,3");
        write("later.csv", "day\n2024-04-01\n2024-03-11\n");
        Section keys = Section.read(folder.resolve("problem.toml")).section("data", "[data]");

        assertThat(OtherRows.listed(observed, keys, folder.resolve("later.csv"))
                        .inputs()
                        .numbers("day"))
                .containsExactly(10, 31);
        assertThatThrownBy(() -> OtherRows.counted(observed, 9)).hasMessageContaining("--inputs");
    }
}
