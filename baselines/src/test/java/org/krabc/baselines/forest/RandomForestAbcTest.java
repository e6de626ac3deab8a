package org.krabc.baselines.forest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.krabc.Estimate;
import org.krabc.baselines.Toys;
import org.krabc.simulation.Seeds;

class RandomForestAbcTest {

    @Test
    void findsAConjugatePosteriorMean() {
        Estimate estimate = RandomForestAbc.withDefaults().withLeafSize(100).estimate(Toys.conjugate(), 4000, 2);
        assertThat(estimate.theta().get("theta")).isCloseTo(1, within(0.15));
    }

    @Test
    void readsAStepAmongUselessFeatures() {
        UniformRandomProvider random = Seeds.generator(3);
        double[][] rows =
                Stream.generate(() -> random.doubles(3).toArray()).limit(1000).toArray(double[][]::new);
        double[] steps =
                Arrays.stream(rows).mapToDouble(row -> row[1] < 0.5 ? -2 : 7).toArray();
        assertThat(new Forest(rows, new double[] {0.5, 0.1, 0.5}, 1, random).predict(steps))
                .isCloseTo(-2, within(0.4));
        assertThat(new Forest(rows, new double[] {0.5, 0.9, 0.5}, 1, random).predict(steps))
                .isCloseTo(7, within(0.4));
    }
}
