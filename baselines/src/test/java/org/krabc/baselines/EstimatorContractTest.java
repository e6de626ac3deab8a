package org.krabc.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Iteration;
import org.krabc.Problem;
import org.krabc.baselines.bo.BayesianOptimisation;
import org.krabc.baselines.cloning.DataCloningAbc;
import org.krabc.baselines.cmaes.CmaEs;
import org.krabc.baselines.forest.RandomForestAbc;
import org.krabc.baselines.k2abc.K2Abc;
import org.krabc.baselines.kabc.KernelAbcMean;
import org.krabc.baselines.msm.SimulatedMoments;
import org.krabc.baselines.noisy.NoisyAbcMle;
import org.krabc.baselines.regression.RegressionAbc;
import org.krabc.baselines.smc.SmcAbc;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.posterior.Posterior;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.DifferentiableSimulator;
import org.krabc.simulation.Journal;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/** What every method promises, with its defaults. */
class EstimatorContractTest {
    private static final int BUDGET = 150;

    static Stream<Named<Estimator>> methods() {
        return Stream.<Estimator>of(
                        KernelRecursiveAbc.paper().withBatch(50),
                        KernelRecursiveAbc.auto(),
                        Posterior.withDefaults().withDraws(1),
                        KernelAbcMean.withDefaults(),
                        K2Abc.withDefaults(),
                        SmcAbc.withDefaults(),
                        DataCloningAbc.withDefaults(),
                        BayesianOptimisation.withDefaults(),
                        SimulatedMoments.withDefaults(),
                        NoisyAbcMle.withDefaults(),
                        RegressionAbc.withDefaults(),
                        RandomForestAbc.withDefaults(),
                        CmaEs.withDefaults())
                .map(method -> Named.of(method.getClass().getSimpleName(), method));
    }

    static Stream<Named<Estimator>> blackBoxMethods() {
        return methods().filter(method -> !(method.getPayload() instanceof NoisyAbcMle));
    }

    /** Shows each point to a watcher, which may throw, and then simulates at the values that it returns. */
    private record Watched(DifferentiableSimulator inner, UnaryOperator<Theta> watcher)
            implements DifferentiableSimulator {
        @Override
        public Data simulate(Theta theta, UniformRandomProvider random) {
            return inner.simulate(watcher.apply(theta), random);
        }

        @Override
        public Data simulateWithDerivatives(Theta theta, UniformRandomProvider random) {
            return inner.simulateWithDerivatives(watcher.apply(theta), random);
        }
    }

    private static Problem watched(int rows, UnaryOperator<Theta> watcher) {
        Problem plain = Toys.normal(rows, 3);
        return new Problem(plain.space(), new Watched(new Toys.NormalRows(rows), watcher), plain.observed());
    }

    private static void assertValid(Estimate estimate, ParameterSpace space) {
        assertThat(estimate.theta()).matches(space::contains);
        assertThat(estimate.alternatives().values()).allMatch(space::contains);
        assertThat(estimate.trace()).hasSizeLessThanOrEqualTo(51).allMatch(step -> space.contains(step.estimate()));
        assertThat(estimate.trace()).isSortedAccordingTo(Comparator.comparingInt(Iteration::simulations));
    }

    private static void assertNearTheMle(Theta theta, Data observed) {
        assertThat(theta.get("mean")).isCloseTo(StatUtils.mean(observed.column(0)), within(0.3));
        assertThat(theta.get("sd")).isCloseTo(Math.sqrt(StatUtils.variance(observed.column(0))), within(0.3));
    }

    @ParameterizedTest
    @MethodSource("blackBoxMethods")
    void takesListsMissingValuesCategoriesAndVaryingRows(Estimator method) {
        ParameterSpace space = ParameterSpace.of(
                Parameter.of("count", Prior.exponential(3)).withSize(2),
                Parameter.of("shift", Prior.multivariateNormal(new double[2], new double[][] {{1, 0.5}, {0.5, 1}})));
        Data gappy = Data.sample(0, 1, Double.NaN, 1, 1).withCategories(0, List.of("left", "right"));
        Simulator five = (theta, random) ->
                Data.sample(random.ints(5, 0, 3).asDoubleStream().toArray());
        Simulator some = (theta, random) ->
                Data.sample(random.doubles((long) theta.vector("count")[0] % 50).toArray());

        for (Problem problem : List.of(
                new Problem(space, five, gappy),
                new Problem(space, some, Data.sample(0.2, 0.9).withVaryingRows()))) {
            Estimate estimate = method.estimate(problem, 32, 4);
            assertThat(estimate.failed()).isZero();
            assertValid(estimate, space);
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void spendsExactlyItsBudget(Estimator method) {
        for (int budget : new int[] {1, 2, 3, 7, 23, 101}) {
            AtomicInteger calls = new AtomicInteger();
            Problem problem = watched(20, theta -> {
                calls.incrementAndGet();
                return theta;
            });
            if (method instanceof Posterior && budget < 24) {
                assertThatThrownBy(() -> method.estimate(problem, budget, 4))
                        .hasMessageContaining("at least 24 simulations");
                assertThat(calls).hasValue(0);
                continue;
            }
            Estimate estimate = method.estimate(problem, budget, 4);
            assertThat(calls).hasValue(budget);
            assertThat(estimate.simulations()).isEqualTo(budget);
            assertValid(estimate, problem.space());
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void dependsOnTheSeedAndNotOnTheThreads(Estimator method) {
        Problem problem = Toys.normal(30, 5);
        Estimate alone = method.estimate(problem, BUDGET, 6);
        try (Workers workers = Workers.threads(3)) {
            Estimate shared = method.estimate(problem, BUDGET, 6, workers, Journal.NONE);
            assertThat(shared.theta()).isEqualTo(alone.theta());
            assertThat(shared.trace()).isEqualTo(alone.trace());
        }
        assertThat(method.estimate(problem, BUDGET, 7).theta()).isNotEqualTo(alone.theta());
    }

    @Tag("ci")
    @ParameterizedTest
    @MethodSource("methods")
    void keepsToLimitsWholeNumbersWeightsAndConstraints(Estimator method) {
        ParameterSpace space = ParameterSpace.of(
                        Parameter.of("mean", Prior.normal(0, 3)).withLimits(-1, 1),
                        Parameter.of("sd", Prior.uniform(1, 6)).integer(),
                        Parameter.of("tiny", Prior.logNormal(-30, 2)),
                        Parameter.of("huge", Prior.uniform(9e8, 1e9)).withLimits(0, Double.POSITIVE_INFINITY),
                        Parameter.of("weights", Prior.dirichlet(0.01, 0.01, 0.01)))
                .where(theta -> theta.get("mean") < theta.get("sd") - 1.5);
        // The wrapper throws at any point outside the space, and the data pull towards the mean's limit.
        Estimate estimate = method.estimate(
                new Problem(space, new Toys.NormalRows(30), Toys.normal(30, 8).observed()), BUDGET, 9);
        assertValid(estimate, space);
        assertThat(estimate.simulations()).isEqualTo(BUDGET);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void warnsIfNoAllowedValueComesNearTheData(Estimator method) {
        Problem near = Toys.normal(30, 17);
        Data far = near.simulator().simulate(near.space().theta(500, 1), Seeds.generator(18));
        assertThat(method.estimate(new Problem(near.space(), near.simulator(), far), 60, 19)
                        .caveats())
                .extracting(Caveat::kind)
                .containsOnlyOnce(Caveat.Kind.MISFIT);
        assertThat(method.estimate(near, 60, 19).caveats())
                .extracting(Caveat::kind)
                .doesNotContain(Caveat.Kind.MISFIT);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void warnsOfFarDataWhetherOrNotItTakesTheProblemsOwnFeatures(Estimator method) {
        Problem near = Toys.normal(30, 17);
        Data far = near.simulator().simulate(near.space().theta(500, 1), Seeds.generator(18));
        Features mean =
                data -> new double[] {Arrays.stream(data.column(0)).average().orElseThrow()};
        assertThat(method.estimate(new Problem(near.space(), near.simulator(), far).withFeatures(mean), 60, 19)
                        .caveats())
                .extracting(Caveat::kind)
                .containsOnlyOnce(Caveat.Kind.MISFIT);
        assertThat(method.estimate(near.withFeatures(mean), 60, 19).caveats())
                .extracting(Caveat::kind)
                .doesNotContain(Caveat.Kind.MISFIT);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void survivesAConstantSimulator(Estimator method) {
        ParameterSpace space = Toys.normal(10, 2).space();
        Simulator constant = new Watched(new Toys.NormalRows(10), theta -> space.theta(1, 0));
        for (double observed : new double[] {1, 5}) {
            Data data =
                    Data.sample(DoubleStream.generate(() -> observed).limit(10).toArray());
            Estimate estimate = method.estimate(new Problem(space, constant, data), BUDGET, 10);
            assertValid(estimate, space);
            // The default method sees that there is no noise, and stops when it has its answer.
            assertThat(estimate.simulations()).isBetween(method.equals(KernelRecursiveAbc.auto()) ? 1 : BUDGET, BUDGET);
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void solvesAnEasyProblem(Estimator method) {
        Problem problem = Toys.normal(300, 11);
        Estimate estimate = method.estimate(problem, 800, 12);
        assertNearTheMle(estimate.theta(), problem.observed());
        estimate.alternatives().values().forEach(theta -> assertNearTheMle(theta, problem.observed()));
    }

    @Tag("ci")
    @ParameterizedTest
    @MethodSource("methods")
    void solvesItWhenTheSimulatorFailsOnMostOfThePrior(Estimator method) {
        Problem problem = watched(300, theta -> {
            if (theta.get("mean") < 0.5 || theta.get("sd") > 5) {
                throw new ArithmeticException("diverged");
            }
            return theta;
        });
        Estimate estimate = method.estimate(problem, 800, 13);
        assertThat(estimate.failed()).isPositive();
        assertThat(estimate.simulations()).isEqualTo(800);
        assertNearTheMle(estimate.theta(), problem.observed());
    }

    @ParameterizedTest
    @MethodSource("blackBoxMethods")
    void fitsASingleRowOfStatistics(Estimator method) {
        ParameterSpace space = ParameterSpace.of(Parameter.of("level", Prior.uniform(0, 10)));
        Simulator simulator = (theta, random) -> Data.summary(theta.get("level") + random.nextDouble(-0.1, 0.1), 4);
        Estimate estimate = method.estimate(new Problem(space, simulator, Data.summary(7, 4)), 300, 14);
        assertThat(estimate.theta().get("level")).isCloseTo(7, within(0.3));
    }

    @ParameterizedTest
    @MethodSource("blackBoxMethods")
    void readsTheTimeOrderOfASeries(Estimator method) {
        ParameterSpace space = ParameterSpace.of(Parameter.of("peak", Prior.uniform(20, 80)));
        Simulator pulse = (theta, random) -> Data.series(IntStream.range(0, 100)
                .mapToDouble(t -> Math.exp(-Math.pow((t - theta.get("peak")) / 8, 2)) + 0.05 * random.nextDouble())
                .toArray());
        Problem problem = new Problem(space, pulse, pulse.simulate(space.theta(35), Seeds.generator(15)));
        Estimate estimate = method.estimate(problem.withFeatures(Features.timeMeans(10)), 300, 16);
        assertThat(estimate.theta().get("peak")).isCloseTo(35, within(3.0));
    }
}
