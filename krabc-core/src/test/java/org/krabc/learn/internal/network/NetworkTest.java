package org.krabc.learn.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.Normals;
import org.krabc.simulation.Seeds;

class NetworkTest {
    private static final Network.Loss OUTPUT = (example, outputs, slopes, at) -> {
        slopes[at] = 1;
        return outputs[at];
    };

    private static Network network(boolean shortcut) {
        return new Network(new Network.Shape(3, 7, 1, 1, 1, 8, shortcut), Seeds.generator(1));
    }

    private static double at(Network network, double... inputs) {
        return network.lossWithSlopes(new double[][] {inputs}, OUTPUT, new double[0][]);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void slopesByTheInputsAreThoseOfDifferences(boolean shortcut) {
        Network network = network(shortcut);
        // More rows than one batch holds.
        double[][] inputs = Normals.cloud(11, 3, 2);
        double[][] slopes = new double[1][inputs.length];

        network.lossWithSlopes(inputs, OUTPUT, slopes);

        assertThat(slopes[0])
                .containsExactly(
                        Arrays.stream(inputs)
                                .mapToDouble(x ->
                                        (at(network, x[0] + 0.01, x[1], x[2]) - at(network, x[0] - 0.01, x[1], x[2]))
                                                / 0.02)
                                .toArray(),
                        within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void inOtherCoordinatesItIsTheSameFunction(boolean shortcut) {
        Network network = network(shortcut);
        Network rebased = network.rebased(new double[] {1, -2}, new double[][] {{0.5, 0.1}, {0, 3}});

        for (double[] x : Normals.cloud(10, 3, 3)) {
            assertThat(at(rebased, x))
                    .isCloseTo(at(network, 1 + 0.5 * x[0], -2 + 0.1 * x[0] + 3 * x[1], x[2]), within(1e-4));
        }
    }
}
