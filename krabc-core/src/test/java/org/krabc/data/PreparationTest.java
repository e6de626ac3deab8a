package org.krabc.data;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.krabc.Normals;
import org.krabc.simulation.BudgetedSimulator;
import org.krabc.simulation.Call;
import org.krabc.simulation.Journal;
import org.krabc.simulation.Outcome;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

class PreparationTest {
    @Test
    void aSeriesIsFilledAlongItsTimesWithinEachGroup() {
        Inputs inputs = Inputs.NONE.withTime("hour", 0, 1, 4, 9, 0, 2).withGroup("unit", 7, 7, 7, 7, 3, 3);
        Preparation preparation =
                Preparation.of(Data.series(10, NaN, 30, NaN, NaN, 5).withInputs(inputs));

        assertThat(preparation.observed().column(0)).containsExactly(10, 15, 30, 30, 5, 5);
        assertThat(preparation.observed().isMissing(1, 0)).isTrue();
        assertThat(preparation.observed().isMissing(2, 0)).isFalse();
        assertThat(preparation.apply(Data.series(0, 99, 8, NaN, 99, 1)).column(0))
                .containsExactly(0, 2, 8, 8, 1, 1);
        assertThatThrownBy(() -> preparation.apply(Data.series(NaN, 1, 1, 1, 1, 1)))
                .hasMessageContaining("NaN");
    }

    @Test
    void aSampleIsFilledWithItsOwnQuantiles() {
        assertThat(Preparation.of(Data.sample(NaN, 3, 1, NaN, 2, NaN))
                        .observed()
                        .column(0))
                .containsExactly(1, 3, 1, 2, 2, 3);
    }

    @Test
    void categoriesBecomeIndicators() {
        Preparation preparation = Preparation.of(Data.sample(0, 1, 1)
                .withColumnLabels(List.of("side"))
                .withLines(new int[] {2, 3, 5}, List.of())
                .withCategories(0, List.of("left", "right")));

        assertThat(Features.values().of(preparation.apply(Data.sample(1, 0, 2))))
                .containsExactly(0, 1, 0, 1, 0, 0);
        assertThat(preparation.observed().columnLabel(1)).isEqualTo("side = right");
        assertThat(preparation.observed().rowLabel(2)).isEqualTo("line 5");
    }

    @Property(seed = "3", tries = 50)
    void varyingRowsKeepTheirValuesAndTheirCount(@ForAll @IntRange(max = 120) int count) {
        Preparation preparation = Preparation.of(
                Data.sample(Normals.draw(40, 0, 1, Seeds.generator(2))).withVaryingRows());
        double[] values = Normals.draw(count, 5, 1, Seeds.generator(count));
        Data prepared = preparation.apply(Data.sample(values));

        assertThat(prepared.rows()).isEqualTo(preparation.observed().rows());
        assertThat(prepared.column(1)).containsOnly(count);
        assertThat(prepared.isFinite()).isTrue();
        if (count > 0) {
            assertThat(prepared.column(0)).containsOnly(values);
            assertThat(StatUtils.mean(prepared.column(0))).isCloseTo(StatUtils.mean(values), within(0.05));
        }
    }

    @Test
    void theJournalGetsTheRawOutputAndTheFeaturesThePreparedOne() {
        ParameterSpace space = ParameterSpace.of(Parameter.of("slope", Prior.uniform(0, 1)));
        Data observed = Data.series(1, NaN, 3).withInputs(Inputs.NONE.with("dose", 2, 9, 4));
        Simulator.WithInputs simulator = (theta, inputs, random) -> Data.series(inputs.numbers("dose"));
        List<Data> kept = new ArrayList<>();
        Journal journal = new Journal() {
            @Override
            public void record(Call call, Outcome outcome, Optional<Data> output) {
                kept.add(output.orElseThrow());
            }

            @Override
            public Optional<Outcome> recall(Call call, Features features) {
                return kept.stream().findFirst().map(features::of).map(Outcome::of);
            }
        };
        BudgetedSimulator budgeted =
                new BudgetedSimulator(simulator, space, observed, 2, 2, Workers.threads(1), journal);

        for (int call = 0; call < 2; call++) {
            assertThat(budgeted.run(List.of(space.centre()), Features.values())
                            .get(0)
                            .features())
                    .containsExactly(2, 3, 4);
        }
        assertThat(kept).containsExactly(Data.series(2, 9, 4));
    }

    @Test
    void whatCannotBeMeantIsNamed() {
        Data three = Data.series(1, 2, 3);

        assertThatThrownBy(() -> three.withInputs(Inputs.NONE.with("dose", 1, 2)))
                .hasMessageContaining("number of rows");
        assertThatThrownBy(() -> three.withInputs(Inputs.NONE.withTime("t", 1, 3, 2)))
                .hasMessageContaining("row 3");
        assertThatThrownBy(() -> three.withInputs(Inputs.NONE.withGroup("g", List.of("a", "b", "a"))))
                .hasMessageContaining("'a' are apart");
        assertThatThrownBy(() -> Inputs.NONE.with("x", 1).with("x", 2)).hasMessageContaining("twice");
        assertThatThrownBy(() -> Preparation.check(Data.sample(1, NaN).withVaryingRows()))
                .hasMessageContaining("missing values");
        assertThatThrownBy(() -> Preparation.check(Data.sample(NaN, NaN))).hasMessageContaining("empty");
    }

    @Test
    void anOutputThatStandsForTheDataTakesTheirGapsAndLimits() {
        Inputs inputs = Inputs.NONE.withTime("hour", 0, 1, 4, 9);
        Data observed = Data.series(5, NaN, 1, 1).withInputs(inputs).withCensoredBelow(0, 2, 3);

        Data made = Preparation.of(observed).asObserved(Data.series(7, 6, 3, 0.2), 1);

        assertThat(made.column(0)).containsExactly(7, NaN, 3, 1);
        assertThat(made.censoring(2, 0)).isZero();
        assertThat(made.censoring(3, 0)).isNegative();
        assertThat(made.inputs()).isEqualTo(inputs);
    }
}
