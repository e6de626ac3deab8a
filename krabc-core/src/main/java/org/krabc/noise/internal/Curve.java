package org.krabc.noise.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Svd;

/**
 * A simulator's output near some values, as a linear function of them.
 *
 * @param slopes for each coordinate
 * @param basis orthonormal, of the directions in which the curve can move
 * @param used the cells that a law is fitted on, {@link Readings#byUnit}
 */
public record Curve(Readings readings, double[] values, double[][] slopes, double[][] basis, int[] used) {
    /** More would only make the choice slow, so of a larger data set it takes evenly spread stretches. */
    private static final int MOST_CELLS = 1500;

    private static final int STRETCH = 100;

    public static Curve of(Readings readings, double[] values, double[][] slopes) {
        Svd svd = Svd.ofColumns(Arrays.stream(slopes)
                .map(slope -> MathArrays.scale(1 / (MathArrays.safeNorm(slope) + Double.MIN_NORMAL), slope))
                .toArray(double[][]::new));
        int[] seen = readings.byUnit(IntStream.range(0, readings.count()).filter(c -> readings.sides()[c] == 0));
        int every = (seen.length + MOST_CELLS - 1) / MOST_CELLS;
        return new Curve(
                readings,
                values,
                slopes,
                Arrays.copyOf(svd.left(), svd.rank(1e-6)),
                IntStream.range(0, seen.length)
                        .filter(i -> i / STRETCH % every == 0)
                        .map(i -> seen[i])
                        .toArray());
    }

    /** The cells that are used, less the directions that are fitted. */
    int freedom() {
        return used.length - basis.length;
    }
}
