package org.krabc.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ArithmeticTest {
    static Stream<Arithmetic> paths() {
        return Stream.of(Arithmetic.fastest(), Arithmetic.plain());
    }

    @ParameterizedTest
    @MethodSource("paths")
    void theReleasedLoopsGiveAKernelSum(Arithmetic arithmetic) {
        double[] kernels = new double[2];
        arithmetic.squaredDistances(new double[] {1}, new double[] {1, 3}, 2, 2, kernels, 0);
        arithmetic.exp(kernels, -0.5, 2);
        arithmetic.addScaled(kernels, 2, new double[] {1, 0}, 2);

        assertThat(arithmetic.dot(new double[] {9, 1, 5}, 1, kernels, 2))
                .isCloseTo(3 + 5 * Math.exp(-2), within(1e-14));
    }
}
