package org.krabc.learn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.krabc.Normals;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Quadratic;
import org.krabc.simulation.Seeds;

/** Each family alone, on a model of its own kind with one parameter, against that model's Fisher information. */
class FamiliesTest {
    private static final int ROWS = 200;
    private static final int SIMULATIONS = 500;

    private interface Model extends BiFunction<Double, UniformRandomProvider, Data> {}

    /** The share of a standard normal parameter's variance that the family's best features leave unexplained. */
    private static double unexplained(Function<TrainingData, List<LearntFeatures>> family, Model model) {
        UniformRandomProvider random = Seeds.generator(1);
        double[][] white =
                Matrices.transpose(new double[][] {StatUtils.normalize(Normals.draw(SIMULATIONS, 0, 1, random))});
        List<Data> outputs =
                Arrays.stream(white).map(point -> model.apply(point[0], random)).toList();
        return family.apply(new TrainingData(model.apply(0.0, random), white, outputs)).stream()
                .mapToDouble(features -> {
                    double[][] rows = IntStream.range(0, SIMULATIONS)
                            .mapToObj(i -> features.leftOut(i, outputs.get(i)))
                            .toArray(double[][]::new);
                    double[][] predicted =
                            new ParameterRegression(rows, rows[0], white, Relevance.MOST_FEATURES, false).leftOut();
                    return IntStream.range(0, SIMULATIONS)
                            .mapToDouble(i -> Math.pow(predicted[i][0] - white[i][0], 2))
                            .average()
                            .orElseThrow();
                })
                .min()
                .orElse(1);
    }

    private static void assertNearlyBest(double share, double information) {
        assertThat(share * (1 + information)).isBetween(0.8, 1.4);
    }

    @Test
    void theMeanResponseFindsAWave() {
        assertNearlyBest(
                unexplained(MeanResponse::learn, (x, random) -> {
                    double[] series = Normals.draw(ROWS, 0, 1, random);
                    Arrays.setAll(series, t -> series[t] + 0.3 * x * Math.sin(t));
                    return Data.series(series);
                }),
                0.09 * ROWS / 2);
    }

    @Test
    void theAutoregressionFindsItsCoefficient() {
        assertNearlyBest(
                unexplained(Autoregression::learn, (x, random) -> {
                    double[] series = Normals.draw(ROWS, 0, 1, random);
                    IntStream.range(1, ROWS).forEach(t -> series[t] += 0.15 * x * series[t - 1]);
                    return Data.series(series);
                }),
                0.0225 * ROWS);
    }

    @Test
    void hiddenStatesFindTheWeightOfAComponent() {
        assertNearlyBest(
                unexplained(
                        HiddenStates::few,
                        (x, random) -> Data.sample(Arrays.stream(Normals.draw(ROWS, 0, 1, random))
                                .map(z -> z + (random.nextDouble() < 0.5 + 0.08 * x ? 9 : 0))
                                .toArray())),
                0.0064 * ROWS / 0.25);
    }

    @Test
    void principalAxesFindASpreadAlongAThinDiagonal() {
        assertNearlyBest(
                unexplained(PrincipalAxes::learn, (x, random) -> {
                    double[] shared = Normals.draw(ROWS, 0, 10, random);
                    double[] apart = Normals.draw(ROWS, 0, 0.1 * Math.exp(0.1 * x), random);
                    return Data.ofColumns(
                            Data.Kind.SAMPLE, MathArrays.ebeAdd(shared, apart), MathArrays.ebeSubtract(shared, apart));
                }),
                0.01 * 2 * ROWS);
    }

    @Test
    void volatilityFindsTheFeedbackOfShocks() {
        double share = unexplained(Volatility::learn, (x, random) -> {
            double[] series = Normals.draw(5 * ROWS, 0, 1, random);
            double feedback = 0.3 + 0.08 * x;
            IntStream.range(1, series.length)
                    .forEach(t -> series[t] *= Math.sqrt(1 + feedback * series[t - 1] * series[t - 1]));
            return Data.series(series);
        });

        // With its floor known, ARCH(1) has about 0.42 of information to a row; the family also fits that, and a
        // memory.
        assertThat(share * (1 + 0.0064 * 0.42 * 5 * ROWS)).isBetween(0.8, 1.8);
    }

    @Test
    void aResponseSurfaceGivesBackTheParametersOfItsOwnCells() {
        Quadratic polynomial = Quadratic.affordable(2, 100);
        double[][] coefficients = Normals.cloud(polynomial.size(), 40, 1);
        IntStream.range(3, coefficients.length).forEach(k -> MathArrays.scaleInPlace(0.1, coefficients[k]));
        double[] point = {0.7, -0.4};

        assertThat(new ResponseSurface(polynomial, coefficients)
                        .fit(Matrices.combine(coefficients, polynomial.terms(point), 40)))
                .containsExactly(point, within(0.005));
    }

    @Test
    void relevanceKeepsWhatTheParametersMove() {
        double[][] white = Normals.cloud(300, 1, 1);
        double[][] features = Normals.cloud(300, 3, 2);
        IntStream.range(0, 300).forEach(i -> features[i][1] += 3 * white[i][0]);

        Relevance relevance = new Relevance(features, white, j -> Double.POSITIVE_INFINITY, 1);

        assertThat(relevance.feature(0)).isEqualTo(1);
        assertThat(relevance.share(0)).isCloseTo(0.9, within(0.1));
    }

    @Test
    void lagsDoNotCrossGroups() {
        Inputs groups = Inputs.NONE.withGroup("who", List.of("a", "a", "b", "b"));
        double[] lagged = new Lags(Data.series(1, 2, 3, 4).withInputs(groups)).lagged(new double[] {1, 2, 3, 4}, 1);

        assertThat(new double[] {lagged[1], lagged[3]}).containsExactly(1, 3);
        assertThat(lagged[2]).isNotEqualTo(2);
    }

    @Test
    void dependenceFindsPairsOfCellsThatNoKeyNames() {
        // Cell t and cell 37 t modulo the half are correlated by 0.5 + 0.08 x.
        int half = ROWS / 2;
        assertNearlyBest(
                unexplained(Dependence::learn, (x, random) -> {
                    double correlation = 0.5 + 0.08 * x;
                    double[] cells = Normals.draw(ROWS, 0, 1, random);
                    IntStream.range(0, half)
                            .forEach(t -> cells[half + t] = correlation * cells[37 * t % half]
                                    + Math.sqrt(1 - correlation * correlation) * cells[half + t]);
                    return Data.series(cells);
                }),
                0.0064 * half * 1.25 / (0.75 * 0.75));
    }

    @Test
    void aSeriesOwnAutoregressionOutlastsAnExplosion() {
        double[] series = Normals.draw(ROWS, 0, 1, Seeds.generator(2));
        IntStream.range(1, ROWS).forEach(t -> series[t] += 1.3 * series[t - 1]);

        assertThat(new OwnAutoregression(new Standardiser(false, 0, 1), 1).of(Data.series(series))[0])
                .isCloseTo(1.3, within(0.005));
    }

    @Test
    void anEdgeListBecomesItsAdjacencyMatrix() {
        double[] from = {1, 2, 3, 4, 5, 6, 7, 8, 1};
        double[] to = {2, 1, 4, 5, 6, 7, 8, 1, 2};
        Data edges = Data.ofColumns(Data.Kind.SAMPLE, new double[][] {from, to});
        Data table = PairCounts.of(edges).orElseThrow().table(edges);

        assertThat(table.row(1)).containsExactly(0, 0, 2, 0, 0, 0, 0, 0, 0, 0);
        assertThat(table.row(2)).containsExactly(0, 1, 0, 0, 0, 0, 0, 0, 0, 0);
        // Nine ties, and the pair of 1 and 2 is returned 2 × 1 times each way.
        assertThat(Arrays.copyOf(SquareTable.features(table), 2))
                .containsExactly(new double[] {Math.log(11), Math.log(5)}, within(1e-12));
    }

    @Test
    void thePeriodogramReadsAPeriodAtUnevenTimes() {
        double[] times = Seeds.generator(3).doubles(80, 0, 100).sorted().toArray();
        Data wave = Data.series(Arrays.stream(times)
                        .map(time -> Math.sin(2 * Math.PI * time / 7))
                        .toArray())
                .withInputs(Inputs.NONE.withTime("t", times));

        assertThat(Periodogram.suiting(wave).orElseThrow().of(wave)[1] * 3 * (times[79] - times[0]))
                .isCloseTo(7, within(0.05));
    }
}
