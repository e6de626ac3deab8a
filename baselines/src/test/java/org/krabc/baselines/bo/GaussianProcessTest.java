package org.krabc.baselines.bo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.krabc.simulation.Seeds;
import smile.math.kernel.MaternKernel;
import smile.regression.GaussianProcessRegression;

class GaussianProcessTest {
    private static final double[][] POINTS = {{0}, {0.5}, {1}};
    private static final double[] VALUES = {1, -1, 0.5};

    private static Hyper withLength(double length) {
        return new Hyper(0, 1, 0.01, new double[] {length});
    }

    private static GaussianProcess fit(Hyper hyper, double[][] points, double[] values) {
        GaussianProcess process = new GaussianProcess(hyper, values.length);
        IntStream.range(0, values.length).forEach(i -> process.add(points[i], values[i]));
        return process;
    }

    private static double[][] scatter(int count, long seed) {
        UniformRandomProvider random = Seeds.generator(seed);
        return Stream.generate(() -> random.doubles(3).toArray()).limit(count).toArray(double[][]::new);
    }

    private static double[] wave(double[][] points) {
        return Arrays.stream(points)
                .mapToDouble(x -> Math.sin(5 * x[0]) + x[1] * x[2])
                .toArray();
    }

    @Test
    void expectedImprovementIsForMinimising() {
        assertThat(Emulator.improvement(new GaussianProcess.Prediction(1, 2), 0))
                .isCloseTo(0.395593, within(1e-6));
    }

    @Test
    void knownPrediction() {
        GaussianProcess.Prediction prediction =
                fit(withLength(0.5), POINTS, VALUES).predict(new double[] {0.6});
        assertThat(prediction.mean()).isCloseTo(-0.90703, within(1e-4));
        assertThat(prediction.deviation()).isCloseTo(0.19921, within(1e-4));
        assertThat(Emulator.improvement(prediction, -1)).isCloseTo(0.04149, within(1e-4));
    }

    @Test
    void sliceSamplesIntegrateTheLengthOut() {
        Evidence evidence = new Evidence(POINTS, VALUES);
        double[] length = {1};
        SliceSampler sampler = new SliceSampler(
                x -> x[0] > 0 && x[0] < 2 ? evidence.logLikelihood(withLength(x[0])) : Double.NEGATIVE_INFINITY,
                length,
                Seeds.generator(2));
        double[] lengths = DoubleStream.generate(() -> {
                    sampler.sweep();
                    return length[0];
                })
                .limit(5000)
                .toArray();
        double[] improvements = Arrays.stream(lengths)
                .map(l ->
                        Emulator.improvement(fit(withLength(l), POINTS, VALUES).predict(new double[] {0.6}), -1))
                .toArray();
        assertThat(StatUtils.mean(lengths)).isCloseTo(0.2076, within(0.02));
        assertThat(StatUtils.mean(improvements)).isCloseTo(0.1110, within(0.005));
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, architectures = "amd64", disabledReason = "Smile's process needs OpenBLAS")
    void agreesWithSmile() {
        double[][] points = scatter(70, 3);
        double[] values = wave(points);
        Hyper hyper = new Hyper(0, 1, 0.02, new double[] {0.7, 0.7, 0.7});
        GaussianProcessRegression<double[]> smile =
                GaussianProcessRegression.fit(points, values, new MaternKernel(0.7, 2.5), hyper.ridge(), false, 0, 0);
        GaussianProcess ours = fit(hyper, points, values);
        for (double[] query : scatter(20, 4)) {
            double[] expected = new double[2];
            smile.predict(query, expected);
            GaussianProcess.Prediction found = ours.predict(query);
            assertThat(new double[] {found.mean(), found.deviation()}).containsExactly(expected, within(1e-9));
        }
        assertThat(ours.fitted(5)).isCloseTo(smile.predict(points[5]), within(1e-9));
        double constant = -35 * Math.log(2 * Math.PI);
        assertThat(new Evidence(points, values).logLikelihood(hyper) + constant).isCloseTo(smile.L, within(1e-8));
    }

    @Test
    void keptCorrelationsAndFactorsChangeNoLikelihood() {
        double[][] points = scatter(50, 6);
        double[] lengths = {0.3, 0.8, 0.5};
        Evidence reused = new Evidence(points, wave(points));
        for (Hyper hyper : List.of(
                new Hyper(0, 1, 0.01, lengths),
                new Hyper(0.4, 1, 0.01, lengths),
                new Hyper(0.4, 3, 0.01, lengths),
                new Hyper(0.4, 3, 0.2, lengths),
                new Hyper(0.4, 3, 0.2, new double[] {0.3, 0.1, 0.5}))) {
            assertThat(reused.logLikelihood(hyper)).isEqualTo(new Evidence(points, wave(points)).logLikelihood(hyper));
        }
    }

    @Test
    void aFloorHidesOnlyImprovementsBelowIt() {
        double[][] points = scatter(100, 7);
        Emulator surrogate =
                new Emulator(List.of(new Hyper(0, 1, 0.01, new double[] {0.2, 0.3, 0.3})), points, wave(points), 0);
        for (double[] query : scatter(200, 8)) {
            double exact = surrogate.improvement(query);
            for (double floor : new double[] {exact / 2, 2 * exact, 0.01}) {
                assertThat(surrogate.improvementAbove(floor, query)).isBetween(exact, Math.max(exact, floor));
            }
        }
    }

    @Test
    void theGradientOfTheImprovementMatchesDifferences() {
        double[][] points = scatter(20, 5);
        List<Hyper> samples = List.of(
                new Hyper(0.1, 2, 0.01, new double[] {0.3, 0.8, 0.5}),
                new Hyper(-0.2, 1, 0.1, new double[] {0.6, 0.2, 1.5}));
        Emulator surrogate = new Emulator(samples, points, wave(points), 0);
        double[] query = {0.9, 0.3, 0.2};
        double[] gradient = surrogate.gradient(query);
        for (int j = 0; j < 3; j++) {
            double[] step = new double[3];
            step[j] = 1e-5;
            double rise = surrogate.improvement(MathArrays.ebeAdd(query, step))
                    - surrogate.improvement(MathArrays.ebeSubtract(query, step));
            assertThat(gradient[j]).isCloseTo(rise / 2e-5, withinPercentage(0.01));
        }
    }
}
