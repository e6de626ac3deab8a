package org.krabc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.krabc.data.Data;
import org.krabc.internal.math.Columns;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.space.Theta;

class UncertaintyTest {
    private static double[] draws(Estimate estimate, ToDoubleFunction<Theta> value) {
        return estimate.uncertainty().orElseThrow().draw(4000, Seeds.generator(1)).stream()
                .mapToDouble(value)
                .sorted()
                .toArray();
    }

    private static Estimate fit(int dimension, Simulator simulator, Data observed) {
        return KernelRecursiveAbc.auto().estimate(new Problem(Tasks.standard(dimension), simulator, observed), 1500, 1);
    }

    @Test
    void drawsEndWhereTheIntervalsDoAndKeepACorrelation() {
        Estimate estimate = fit(
                2,
                (theta, random) -> Data.summary(
                        theta.values()[0] + theta.values()[1] + Normals.draw(1, 0, 0.02, random)[0],
                        theta.values()[0] + Normals.draw(1, 0, 0.2, random)[0]),
                Data.summary(1, 0.5));
        Interval interval = estimate.intervals().get("x[1]");
        double[] first = draws(estimate, theta -> theta.values()[0]);

        assertThat(new double[] {first[100], first[3899]})
                .containsExactly(new double[] {interval.low(), interval.high()}, within(0.03));
        assertThat(Math.sqrt(StatUtils.variance(draws(estimate, theta -> StatUtils.sum(theta.values())))))
                .isBetween(0.016, 0.03);
    }

    @Test
    void drawsVisitEachMode() {
        Estimate estimate = fit(
                1,
                (theta, random) -> Data.summary(Normals.draw(1, Math.pow(theta.values()[0], 2), 0.1, random)),
                Data.summary(1));
        double[] values = draws(estimate, theta -> theta.values()[0]);

        assertThat(new double[] {values[1000], values[3000]}).containsExactly(new double[] {-1, 1}, within(0.05));
    }

    @Test
    void drawsStayOnARidgeThatTheDataLeaveOpen() {
        Estimate estimate = fit(
                2,
                (theta, random) -> Data.series(IntStream.range(0, 6)
                        .mapToDouble(t -> StatUtils.sum(theta.values()))
                        .toArray()),
                Data.series(1.01, 0.99, 0.98, 1.02, 1, 1));

        assertThat(draws(estimate, theta -> StatUtils.sum(theta.values())))
                .containsExactly(Columns.constant(1, 4000), within(0.05));
        assertThat(StatUtils.variance(draws(estimate, theta -> theta.values()[0])))
                .isGreaterThan(0.5);
    }

    @Test
    void summariesSeeTheRowsAsTheyWereGivenAndJoinTheFeatures() {
        // Only the order of the rows tells the parameter, and no automatic feature of a sample sees that.
        Simulator simulator = (theta, random) -> {
            double[] values = Normals.draw(50 + random.nextInt(5), 0, 0.1, random);
            values[0] += theta.values()[0];
            values[1] -= theta.values()[0];
            return Data.sample(values);
        };
        Data observed = simulator
                .simulate(Tasks.standard(1).theta(-1), Seeds.generator(2))
                .withVaryingRows();
        Problem problem = new Problem(Tasks.standard(1), simulator, observed)
                .withSummaries(data -> new double[] {data.get(0, 0) - data.get(1, 0)});
        Estimate estimate = KernelRecursiveAbc.auto().estimate(problem, 600, 1);

        assertThat(estimate.theta().values()[0]).isCloseTo((observed.get(0, 0) - observed.get(1, 0)) / 2, within(0.05));
        assertThat(estimate.modes()).hasSize(1);
    }
}
