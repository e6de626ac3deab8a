package org.krabc.kernel.internal;

import java.util.Arrays;

/**
 * The inner loops. An implementation gives the same bits on every call, interpreted or compiled; the fastest and the
 * plain one differ from each other by rounding.
 */
public interface Loops {
    /** The rows in a panel of {@link PanelCholesky}: three vectors of eight. */
    int PANEL = 24;

    /** {@link #multiplyPanel} keeps this many partial sums for each column. */
    int COLUMN_SUMS = 8;

    /** The rows of a product by {@link #multiply} are a multiple of this. */
    int FLOAT_ROWS = 4;

    /**
     * Fused multiply-adds: on vector instructions, where the JVM was started with {@code --add-modules
     * jdk.incubator.vector} and there is work enough, but with the same bits in any case. On a processor that cannot
     * fuse, it is {@link #plain}.
     */
    static Loops fastest() {
        return TieredLoops.FASTEST;
    }

    /** Plain scalar Java. */
    static Loops plain() {
        return ScalarLoops.PLAIN;
    }

    /** Whether this is the vector path, or becomes it under heavy work. */
    boolean isVectorised();

    /** The sum of {@code a[from + i] * b[i]} over {@code i < count}. */
    double dot(double[] a, int from, double[] b, int count);

    /** Adds {@code factor * source[i]} to {@code target[i]} for {@code i < count}. */
    void addScaled(double[] target, double factor, double[] source, int count);

    /** The same in single precision, for all of the target. */
    void addScaled(float[] target, float factor, float[] source);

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

    /**
     * {@link #squaredDistances} from each of the first so many points, one after the other from the start of {@code
     * out}. It is quicker than calls for single points where {@code count} is a multiple of 8.
     */
    default void distanceTable(double[][] points, int many, double[] others, int stride, int count, double[] out) {
        for (int k = 0; k < many; k++) {
            squaredDistances(points[k], others, stride, count, out, k * count);
        }
    }

    /** Adds the terms of one pair of rows to a table of so many sets. {@link EnergyTable} has the terms and the layout. */
    void addEnergyTerms(double[] pair, int columns, int sets, double[] table);

    /** The same in single precision. */
    void addEnergyTerms(float[] pair, int columns, int sets, float[] table);

    /** Replaces each of the first {@code count} values by its logarithm. */
    void log(double[] values, int count);

    /** Replaces each of the first {@code count} values by its square root. */
    default void sqrt(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = Math.sqrt(values[i]);
        }
    }

    /** Multiplies each of the first {@code count} values, x, by a polynomial in x², whose highest power comes first. */
    void oddPolynomial(double[] values, double[] coefficients, int count);

    /** To the {@link #PANEL} sums from {@code at}, adds each column k of a panel times {@code x[k]}, from one k to another. */
    void addColumns(double[] panel, int from, int to, double[] x, double[] sums, int at);

    /**
     * Multiplies by a panel and by its transpose in one pass, since reading it is what takes the time. The panel has
     * the rows from {@code first} on, and the columns up to the end of its diagonal tile.
     *
     * @param rowSums gains each row times {@code x}, at the row's index
     * @param columnSums gains column k times those rows of {@code x}, spread over the {@link #COLUMN_SUMS} places from
     *     k * COLUMN_SUMS
     */
    void multiplyPanel(double[] panel, int first, double[] x, double[] rowSums, double[] columnSums);

    /** The columns of a product by {@link #multiply} are a multiple of this, which is one of {@link #FLOAT_ROWS}. */
    default int floatLanes() {
        return FLOAT_ROWS;
    }

    /**
     * Writes the product of {@code left} and {@code right} to {@code out}, in single precision, as a network needs it. The
     * last two are stored row by row.
     *
     * @param left entry (i, k) is at {@code i * rowStep + k * depthStep}
     */
    default void multiply(
            float[] left, int rowStep, int depthStep, float[] right, float[] out, int rows, int depth, int columns) {
        // The JIT vectorises a loop only if all its arrays share one index.
        float[][] lines = new float[depth][];
        Arrays.setAll(lines, k -> Arrays.copyOfRange(right, k * columns, (k + 1) * columns));
        float[] sum = new float[columns];
        for (int i = 0; i < rows; i++) {
            Arrays.fill(sum, 0);
            for (int k = 0; k < depth; k++) {
                addScaled(sum, left[i * rowStep + k * depthStep], lines[k]);
            }
            System.arraycopy(sum, 0, out, i * columns, columns);
        }
    }
}
