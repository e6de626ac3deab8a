package org.krabc.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.Caveats;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.Normals;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

class AutoAbcTest {
    private static final int ROWS = 200;
    private static final Parameter MEAN = Parameter.of("mean", Prior.uniform(-50, 50));
    private static final Parameter SD = Parameter.of("sd", Prior.logNormal(0, 2));
    private static final Simulator GAUSSIAN =
            (theta, random) -> Data.sample(Normals.draw(ROWS, theta.get("mean"), theta.get("sd"), random));
    private static final Data OBSERVED = Data.sample(Normals.draw(ROWS, 7, 2, Seeds.generator(1)));
    private static final double SAMPLE_MEAN = StatUtils.mean(OBSERVED.column(0));
    private static final double ERROR = Math.sqrt(StatUtils.variance(OBSERVED.column(0)) / ROWS);

    private static Estimate fit(Simulator simulator, Data observed, Parameter... parameters) {
        return KernelRecursiveAbc.auto()
                .estimate(new Problem(ParameterSpace.of(parameters), simulator, observed), 1500, 2);
    }

    @Test
    void aHealthyFitIsTheMleWithItsIntervalAndNoWarning() {
        Estimate estimate = fit(GAUSSIAN, OBSERVED, MEAN, SD);
        Interval interval = estimate.intervals().get("mean");

        assertThat(estimate.theta().get("mean")).isCloseTo(SAMPLE_MEAN, within(0.5 * ERROR));
        assertThat(interval.high() - interval.low()).isCloseTo(2 * 1.96 * ERROR, withinPercentage(20));
        assertThat(estimate.warnings()).isEmpty();
    }

    @Test
    void leavesAWrongPriorAndSaysSo() {
        Parameter wrong = Parameter.of("mean", Prior.uniform(1e6, 2e6))
                .withLimits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

        Estimate estimate = fit(GAUSSIAN, OBSERVED, wrong, SD);

        assertThat(estimate.theta().get("mean")).isCloseTo(SAMPLE_MEAN, within(ERROR));
        assertThat(Caveats.of(estimate)).containsExactly("PRIOR mean");
    }

    @Test
    void warnsOfAWrongModel() {
        Data skewed = Data.sample(
                Arrays.stream(OBSERVED.column(0)).map(x -> Math.exp(x / 2 - 3)).toArray());

        assertThat(Caveats.of(fit(GAUSSIAN, skewed, MEAN, SD))).contains("MISFIT");
    }

    @Test
    void warnsOfAParameterWithNoEffect() {
        Estimate estimate = fit(GAUSSIAN, OBSERVED, MEAN, SD, Parameter.of("idle", Prior.uniform(0, 1)));

        assertThat(Caveats.of(estimate)).containsExactly("UNDETERMINED idle");
        assertThat(estimate.intervals().get("idle").high()
                        - estimate.intervals().get("idle").low())
                .isGreaterThan(0.9);
        assertThat(estimate.theta().get("mean")).isCloseTo(SAMPLE_MEAN, within(0.5 * ERROR));
    }

    @Test
    void fitsTheProductOfTwoParametersThatItCannotTellApart() {
        Simulator product =
                (theta, random) -> Data.sample(Normals.draw(ROWS, theta.get("a") * theta.get("b"), 2, random));

        Estimate estimate = fit(
                product, OBSERVED, Parameter.of("a", Prior.uniform(0, 10)), Parameter.of("b", Prior.uniform(0, 10)));

        assertThat(estimate.theta().get("a") * estimate.theta().get("b")).isCloseTo(SAMPLE_MEAN, within(1.5 * ERROR));
        assertThat(Caveats.of(estimate)).contains("UNDETERMINED a b");
    }

    @ParameterizedTest
    @ValueSource(doubles = {6.6, -1e6})
    void warnsOfALimitInTheWay(double limit) {
        Estimate estimate = fit(
                GAUSSIAN,
                OBSERVED,
                Parameter.of("mean", Prior.uniform(limit - 10, limit)),
                Parameter.of("sd", Prior.uniform(1, 3)));

        assertThat(estimate.theta().get("mean")).isCloseTo(limit, within(0.05));
        assertThat(Caveats.of(estimate)).anyMatch(caveat -> caveat.startsWith("LIMIT mean"));
    }

    @Test
    void warnsWhenTheBudgetIsTooSmallToSettle() {
        Estimate estimate =
                KernelRecursiveAbc.auto().estimate(new Problem(ParameterSpace.of(MEAN, SD), GAUSSIAN, OBSERVED), 40, 3);

        assertThat(Caveats.of(estimate)).contains("UNSETTLED");
    }

    @Test
    void saysWhereSimulationsFail() {
        Simulator fragile =
                (theta, random) -> theta.get("mean") > 10 ? Data.summary(0) : GAUSSIAN.simulate(theta, random);

        Estimate estimate = fit(fragile, OBSERVED, MEAN, SD);

        assertThat(estimate.warnings())
                .singleElement()
                .asString()
                .containsPattern("mostly where mean is above (9|10)\\.");
        assertThat(estimate.failed()).isLessThan(150);
    }

    @Test
    void namesAnOutlierByItsRowAndValue() {
        double[] values = OBSERVED.column(0);
        values[41] = 250;

        assertThat(fit(GAUSSIAN, Data.sample(values).withColumnLabels(List.of("wait")), MEAN, SD)
                        .warnings())
                .anyMatch(w -> w.contains("the value 250 of wait in row 42 is too high"));
    }

    @Test
    void namesAnOutlierInAShortSkewedSample() {
        Simulator skewed = (theta, random) ->
                Data.sample(Arrays.stream(Normals.draw(15, theta.get("mean"), theta.get("sd"), random))
                        .map(Math::exp)
                        .toArray());
        double[] values = Arrays.stream(Normals.draw(15, 1, 0.7, Seeds.generator(4)))
                .map(Math::exp)
                .toArray();
        values[6] = 2000;

        assertThat(fit(skewed, Data.sample(values), MEAN, SD).warnings())
                .anyMatch(w -> w.contains("2000 of column 1 in row 7"));
    }

    @Test
    void namesTheRowsThatAModelMisses() {
        double[] values = OBSERVED.column(0);
        Arrays.setAll(values, t -> values[t] + (t >= 175 ? 4 : 0));
        Simulator level =
                (theta, random) -> Data.series(GAUSSIAN.simulate(theta, random).column(0));

        assertThat(fit(level, Data.series(values), MEAN, SD).warnings())
                .anyMatch(w -> w.contains("runs too high for it from row 176 to row 200"));
    }

    @Test
    void reportsBothSignsOfAParameterThatIsSquared() {
        Simulator squared =
                (theta, random) -> Data.sample(Normals.draw(ROWS, Math.pow(theta.get("root") - 1, 2), 2, random));

        Estimate estimate = fit(squared, OBSERVED, Parameter.of("root", Prior.uniform(-6, 9)));

        double root = Math.sqrt(SAMPLE_MEAN);
        assertThat(estimate.modes().stream()
                        .mapToDouble(mode -> mode.get("root"))
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {1 - root, 1 + root}, within(ERROR / root));
        assertThat(estimate.modes().get(0)).isEqualTo(estimate.theta());
        assertThat(Caveats.of(estimate)).containsExactly("MODES");
        assertThat(estimate.modes()).hasSize(2);
    }

    @Test
    void reportsNoModeThatFitsClearlyWorse() {
        Simulator tilted = (theta, random) -> Data.sample(
                Normals.draw(ROWS, Math.pow(theta.get("root"), 2), theta.get("root") > 0 ? 2 : 2.8, random));

        Estimate estimate = fit(tilted, OBSERVED, Parameter.of("root", Prior.uniform(-9, 6)));

        assertThat(estimate.modes()).hasSize(1);
        assertThat(estimate.theta().get("root")).isCloseTo(Math.sqrt(SAMPLE_MEAN), within(ERROR / 2));
    }

    /** The exact interval of an exponential mean is from the chi-squared law. */
    @Test
    void anIntervalIsLongerWhereTheErrorsAreLarger() {
        Simulator waits = (theta, random) -> Data.sample(ZigguratSampler.Exponential.of(random, theta.get("mean"))
                .samples(12)
                .toArray());
        Data observed = waits.simulate(ParameterSpace.of(MEAN).theta(5), Seeds.generator(3));

        Interval interval = fit(waits, observed, Parameter.of("mean", Prior.uniform(0.1, 30)))
                .intervals()
                .get("mean");

        double total = 2 * StatUtils.sum(observed.column(0));
        ChiSquaredDistribution exact = ChiSquaredDistribution.of(24);
        assertThat(interval.low()).isCloseTo(total / exact.inverseCumulativeProbability(0.975), withinPercentage(15));
        assertThat(interval.high()).isCloseTo(total / exact.inverseCumulativeProbability(0.025), withinPercentage(20));
    }
}
