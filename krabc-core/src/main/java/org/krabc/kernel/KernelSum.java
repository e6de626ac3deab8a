package org.krabc.kernel;

import java.util.Arrays;
import org.krabc.kernel.internal.Loops;

/** A weighted sum of unit Gaussian kernels, to which more can be added. Not safe to share between threads. */
final class KernelSum {
    /** Sums run over a multiple of this many centres, the spare ones weightless, so that vectors are always full. */
    private static final int PADDING = 16;

    /** Values at so many points share one pass over the centres. */
    private static final int BATCH = 8;

    private final Loops loops;
    private final int stride;
    private final double[] centres;
    private final double[] weights;
    private final double[] terms;
    private final double[] table;
    private final double[] ones;
    private final int given;
    private int size;

    KernelSum(Loops loops, double[][] points, double[] weights, int room) {
        this.loops = loops;
        given = points.length;
        size = given;
        stride = padded(given + room);
        centres = Points.byCoordinate(points, stride);
        this.weights = Arrays.copyOf(weights, stride);
        terms = new double[stride];
        table = new double[BATCH * stride];
        ones = new double[stride];
        Arrays.fill(ones, 1);
    }

    private static int padded(int count) {
        return (count + PADDING - 1) / PADDING * PADDING;
    }

    /** Adds a centre, and gives all added centres this weight. */
    void add(double[] point, double weightOfAdded) {
        for (int j = 0; j < point.length; j++) {
            centres[j * stride + size] = point[j];
        }
        size++;
        Arrays.fill(weights, given, size, weightOfAdded);
    }

    double value(double[] x) {
        int count = padded(size);
        loops.squaredDistances(x, centres, stride, count, terms, 0);
        loops.exp(terms, -0.5, count);
        return loops.dot(terms, 0, weights, count);
    }

    /** Writes the value at each point. */
    void values(double[][] points, double[] out) {
        int count = padded(size);
        for (int first = 0; first < points.length; first += BATCH) {
            int many = Math.min(BATCH, points.length - first);
            loops.distanceTable(Arrays.copyOfRange(points, first, first + many), many, centres, stride, count, table);
            loops.exp(table, -0.5, many * count);
            for (int k = 0; k < many; k++) {
                out[first + k] = loops.dot(table, k * count, weights, count);
            }
        }
    }

    /** Writes the gradient at {@code x}. It must follow the call of {@link #value} there, whose work it reuses. */
    void gradient(double[] x, double value, double[] out) {
        int count = padded(size);
        for (int i = 0; i < count; i++) {
            terms[i] *= weights[i];
        }
        for (int j = 0; j < x.length; j++) {
            out[j] = loops.dot(centres, j * stride, terms, count) - value * x[j];
        }
    }

    /** The sum of the terms' sizes, which bounds the curvature. It must follow {@link #gradient}. */
    double mass() {
        int count = padded(size);
        for (int i = 0; i < count; i++) {
            terms[i] = Math.abs(terms[i]);
        }
        return loops.dot(terms, 0, ones, count);
    }
}
