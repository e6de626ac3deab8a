package org.krabc.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Tag;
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
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

class FewSimulationsTest {
    private static final int ROWS = 60;
    private static final double NOISE = 0.5;

    /** The standard error of each coefficient. */
    private static final double ERROR = NOISE / Math.sqrt(ROWS);

    /** Only the simulator knows them. */
    private static final double[][] COVARIATES = Normals.cloud(ROWS, 3, 1);

    private static final Simulator REGRESSION = (theta, random) -> {
        double[] values = Normals.draw(ROWS, 0, NOISE, random);
        Arrays.setAll(values, row -> values[row] + Matrices.dot(COVARIATES[row], theta.values()));
        return Data.series(values);
    };

    private static final Data OBSERVED =
            REGRESSION.simulate(Tasks.standard(3).theta(0.8, -0.5, 0.2), Seeds.generator(2));

    private static Estimate fit(double priorSd) {
        ParameterSpace space =
                ParameterSpace.of(Parameter.of("x", Prior.normal(0, priorSd)).withSize(3));
        return AutoAbc.ESTIMATOR.estimate(new Problem(space, REGRESSION, OBSERVED), 100, 3);
    }

    private static double[] leastSquares() {
        OLSMultipleLinearRegression exact = new OLSMultipleLinearRegression();
        exact.setNoIntercept(true);
        exact.newSampleData(OBSERVED.column(0), COVARIATES);
        return exact.estimateRegressionParameters();
    }

    @Test
    void aHundredCallsInEightRoundsFitARegression() {
        Estimate estimate = fit(1);

        assertThat(estimate.theta().values()).containsExactly(leastSquares(), within(ERROR));
        assertThat(estimate.intervals().values())
                .allSatisfy(interval -> assertThat((interval.high() - interval.low()) / (2 * Interval.NORMAL_REACH))
                        .isBetween(0.7 * ERROR, 2 * ERROR));
        assertThat(estimate.trace()).hasSizeLessThanOrEqualTo(8);
        assertThat(estimate.caveats()).extracting(Caveat::kind).containsExactly(Caveat.Kind.UNSETTLED);
    }

    @Test
    @Tag("ci")
    void theyAlsoCrossAPriorThatIsBillionsOfTimesTooWide() {
        assertThat(fit(1e9).theta().values()).containsExactly(leastSquares(), within(3 * ERROR));
    }
}
