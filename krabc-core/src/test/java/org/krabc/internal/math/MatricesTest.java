package org.krabc.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class MatricesTest {
    @Test
    void aSingularMatrixHasNeitherAnInverseNorASolution() {
        for (double[][] singular :
                List.of(new double[][] {{1, 2}, {2, 4}}, new double[2][2], new double[][] {{Double.NaN, 0}, {0, 1}})) {
            assertThat(Matrices.inverse(singular)).isEmpty();
            assertThat(Matrices.solve(singular, new double[] {1, 1})).isEmpty();
        }
    }

    @Test
    void aRegularOneHasBoth() {
        double[][] square = {{2, 1}, {1, 1}};
        assertThat(Matrices.inverse(square).orElseThrow()[1]).containsExactly(new double[] {-1, 2}, within(1e-12));
        assertThat(Matrices.solve(square, new double[] {3, 2}).orElseThrow())
                .containsExactly(new double[] {1, 1}, within(1e-12));
    }
}
