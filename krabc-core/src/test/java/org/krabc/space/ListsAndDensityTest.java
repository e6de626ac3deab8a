package org.krabc.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.krabc.simulation.Seeds;

class ListsAndDensityTest {
    private static final double[] MEAN = {1, -20};
    private static final double[][] COVARIANCE = {{1, 2.7}, {2.7, 9}};
    private static final Parameter WALK = Parameter.of("walk", Prior.multivariateNormal(MEAN, COVARIANCE));

    private static double logRatio(ParameterSpace space, double[] a, double[] b) {
        return space.logDensity(space.theta(a)) - space.logDensity(space.theta(b));
    }

    @Test
    void eachNumberOfAListHasACoordinateOfItsOwn() {
        ParameterSpace space = ParameterSpace.of(
                WALK,
                Parameter.of("rate", Prior.exponential(2)).withSize(2),
                Parameter.of("one", Prior.halfNormal(3)).withSize(1));
        Coordinates coordinates = space.coordinates();
        Theta theta = space.draw(Seeds.generator(2));

        assertThat(space.labels()).containsExactly("walk[1]", "walk[2]", "rate[1]", "rate[2]", "one[1]");
        assertThat(space.centre().values())
                .containsExactly(new double[] {1, -20, 2 * Math.log(2), 2 * Math.log(2), 3 * 0.67448975}, within(1e-6));
        assertThat(coordinates.parameter(1).quantile(0.975)).isCloseTo(-20 + 3 * 1.959964, within(1e-5));
        assertThat(coordinates.theta(coordinates.of(theta)).values()).containsExactly(theta.values(), within(1e-9));
        assertThat(theta.vector("rate")).doesNotHaveDuplicates();
    }

    @Test
    void jointlyNormalDrawsHaveTheirCovarianceAndKeepTheirLimits() {
        double[][] draws = ParameterSpace.of(WALK).draw(20_000, Seeds.generator(3)).stream()
                .map(Theta::values)
                .toArray(double[][]::new);
        ParameterSpace cut = ParameterSpace.of(WALK.withLimits(-20, 1));

        assertThat(new Covariance(draws).getCovarianceMatrix().getRow(1)).containsExactly(COVARIANCE[1], within(0.2));
        assertThat(cut.draw(200, Seeds.generator(4))).allMatch(cut::contains);
        assertThatThrownBy(() -> WALK.withLimits(0, 9)).hasMessageContaining("outside its limits");
        assertThatThrownBy(() -> Prior.multivariateNormal(MEAN, new double[][] {{1, 2}, {2, 1}}))
                .hasMessageContaining("positive definite");
        assertThatThrownBy(() -> Prior.multivariateNormal(MEAN, new double[][] {{1, 0.5}, {0, 1}}))
                .hasMessageContaining("symmetric");
    }

    @Test
    void theDensityIsThatOfThePrior() {
        MultivariateNormalDistribution reference = new MultivariateNormalDistribution(MEAN, COVARIANCE);
        double[] a = {0.5, -19};
        double[] b = {2, -18};
        ParameterSpace others = ParameterSpace.of(
                Parameter.of("wait", Prior.exponential(2)).withSize(2),
                Parameter.of("sd", Prior.halfNormal(2)),
                Parameter.of("w", Prior.dirichlet(3, 1)));

        assertThat(logRatio(ParameterSpace.of(WALK), a, b))
                .isCloseTo(Math.log(reference.density(a) / reference.density(b)), within(1e-9));
        assertThat(logRatio(others, new double[] {1, 2, 1, 1, 0}, new double[] {3, 4, 3, 0.5, 0.5}))
                .isCloseTo(4 / 2.0 + (9 - 1) / 8.0 + 2 * Math.log(2), within(1e-9));
    }

    @Test
    void theDensityIsZeroWhereThePriorNeverDrawsAndFiniteAtAPole() {
        ParameterSpace space = ParameterSpace.of(
                        Parameter.of("x", Prior.beta(0.5, 0.5)).withLimits(-1, 2))
                .where(theta -> theta.get("x") != 0.5);

        for (double x : new double[] {-2, -0.5, 0.5}) {
            assertThat(space.logDensity(space.theta(x))).isEqualTo(Double.NEGATIVE_INFINITY);
        }
        assertThat(space.logDensity(space.theta(0))).isFinite();
        assertThat(space.logDensity(space.theta(1))).isFinite();
    }

    @Test
    void aFixedValueIsReadByNameButNotEstimated() {
        ParameterSpace space = ParameterSpace.of(Parameter.of("ill", Prior.uniform(0, 1000)))
                .withFixed("people", 763)
                .where(theta -> theta.get("ill") < theta.get("people"));

        assertThat(space.labels()).containsExactly("ill");
        assertThat(space.nearest(900).get("ill")).isBetween(762.0, 763.0);
        assertThat(space.centre().get("people")).isEqualTo(763);
        assertThatThrownBy(() -> space.withFixed("ill", 1)).hasMessageContaining("two parameters");
    }
}
