package org.krabc.models.stable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.simulation.Seeds;

class BoxMullerTest {
    private static final int ROWS = 50_000;

    /** Columns are independent and normal if and only if they are normal along every direction. */
    @ParameterizedTest
    @CsvSource({"1, 0, 0", "0, 1, 0", "0, 0, 1", "0.6, 0.8, 0", "0.8, -0.6, 0", "0.6, 0, 0.8", "0.48, -0.64, 0.6"})
    void isNormalAlongEveryDirection(double a, double b, double c) {
        double[][] columns =
                BoxMuller.columns(3, DoubleStream.generate(() -> 2).limit(ROWS).toArray(), Seeds.generator(1));
        double[] along = new double[ROWS];
        Arrays.setAll(along, i -> a * columns[0][i] + b * columns[1][i] + c * columns[2][i]);

        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new NormalDistribution(0, 2), along))
                .isLessThan(1.95 / Math.sqrt(ROWS));
    }
}
