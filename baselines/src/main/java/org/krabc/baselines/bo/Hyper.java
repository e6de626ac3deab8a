package org.krabc.baselines.bo;

import java.util.Arrays;
import org.krabc.kernel.internal.Loops;

/**
 * The hyper-parameters of a Gaussian process with a constant mean and a Matérn-5/2 kernel.
 *
 * @param amplitude the kernel's variance
 * @param noise the variance of an evaluation's noise
 */
record Hyper(double mean, double amplitude, double noise, double[] lengths) {
    private static final double JITTER = 1e-6;
    private static final double ROOT_5 = Math.sqrt(5);
    /** {@link Loops#dot} is quickest on multiples of this. */
    private static final int STRIDE = 16;

    /** A length rounded up for {@link Loops#dot}; arrays are filled up to it with zeros. */
    static int padded(int count) {
        return (count + STRIDE - 1) / STRIDE * STRIDE;
    }

    /** What is added to the kernel matrix's diagonal. */
    double ridge() {
        return noise + JITTER * amplitude;
    }

    /** What turns coordinates into those in which the kernel is (1 + r + r²/3) exp(-r). */
    double[] units() {
        return Arrays.stream(lengths).map(length -> ROOT_5 / length).toArray();
    }

    /** Turns {@code count} squared scaled distances into kernel values, and writes -k'(r) / r to {@code slopes}. */
    static void kernel(double amplitude, double[] values, double[] slopes, int count) {
        Loops.fastest().sqrt(values, count);
        System.arraycopy(values, 0, slopes, 0, count);
        Loops.fastest().exp(slopes, -1, count);
        for (int i = 0; i < count; i++) {
            double r = values[i];
            double third = slopes[i] * (amplitude * (1.0 / 3));
            values[i] = third * (3 + r * (3 + r));
            slopes[i] = third * (1 + r);
        }
    }
}
