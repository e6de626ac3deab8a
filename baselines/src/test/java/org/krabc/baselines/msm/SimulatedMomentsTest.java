package org.krabc.baselines.msm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.Estimate;
import org.krabc.Problem;
import org.krabc.baselines.Toys;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

class SimulatedMomentsTest {
    private static final ParameterSpace SPACE =
            ParameterSpace.of(Parameter.of("mu", Prior.normal(0, 5)), Parameter.of("sigma", Prior.logNormal(0, 1)));

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void matchesAsManyMomentsAsParametersExactly(int moments) {
        Simulator fixedNoise = (theta, random) -> Data.sample(DoubleStream.of(-1, 0, 1, 2)
                .map(z -> theta.get("mu") + theta.get("sigma") * z)
                .toArray());
        Estimate estimate = SimulatedMoments.withDefaults()
                .withMoments(moments)
                .withRawPowers(true)
                .estimate(new Problem(SPACE, fixedNoise, Data.sample(1, 3, 5, 11)), 397, 2);
        assertThat(estimate.theta().values()).containsExactly(new double[] {3.326680, 3.346640}, within(1e-5));
    }

    @Test
    void followsTheSlopeFarOutOfAWrongPriorInManyDimensions() {
        ParameterSpace space = ParameterSpace.of(IntStream.range(0, 15)
                .mapToObj(j -> Parameter.of("x" + j, Prior.uniform(9e5, 1e6)).withLimits(0, 1e6))
                .toList());
        double[] target = IntStream.range(0, 15).mapToDouble(j -> j * j).toArray();
        Problem problem = new Problem(space, (theta, random) -> Data.summary(theta.values()), Data.summary(target));
        assertThat(SimulatedMoments.withDefaults()
                        .estimate(problem, 200, 2)
                        .theta()
                        .values())
                .containsExactly(target, within(1e-3));
    }

    @Test
    void everyPointGetsTheSameRandomNumbers() {
        Set<Long> firstNumbers = new HashSet<>();
        Simulator simulator = (theta, random) -> {
            firstNumbers.add(random.nextLong());
            return new Toys.NormalRows(20).simulate(theta, random);
        };
        SimulatedMoments.withDefaults()
                .estimate(new Problem(SPACE, simulator, Toys.normal(20, 3).observed()), 400, 3);
        assertThat(firstNumbers).as("one stream for each of two replicates").hasSize(2);
    }

    @Test
    void weighsEachMomentByItsPrecision() {
        Problem problem = new Problem(
                ParameterSpace.of(Parameter.of("theta", Prior.normal(0, 5))),
                (theta, random) -> Data.summary(theta.get("theta"), theta.get("theta")),
                Data.summary(1, 3));
        Criterion equal = Criterion.ofFeatures(Features.values(), problem.observed());
        Criterion weighted = new Criterion(equal.moments(), equal.observed(), new double[] {1, 4});
        Estimate estimate =
                Toys.withTask(problem, 300, task -> new Minimiser(task, new Objective(task, weighted, 1)).run());
        assertThat(estimate.theta().get("theta")).isCloseTo(1.4, within(0.01));
    }

    @Test
    void thirtyMomentsOfHugeValuesStayFinite() {
        Criterion criterion = new Moments(Data.sample(-1, 1), 30, true).criterion();
        double[] ones = DoubleStream.generate(() -> 1).limit(30).toArray();
        Criterion identity = new Criterion(criterion.moments(), criterion.observed(), ones);
        assertThat(identity.misfit(List.of(criterion.moments().of(Data.sample(1e11, 1e11))))
                        .logLoss())
                .isCloseTo(1519.7062, within(1e-4));
    }

    @Test
    void productsSeeTheDependenceBetweenColumns() {
        Data together = Data.sample(new double[][] {{-1, -1}, {0, 0}, {1, 1}});
        Data opposed = Data.sample(new double[][] {{-1, 1}, {0, 0}, {1, -1}});
        Criterion criterion = new Moments(together, 2, true).criterion();
        // The standardised product is 1.5, 0, 1.5: its mean of 1 becomes -1, and its variance is 0.5.
        assertThat(criterion.misfit(List.of(criterion.moments().of(opposed))).logLoss())
                .isCloseTo(Math.log(4 / 0.5), within(1e-9));
    }
}
