package org.krabc.internal.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.krabc.learn.internal.Simulated;

class RoughnessTest {
    private static final int ROWS = 400;

    private static double roughness(DoubleUnaryOperator print) {
        Surface surface = new Surface(
                x -> IntStream.range(0, ROWS)
                        .mapToDouble(t -> print.applyAsDouble(Math.exp(x[0] + 0.003 * t)))
                        .toArray(),
                Surface.free("x"));
        Simulated middle = surface.at(0.5);
        List<double[]> line = Roughness.line(surface.coordinates, middle.point(), new double[] {0.01});
        return Roughness.of(surface, middle.features(), surface.simulate(line)).length();
    }

    @Test
    void aSmoothCurveHasNone() {
        assertThat(roughness(value -> value)).isLessThan(1e-12);
    }

    /** Rounding to a step adds uniform noise, whose variance is a twelfth of the step's square. */
    @Test
    void roundingShowsAsNoiseOfItsOwnSize() {
        assertThat(roughness(value -> Math.rint(value * 1000) / 1000) / Math.sqrt(ROWS))
                .isCloseTo(0.001 / Math.sqrt(12), within(5e-5));
    }
}
