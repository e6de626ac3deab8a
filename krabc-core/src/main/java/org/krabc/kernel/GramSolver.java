package org.krabc.kernel;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** Solves (G + ridge I) w = b, for a Gaussian Gram matrix G of unit bandwidth. */
interface GramSolver {
    /** The solution; empty if rounding has left the matrix indefinite. */
    Optional<double[]> solve(double[][] points, double ridge, double[] target);

    /** Runs a direct solve that needs so many bytes, or says that they do not fit. */
    static Optional<double[]> withinMemory(int points, long bytes, Supplier<Optional<double[]>> solve) {
        long heap = Runtime.getRuntime().maxMemory();
        try {
            if (bytes < heap) {
                return solve.get();
            }
        } catch (OutOfMemoryError full) {
            // A small matrix is not the cause.
            if (bytes < heap / 2) {
                throw full;
            }
        }
        throw new IllegalArgumentException(String.format(
                Locale.ROOT,
                "the Gram matrix of %d points needs %d MB for a direct solve, which does not fit in Java's heap of %d"
                        + " MB. Use fewer points or a larger delta, or give Java more memory, as with -Xmx%dg",
                points,
                bytes >> 20,
                heap >> 20,
                ((3 * bytes) >> 31) + 1));
    }
}
