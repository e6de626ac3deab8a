package org.krabc.baselines.bo;

import static org.krabc.kernel.internal.Loops.PANEL;

import java.util.Arrays;
import org.krabc.kernel.internal.Loops;

/** A lower triangular matrix that grows by rows. It keeps its transpose too, so that both products run down panels. */
final class Triangle {
    private final Loops loops = Loops.fastest();
    private final double[][] lower;
    private final double[][] upper;
    private int size;

    Triangle(int capacity) {
        lower = panels(capacity);
        upper = new double[lower.length][capacity * PANEL];
    }

    /** Zeros, in the layout of a {@link org.krabc.kernel.internal.PanelCholesky}. */
    static double[][] panels(int size) {
        double[][] panels = new double[(size + PANEL - 1) / PANEL][];
        Arrays.setAll(panels, p -> new double[(p + 1) * PANEL * PANEL]);
        return panels;
    }

    void addRow(double[] row) {
        for (int k = 0; k <= size; k++) {
            lower[size / PANEL][k * PANEL + size % PANEL] = row[k];
            upper[k / PANEL][size * PANEL + k % PANEL] = row[k];
        }
        size++;
    }

    /** Writes the product's rows from the start of one panel up to another. It must have room for whole panels. */
    void multiply(double[] x, int from, int to, double[] product) {
        for (int first = from; first < Math.min(size, to); first += PANEL) {
            Arrays.fill(product, first, first + PANEL, 0);
            loops.addColumns(lower[first / PANEL], 0, Math.min(size, first + PANEL), x, product, first);
        }
    }

    void multiplyTransposed(double[] x, double[] product) {
        Arrays.fill(product, 0);
        for (int first = 0; first < size; first += PANEL) {
            loops.addColumns(upper[first / PANEL], first, size, x, product, first);
        }
    }
}
