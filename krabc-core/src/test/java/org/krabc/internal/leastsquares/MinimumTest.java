package org.krabc.internal.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.krabc.internal.leastsquares.Surface.free;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;

/** Against the closed forms of a straight line. */
class MinimumTest {
    private static final double[] Y = {1.3, 2.5, 5.1, 7.6, 8.6, 10.8, 13.5, 14.3};
    private static final SimpleRegression EXACT = new SimpleRegression();

    /** The value at the coordinate 1. */
    private static final double UNIT =
            ParameterSpace.of(free("a")).coordinates().value(0, 1);

    static {
        IntStream.range(0, Y.length).forEach(t -> EXACT.addData(t, Y[t]));
    }

    private static Minimum of(ToDoubleBiFunction<double[], Integer> curve, Parameter... parameters) {
        Surface surface = new Surface(
                x -> IntStream.range(0, Y.length)
                        .mapToDouble(t -> Y[t] - curve.applyAsDouble(x, t))
                        .toArray(),
                parameters);
        LevenbergMarquardt descent = surface.descendFrom(new double[parameters.length]);
        return new Minimum(
                surface.geometry,
                surface::simulateAt,
                surface,
                descent,
                descent.model(),
                Roughness.none(Y.length),
                List.of());
    }

    @Test
    void hasTheUsualErrorsAndLeverages() {
        Minimum minimum = of((x, t) -> x[0] + x[1] * t, free("a"), free("b"));

        assertThat(minimum.isStationary()).isTrue();
        assertThat(minimum.batch()).hasSize(Minimum.calls(2));
        assertThat(minimum.freedom()).isEqualTo(6);
        assertThat(MathArrays.scale(UNIT, minimum.gaussian().mean()))
                .containsExactly(new double[] {EXACT.getIntercept(), EXACT.getSlope()}, within(1e-3));
        assertThat(UNIT * minimum.gaussian().sd(0)).isCloseTo(EXACT.getInterceptStdErr(), within(1e-4));
        assertThat(UNIT * minimum.gaussian().sd(1)).isCloseTo(EXACT.getSlopeStdErr(), within(1e-4));
        assertThat(minimum.model().leverages()[0])
                .isCloseTo(1 / 8.0 + 3.5 * 3.5 / EXACT.getXSumSquares(), within(1e-6));
    }

    @Test
    void parametersThatCountOnlyAsASumAreUndeterminedAndTakeOneDegreeOfFreedom() {
        Minimum minimum = of((x, t) -> x[0] + (x[1] + x[2]) * t, free("a"), free("b"), free("c"));

        assertThat(minimum.model().blind().stream()).containsExactly(1, 2);
        assertThat(minimum.freedom()).isEqualTo(6);
    }
}
