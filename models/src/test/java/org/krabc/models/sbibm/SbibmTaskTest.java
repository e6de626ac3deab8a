package org.krabc.models.sbibm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.krabc.internal.math.Matrices;
import org.krabc.simulation.Seeds;

class SbibmTaskTest {
    private final UniformRandomProvider random = Seeds.generator(1);

    /** The figures are from an adaptive solver at a tight tolerance. */
    @Test
    void theEquationsAreSolvedToFourDigits() {
        double[] infected = Populations.infectedShares(new double[] {0.4, 0.125});
        assertThat(1e6 * infected[3]).isCloseTo(307_013, withinPercentage(0.01));
        assertThat(1e6 * infected[8]).isCloseTo(106.18, withinPercentage(0.01));
        double[] animals = Populations.preyAndPredators(new double[] {1, 0.05, 1, 0.05});
        assertThat(animals[9]).isCloseTo(92.156, withinPercentage(0.01));
        assertThat(animals[19]).isCloseTo(27.765, withinPercentage(0.01));
    }

    @Test
    void slcpHasTheStatedMoments() {
        double[][] rows = outputs(SbibmTask.slcp(), 1, -2, 1.2, -0.9, 0.7);
        SimpleMatrix covariance = Matrices.covariance(rows);

        assertThat(Matrices.mean(rows)).containsExactly(new double[] {1, -2, 1, -2, 1, -2, 1, -2}, within(0.05));
        assertThat(covariance.get(0, 0)).isCloseTo(Math.pow(1.2, 4), withinPercentage(5));
        assertThat(covariance.get(7, 7)).isCloseTo(Math.pow(0.9, 4), withinPercentage(5));
        assertThat(covariance.get(2, 3)).isCloseTo(Math.tanh(0.7) * 1.44 * 0.81, withinPercentage(5));
        assertThat(covariance.get(1, 2)).isCloseTo(0, within(0.05));
    }

    @Test
    void oneCoinSetsTheNoiseOfBothCoordinates() {
        double[][] rows = outputs(SbibmTask.gaussianMixture(), 0, 0);

        // Under two coins this would be 0.255.
        assertThat(Arrays.stream(rows)
                        .mapToDouble(row -> Math.pow(row[0] * row[1], 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.5, within(0.06));
    }

    @Test
    void aMoonIsAHalfCircle() {
        assertThat(Matrices.mean(outputs(SbibmTask.twoMoons(), -0.5, 0.1)))
                .containsExactly(
                        new double[] {0.2 / Math.PI + 0.25 - 0.4 / Math.sqrt(2), 0.6 / Math.sqrt(2)}, within(0.003));
    }

    private double[][] outputs(SbibmTask task, double... values) {
        return Stream.generate(() -> task.simulator()
                        .simulate(task.space().theta(values), random)
                        .row(0))
                .limit(10_000)
                .toArray(double[][]::new);
    }
}
