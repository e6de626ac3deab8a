package org.krabc.baselines.cloning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.Iteration;
import org.krabc.baselines.Toys;
import org.krabc.baselines.internal.Distance;
import org.krabc.baselines.internal.Trace;

class DataCloningAbcTest {

    /** With δ = 1 and K clones the target is normal, with mean 2K / (K + 2) and variance 2 / (K + 2). */
    @Tag("ci")
    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void samplesThePriorTimesAPowerOfTheAbcLikelihood(int clones) {
        double[] draws = Toys.withTask(Toys.conjugate(), 500_000, task -> {
            MarkovChain chain = new MarkovChain(task, Distance.FEATURES, new Trace(task), 100);
            chain.walk(30_000, 2);
            if (clones > 1) {
                chain.cloneData(100_000, clones, 2);
            }
            return Toys.firstValues(chain.values());
        });
        assertThat(StatUtils.mean(draws)).isCloseTo(2.0 * clones / (clones + 2), within(0.04));
        assertThat(StatUtils.variance(draws)).isCloseTo(2.0 / (clones + 2), within(0.04));
    }

    @Test
    void endsAtItsLastNumberOfClones() {
        List<Iteration> trace = DataCloningAbc.withDefaults()
                .withClones(10)
                .estimate(Toys.conjugate(), 1000, 3)
                .trace();
        assertThat(trace.stream().map(step -> step.diagnostics().get("clones")).distinct())
                .containsExactly(1.0, 4.0, 10.0);
    }
}
