package org.krabc.internal.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.krabc.internal.math.Matrices;
import org.krabc.simulation.Seeds;

class CurvatureTest {
    @Test
    void afterEachMoveItGivesTheChangeThatWasSeen() {
        double[][] hessian = {{4, 1, 0}, {1, 3, 1}, {0, 1, 2}};
        UniformRandomProvider random = Seeds.generator(1);
        Curvature curvature = Curvature.NONE;
        for (int k = 0; k < 20; k++) {
            double[] move = random.doubles(3, -1, 1).toArray();
            double[] change = Matrices.times(hessian, move);

            curvature = curvature.after(move, change);

            double[][] rows = curvature.rows().toArray(double[][]::new);
            assertThat(Matrices.combine(rows, Matrices.times(rows, move), 3)).containsExactly(change, within(1e-9));
            assertThat(rows.length).isLessThanOrEqualTo(4);
        }
    }

    @Test
    void aBendTheOtherWayIsForgotten() {
        Curvature known = Curvature.NONE.after(new double[] {1, 0}, new double[] {2, 0});

        assertThat(known.after(new double[] {0, 1}, new double[] {0, -1}).rows())
                .isEmpty();
    }
}
