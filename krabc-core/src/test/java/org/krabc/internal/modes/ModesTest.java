package org.krabc.internal.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.krabc.internal.Parts.NOISE;

import org.junit.jupiter.api.Test;
import org.krabc.Estimate;
import org.krabc.Normals;
import org.krabc.Problem;
import org.krabc.Tasks;
import org.krabc.auto.AutoAbc;
import org.krabc.data.Data;
import org.krabc.internal.Parts;
import org.krabc.simulation.Simulator;

class ModesTest {
    /** Three peaks in a row, of which the middle one is low. */
    private static int[] modes(double firstPass, double secondPass) {
        return Modes.of(
                new double[] {10, 4, 9},
                (later, earlier) ->
                        later - earlier > 1 ? Math.min(firstPass, secondPass) : later == 1 ? firstPass : secondPass,
                2);
    }

    @Test
    void aLowPeakBetweenTwoModesJoinsOnlyTheOneBeyondTheHigherPass() {
        assertThat(modes(3.5, 3)).containsExactly(0, 0, 2);
        assertThat(modes(3, 3.5)).containsExactly(0, 2, 2);
        assertThat(modes(1, 1)).containsExactly(0, 1, 2);
    }

    @Test
    void restartsFindTheMirrorImageOfAnAnswer() {
        Simulator square =
                (theta, random) -> Data.summary(Normals.draw(1, Math.pow(theta.values()[0], 2), NOISE, random));
        Parts parts = Parts.of(square, Data.summary(1), 2000);
        parts.archive().drawFromPrior(100);
        Answers answers = new Restarts(parts.archive(), parts.schedule(), parts.learner()).from(parts.settledFrom(1));
        assertThat(answers.modes().stream()
                        .mapToDouble(mode -> mode.point()[0])
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {-1, 1}, within(0.05));
    }

    @Test
    void restartsFindASecondModeThoughCallsFailAtRandom() {
        Simulator square = (theta, random) -> {
            if (random.nextDouble() < 0.3) {
                throw new IllegalStateException("no convergence");
            }
            return Data.summary(Normals.draw(1, Math.pow(theta.values()[0] - 0.3, 2), NOISE, random));
        };
        Estimate estimate = Tasks.with(
                new Problem(Tasks.standard(1), square, Data.summary(2.25)), 600, AutoAbc.ESTIMATOR::estimate);

        assertThat(estimate.modes().stream()
                        .mapToDouble(mode -> mode.values()[0])
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {-1.2, 1.8}, within(0.05));
    }
}
