package org.krabc.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class StudentTest {
    @Test
    void theLawsHaveTheirTabulatedQuantilesAndDensities() {
        Parameter half = Parameter.of("x", Prior.halfCauchy(5));
        ParameterSpace space = ParameterSpace.of(half);

        assertThat(Parameter.of("x", Prior.student(3, 10, 2)).quantile(0.975)).isCloseTo(10 + 2 * 3.1824, within(1e-3));
        assertThat(Parameter.of("x", Prior.cauchy(1, 2)).quantile(0.25)).isCloseTo(-1, within(1e-12));
        assertThat(half.quantile(0.5)).isCloseTo(5, within(1e-12));
        assertThat(space.logDensity(space.theta(5))).isCloseTo(Math.log(1 / (5 * Math.PI)), within(1e-12));
        assertThat(space.contains(space.theta(-1))).isFalse();
    }
}
