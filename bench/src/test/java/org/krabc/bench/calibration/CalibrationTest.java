package org.krabc.bench.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.krabc.bench.testbed.TestModel;
import org.krabc.internal.math.Matrices;
import org.krabc.simulation.Seeds;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

class CalibrationTest {
    @Test
    void theExactSamplerMatchesAConjugatePosterior() {
        // Twelve events in four units of time: the posterior is gamma with shape 14 and rate 5.
        ParameterSpace space = ParameterSpace.of(Parameter.of("rate", Prior.gamma(2, 1)));
        double[] draws = Matrices.transpose(new ExactPosterior(
                        space, theta -> 12 * Math.log(theta.get("rate")) - 4 * theta.get("rate"), Seeds.generator(1))
                .draw(3000))[0];

        assertThat(StatUtils.mean(draws)).isCloseTo(14 / 5.0, within(0.04));
        assertThat(StatUtils.variance(draws)).isCloseTo(14 / 25.0, within(0.05));
    }

    @Tag("ci")
    @Test
    void thePosteriorOfAShortSeriesIsNearTheExactOne() {
        assertThat(new CalibrationFit(TestModel.AR, 10, 1000, 1).run().c2st()).isLessThan(0.6);
    }
}
