package org.krabc.auto.internal.locate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.krabc.Normals;

class BisectionTest {
    @Test
    void aBisectionPartsTwoClumpsAndLeavesOneWhole() {
        double[][] points = Normals.cloud(60, 2, 1);
        assertThat(Bisection.sideOfFirst(points)).isEmpty();

        IntStream.range(0, 30).forEach(i -> points[i][0] += 12);
        Predicate<double[]> side = Bisection.sideOfFirst(points).orElseThrow();
        assertThat(IntStream.range(0, 60)).allMatch(i -> side.test(points[i]) == i < 30);
    }
}
