package org.krabc.models.stable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.data.Data;
import org.krabc.simulation.Seeds;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

class StableLawTest {
    private static final ParameterSpace SPACE = StableLaw.space();
    private static final ParameterSpace SCALAR =
            ParameterSpace.of(Parameter.of("alpha", Prior.uniform(0, 2)), Parameter.of("scale", Prior.uniform(0, 9)));

    @ParameterizedTest
    @CsvSource({"2, 1.3", "16, 1.3", "3, 0.1", "3, 1", "3, 2"})
    void hasItsCharacteristicFunction(int dimension, double alpha) {
        Data data = new StableLaw(dimension, 50_000).simulate(SPACE.theta(alpha, 1.5, 0.6), Seeds.generator(2));
        for (double[] u : new double[][] {{0.7, 0}, {0.4, 0.4}, {0.6, -0.6}, {0.1, 1.2}}) {
            double form = 1.5 * (u[0] * u[0] + u[1] * u[1]) + 2 * 0.6 * u[0] * u[1];
            double found = IntStream.range(0, data.rows())
                    .mapToDouble(i -> Math.cos(u[0] * data.get(i, 0) + u[1] * data.get(i, dimension - 1)))
                    .average()
                    .orElseThrow();
            assertThat(found).isCloseTo(Math.exp(-Math.pow(form, alpha / 2)), within(0.012));
        }
    }

    @Test
    void isCauchyInOneDimensionAtAlphaOne() {
        double[] values = new StableLaw(1, 50_000)
                .simulate(SCALAR.theta(1, 3), Seeds.generator(3))
                .column(0);
        for (double x : new double[] {-20, -3, 0, 1, 9}) {
            double share = Arrays.stream(values).filter(value -> value < x).count() / 50_000.0;
            assertThat(share).isCloseTo(0.5 + Math.atan(x / 3) / Math.PI, within(0.008));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void derivativesMatchDifferencesAtFixedRandomNumbers(int dimension) {
        ParameterSpace space = dimension == 1 ? SCALAR : SPACE;
        Theta theta = dimension == 1 ? space.theta(0.9, 2) : space.theta(1.3, 1, 0.2);
        StableLaw law = new StableLaw(dimension, 40);
        Data all = law.simulateWithDerivatives(theta, Seeds.generator(4));
        assertThat(all.column(0))
                .isEqualTo(law.simulate(theta, Seeds.generator(4)).column(0));
        for (int k = 0; k < space.dimension(); k++) {
            double[] values = theta.values();
            values[k] += 1e-6;
            Data above = law.simulate(space.theta(values), Seeds.generator(4));
            values[k] -= 2e-6;
            Data below = law.simulate(space.theta(values), Seeds.generator(4));
            for (int i = 0; i < all.rows(); i++) {
                for (int j = 0; j < dimension; j++) {
                    double slope = (above.get(i, j) - below.get(i, j)) / 2e-6;
                    assertThat(all.get(i, (k + 1) * dimension + j))
                            .isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
                }
            }
        }
    }

    @Property(seed = "5", tries = 200)
    void isFiniteAtEveryPriorDraw(@ForAll long seed) {
        Theta theta = SPACE.draw(Seeds.generator(seed));
        assertThat(new StableLaw(4, 200).simulate(theta, Seeds.generator(seed)).isFinite())
                .isTrue();
    }

    @Property(seed = "6")
    void shortSineAgreesWithTheLibrary(@ForAll @DoubleRange(min = -0.5, max = 0.5) @Scale(9) double x) {
        double[] sine = {x};
        Sines.ofHalfTurns(sine);
        assertThat(sine[0]).isCloseTo(Math.sin(Math.PI * x), within(1e-13));
    }

    @Test
    void refusesValuesOutsideTheLaw() {
        StableLaw law = new StableLaw(2, 5);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> law.simulate(SPACE.theta(2.1, 1, 0), Seeds.generator(2)))
                .withMessageContaining("alpha");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> law.simulate(SPACE.theta(1, 1, 1), Seeds.generator(2)))
                .withMessageContaining("positive definite");
    }
}
