package org.krabc.kernel.internal;

import static org.krabc.kernel.internal.Loops.PANEL;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * The Cholesky factor of a matrix whose diagonal is near 1. Only the lower triangle is ever stored, as panels of rows
 * that end with their diagonal tile, each column of a panel contiguous so that it loads as whole vectors.
 */
public final class PanelCholesky {
    /** Tiles are worked on in squares of this side, which fit the second-level cache. */
    private static final int BLOCK = 9;

    /** With fewer panels, waking a second thread takes as long as it saves. */
    private static final int PANELS_PER_THREAD = 12;

    private final Loops loops;
    private final double[][] panels;

    private PanelCholesky(Loops loops, double[][] panels) {
        this.loops = loops;
        this.panels = panels;
    }

    /** Overwrites the panels with the factor; empty if rounding has left the matrix indefinite. */
    public static Optional<PanelCholesky> of(Loops loops, double[][] panels) {
        return Optional.of(new PanelCholesky(loops, panels)).filter(PanelCholesky::factorise);
    }

    /** Clears what lies past the matrix's last row, in the panel with the rows from {@code first} on. */
    public static void clearRowsFrom(int end, double[] panel, int first) {
        for (int k = 0; end < first + PANEL && k < end; k++) {
            Arrays.fill(panel, k * PANEL + end - first, (k + 1) * PANEL, 0);
        }
    }

    private boolean factorise() {
        for (int first = 0; first < panels.length; first += BLOCK) {
            if (!factoriseColumns(first, Math.min(panels.length, first + BLOCK))) {
                return false;
            }
        }
        return true;
    }

    /** The tiles in columns {@code first} to {@code end}, where all columns before them are done. */
    private boolean factoriseColumns(int first, int end) {
        for (int earlier = 0; earlier < first; earlier += BLOCK) {
            int from = earlier * PANEL;
            forPanelsFrom(first, p -> {
                for (int q = first; q < end && q <= p; q++) {
                    loops.subtractProducts(panels[p], panels[q], q * PANEL, from, from + BLOCK * PANEL);
                }
            });
        }
        for (int p = first; p < end; p++) {
            finishTiles(p, first, p);
            loops.subtractProducts(panels[p], panels[p], p * PANEL, first * PANEL, p * PANEL);
            if (!factoriseDiagonalTile(p)) {
                return false;
            }
        }
        forPanelsFrom(end, p -> finishTiles(p, first, end));
        return true;
    }

    private void finishTiles(int p, int first, int end) {
        for (int q = first; q < end; q++) {
            loops.subtractProducts(panels[p], panels[q], q * PANEL, first * PANEL, q * PANEL);
            loops.divideTile(panels[p], panels[q], q * PANEL);
        }
    }

    /** The work writes to its own panel only. */
    private void forPanelsFrom(int first, IntConsumer work) {
        Cores.forRange(first, panels.length, panels.length / PANELS_PER_THREAD, work);
    }

    private boolean factoriseDiagonalTile(int p) {
        double[] panel = panels[p];
        int tile = p * PANEL * PANEL;
        for (int c = 0; c < PANEL; c++) {
            int column = tile + c * PANEL;
            if (!(panel[column + c] > 1e-13)) {
                return false;
            }
            double pivot = Math.sqrt(panel[column + c]);
            for (int r = c; r < PANEL; r++) {
                panel[column + r] /= pivot;
            }
            for (int later = c + 1; later < PANEL; later++) {
                for (int r = later; r < PANEL; r++) {
                    panel[tile + later * PANEL + r] -= panel[column + r] * panel[column + later];
                }
            }
        }
        return true;
    }

    /** The matrix's inverse times a vector. */
    public double[] solve(double[] target) {
        double[] x = Arrays.copyOf(whiten(target), panels.length * PANEL);
        double[] solved = new double[PANEL];
        for (int p = panels.length - 1; p >= 0; p--) {
            int first = p * PANEL;
            Arrays.fill(solved, 0);
            for (int k = first + PANEL - 1; k >= 0; k--) {
                x[k] -= loops.dot(panels[p], k * PANEL, solved, PANEL);
                if (k >= first) {
                    x[k] /= panels[p][k * PANEL + k - first];
                    solved[k - first] = x[k];
                }
            }
        }
        return Arrays.copyOf(x, target.length);
    }

    /** The factor's inverse times a vector. */
    public double[] whiten(double[] target) {
        double[] x = Arrays.copyOf(target, panels.length * PANEL);
        double[] sums = new double[PANEL];
        for (int p = 0; p < panels.length; p++) {
            int first = p * PANEL;
            Arrays.fill(sums, 0);
            loops.addColumns(panels[p], 0, first, x, sums, 0);
            for (int c = 0; c < PANEL; c++) {
                int column = (first + c) * PANEL;
                double solved = (x[first + c] - sums[c]) / panels[p][column + c];
                x[first + c] = solved;
                for (int r = c + 1; r < PANEL; r++) {
                    sums[r] += panels[p][column + r] * solved;
                }
            }
        }
        return Arrays.copyOf(x, target.length);
    }

    /** Half the logarithm of the matrix's determinant. */
    public double logRootOfDeterminant() {
        double sum = 0;
        for (int p = 0; p < panels.length; p++) {
            // No pivot is small enough for a tile's product to vanish.
            double product = 1;
            for (int c = 0; c < PANEL; c++) {
                product *= panels[p][(p * PANEL + c) * PANEL + c];
            }
            sum += Math.log(product);
        }
        return sum;
    }
}
