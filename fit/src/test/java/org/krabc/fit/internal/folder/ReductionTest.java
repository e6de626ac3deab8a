package org.krabc.fit.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

class ReductionTest {
    private static final int ROWS = 250_007;

    private final Random random = new Random(5);

    @Test
    void dataUpToTheLimitAndListsOfEventsAreKeptWhole() {
        Data limit = Data.sample(new double[100_000]);
        Data wide = Data.ofColumns(Data.Kind.SERIES, new double[2000][100]);
        Data events = Data.sample(new double[ROWS]).withVaryingRows();
        for (Data data : new Data[] {limit, wide, events}) {
            assertThat(Reduction.of(data).apply(data)).isSameAs(data);
        }
        assertThat(Reduction.of(limit).note(2000)).isEmpty();
        assertThat(Reduction.of(wide).note(2000).orElseThrow()).contains("3.2 GB");
    }

    @Test
    void quantilesKeepTheMeanOfAHeavyTailAndEveryTie() {
        double[] values = random.doubles(ROWS)
                .map(u -> u < 0.3 ? 0.1 : Math.pow(1 - u, -0.8))
                .toArray();
        double[] kept = reduced(Data.sample(values)).column(0);
        assertThat(kept).hasSize(20_000);
        assertThat(StatUtils.mean(kept)).isCloseTo(StatUtils.mean(values), within(1e-9));
        assertThat(StatUtils.percentile(kept, 90)).isCloseTo(StatUtils.percentile(values, 90), within(0.01));
        assertThat(tied(kept)).isCloseTo(tied(values), within(1e-4));
    }

    @Test
    void columnsKeepTheirDependenceWhateverTheOrderOfTheRows() {
        double[] x = Arrays.stream(normal()).sorted().toArray();
        double[] y = Arrays.stream(x)
                .map(value -> 0.5 * value + 0.4 * value * value + random.nextGaussian())
                .toArray();
        Data kept = reduced(Data.ofColumns(Data.Kind.SAMPLE, x, y));
        // As many rows taken at random would be off by 0.004.
        assertThat(correlation(kept.column(0), kept.column(1))).isCloseTo(correlation(x, y), within(0.001));
        assertThat(correlation(squares(kept.column(0)), kept.column(1)))
                .isCloseTo(correlation(squares(x), y), within(0.001));
    }

    @Test
    void aSeriesKeepsItsMemoryItsEndsAndItsTimes() {
        double[] series = normal();
        for (int i = 1; i < ROWS; i++) {
            series[i] += 0.8 * series[i - 1];
        }
        double[] times = IntStream.range(0, ROWS).asDoubleStream().toArray();
        Data observed = Data.series(series).withInputs(Inputs.NONE.withTime("t", times));
        Data kept = reduced(observed);
        double[] values = kept.column(0);
        assertThat(correlation(Arrays.copyOfRange(values, 1, values.length), Arrays.copyOf(values, values.length - 1)))
                .isCloseTo(0.8, within(0.01));
        assertThat(Reduction.of(observed).caveat().orElseThrow().text()).contains("32 evenly spread stretches");

        Simulator.WithInputs clock = (theta, inputs, noise) -> Data.series(inputs.numbers("t"));
        Data output = Reduction.of(observed)
                .around(clock)
                .simulate(
                        ParameterSpace.of(Parameter.of("a", Prior.beta(1, 1))).centre(),
                        kept.inputs(),
                        Seeds.generator(1));
        assertThat(Arrays.equals(output.column(0), kept.inputs().numbers("t"))).isTrue();
        assertThat(output.get(output.rows() - 1, 0)).isEqualTo(ROWS - 1);
    }

    @Test
    void aSampleWithGapsKeepsItsSharesEvenIfItIsSorted() {
        double[] values = IntStream.range(0, ROWS)
                .mapToDouble(i -> i < 0.37 * ROWS ? 0.1 : 1)
                .toArray();
        values[0] = Double.NaN;
        Data kept = reduced(Data.sample(values));
        assertThat(kept.isMissing(0, 0)).isTrue();
        assertThat(tied(kept.column(0))).isCloseTo(0.37, within(1e-4));
    }

    @Test
    void anOutputOfAnotherLengthOrWithNaNIsNotMadeToLookRight() {
        Reduction reduction = Reduction.of(Data.sample(normal()));
        assertThatThrownBy(() -> reduction.apply(Data.sample(new double[ROWS - 1])))
                .hasMessageContaining("250006 rows");
        double[] values = normal();
        values[77] = Double.NaN;
        assertThat(reduction.apply(Data.sample(values)).isFinite()).isFalse();
    }

    private double[] normal() {
        return IntStream.range(0, ROWS).mapToDouble(i -> random.nextGaussian()).toArray();
    }

    private static Data reduced(Data data) {
        return Reduction.of(data).apply(data);
    }

    private static double tied(double[] values) {
        return (double) Arrays.stream(values).filter(value -> value == 0.1).count() / values.length;
    }

    private static double[] squares(double[] values) {
        return Arrays.stream(values).map(value -> value * value).toArray();
    }

    private static double correlation(double[] x, double[] y) {
        return new PearsonsCorrelation().correlation(x, y);
    }
}
