package org.krabc.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToLongFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.Caveat;
import org.krabc.Normals;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.internal.check.PredictiveCheck.Fidelity;
import org.krabc.simulation.Seeds;

class PredictiveCheckTest {
    private static final int ROWS = 100;

    private static Data noise(double sd, UniformRandomProvider random) {
        return Data.series(Normals.draw(ROWS, 0, sd, random));
    }

    private static Data walk(double sd, UniformRandomProvider random) {
        double[] steps = Normals.draw(ROWS, 0, sd, random);
        Arrays.parallelPrefix(steps, Double::sum);
        return Data.series(steps);
    }

    /** Twelve lines of ten rows, whose levels and slopes differ far more than the noise. */
    private static Data subjects(double earlyNoise, double lateNoise, UniformRandomProvider random) {
        double[] effects = Normals.draw(24, 0, 10, random);
        double[] values = Normals.draw(120, 0, 1, random);
        Arrays.setAll(
                values,
                row -> effects[row / 10]
                        + effects[12 + row / 10] * (row % 10) / 10
                        + values[row] * (row % 10 < 5 ? earlyNoise : lateNoise));
        return Data.series(values)
                .withInputs(Inputs.NONE.withGroup(
                        "subject",
                        IntStream.range(0, 120).mapToDouble(row -> row / 10).toArray()));
    }

    private static Optional<Caveat> check(
            Data observed, Function<UniformRandomProvider, Data> model, Fidelity fidelity, long seed) {
        UniformRandomProvider random = Seeds.generator(seed);
        List<Data> replicates =
                Stream.generate(() -> model.apply(random)).limit(100).toList();
        return new PredictiveCheck(observed)
                .withOutputs(replicates, fidelity, 2)
                .caveat();
    }

    static Stream<Named<Function<UniformRandomProvider, Data>>> models() {
        return Stream.of(
                Named.of("noise", random -> noise(1, random)),
                Named.of("walk", random -> walk(1, random)),
                Named.of("subjects", random -> subjects(1, 1, random)),
                Named.of(
                        "Cauchy",
                        random -> Data.sample(random.doubles(ROWS)
                                .map(u -> Math.tan(Math.PI * (u - 0.5)))
                                .toArray())),
                Named.of(
                        "rare events",
                        random -> Data.series(
                                random.doubles(ROWS).map(u -> u < 0.02 ? 1 : 0).toArray())));
    }

    @ParameterizedTest
    @MethodSource("models")
    void aSoundModelIsSeldomBlamed(Function<UniformRandomProvider, Data> model) {
        assertThat(LongStream.range(0, 100)
                        .filter(seed -> check(model.apply(Seeds.generator(-seed - 1)), model, Fidelity.EXACT, seed)
                                .isPresent()))
                .hasSizeLessThan(4);
    }

    @ParameterizedTest
    @EnumSource(Fidelity.class)
    void tooLittleNoiseIsAMisfitHoweverLooseTheReplicates(Fidelity fidelity) {
        Caveat caveat = check(noise(2, Seeds.generator(1)), random -> noise(1, random), fidelity, 2)
                .orElseThrow();

        assertThat(caveat.kind()).isEqualTo(Caveat.Kind.MISFIT);
        assertThat(caveat.text()).contains("scatters more");
    }

    @Test
    void simulationsFarWiderThanTheDataAreAFindingUnlessTheyAreLoose() {
        Data observed = walk(0.1, Seeds.generator(1));
        // As under a posterior that leaves the size of the steps open.
        Function<UniformRandomProvider, Data> wide = random -> walk(0.1 * Math.exp(6 * random.nextDouble()), random);

        assertThat(check(observed, wide, Fidelity.NEAR, 2)).map(Caveat::kind).hasValue(Caveat.Kind.OVERDISPERSED);
        assertThat(check(observed, wide, Fidelity.LOOSE, 2)).isEmpty();
    }

    @Test
    void aStatisticThatTheSimulatorNeverChangesMustMatch() {
        Function<UniformRandomProvider, Data> model = random -> Data.summary(random.nextDouble(), 4);

        assertThat(check(Data.summary(0.5, 5), model, Fidelity.EXACT, 1)).isPresent();
        assertThat(check(Data.summary(0.5, 4), model, Fidelity.EXACT, 1)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void residualsOfAFitWithoutNoiseShowATrendOrAnOutlierInAnyUnit(double unit) {
        Data flat = Data.series(new double[ROWS]);
        Predicate<IntToDoubleFunction> misfits = added -> {
            double[] values = noise(unit, Seeds.generator(3)).column(0);
            Arrays.setAll(values, t -> values[t] + unit * added.applyAsDouble(t));
            Data observed = Data.series(values);
            return new PredictiveCheck(observed)
                    .withOutputs(Replicates.withNoise(flat, observed), Fidelity.LOOSE, 2)
                    .caveat()
                    .isPresent();
        };

        assertThat(misfits).rejects(t -> 0).accepts(t -> 1.5 * Math.sin(t / 10.0), t -> t == 40 ? 12 : 0);
    }

    @Test
    void aDozenReplicatesSeldomBlameASoundModelAndStillSeeAShift() {
        DoubleToLongFunction blamedOf400 = shift -> LongStream.range(0, 400)
                .filter(seed -> new PredictiveCheck(Data.summary(0))
                        .withFeatures(Normals.draw(8, shift, 1, Seeds.generator(-seed - 1)), Normals.cloud(12, 8, seed))
                        .caveat()
                        .isPresent())
                .count();

        assertThat(blamedOf400.applyAsLong(0)).isLessThanOrEqualTo(8);
        assertThat(blamedOf400.applyAsLong(4)).isGreaterThan(380);
    }

    @Test
    void eachDrawTakesItsNearestFreePoint() {
        double[][] points =
                IntStream.range(0, 100).mapToObj(i -> new double[] {i}).toArray(double[][]::new);

        assertThat(Replicates.nearestToDraws(points, new double[][] {{49.5}}))
                .isEqualTo(IntStream.range(40, 60).boxed().toList());
    }

    /** Forty numbers that were fitted to a hundred cells leave 60 degrees of freedom, where a replicate has 100. */
    @Test
    void whatAFitTakesFromItsResidualsIsNoMisfit() {
        UniformRandomProvider random = Seeds.generator(5);
        double[][] squares = Stream.generate(
                        () -> new double[] {StatUtils.sumSq(noise(1, random).column(0))})
                .limit(100)
                .toArray(double[][]::new);
        IntPredicate blamedWith = fitted -> new PredictiveCheck(noise(1, random))
                .withResidualFeatures(new double[] {55}, squares, fitted)
                .caveat()
                .isPresent();

        assertThat(blamedWith).accepts(1).rejects(40);
    }

    @Test
    void noiseThatFallsWithinGroupsShowsThroughTheirDifferences() {
        Data observed = subjects(2, 0.4, Seeds.generator(-1));

        assertThat(check(observed, random -> subjects(1, 1, random), Fidelity.EXACT, 1))
                .hasValueSatisfying(caveat -> assertThat(caveat.text()).contains("the noise of column 1 falls"));
        assertThat(check(observed, random -> subjects(2, 0.4, random), Fidelity.EXACT, 1))
                .isEmpty();
    }
}
