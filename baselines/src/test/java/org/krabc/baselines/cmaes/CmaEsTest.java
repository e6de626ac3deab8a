package org.krabc.baselines.cmaes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.krabc.Estimate;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

class CmaEsTest {

    @Test
    void leavesAWrongPriorForAMinimumNextToALimit() {
        ParameterSpace space = ParameterSpace.of(
                Parameter.of("a", Prior.uniform(900, 1000)).withLimits(0, 1000),
                Parameter.of("b", Prior.uniform(900, 1000)).withLimits(0, 1000));
        Problem problem = new Problem(space, (theta, random) -> Data.summary(theta.values()), Data.summary(0.5, 30));
        Estimate estimate = CmaEs.withDefaults().estimate(problem.withFeatures(Features.values()), 3000, 2);
        assertThat(estimate.theta().values()).containsExactly(new double[] {0.5, 30}, within(1e-4));
    }

    @Test
    void aLuckyLastCallDoesNotMakeAnUnfinishedRunTheBest() {
        ParameterSpace space = ParameterSpace.of(Parameter.of("a", Prior.uniform(0, 10)));
        for (int budget = 1500; budget <= 4000; budget += 250) {
            AtomicInteger left = new AtomicInteger(budget);
            Simulator simulator = (theta, random) -> Data.summary(theta.get("a"), left.decrementAndGet() == 0 ? 0 : 1);
            Problem problem = new Problem(space, simulator, Data.summary(3, 0)).withFeatures(Features.values());
            assertThat(CmaEs.withDefaults().estimate(problem, budget, 2).theta().get("a"))
                    .isCloseTo(3, within(1e-4));
        }
    }
}
