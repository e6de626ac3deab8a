package org.krabc.internal.locate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.krabc.internal.Parts.COPY;
import static org.krabc.internal.Parts.NOISE;

import org.junit.jupiter.api.Test;
import org.krabc.Normals;
import org.krabc.data.Data;
import org.krabc.internal.Parts;
import org.krabc.simulation.Simulator;

class LocalFitTest {
    private static LocalFit fit(Parts parts, int dimension, double sd, int count) {
        return new LocalFit(parts.learner().quick().summarise(parts.around(new double[dimension], sd, count)));
    }

    /** The posterior mean under this cloud is 0.12, with a deviation of 0.089. */
    @Test
    void dividesItsCloudOut() {
        LocalFit fit = fit(Parts.of(COPY, Data.summary(0.15), 2000), 1, 2 * NOISE, 2000);
        assertThat(fit.estimate(new double[1])[0]).isCloseTo(0.15, within(0.012));
        assertThat(Math.sqrt(fit.covariance().get(0, 0))).isCloseTo(NOISE, within(0.007));
    }

    @Test
    void knowsWhereItIsBlind() {
        Simulator firstOnly = (theta, random) -> Data.summary(Normals.draw(2, theta.values()[0], NOISE, random));
        assertThat(fit(Parts.of(firstOnly, Data.summary(0, 0), 400), 2, 0.3, 400).blind().stream())
                .containsExactly(1);
    }
}
