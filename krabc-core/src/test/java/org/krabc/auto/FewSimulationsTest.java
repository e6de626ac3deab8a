package org.krabc.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.Normals;
import org.krabc.Problem;
import org.krabc.Tasks;
import org.krabc.data.Data;
import org.krabc.internal.math.Matrices;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;

class FewSimulationsTest {
    private static final int ROWS = 60;

    @Test
    void aHundredCallsInEightRoundsFitARegressionOnHiddenCovariates() {
        double[][] covariates = Normals.cloud(ROWS, 3, 1);
        Simulator simulator = (theta, random) -> {
            double[] values = Normals.draw(ROWS, 0, 0.5, random);
            Arrays.setAll(values, row -> values[row] + Matrices.dot(covariates[row], theta.values()));
            return Data.series(values);
        };
        Data observed = simulator.simulate(Tasks.standard(3).theta(0.8, -0.5, 0.2), Seeds.generator(2));
        OLSMultipleLinearRegression exact = new OLSMultipleLinearRegression();
        exact.setNoIntercept(true);
        exact.newSampleData(observed.column(0), covariates);
        double error = 0.5 / Math.sqrt(ROWS);

        Estimate estimate = AutoAbc.ESTIMATOR.estimate(new Problem(Tasks.standard(3), simulator, observed), 100, 3);

        assertThat(estimate.theta().values()).containsExactly(exact.estimateRegressionParameters(), within(error));
        assertThat(estimate.intervals().values())
                .allSatisfy(interval -> assertThat((interval.high() - interval.low()) / (2 * Interval.NORMAL_REACH))
                        .isBetween(0.7 * error, 2 * error));
        assertThat(estimate.trace()).hasSizeLessThanOrEqualTo(8);
        assertThat(estimate.caveats()).extracting(Caveat::kind).containsExactly(Caveat.Kind.UNSETTLED);
    }
}
