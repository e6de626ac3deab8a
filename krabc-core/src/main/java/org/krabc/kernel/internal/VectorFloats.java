package org.krabc.kernel.internal;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Loops#multiply} in tiles of four rows by two vectors. A third would spill from the sixteen registers of AVX2. Each sum is taken
 * in order, lane by lane.
 */
final class VectorFloats {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    private VectorFloats() {}

    static void multiply(
            float[] left, int rowStep, int depthStep, float[] right, float[] out, int rows, int depth, int columns) {
        int column = 0;
        for (; column + 2 * LANES <= columns; column += 2 * LANES) {
            for (int i = 0; i < rows; i += Loops.FLOAT_ROWS) {
                tile(left, i * rowStep, rowStep, depthStep, right, out, i * columns + column, column, depth, columns);
            }
        }
        for (; column < columns; column += LANES) {
            for (int i = 0; i < rows; i += Loops.FLOAT_ROWS) {
                strip(left, i * rowStep, rowStep, depthStep, right, out, i * columns + column, column, depth, columns);
            }
        }
    }

    private static void tile(
            float[] left,
            int start,
            int rowStep,
            int depthStep,
            float[] right,
            float[] out,
            int at,
            int column,
            int depth,
            int columns) {
        FloatVector a0 = FloatVector.zero(SPECIES);
        FloatVector a1 = a0;
        FloatVector b0 = a0;
        FloatVector b1 = a0;
        FloatVector c0 = a0;
        FloatVector c1 = a0;
        FloatVector d0 = a0;
        FloatVector d1 = a0;
        for (int k = 0; k < depth; k++) {
            int from = k * columns + column;
            int entry = start + k * depthStep;
            FloatVector right0 = fromArray(SPECIES, right, from);
            FloatVector right1 = fromArray(SPECIES, right, from + LANES);
            FloatVector a = broadcast(SPECIES, left[entry]);
            a0 = a.fma(right0, a0);
            a1 = a.fma(right1, a1);
            FloatVector b = broadcast(SPECIES, left[entry + rowStep]);
            b0 = b.fma(right0, b0);
            b1 = b.fma(right1, b1);
            FloatVector c = broadcast(SPECIES, left[entry + 2 * rowStep]);
            c0 = c.fma(right0, c0);
            c1 = c.fma(right1, c1);
            FloatVector d = broadcast(SPECIES, left[entry + 3 * rowStep]);
            d0 = d.fma(right0, d0);
            d1 = d.fma(right1, d1);
        }
        a0.intoArray(out, at);
        a1.intoArray(out, at + LANES);
        b0.intoArray(out, at + columns);
        b1.intoArray(out, at + columns + LANES);
        c0.intoArray(out, at + 2 * columns);
        c1.intoArray(out, at + 2 * columns + LANES);
        d0.intoArray(out, at + 3 * columns);
        d1.intoArray(out, at + 3 * columns + LANES);
    }

    private static void strip(
            float[] left,
            int start,
            int rowStep,
            int depthStep,
            float[] right,
            float[] out,
            int at,
            int column,
            int depth,
            int columns) {
        FloatVector a0 = FloatVector.zero(SPECIES);
        FloatVector b0 = a0;
        FloatVector c0 = a0;
        FloatVector d0 = a0;
        for (int k = 0; k < depth; k++) {
            int from = k * columns + column;
            int entry = start + k * depthStep;
            FloatVector right0 = fromArray(SPECIES, right, from);
            FloatVector a = broadcast(SPECIES, left[entry]);
            a0 = a.fma(right0, a0);
            FloatVector b = broadcast(SPECIES, left[entry + rowStep]);
            b0 = b.fma(right0, b0);
            FloatVector c = broadcast(SPECIES, left[entry + 2 * rowStep]);
            c0 = c.fma(right0, c0);
            FloatVector d = broadcast(SPECIES, left[entry + 3 * rowStep]);
            d0 = d.fma(right0, d0);
        }
        a0.intoArray(out, at);
        b0.intoArray(out, at + columns);
        c0.intoArray(out, at + 2 * columns);
        d0.intoArray(out, at + 3 * columns);
    }
}
