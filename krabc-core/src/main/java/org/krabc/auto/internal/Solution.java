package org.krabc.auto.internal;

import java.util.BitSet;
import java.util.List;

/**
 * An estimate in coordinates, and what is known of its error.
 *
 * @param undetermined the coordinates of which the data say next to nothing
 * @param settled whether it had stopped moving
 */
public record Solution(double[] point, List<HalfWidths> halfWidths, BitSet undetermined, boolean settled) {
    /** In the prior's deviations: a coordinate that is known better than this has been learnt about. */
    public static final double VAGUE = 0.3;

    public boolean isUndetermined(int j) {
        return undetermined.get(j);
    }
}
