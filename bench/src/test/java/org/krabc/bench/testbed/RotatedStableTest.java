package org.krabc.bench.testbed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.krabc.Estimate;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.PositiveEigenpairs;
import org.krabc.models.stable.StableLaw;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;

/** The stable experiment's structure lies along (1, ..., 1), which the automatic features must not know. */
class RotatedStableTest {
    private static final int COLUMNS = 8;

    @Tag("ci")
    @Test
    void aStableLawIsFittedAsWellAlongOtherDirections() {
        double[][] random = IntStream.range(0, COLUMNS)
                .mapToObj(j -> Seeds.generator(j).doubles(COLUMNS, -1, 1).toArray())
                .toArray(double[][]::new);
        double[][] rotation = PositiveEigenpairs.of(Matrices.gram(random), 0).vectors();
        Simulator rotated = (theta, generator) -> {
            Data plain = new StableLaw(COLUMNS, 1000).simulate(theta, generator);
            return Data.ofColumns(
                    Data.Kind.SAMPLE,
                    Matrices.product(
                            rotation,
                            IntStream.range(0, COLUMNS).mapToObj(plain::column).toArray(double[][]::new)));
        };
        double[] truth = {1.3, 1, 0.2};
        Data observed = rotated.simulate(StableLaw.space().theta(truth), Seeds.generator(31));

        Estimate estimate =
                KernelRecursiveAbc.auto().estimate(new Problem(StableLaw.space(), rotated, observed), 1400, 32);

        assertThat(estimate.theta().values()).containsExactly(truth, within(0.12));
        assertThat(estimate.intervals().values()).allMatch(interval -> interval.high() - interval.low() < 0.3);
        assertThat(estimate.warnings()).isEmpty();
    }
}
