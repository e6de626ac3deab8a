package org.krabc.kernel.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.krabc.kernel.internal.FusedLoops.DEPTH;
import static org.krabc.kernel.internal.Loops.COLUMN_SUMS;
import static org.krabc.kernel.internal.Loops.PANEL;
import static org.krabc.kernel.internal.VectorLoops.LANES;
import static org.krabc.kernel.internal.VectorLoops.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** The products of panels of {@link VectorLoops}. */
final class VectorPanels {
    /** The vectors down a block of sums. Three need more than the 16 registers of AVX2, where they run at half speed. */
    private static final int HEIGHT =
            LANES == 8 || System.getProperty("os.arch").equals("aarch64") ? 3 : 2;

    private VectorPanels() {}

    static void addColumns(double[] panel, int from, int to, double[] x, double[] sums, int at) {
        for (int r = 0; r < PANEL; r += 3 * LANES) {
            DoubleVector a = fromArray(SPECIES, sums, at + r);
            DoubleVector b = fromArray(SPECIES, sums, at + r + LANES);
            DoubleVector c = fromArray(SPECIES, sums, at + r + 2 * LANES);
            for (int k = from; k < to; k++) {
                DoubleVector factor = broadcast(SPECIES, x[k]);
                a = fromArray(SPECIES, panel, k * PANEL + r).fma(factor, a);
                b = fromArray(SPECIES, panel, k * PANEL + r + LANES).fma(factor, b);
                c = fromArray(SPECIES, panel, k * PANEL + r + 2 * LANES).fma(factor, c);
            }
            a.intoArray(sums, at + r);
            b.intoArray(sums, at + r + LANES);
            c.intoArray(sums, at + r + 2 * LANES);
        }
    }

    static void multiplyRows(
            double[] panel, int from, int to, int r, int row, double[] x, double[] rowSums, double[] columnSums) {
        DoubleVector a = fromArray(SPECIES, rowSums, row);
        DoubleVector b = fromArray(SPECIES, rowSums, row + 8);
        DoubleVector c = fromArray(SPECIES, rowSums, row + 16);
        DoubleVector xTop = fromArray(SPECIES, x, row);
        DoubleVector xMiddle = fromArray(SPECIES, x, row + 8);
        DoubleVector xBottom = fromArray(SPECIES, x, row + 16);
        for (int k = from; k < to; k++) {
            DoubleVector top = fromArray(SPECIES, panel, k * PANEL + r);
            DoubleVector middle = fromArray(SPECIES, panel, k * PANEL + r + 8);
            DoubleVector bottom = fromArray(SPECIES, panel, k * PANEL + r + 16);
            DoubleVector factor = broadcast(SPECIES, x[k]);
            a = top.fma(factor, a);
            b = middle.fma(factor, b);
            c = bottom.fma(factor, c);
            int at = k * COLUMN_SUMS + r;
            bottom.fma(xBottom, middle.fma(xMiddle, top.fma(xTop, fromArray(SPECIES, columnSums, at))))
                    .intoArray(columnSums, at);
        }
        a.intoArray(rowSums, row);
        b.intoArray(rowSums, row + 8);
        c.intoArray(rowSums, row + 16);
    }

    static void subtractProducts(double[] panel, double[] other, int start, int from, int to) {
        for (int k = from; k < to; k += DEPTH) {
            int end = Math.min(to, k + DEPTH);
            for (int row = 0; row < PANEL; row += HEIGHT * LANES) {
                for (int column = 0; column < PANEL; column += 4) {
                    subtractBlock(panel, other, k, end, (start + column) * PANEL + row, row, column);
                }
            }
        }
    }

    /** {@link #HEIGHT} vectors by four columns. The JIT drops the third row's sums where nothing reads them. */
    private static void subtractBlock(double[] panel, double[] other, int from, int to, int at, int row, int column) {
        DoubleVector a0 = broadcast(SPECIES, 0.0);
        DoubleVector b0 = broadcast(SPECIES, 0.0);
        DoubleVector c0 = broadcast(SPECIES, 0.0);
        DoubleVector a1 = broadcast(SPECIES, 0.0);
        DoubleVector b1 = broadcast(SPECIES, 0.0);
        DoubleVector c1 = broadcast(SPECIES, 0.0);
        DoubleVector a2 = broadcast(SPECIES, 0.0);
        DoubleVector b2 = broadcast(SPECIES, 0.0);
        DoubleVector c2 = broadcast(SPECIES, 0.0);
        DoubleVector a3 = broadcast(SPECIES, 0.0);
        DoubleVector b3 = broadcast(SPECIES, 0.0);
        DoubleVector c3 = broadcast(SPECIES, 0.0);
        for (int k = from * PANEL; k < to * PANEL; k += PANEL) {
            DoubleVector a = fromArray(SPECIES, panel, k + row);
            DoubleVector b = fromArray(SPECIES, panel, k + row + LANES);
            DoubleVector c = HEIGHT == 3 ? fromArray(SPECIES, panel, k + row + 2 * LANES) : b;
            DoubleVector factor = broadcast(SPECIES, other[k + column]);
            a0 = a.fma(factor, a0);
            b0 = b.fma(factor, b0);
            c0 = c.fma(factor, c0);
            factor = broadcast(SPECIES, other[k + column + 1]);
            a1 = a.fma(factor, a1);
            b1 = b.fma(factor, b1);
            c1 = c.fma(factor, c1);
            factor = broadcast(SPECIES, other[k + column + 2]);
            a2 = a.fma(factor, a2);
            b2 = b.fma(factor, b2);
            c2 = c.fma(factor, c2);
            factor = broadcast(SPECIES, other[k + column + 3]);
            a3 = a.fma(factor, a3);
            b3 = b.fma(factor, b3);
            c3 = c.fma(factor, c3);
        }
        fromArray(SPECIES, panel, at).sub(a0).intoArray(panel, at);
        fromArray(SPECIES, panel, at + LANES).sub(b0).intoArray(panel, at + LANES);
        fromArray(SPECIES, panel, at + PANEL).sub(a1).intoArray(panel, at + PANEL);
        fromArray(SPECIES, panel, at + PANEL + LANES).sub(b1).intoArray(panel, at + PANEL + LANES);
        fromArray(SPECIES, panel, at + 2 * PANEL).sub(a2).intoArray(panel, at + 2 * PANEL);
        fromArray(SPECIES, panel, at + 2 * PANEL + LANES).sub(b2).intoArray(panel, at + 2 * PANEL + LANES);
        fromArray(SPECIES, panel, at + 3 * PANEL).sub(a3).intoArray(panel, at + 3 * PANEL);
        fromArray(SPECIES, panel, at + 3 * PANEL + LANES).sub(b3).intoArray(panel, at + 3 * PANEL + LANES);
        if (HEIGHT == 3) {
            fromArray(SPECIES, panel, at + 2 * LANES).sub(c0).intoArray(panel, at + 2 * LANES);
            fromArray(SPECIES, panel, at + PANEL + 2 * LANES).sub(c1).intoArray(panel, at + PANEL + 2 * LANES);
            fromArray(SPECIES, panel, at + 2 * PANEL + 2 * LANES).sub(c2).intoArray(panel, at + 2 * PANEL + 2 * LANES);
            fromArray(SPECIES, panel, at + 3 * PANEL + 2 * LANES).sub(c3).intoArray(panel, at + 3 * PANEL + 2 * LANES);
        }
    }

    static void divideTile(double[] panel, double[] other, int start) {
        for (int c = 0; c < PANEL; c++) {
            int column = (start + c) * PANEL;
            DoubleVector reciprocal = broadcast(SPECIES, 1 / other[column + c]);
            for (int row = 0; row < PANEL; row += 3 * LANES) {
                DoubleVector a = fromArray(SPECIES, panel, column + row);
                DoubleVector b = fromArray(SPECIES, panel, column + row + LANES);
                DoubleVector d = fromArray(SPECIES, panel, column + row + 2 * LANES);
                for (int k = start * PANEL; k < column; k += PANEL) {
                    DoubleVector factor = broadcast(SPECIES, -other[k + c]);
                    a = fromArray(SPECIES, panel, k + row).fma(factor, a);
                    b = fromArray(SPECIES, panel, k + row + LANES).fma(factor, b);
                    d = fromArray(SPECIES, panel, k + row + 2 * LANES).fma(factor, d);
                }
                a.mul(reciprocal).intoArray(panel, column + row);
                b.mul(reciprocal).intoArray(panel, column + row + LANES);
                d.mul(reciprocal).intoArray(panel, column + row + 2 * LANES);
            }
        }
    }
}
