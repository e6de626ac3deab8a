package org.krabc.kernel;

import static org.krabc.kernel.internal.Loops.COLUMN_SUMS;
import static org.krabc.kernel.internal.Loops.PANEL;

import java.util.Arrays;
import org.krabc.kernel.internal.Cores;
import org.krabc.kernel.internal.Loops;
import org.krabc.kernel.internal.PanelCholesky;

/**
 * G + ridge I for a Gaussian kernel of unit bandwidth, as the panels of its lower triangle. Panels that the memory has
 * no room for are built anew for each product, with the same bits.
 */
final class GramMatrix {
    /** With fewer panels, waking a second thread takes as long as it saves. */
    private static final int PANELS_PER_SHARE = 20;

    private static final int MOST_SHARES = 8;

    private final Loops loops;
    private final double[][] points;
    private final double ridge;
    private final int panelCount;
    private final double[][] stored;
    /** A product is summed in shares whose number depends on the size alone, and so not on the threads. */
    private final double[][] columnSumsByShare;

    private boolean backwards;

    GramMatrix(Loops loops, double[][] points, double ridge, long bytes) {
        this.loops = loops;
        this.points = points;
        this.ridge = ridge;
        panelCount = (points.length + PANEL - 1) / PANEL;
        int fitting = panelCount;
        while (bytesFor(fitting * PANEL) > bytes) {
            fitting--;
        }
        stored = new double[fitting][];
        columnSumsByShare = new double[Math.max(1, Math.min(MOST_SHARES, panelCount / PANELS_PER_SHARE))][];
        Cores.forRange(0, fitting, columnSumsByShare.length, p -> stored[p] = newPanel(p));
    }

    /** The memory that all panels of so many points take. */
    static long bytesFor(int size) {
        long panels = (size + PANEL - 1L) / PANEL;
        return panels * (panels + 1) / 2 * PANEL * PANEL * Double.BYTES;
    }

    /** All panels, for a factorisation to overwrite. */
    double[][] panels() {
        double[][] all = Arrays.copyOf(stored, panelCount);
        Cores.forRange(stored.length, panelCount, columnSumsByShare.length, p -> all[p] = newPanel(p));
        return all;
    }

    double[] times(double[] vector) {
        double[] x = Arrays.copyOf(vector, panelCount * PANEL);
        double[] product = new double[x.length];
        // Every other product goes backwards, and so begins with what is still in the cache.
        backwards = !backwards;
        int last = columnSumsByShare.length - 1;
        Cores.forRange(0, last + 1, last + 1, turn -> multiply(backwards ? last - turn : turn, x, product));
        for (double[] sums : columnSumsByShare) {
            for (int k = 0, at = 0; k < vector.length; k++, at += COLUMN_SUMS) {
                product[k] += ((sums[at] + sums[at + 1]) + (sums[at + 2] + sums[at + 3]))
                        + ((sums[at + 4] + sums[at + 5]) + (sums[at + 6] + sums[at + 7]));
            }
        }
        return Arrays.copyOf(product, vector.length);
    }

    private void multiply(int share, double[] x, double[] rowSums) {
        if (columnSumsByShare[share] == null) {
            columnSumsByShare[share] = new double[x.length * COLUMN_SUMS];
        }
        double[] columnSums = columnSumsByShare[share];
        Arrays.fill(columnSums, 0);
        double[] spare = new double[stored.length < panelCount ? x.length * PANEL : 0];
        for (int p = share; p < panelCount; p += columnSumsByShare.length) {
            int first = p * PANEL;
            loops.multiplyPanel(p < stored.length ? stored[p] : build(p, spare), first, x, rowSums, columnSums);
            // The diagonal tile is whole, so its rows have counted it already.
            Arrays.fill(columnSums, first * COLUMN_SUMS, (first + PANEL) * COLUMN_SUMS, 0);
        }
    }

    private double[] newPanel(int p) {
        return build(p, new double[(p + 1) * PANEL * PANEL]);
    }

    private double[] build(int p, double[] panel) {
        int first = p * PANEL;
        int end = Math.min(points.length, first + PANEL);
        double[] rows = Points.byCoordinate(Arrays.copyOfRange(points, first, end), PANEL);
        loops.distanceTable(points, end, rows, PANEL, PANEL, panel);
        loops.exp(panel, -0.5, end * PANEL);
        PanelCholesky.clearRowsFrom(end, panel, first);
        for (int r = 0; r < PANEL; r++) {
            panel[(first + r) * PANEL + r] = 1 + ridge;
        }
        return panel;
    }
}
