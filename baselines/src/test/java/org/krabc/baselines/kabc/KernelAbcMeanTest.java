package org.krabc.baselines.kabc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.krabc.Estimate;
import org.krabc.Problem;
import org.krabc.baselines.Toys;
import org.krabc.baselines.internal.PriorSample;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.space.ParameterSpace;

class KernelAbcMeanTest {

    @Test
    void weightsAreNeitherClippedNorNormalised() {
        Problem conjugate = Toys.conjugate();
        ParameterSpace space = conjugate.space();
        Problem problem = new Problem(space, conjugate.simulator(), Data.summary(0.5)).withFeatures(Features.values());
        PriorSample sample = new PriorSample(
                List.of(space.theta(1), space.theta(2), space.theta(4)), new double[][] {{0}, {1}, {2}});
        Estimate estimate = Toys.withTask(
                problem,
                3,
                task -> KernelAbcMean.withDefaults().withRegularisation(0.01).conclude(task, sample));
        assertThat(estimate.theta().get("theta")).isCloseTo(1.270281, within(1e-6));
    }

    @Test
    void findsAConjugatePosteriorMean() {
        Estimate estimate = KernelAbcMean.withDefaults().estimate(Toys.conjugate(), 2000, 3);
        assertThat(estimate.theta().get("theta")).isCloseTo(1, within(0.12));
        assertThat(estimate.warnings()).isEmpty();
    }

    @Test
    void warnsWhenNoSimulationResemblesTheData() {
        Problem conjugate = Toys.conjugate();
        Problem far = new Problem(conjugate.space(), conjugate.simulator(), Data.summary(100))
                .withFeatures(Features.values());
        assertThat(KernelAbcMean.withDefaults().estimate(far, 100, 3).warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("cannot reproduce the data", "feature 1 is 100"),
                        second -> assertThat(second).contains("towards 0"));
    }
}
