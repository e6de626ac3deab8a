package org.krabc.kernel;

/**
 * The inner loops. An implementation gives the same bits on every call, interpreted or compiled; the two differ from
 * each other by rounding. Not meant to be implemented elsewhere.
 */
public interface Arithmetic {
    /** The rows in a panel of the Gram matrix: three vectors of eight. */
    int PANEL = 24;

    /**
     * Fused multiply-adds: on vector instructions, where the JVM was started with {@code --add-modules
     * jdk.incubator.vector} and there is work enough, but with the same bits in any case. On a processor that cannot
     * fuse, it is {@link #plain}.
     */
    static Arithmetic fastest() {
        return OnLoops.FASTEST;
    }

    /** Plain scalar Java. */
    static Arithmetic plain() {
        return OnLoops.PLAIN;
    }

    /** Whether this is the vector path, or becomes it under heavy work. */
    boolean isVectorised();

    /** The sum of {@code a[from + i] * b[i]} over {@code i < count}. */
    double dot(double[] a, int from, double[] b, int count);

    /** Adds {@code factor * source[i]} to {@code target[i]} for {@code i < count}. */
    void addScaled(double[] target, double factor, double[] source, int count);

    /** Replaces each of the first {@code count} values by {@code exp(factor * value)}. Below 1e-304 may become 0. */
    void exp(double[] values, double factor, int count);

    /**
     * Writes the squared distances from one point to {@code count} others to {@code out}, starting at {@code from}.
     *
     * @param others coordinate j of point i is at {@code j * stride + i}
     */
    void squaredDistances(double[] point, double[] others, int stride, int count, double[] out, int from);

    /**
     * From the square tile of {@code panel} that begins at column {@code start}, subtracts the product of the columns
     * {@code from} to {@code to} of {@code panel} with those of {@code other}, transposed. Column k of a panel begins
     * at k * PANEL.
     */
    void subtractProducts(double[] panel, double[] other, int start, int from, int to);

    /** Divides that tile, from the right, by the transpose of the lower triangular tile of {@code other} there. */
    void divideTile(double[] panel, double[] other, int start);
}
