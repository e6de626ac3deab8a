package org.krabc.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.Normals;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.Journal;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulation;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

class EarlierSimulationsTest {
    private static final int ROWS = 60;
    private static final ParameterSpace SPACE = ParameterSpace.of(Parameter.of("mean", Prior.uniform(0, 10)));
    private static final Simulator PAIRS = (theta, random) -> Data.ofColumns(
            Data.Kind.SAMPLE, Normals.draw(ROWS, theta.get("mean"), 1, random), Normals.draw(ROWS, 0, 1, random));
    private static final Data OBSERVED = PAIRS.simulate(SPACE.theta(4), Seeds.generator(1));

    private record Stored(Theta theta, String failure, Optional<Data> output, double[] features)
            implements Simulation {}

    /** Ten calls of its own could not come within a standard error. */
    private static void assertFitsFrom(BiFunction<Theta, Data, Simulation> store) {
        UniformRandomProvider random = Seeds.generator(2);
        List<Simulation> earlier = SPACE.draw(1500, random).stream()
                .map(theta -> store.apply(theta, PAIRS.simulate(theta, random)))
                .toList();
        Journal journal = new Journal() {
            @Override
            public List<Simulation> earlier() {
                return earlier;
            }
        };
        try (Workers workers = Workers.threads(1)) {
            Estimate estimate =
                    KernelRecursiveAbc.auto().estimate(new Problem(SPACE, PAIRS, OBSERVED), 10, 3, workers, journal);

            double error = 1 / Math.sqrt(ROWS);
            Interval interval = estimate.intervals().get("mean");
            assertThat(estimate.theta().get("mean")).isCloseTo(StatUtils.mean(OBSERVED.column(0)), within(error));
            assertThat(interval.high() - interval.low()).isBetween(2.5 * error, 6 * error);
        }
    }

    @Test
    void outputsServe() {
        assertFitsFrom((theta, output) -> new Stored(theta, "", Optional.of(output), new double[0]));
    }

    @Test
    void featuresServeButForThoseThatAreUnknown() {
        Features automatic = Features.automatic(OBSERVED);
        assertFitsFrom((theta, output) -> {
            double[] features = automatic.of(output);
            Arrays.fill(features, features.length - 41, features.length - 12, Double.NaN);
            return new Stored(theta, "", Optional.empty(), features);
        });
    }
}
