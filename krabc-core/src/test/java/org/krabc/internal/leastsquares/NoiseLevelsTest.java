package org.krabc.internal.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;
import org.krabc.internal.math.Columns;

class NoiseLevelsTest {
    private static final int ROWS = 30;

    /** The ratio of two columns' levels, once it has seen residuals of size 1 in the first and of this size in the second. */
    private static double ratioAfter(double second) {
        Data data = Data.ofColumns(Data.Kind.SERIES, Columns.constant(10, ROWS), Columns.constant(10, ROWS));
        NoiseLevels noise = NoiseLevels.of(data, new Cells(data));
        double[] squares = IntStream.range(0, 2 * ROWS)
                .mapToDouble(c -> Math.pow((c < ROWS ? 1 : second) / noise.of(c), 2))
                .toArray();
        noise.update(squares, new double[2 * ROWS]);
        return noise.of(ROWS) / noise.of(0);
    }

    @Test
    void columnsShareALevelUnlessTheirResidualsClearlyDiffer() {
        assertThat(ratioAfter(1.5)).isEqualTo(1);
        assertThat(ratioAfter(5)).isCloseTo(5, within(1e-12));
    }

    @Test
    void knownErrorsStayAsTheyAre() {
        Data data = Data.series(1, 2, 3).withErrors(0, 0.1, 0.2, 0.4);
        NoiseLevels noise = NoiseLevels.of(data, new Cells(data));

        assertThat(noise.update(new double[] {50, 50, 50}, new double[3])).isFalse();
        assertThat(IntStream.range(0, 3).mapToDouble(noise::of)).containsExactly(0.1, 0.2, 0.4);
    }
}
