package org.krabc.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.krabc.Normals;
import org.krabc.simulation.Seeds;

class HerdingTest {
    static Stream<Herding> paths() {
        return Stream.of(Herding.fastest(), Herding.plain());
    }

    private static double[][] herd(Herding herding, double[][] points, double[] weights, double bandwidth, int count) {
        return herding.herd(points, weights, bandwidth, count, anywhere -> {}, Seeds.generator(1));
    }

    private static double[] equalWeights(int count) {
        return DoubleStream.generate(() -> 1.0 / count).limit(count).toArray();
    }

    private static double meanKernel(double[][] a, double[][] b) {
        return Arrays.stream(a)
                .flatMapToDouble(x ->
                        Arrays.stream(b).mapToDouble(y -> Math.exp(-0.5 * Math.pow(MathArrays.distance(x, y), 2))))
                .average()
                .orElseThrow();
    }

    private static double mmd(double[][] a, double[][] b) {
        return Math.sqrt(meanKernel(a, a) + meanKernel(b, b) - 2 * meanKernel(a, b));
    }

    /** Signed weights can stand for a variance below 0. The exact maximiser is then the same point each time, by a grid search. */
    @Test
    void aCollapseOntoOnePointIsWhatTheObjectiveAsksFor() {
        double[][] points = {{-0.5}, {0}, {0.5}};
        double[] weights = {-0.1, 1.2, -0.1};
        double[][] herded = herd(Herding.fastest(), points, weights, 1, 40);

        for (int t = 0; t < herded.length; t++) {
            double[][] before = Arrays.copyOf(herded, t);
            ToDoubleFunction<double[][]> objective = x -> IntStream.range(0, points.length)
                            .mapToDouble(i -> weights[i] * meanKernel(x, new double[][] {points[i]}))
                            .sum()
                    - (before.length == 0 ? 0 : meanKernel(x, before) * before.length / (before.length + 1));
            double[][] best = IntStream.rangeClosed(-100, 100)
                    .mapToObj(step -> new double[][] {{step / 20.0}})
                    .max(Comparator.comparingDouble(objective))
                    .orElseThrow();
            assertThat(herded[t][0]).isCloseTo(best[0][0], within(0.01)).isCloseTo(0, within(0.01));
        }
    }

    @ParameterizedTest
    @MethodSource("paths")
    void theFirstPointIsTheModeEvenBetweenTheGivenOnes(Herding herding) {
        for (double scale : new double[] {1e-13, 1, 1e9}) {
            double[][] points = {{1000 * scale}, {1001 * scale}};

            assertThat(herd(herding, points, equalWeights(2), scale, 1)[0][0] / scale)
                    .isCloseTo(1000.5, within(1e-5));
        }
    }

    @Test
    void bothPathsMatchATargetFarBetterThanRandomDraws() {
        double[][] target = Normals.cloud(300, 2, 2);
        double tuned = mmd(target, herd(Herding.fastest(), target, equalWeights(300), 1, 50));
        double plain = mmd(target, herd(Herding.plain(), target, equalWeights(300), 1, 50));
        double random = Math.sqrt((1 - meanKernel(target, target)) / 50);

        assertThat(tuned).isLessThan(random / 3).isCloseTo(plain, withinPercentage(5));
    }

    @ParameterizedTest
    @MethodSource("paths")
    void spreadsOutFromDuplicatesWithNoWeight(Herding herding) {
        double[][] herded = herd(herding, new double[20][2], new double[20], 1, 20);

        assertThat(Points.medianDistance(herded, 0)).isBetween(5.0, 1000.0);
    }

    @Property(seed = "1", tries = 20)
    void staysInsideTheSpace(@ForAll long seed) {
        double[][] herded = Herding.fastest()
                .herd(
                        Normals.cloud(20, 3, seed),
                        Normals.cloud(1, 20, seed)[0],
                        2,
                        10,
                        point -> point[0] = Math.max(5, point[0]),
                        Seeds.generator(seed));

        assertThat(Arrays.asList(herded)).hasSize(10).allMatch(point -> point[0] >= 5);
    }
}
