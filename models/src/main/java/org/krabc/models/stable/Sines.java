package org.krabc.models.stable;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.krabc.kernel.internal.Loops;

/** Sines of many angles in a short range, where Taylor's series is many times quicker than Math.sin. */
final class Sines {
    private static final double[] SERIES = IntStream.iterate(17, power -> power > 0, power -> power - 2)
            .mapToDouble(
                    power -> (power % 4 == 1 ? 1 : -1) * Math.pow(Math.PI, power) / CombinatoricsUtils.factorial(power))
            .toArray();

    private Sines() {}

    /** Replaces each x, from -1/2 to 1/2, by sin(pi x) to 13 digits. */
    static void ofHalfTurns(double[] values) {
        Loops.fastest().oddPolynomial(values, SERIES, values.length);
    }
}
