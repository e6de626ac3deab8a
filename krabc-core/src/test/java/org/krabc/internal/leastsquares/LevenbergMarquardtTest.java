package org.krabc.internal.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.krabc.internal.leastsquares.Surface.free;

import org.junit.jupiter.api.Test;
import org.krabc.space.Parameter;
import org.krabc.space.Prior;

class LevenbergMarquardtTest {
    private static double[] end(LevenbergMarquardt descent) {
        assertThat(descent.hasConverged()).isTrue();
        return descent.best().theta().values();
    }

    @Test
    void followsRosenbrocksValley() {
        Surface valley = new Surface(x -> new double[] {10 * (x[1] - x[0] * x[0]), 1 - x[0]}, free("x"), free("y"));

        assertThat(end(valley.descendFrom(-1.2, 1))).containsExactly(new double[] {1, 1}, within(1e-6));
        assertThat(valley.calls).isLessThan(150);
    }

    /** With x held at 1, the squares of y − x and y − 5 are least at y = 3. */
    @Test
    void stopsAtALimitAndLetsTheOtherParameterMakeUp() {
        Surface bounded = new Surface(
                x -> new double[] {x[0] - 4, x[1] - x[0], x[1] - 5}, free("x").withLimits(-1, 1), free("y"));

        assertThat(end(bounded.descendFrom(0, 0))).containsExactly(new double[] {1, 3}, within(1e-3));
    }

    @Test
    void keepsAWholeNumberWhole() {
        Surface stepped = new Surface(
                x -> new double[] {x[0] - 6.3, x[1] - x[0], 0.1},
                Parameter.of("n", Prior.uniform(0, 20)).integer(),
                free("y"));

        assertThat(end(stepped.descendFrom(15, 0))).containsExactly(new double[] {6, 6}, within(1e-2));
    }

    @Test
    void backsAwayFromCallsThatFail() {
        Surface logarithm = new Surface(x -> new double[] {Math.log(x[0] / 0.01), 0.01}, free("x"));

        assertThat(end(logarithm.descendFrom(0.9))[0]).isCloseTo(0.01, within(1e-5));
    }
}
