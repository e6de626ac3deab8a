package org.krabc.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.krabc.simulation.Seeds;

class WholeNumbersTest {
    private static final int DRAWS = 20_000;

    static Stream<Parameter> parametersFromZeroToNine() {
        return Stream.of(
                Parameter.of("k", Prior.uniform(0, 2)),
                Parameter.of("k", Prior.uniform(0.3, 4.6)).withLimits(0, 9),
                Parameter.of("k", Prior.normal(1, 2)).withLimits(0, 3),
                Parameter.of("k", Prior.logUniform(1, 9)),
                Parameter.of("k", Prior.gamma(0.5, 1)).withLimits(0, 9));
    }

    private static double[] shares(ParameterSpace space) {
        double[] shares = new double[10];
        space.draw(DRAWS, Seeds.generator(1)).forEach(theta -> shares[(int) theta.get("k")] += 1.0 / DRAWS);
        return shares;
    }

    @Test
    void aUniformPriorGivesItsEndsTheirFullShare() {
        assertThat(shares(
                        ParameterSpace.of(Parameter.of("k", Prior.uniform(0, 2)).integer())))
                .containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0, 0, 0, 0, 0, 0, 0, 0}, within(0.012));
    }

    @ParameterizedTest
    @MethodSource("parametersFromZeroToNine")
    void drawsFollowTheDensity(Parameter parameter) {
        ParameterSpace space = ParameterSpace.of(parameter.integer());
        double[] densities = IntStream.range(0, 10)
                .mapToDouble(k -> Math.exp(space.logDensity(space.theta(k))))
                .toArray();

        assertThat(shares(space)).containsExactly(MathArrays.normalizeArray(densities, 1), within(0.012));
    }
}
