package org.krabc.learn.internal.network;

import java.util.Arrays;
import org.krabc.kernel.internal.Loops;

/** The one matrix product that a network needs, forwards and backwards. Both paths give the same bits. */
interface Products {
    /** The rows of a product are a multiple of this. */
    int ROWS = 4;

    /** Whether the processor has a fused multiply-add, which Java would otherwise emulate slowly. */
    boolean FUSED = !Loops.fastest().equals(Loops.plain());

    /** The columns of a product are a multiple of this, and so of {@link #ROWS}: a gradient's rows are another product's columns. */
    default int lanes() {
        return ROWS;
    }

    /**
     * Writes the product of {@code left} and {@code right} to {@code out}. The last two are stored row by row.
     *
     * @param left entry (i, k) is at {@code i * rowStep + k * depthStep}
     */
    void multiply(
            float[] left, int rowStep, int depthStep, float[] right, float[] out, int rows, int depth, int columns);

    /** The vector path is loaded by name, so that nothing links against its module unless that is there. */
    static Products fastest() {
        if (!Loops.fastest().isVectorised()) {
            return Products::plain;
        }
        try {
            return Class.forName(Products.class.getPackageName() + ".VectorProducts")
                    .asSubclass(Products.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError notBuilt) {
            return Products::plain;
        }
    }

    static void plain(
            float[] left, int rowStep, int depthStep, float[] right, float[] out, int rows, int depth, int columns) {
        // The JIT vectorises a loop only if all its arrays share one index.
        float[][] lines = new float[depth][];
        Arrays.setAll(lines, k -> Arrays.copyOfRange(right, k * columns, (k + 1) * columns));
        float[] sum = new float[columns];
        for (int i = 0; i < rows; i++) {
            Arrays.fill(sum, 0);
            for (int k = 0; k < depth; k++) {
                float factor = left[i * rowStep + k * depthStep];
                float[] line = lines[k];
                for (int j = 0; j < sum.length; j++) {
                    sum[j] = FUSED ? Math.fma(factor, line[j], sum[j]) : sum[j] + factor * line[j];
                }
            }
            System.arraycopy(sum, 0, out, i * columns, columns);
        }
    }
}
