package org.krabc.baselines.bo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Problem;
import org.krabc.baselines.Toys;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

class BayesianOptimisationTest {

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 3})
    void theBoxIsTheLimitsOrSoManyStandardDeviations(double reach) {
        ParameterSpace space = ParameterSpace.of(
                Parameter.of("widened", Prior.uniform(9, 10)).withLimits(0, 10),
                Parameter.of("normal", Prior.normal(1, 2)),
                Parameter.of("lognormal", Prior.logNormal(0, 1)));
        Box box = new Box(space, reach);
        assertThat(box.theta(new double[] {0, 0, 0}).values())
                .containsExactly(new double[] {0, 1 - 2 * reach, Math.exp(-reach)}, within(1e-3));
        assertThat(box.theta(new double[] {1, 1, 1}).values())
                .containsExactly(new double[] {10, 1 + 2 * reach, Math.exp(reach)}, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 2})
    void everyPowerFindsTheMinimumInFewEvaluations(double power) {
        Problem problem = Toys.normal(300, 2);
        Estimate estimate = BayesianOptimisation.withDefaults().withPower(power).estimate(problem, 80, 3);
        assertThat(estimate.theta().values()).containsExactly(new double[] {2, 1.5}, within(0.4));
    }

    /** The comparison that reports/side-experiments.md reports. */
    @Test
    @EnabledIfSystemProperty(named = "krabc.slow", matches = "true", disabledReason = "takes minutes: -Dkrabc.slow")
    void theShortcutsCostLittleAtABudgetOf300() {
        double quick = meanError("with shortcuts", BayesianOptimisation.withDefaults());
        double exact = meanError("without", BayesianOptimisation.withDefaults().withoutShortcuts());
        assertThat(quick).isLessThan(1.5 * exact);
    }

    /** The distance from the exact maximum likelihood estimate, over 8 data sets. */
    private static double meanError(String label, Estimator method) {
        double[] errors = IntStream.range(2, 10)
                .mapToDouble(seed -> {
                    Problem problem = Toys.normal(100, seed);
                    double[] rows = problem.observed().column(0);
                    double[] mle = {StatUtils.mean(rows), Math.sqrt(StatUtils.populationVariance(rows))};
                    return MathArrays.distance(
                            method.estimate(problem, 300, seed).theta().values(), mle);
                })
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "%s: %.4f, standard error %.4f%n",
                label,
                StatUtils.mean(errors),
                Math.sqrt(StatUtils.variance(errors) / errors.length));
        return StatUtils.mean(errors);
    }
}
