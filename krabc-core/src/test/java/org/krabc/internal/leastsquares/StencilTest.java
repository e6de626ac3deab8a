package org.krabc.internal.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

class StencilTest {
    private final Surface box =
            new Surface(x -> new double[] {100 * x[0], x[1]}, Surface.free("x").withLimits(-1, 1), Surface.free("y"));

    @Test
    void aStepAtALimitGoesInwards() {
        assertThat(Stencil.moves(box.geometry, box.at(1, 0).point(), Optional.empty(), 0.01, Roughness.none(1))
                        .get(0)[0])
                .isNegative();
    }

    @Test
    void eachStepChangesTheResidualsAlikeOnceTheSlopesAreKnown() {
        LevenbergMarquardt descent = box.startAt(0.1, 0.1);
        descent.tell(box.simulate(descent.ask()));
        Linearisation model = descent.model().orElseThrow();

        assertThat(Stencil.moves(box.geometry, model.point(), descent.model(), 1e-3, Roughness.none(1)))
                .hasSize(2)
                .allSatisfy(move -> assertThat(MathArrays.distance(model.after(move), descent.left()))
                        .isCloseTo(1e-3, within(1e-9)));
    }
}
