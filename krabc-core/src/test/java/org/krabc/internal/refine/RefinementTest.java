package org.krabc.internal.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.krabc.internal.Parts.COPY;
import static org.krabc.internal.Parts.NOISE;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.krabc.data.Data;
import org.krabc.internal.Parts;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.learn.internal.Simulated;

class RefinementTest {
    @Test
    void walksToTheEstimateAndItsStandardError() {
        Parts parts = Parts.of(COPY, Data.summary(0.5, -0.5), 1500);
        Gaussian gaussian = parts.refinement().finish(parts.settledFrom(0.2, 0)).gaussian();
        assertThat(gaussian.mean()).containsExactly(new double[] {0.5, -0.5}, within(NOISE / 3));
        assertThat(new double[] {gaussian.sd(0), gaussian.sd(1)})
                .containsExactly(new double[] {NOISE, NOISE}, within(NOISE / 4));
        assertThat(parts.archive().remaining()).isEqualTo(parts.schedule().replicates());
    }

    @Test
    void aRoundFarFromTheDataIsRejected() {
        Parts parts = Parts.of(COPY, Data.summary(0.5), 1000);
        Refined settled = parts.settledFrom(0.5);
        Refined next = new TrustRegionStep(parts.archive(), parts.learner())
                .learn(settled, parts.around(new double[] {5}, NOISE, 40));
        assertThat(next.point()[0]).isCloseTo(0.5, within(NOISE));
        assertThat(next.radius.errors()).isLessThan(settled.radius.errors());
        assertThat(next.hasSettled()).isFalse();
    }

    @Test
    void anAnswerHasSettledOnlyIfItsReplicatesLeadBackToIt() {
        Parts parts = Parts.of(COPY, Data.summary(0.5), 1000);
        Refined best = parts.refinement().finish(parts.settledFrom(0.5));
        Solution solution = new PointReading(parts.archive(), best, parts.around(best.point(), 0, 20)).solution();
        assertThat(solution.settled()).isTrue();
        assertThat(solution.halfWidths().get(0).sd()).isCloseTo(NOISE, within(NOISE / 4));
        List<Simulated> elsewhere = parts.around(new double[] {0.5 + 3 * NOISE}, 0, 20);
        assertThat(new PointReading(parts.archive(), best, elsewhere).solution().settled())
                .isFalse();
    }
}
