package org.krabc.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.krabc.Estimator;
import org.krabc.Problem;
import org.krabc.baselines.bo.BayesianOptimisation;
import org.krabc.baselines.cloning.DataCloningAbc;
import org.krabc.baselines.k2abc.K2Abc;
import org.krabc.baselines.kabc.KernelAbcMean;
import org.krabc.baselines.smc.SmcAbc;
import org.krabc.data.Data;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

/** The methods that can compare rows as the paper does, on a problem whose features say nothing. */
class PaperDistanceTest {
    static Stream<Named<Estimator>> methods() {
        return Stream.<Estimator>of(
                        KernelRecursiveAbc.paper()
                                .withParameterBandwidth(1)
                                .withRegularisation(1e-2)
                                .withEnergyKernel(),
                        KernelAbcMean.withDefaults().withRegularisation(1e-2).withEnergyKernel(),
                        K2Abc.withDefaults().withLinearMmd(),
                        SmcAbc.withDefaults().withEnergyDistance(),
                        DataCloningAbc.withDefaults().withEnergyDistance(),
                        BayesianOptimisation.withDefaults().withEnergyDistance())
                .map(method -> Named.of(method.getClass().getSimpleName(), method));
    }

    /** Every pulse has the same values, so only a distance that heeds the order of the rows can tell when it began. */
    @ParameterizedTest
    @MethodSource("methods")
    void findsTheStartOfAPulse(Estimator method) {
        Simulator pulse = (theta, random) -> Data.series(IntStream.range(0, 120)
                .mapToDouble(time -> time >= theta.get("start") && time < theta.get("start") + 40 ? 1 : 0)
                .toArray());
        ParameterSpace space = ParameterSpace.of(Parameter.of("start", Prior.uniform(0, 80)));
        Problem problem = new Problem(space, pulse, pulse.simulate(space.theta(22), Seeds.generator(1)))
                .withFeatures(data -> new double[] {0});

        assertThat(method.estimate(problem, 200, 2).theta().get("start")).isCloseTo(22, within(3.0));
    }
}
