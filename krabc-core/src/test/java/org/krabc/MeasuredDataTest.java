package org.krabc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.krabc.data.Data;
import org.krabc.posterior.Posterior;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

/** Known errors, censored cells and periodic parameters, for a simulator with noise under both methods. */
class MeasuredDataTest {
    private static final int ROWS = 60;
    private static final ParameterSpace MEAN = ParameterSpace.of(Parameter.of("mean", Prior.uniform(-5, 5)));
    private static final Simulator NORMAL =
            (theta, random) -> Data.sample(Normals.draw(ROWS, theta.get("mean"), 1, random));

    static Stream<Estimator> methods() {
        return Stream.of(KernelRecursiveAbc.auto(), Posterior.withDefaults());
    }

    private static double width(Estimate estimate, String name) {
        return estimate.intervals().get(name).high()
                - estimate.intervals().get(name).low();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void knownErrorsAreAddedToEachSimulation(Estimator method) {
        double[] values = Normals.draw(ROWS, 1, Math.hypot(1, 2), Seeds.generator(3));

        Estimate estimate =
                method.estimate(new Problem(MEAN, NORMAL, Data.sample(values).withErrors(0, 2)), 500, 4);

        double error = Math.sqrt(5.0 / ROWS);
        assertThat(estimate.theta().get("mean")).isCloseTo(StatUtils.mean(values), within(0.6 * error));
        assertThat(width(estimate, "mean")).isCloseTo(3.92 * error, withinPercentage(25));
        assertThat(estimate.warnings()).isEmpty();
    }

    @Tag("ci")
    @ParameterizedTest
    @MethodSource("methods")
    void censoredCellsGiveTheCensoredLikelihood(Estimator method) {
        double[] values = Arrays.stream(Normals.draw(ROWS, 0, 1, Seeds.generator(3)))
                .map(value -> Math.min(0, value))
                .toArray();
        Data data = Data.sample(values)
                .withCensoredAbove(
                        0,
                        IntStream.range(0, ROWS).filter(row -> values[row] == 0).toArray());
        NormalDistribution normal = NormalDistribution.of(0, 1);
        ToDoubleFunction<Double> likelihood = mean -> Arrays.stream(values)
                .map(value ->
                        value == 0 ? Math.log(normal.cumulativeProbability(mean)) : normal.logDensity(value - mean))
                .sum();
        double best = IntStream.range(-200, 200)
                .mapToObj(k -> k / 100.0)
                .max(Comparator.comparingDouble(likelihood))
                .orElseThrow();

        assertThat(method.estimate(new Problem(MEAN, NORMAL, data), 500, 4)
                        .theta()
                        .get("mean"))
                .isCloseTo(best, within(0.1));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aPhaseAtTheEndOfItsRangeIsOneNarrowMode(Estimator method) {
        ParameterSpace space =
                ParameterSpace.of(Parameter.of("hour", Prior.uniform(0, 24)).periodic());
        Simulator compass = (theta, random) -> {
            assertThat(theta.get("hour")).isBetween(0.0, 24.0);
            double angle = theta.get("hour") * Math.PI / 12;
            return Data.summary(MathArrays.ebeAdd(
                    new double[] {Math.cos(angle), Math.sin(angle)}, Normals.draw(2, 0, 0.1, random)));
        };

        Estimate estimate = method.estimate(new Problem(space, compass, Data.summary(1, -0.02)), 600, 4);

        assertThat(Math.IEEEremainder(estimate.theta().get("hour"), 24)).isCloseTo(-0.076, within(0.2));
        assertThat(width(estimate, "hour")).isCloseTo(3.92 * 0.1 * 12 / Math.PI, withinPercentage(25));
        assertThat(estimate.modes()).hasSize(1);
        assertThat(estimate.failed()).isZero();
    }
}
