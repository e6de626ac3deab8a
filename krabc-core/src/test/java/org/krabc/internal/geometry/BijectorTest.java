package org.krabc.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.krabc.internal.math.Matrices;
import org.krabc.simulation.Seeds;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

class BijectorTest {

    static Stream<Parameter> parameters() {
        return Stream.of(
                Parameter.of("x", Prior.beta(2, 5)),
                Parameter.of("x", Prior.gamma(3, 0.2)),
                Parameter.of("x", Prior.normal(1, 0.5)),
                Parameter.of("x", Prior.normal(1, 0.5)).withLimits(Double.NEGATIVE_INFINITY, 1),
                Parameter.of("x", Prior.uniform(1, 2)).withLimits(0, 1.5),
                Parameter.of("x", Prior.uniform(0, 2)).integer(),
                Parameter.of("x", Prior.halfNormal(0.7)).integer(),
                Parameter.of("x", Prior.halfNormal(0.5)).withSize(1),
                Parameter.of("x", Prior.multivariateNormal(new double[] {1}, new double[][] {{0.25}}))
                        .withLimits(1, 9),
                Parameter.of("x", Prior.dirichlet(0.5, 3)));
    }

    @ParameterizedTest
    @MethodSource("parameters")
    void densityAndDrawsBothGiveThePriorsMean(Parameter parameter) {
        ParameterSpace space = ParameterSpace.of(parameter);
        Bijector coordinates = new Bijector(space, Bijector.Reference.LAST);
        double expected = StatUtils.mean(firstValues(space.draw(10_000, Seeds.generator(2))));
        double mass = 0;
        double moment = 0;
        for (double x = -25; x < 25; x += 0.005) {
            for (Bijector.Position position :
                    coordinates.allowedAt(new double[] {x}).stream().toList()) {
                mass += Math.exp(position.logPrior());
                moment += Math.exp(position.logPrior()) * position.theta().values()[0];
            }
        }
        assertThat(moment / mass).isCloseTo(expected, within(0.025));
        List<Theta> drawn = coordinates.draw(10_000, Seeds.generator(3)).stream()
                .map(Bijector.Position::theta)
                .toList();
        assertThat(StatUtils.mean(firstValues(drawn))).isCloseTo(expected, within(0.03));
    }

    @ParameterizedTest
    @EnumSource(Bijector.Reference.class)
    void aPointGivesBackItsValues(Bijector.Reference reference) {
        ParameterSpace space = ParameterSpace.of(
                Parameter.of("w", Prior.dirichlet(1, 2, 3)),
                Parameter.of("n", Prior.uniform(1, 9)).integer(),
                Parameter.of("x", Prior.gamma(2, 1)).withSize(2));
        Bijector bijector = new Bijector(space, reference);
        Theta theta = space.theta(0.2, 0.3, 0.5, 9, 0.01, 40);

        double[] point = Matrices.transpose(bijector.points(List.of(theta), Seeds.generator(1)))[0];

        assertThat(point).hasSize(5);
        assertThat(bijector.at(point).theta().values()).containsExactly(theta.values(), within(1e-12));
    }

    private static double[] firstValues(List<Theta> points) {
        return points.stream().mapToDouble(theta -> theta.values()[0]).toArray();
    }
}
