package org.krabc.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.krabc.Normals;
import org.krabc.data.Data;
import org.krabc.internal.Parts;
import org.krabc.learn.internal.Simulated;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;

class TemperingTest {
    /** With noise of 0.1, half the likelihood has a precision of 50 and the prior one of 1. */
    @Test
    void theRoundsEndAtThePosteriorOfHalfStrength() {
        Parts parts = Parts.of(Parts.COPY, Data.summary(1), 400);
        double[] draws = new Tempering(parts.archive())
                .run().particles().thetas().stream()
                        .mapToDouble(theta -> theta.values()[0])
                        .toArray();
        assertThat(StatUtils.mean(draws)).isCloseTo(50 / 51.0, within(0.04));
        assertThat(Math.sqrt(StatUtils.variance(draws) * 51)).isCloseTo(1, within(0.2));
        assertThat(parts.archive().remaining()).isZero();
    }

    /** The mean of 100 such rows has a noise of 0.1. */
    @Test
    void aRoundIsTooWideOrOffOnlyIfItsMeansScatterFarBeyondTheirNoise() {
        Simulator rows = (theta, random) -> Data.sample(Normals.draw(100, theta.values()[0], 1, random));
        Data observed = Data.sample(Normals.draw(100, 0, 1, Seeds.generator(1)));
        Parts parts = Parts.of(rows, observed, 400);
        BiFunction<Double, Double, Scatter> scatter = (centre, sd) -> {
            List<Simulated> batch = new ArrayList<>(parts.around(new double[] {centre}, sd, 100));
            batch.addAll(7, parts.archive().simulateAt(Simulated.thetas(batch.subList(0, 7))));
            return Scatter.of(batch, 7, observed);
        };
        assertThat(scatter.apply(0.0, 0.14).missesData()).isFalse();
        assertThat(scatter.apply(0.0, 2.0).isTooWide()).isTrue();
        assertThat(scatter.apply(3.0, 0.14)).returns(false, Scatter::isTooWide).returns(true, Scatter::missesData);
    }
}
