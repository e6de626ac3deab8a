package org.krabc.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.Normals;

class RidgeTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 60})
    void leftOutErrorsForetellThoseOnFreshRows(int columns) {
        double[][] features = Normals.cloud(40, columns, 4);
        double[] line =
                Arrays.stream(features).mapToDouble(row -> 2 * row[0] - row[1]).toArray();
        Ridge ridge = new Ridge(
                features,
                Arrays.stream(line)
                        .mapToObj(y -> new double[] {y - StatUtils.mean(line)})
                        .toArray(double[][]::new));

        double fresh = Matrices.rootMeanSquare(Arrays.stream(Normals.cloud(400, columns, 5))
                .mapToDouble(row -> ridge.predict(row)[0] + StatUtils.mean(line) - 2 * row[0] + row[1])
                .toArray());

        assertThat(Matrices.rootMeanSquare(ridge.leftOutErrors()[0])).isCloseTo(fresh, within(1e-6 + 0.35 * fresh));
    }

    @Test
    void aRowFarOutsideTheOthersHasExcessLeverage() {
        double[][] features = Normals.cloud(400, 3, 6);
        Ridge ridge = new Ridge(
                features,
                Arrays.stream(features).map(row -> new double[] {row[0]}).toArray(double[][]::new));

        assertThat(ridge.excessLeverage(new double[] {0.5, -0.5, 0})).isZero();
        assertThat(ridge.excessLeverage(new double[] {0, 0, 40})).isCloseTo(40 * 40 / 400.0, within(0.8));
    }
}
