package org.krabc.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.Normals;
import org.krabc.Problem;
import org.krabc.Tasks;
import org.krabc.data.Data;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;

/** True models whose data are not quite like one simulation. */
class FalseAlarmsTest {
    private static void assertNotBlamed(Simulator simulator, Data observed) {
        assertThat(AutoAbc.ESTIMATOR
                        .estimate(new Problem(Tasks.standard(1), simulator, observed), 500, 2)
                        .caveats())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 7})
    void sharesThatAddUpOnlyWithinRounding(int digits) {
        Simulator shares = (theta, random) -> Data.sample(Stream.generate(() -> Normals.draw(3, 0, 0.3, random))
                .map(z -> new double[] {Math.exp(z[0] + theta.values()[0]), Math.exp(z[1]), Math.exp(z[2])})
                .map(amounts -> MathArrays.normalizeArray(amounts, 100))
                .limit(60)
                .toArray(double[][]::new));
        Data exact = shares.simulate(Tasks.standard(1).centre(), Seeds.generator(1));

        assertNotBlamed(
                shares,
                Data.sample(IntStream.range(0, exact.rows())
                        .mapToObj(row -> Arrays.stream(exact.row(row))
                                .map(share -> new BigDecimal(share, new MathContext(digits)).doubleValue())
                                .toArray())
                        .toArray(double[][]::new)));
    }

    @Test
    void aSummaryThatIsTheMeanOfManySimulations() {
        double[] spectrum =
                IntStream.rangeClosed(1, 20).mapToDouble(k -> 100.0 / k).toArray();

        assertNotBlamed(
                (theta, random) -> Data.summary(MathArrays.ebeMultiply(
                        spectrum, Normals.draw(spectrum.length, Math.exp(theta.values()[0] / 4), 0.05, random))),
                Data.summary(spectrum));
    }
}
