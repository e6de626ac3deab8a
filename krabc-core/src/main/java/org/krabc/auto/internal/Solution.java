package org.krabc.auto.internal;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.krabc.data.Data;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.noise.Noise;

/**
 * An estimate in coordinates, and what is known of its error.
 *
 * @param undetermined the coordinates of which the data say next to nothing
 * @param settled whether it had stopped moving
 * @param noise see {@link org.krabc.Uncertainty#noise}
 * @param law that of the noise
 */
public record Solution(
        Gaussian gaussian,
        List<HalfWidths> halfWidths,
        BitSet undetermined,
        boolean settled,
        Optional<Data> noise,
        Optional<Noise> law) {
    /** In the prior's deviations: a coordinate that is known better than this has been learnt about. */
    public static final double VAGUE = 0.3;

    public double[] point() {
        return gaussian.mean();
    }

    public boolean isUndetermined(int j) {
        return undetermined.get(j);
    }
}
