package org.krabc.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.krabc.Caveat;
import org.krabc.Caveats;
import org.krabc.Estimate;
import org.krabc.Normals;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.simulation.Journal;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulation;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/** The method against posteriors that have a closed form. */
class PosteriorTest {
    private static final ParameterSpace STANDARD = ParameterSpace.of(Parameter.of("a", Prior.normal(0, 1)));
    private static final Simulator NOISY = (theta, random) -> Data.summary(theta.get("a") + 0.5 * normal(random));

    /** Its posterior is N(0.8, 0.2). */
    private static final Problem CONJUGATE = new Problem(STANDARD, NOISY, Data.summary(1));

    @Test
    void matchesAConjugatePosteriorOnAnyThreads() {
        Estimate estimate = fit(CONJUGATE, 500);

        assertNear(estimate, 0, NormalDistribution.of(0.8, Math.sqrt(0.2)));
        assertThat(estimate.warnings()).isEmpty();
        assertThat(estimate.modes()).containsExactly(estimate.theta());
        assertThat(estimate.simulations()).isEqualTo(500);
        assertThat(estimate.draws()).hasSize(10_000);
        assertThat(estimate.draws().stream().distinct().count()).isGreaterThan(9950);
        try (Workers workers = Workers.threads(2)) {
            Estimate fewer = Posterior.withDefaults().withDraws(7).estimate(CONJUGATE, 500, 1, workers, Journal.NONE);
            assertThat(fewer.draws()).isEqualTo(estimate.draws().subList(0, 7));
            assertThat(fewer.intervals()).isEqualTo(estimate.intervals());
        }
    }

    @Tag("ci")
    @Test
    void isNotMisledByAPriorUnderWhichMostSeriesExplode() {
        Simulator autoregression =
                (theta, random) -> Data.series(DoubleStream.iterate(0, last -> theta.get("a") * last + normal(random))
                        .limit(100)
                        .toArray());
        ParameterSpace space = ParameterSpace.of(Parameter.of("a", Prior.normal(0, 3)));
        Data observed = autoregression.simulate(space.theta(0.9), Seeds.generator(3));
        double[] y = observed.column(0);
        double precision = 1.0 / 9
                + IntStream.range(1, 100).mapToDouble(t -> y[t - 1] * y[t - 1]).sum();
        double products =
                IntStream.range(1, 100).mapToDouble(t -> y[t - 1] * y[t]).sum();

        double[] draws = fit(new Problem(space, autoregression, observed), 800).draws().stream()
                .mapToDouble(theta -> theta.get("a"))
                .toArray();

        assertThat((StatUtils.mean(draws) - products / precision) * Math.sqrt(precision))
                .isBetween(-0.5, 0.5);
        assertThat(Math.sqrt(StatUtils.variance(draws) * precision)).isBetween(0.7, 1.5);
    }

    /** The exact posterior is normal, since the noise is known. */
    @Test
    void reachesDataFarOutInThePriorsTail() {
        Simulator sample = (theta, random) -> Data.sample(Normals.draw(80, theta.get("a"), 0.4, random));
        Data observed = sample.simulate(STANDARD.theta(9), Seeds.generator(3));
        double precision = 1 + 80 / 0.16;
        Estimate estimate = fit(new Problem(STANDARD, sample, observed), 1000);
        assertNear(
                estimate,
                0,
                NormalDistribution.of(StatUtils.sum(observed.column(0)) / 0.16 / precision, 1 / Math.sqrt(precision)));
        assertThat(Caveats.of(estimate)).containsExactly("PRIOR a");
    }

    @Test
    void weighsChoicesByTheirEvidence() {
        // The middle word is no middle way. With a standard normal a, the evidence of each is normal with variance
        // 1.25.
        double[] shifts = {0, 3, 1};
        Parameter model = Parameter.choice("model", List.of("none", "far", "near"));
        Simulator simulator = (theta, random) ->
                Data.summary(shifts[(int) theta.get("model")] + theta.get("a") + 0.5 * normal(random));
        Estimate estimate = fit(
                new Problem(
                        ParameterSpace.of(model, Parameter.of("a", Prior.normal(0, 1))), simulator, Data.summary(1.2)),
                1000);
        double[] evidence = MathArrays.normalizeArray(
                Arrays.stream(shifts)
                        .map(shift -> Math.exp(-Math.pow(1.2 - shift, 2) / 2.5))
                        .toArray(),
                1);

        assertThat(estimate.probabilities(model).values().stream()
                        .mapToDouble(chance -> chance)
                        .toArray())
                .containsExactly(evidence, within(0.06));
        assertThat(estimate.theta().word("model")).contains("near");
        assertThat(estimate.intervals()).containsOnlyKeys("a");
    }

    @Test
    void isNotMisledByDataSetsThatRecur() {
        Simulator coin =
                (theta, random) -> Data.sample(DoubleStream.generate(() -> random.nextDouble() < theta.get("p") ? 1 : 0)
                        .limit(10)
                        .toArray());
        ParameterSpace space = ParameterSpace.of(Parameter.of("p", Prior.beta(1, 1)));

        assertNear(
                fit(new Problem(space, coin, Data.sample(1, 1, 1, 1, 1, 1, 1, 0, 0, 0)), 800),
                0,
                BetaDistribution.of(8, 4));
    }

    @Test
    void leavesAParameterThatLongDataIgnoreAtItsPrior() {
        ParameterSpace space =
                ParameterSpace.of(Parameter.of("a", Prior.normal(0, 1)), Parameter.of("idle", Prior.normal(0, 1)));
        Simulator simulator =
                (theta, random) -> Data.sample(DoubleStream.generate(() -> theta.get("a") + normal(random))
                        .limit(100)
                        .toArray());
        Data observed = simulator.simulate(space.theta(0.5, 0), Seeds.generator(3));
        Estimate estimate = fit(new Problem(space, simulator, observed), 600);

        assertNear(estimate, 1, NormalDistribution.of(0, 1));
    }

    @Test
    void leavesMissingCellsOutOfASeriesInGroups() {
        Inputs inputs = Inputs.NONE.withGroup("unit", 1, 1, 2, 2).withTime("t", 1, 2, 1, 3);
        Simulator line = (theta, random) -> Data.series(Arrays.stream(inputs.numbers("t"))
                .map(t -> theta.get("a") * t + normal(random))
                .toArray());
        Data observed = Data.series(1, Double.NaN, 0, 2).withInputs(inputs);

        assertNear(
                fit(new Problem(STANDARD, line, observed), 500),
                0,
                NormalDistribution.of(7 / 12.0, Math.sqrt(1 / 12.0)));
    }

    @Test
    void keepsMirrorImageModesInTheirShares() {
        Simulator square = (theta, random) -> Data.summary(Math.pow(theta.get("a"), 2) + 0.1 * normal(random));
        ParameterSpace space = ParameterSpace.of(Parameter.of("a", Prior.normal(0.25, 1)));
        Estimate estimate = fit(new Problem(space, square, Data.summary(1)), 500);

        assertThat(estimate.modes())
                .extracting(mode -> Math.round(10 * mode.get("a")))
                .containsExactly(10L, -10L);
        assertThat(share(estimate, theta -> theta.get("a") > 0)).isCloseTo(1 / (1 + Math.exp(-0.5)), within(0.05));
        assertThat(Caveats.of(estimate)).containsExactly("MODES");
        assertThat(estimate.modes()).hasSize(2);
    }

    @Test
    void takesWeightsWholeNumbersAndConstraints() {
        ParameterSpace space = ParameterSpace.of(
                        Parameter.of("w", Prior.dirichlet(1, 1)),
                        Parameter.of("k", Prior.uniform(1, 12)).integer())
                .where(theta -> theta.get("k") != 7);
        Simulator simulator = (theta, random) -> Data.summary(
                DoubleStream.generate(random::nextDouble)
                        .limit(40)
                        .filter(u -> u < theta.vector("w")[0])
                        .count(),
                theta.get("k") + 0.5 * normal(random));
        Estimate estimate = fit(new Problem(space, simulator, Data.summary(12, 5.5)), 800);

        assertThat(estimate.draws()).allMatch(space::contains);
        assertNear(estimate, 0, BetaDistribution.of(13, 29));
        assertThat(share(estimate, theta -> theta.get("k") == 5)).isCloseTo(0.5, within(0.1));
        assertThat(share(estimate, theta -> theta.get("k") == 6)).isCloseTo(0.5, within(0.1));
    }

    @Test
    void givesNoWeightToWhereTheSimulatorFails() {
        Simulator half =
                (theta, random) -> theta.get("a") < 0 ? Data.summary(Double.NaN) : NOISY.simulate(theta, random);
        Estimate estimate = fit(new Problem(STANDARD, half, Data.summary(0)), 500);

        assertNear(estimate, 0, TruncatedNormalDistribution.of(0, Math.sqrt(0.2), 0, 10));
        assertThat(Caveats.of(estimate)).anyMatch(caveat -> caveat.startsWith("FAILURES"));
    }

    @Test
    void startsFromTheSimulationsOfOtherData() {
        record Earlier(Theta theta, String failure, Optional<Data> output) implements Simulation {}
        UniformRandomProvider random = Seeds.generator(2);
        List<Simulation> stored = STANDARD.draw(600, random).stream()
                .<Simulation>map(theta -> new Earlier(theta, "", Optional.of(NOISY.simulate(theta, random))))
                .toList();
        Journal journal = new Journal() {
            @Override
            public List<Simulation> earlier() {
                return stored;
            }
        };
        try (Workers workers = Workers.threads(1)) {
            Estimate estimate = Posterior.withDefaults().estimate(CONJUGATE, 0, 1, workers, journal);
            assertNear(estimate, 0, NormalDistribution.of(0.8, Math.sqrt(0.2)));
            assertThat(estimate.simulations()).isZero();
        }
    }

    @Test
    void warnsOfDataThatTheModelCannotMake() {
        Simulator twice = (theta, random) ->
                Data.summary(theta.get("a") + 0.1 * normal(random), theta.get("a") + 0.1 * normal(random));

        assertThat(fit(new Problem(STANDARD, twice, Data.summary(-0.5, 0.5)), 300)
                        .caveats())
                .extracting(Caveat::kind)
                .containsOnlyOnce(Caveat.Kind.MISFIT);
    }

    @Test
    void warnsOfASimulatorWithoutNoiseOrWithoutEffect() {
        assertThat(fit(new Problem(STANDARD, (theta, random) -> Data.summary(theta.get("a")), Data.summary(0.3)), 100)
                        .warnings())
                .anyMatch(warning -> warning.contains("no likelihood"));
        assertThat(fit(new Problem(STANDARD, (theta, random) -> Data.summary(1), Data.summary(1)), 100)
                        .warnings())
                .anyMatch(warning -> warning.contains("Every simulation gave the same"));
    }

    @Test
    void warnsOfASmallBudgetAndRefusesATinyOne() {
        assertThat(fit(CONJUGATE, 40).warnings()).anyMatch(warning -> warning.contains("too few to check"));
        assertThatThrownBy(() -> fit(CONJUGATE, 10)).hasMessageContaining("needs at least 20 simulations");
    }

    private static Estimate fit(Problem problem, int budget) {
        return Posterior.withDefaults().estimate(problem, budget, 1);
    }

    private static double normal(UniformRandomProvider random) {
        return ZigguratSampler.NormalizedGaussian.of(random).sample();
    }

    private static double share(Estimate estimate, Predicate<Theta> test) {
        return estimate.draws().stream().filter(test).count()
                / (double) estimate.draws().size();
    }

    private static void assertNear(Estimate estimate, int index, ContinuousDistribution exact) {
        for (double level : new double[] {0.025, 0.25, 0.5, 0.75, 0.975}) {
            double quantile = exact.inverseCumulativeProbability(level);
            assertThat(share(estimate, theta -> theta.values()[index] < quantile))
                    .isCloseTo(level, within(0.16 * Math.sqrt(level * (1 - level))));
        }
    }
}
