package org.krabc.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.krabc.Normals;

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
    void repeatedRowsHaveAsManyEigenvaluesAsDistinctOnes() {
        for (int seed = 0; seed < 40; seed++) {
            double[][] distinct = Normals.cloud(1 + seed % 12, 20, seed);
            double[][] rows = new double[100][];
            Arrays.setAll(rows, i -> distinct[i % 4 == 0 ? i / 4 % distinct.length : 0]);

            PositiveEigenpairs pairs = PositiveEigenpairs.of(Matrices.gram(rows), 1e-13);

            assertThat(pairs.rank()).isEqualTo(distinct.length);
            assertThat(StatUtils.sum(pairs.values()))
                    .isCloseTo(Arrays.stream(rows).mapToDouble(StatUtils::sumSq).sum(), within(1e-9));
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
