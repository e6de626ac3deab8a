package org.krabc.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.Normals;

@Isolated
class KernelAbcTest {
    static Stream<KernelAbc> paths() {
        return Stream.of(KernelAbc.fastest(), KernelAbc.plain());
    }

    @ParameterizedTest
    @MethodSource("paths")
    void matchesWeightsWorkedOutByHandAtAnyScaleAndOffset(KernelAbc solver) {
        for (double[] frame : new double[][] {{0, 1}, {0, 1e-13}, {0, 1e9}, {1e7, 1}}) {
            double[][] features = {{frame[0]}, {frame[0] + frame[1]}, {frame[0] + 2 * frame[1]}};

            assertThat(solver.weights(features, new double[] {frame[0] + frame[1] / 2}, frame[1], 0.01))
                    .containsExactly(new double[] {0.497798, 0.637693, -0.125726}, within(1e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 23, 24, 25, 217, 470})
    void tunedAndPlainAgree(int n) {
        double[][] features = Normals.cloud(n, 5, n);

        assertThat(KernelAbc.fastest().weights(features, new double[5], 2, 1e-4))
                .containsExactly(KernelAbc.plain().weights(features, new double[5], 2, 1e-4), within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-8})
    void theNumberOfThreadsChangesNoBit(double delta) {
        double[][] features = Normals.cloud(1500, 4, 1);
        Stream<Integer> checksums = Stream.of("1", "2", "3").map(threads -> {
            System.setProperty("krabc.solver.threads", threads);
            try {
                return Arrays.hashCode(KernelAbc.fastest().weights(features, new double[4], 2, delta));
            } finally {
                System.clearProperty("krabc.solver.threads");
            }
        });

        assertThat(checksums.distinct()).hasSize(1);
    }

    /** With θ ~ N(0, 1) and y ~ N(θ, 1), the posterior given y = 1 is N(1/2, 1/2). */
    @Test
    void givesTheConjugatePosterior() {
        double[][] pairs = Normals.cloud(2000, 2, 3);
        double[][] y = Arrays.stream(pairs)
                .map(pair -> new double[] {pair[0] + pair[1]})
                .toArray(double[][]::new);
        double[] theta = Arrays.stream(pairs).mapToDouble(pair -> pair[0]).toArray();
        double[] weights = KernelAbc.fastest().weights(y, new double[] {1}, Points.medianDistance(y, 1), 1e-4);

        assertThat(MathArrays.linearCombination(weights, theta)).isCloseTo(0.5, within(0.07));
        assertThat(MathArrays.linearCombination(weights, MathArrays.ebeMultiply(theta, theta)))
                .isCloseTo(0.75, within(0.1));
    }

    @ParameterizedTest
    @MethodSource("paths")
    void survivesDuplicatesWithNoRidgeAndFarData(KernelAbc solver) {
        double[][] same = new double[30][2];

        assertThat(StatUtils.sum(solver.weights(same, new double[2], 1, 0))).isCloseTo(1, within(1e-3));
        assertThat(solver.weights(same, new double[] {1e200, 0}, 1, 1e-3)).containsOnly(new double[] {0}, within(0.0));
        assertThat(solver.weights(new double[0][], new double[2], 1, 1e-3)).isEmpty();
    }

    @Test
    void theMedianDistanceIsNeverZero() {
        assertThat(Points.medianDistance(new double[][] {{0}, {1}, {3}}, 9)).isEqualTo(2);
        assertThat(Points.medianDistance(new double[][] {{0}, {0}, {0}, {0}, {5}}, 9))
                .isEqualTo(5);
        assertThat(Points.medianDistance(new double[4][1], 9)).isEqualTo(9);
    }
}
