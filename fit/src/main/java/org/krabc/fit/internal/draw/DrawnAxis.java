package org.krabc.fit.internal.draw;

import java.util.List;

/**
 * A {@link Scale} laid over a range of places.
 *
 * @param start the place at the left or the bottom
 * @param end the place at the right or the top
 */
record DrawnAxis(Scale scale, double start, double end, List<Tick> ticks) {

    /** A labelled place. */
    record Tick(double place, String text) {}

    /** How far along a place lies, from 0 to 1. */
    double shareOfPlace(double place) {
        return (place - start) / (end - start);
    }
}
