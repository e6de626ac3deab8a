package org.krabc.auto;

import java.util.BitSet;
import java.util.List;

/**
 * An estimate in coordinates, and what is known of its error.
 *
 * @param undetermined the coordinates of which the data say next to nothing
 * @param settled whether it had stopped moving
 */
record Solution(double[] point, List<HalfWidths> halfWidths, BitSet undetermined, boolean settled) {
    /** In the prior's deviations: a coordinate that is known better than this has been learnt about. */
    static final double VAGUE = 0.3;

    boolean isUndetermined(int j) {
        return undetermined.get(j);
    }
}
