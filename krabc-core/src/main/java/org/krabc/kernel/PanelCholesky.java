package org.krabc.kernel;

import static org.krabc.kernel.Arithmetic.PANEL;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.krabc.kernel.internal.Cores;

/**
 * Solves (G + ridge I) w = b for a Gaussian Gram matrix G. Only the lower triangle is ever stored, as panels of
 * rows, each column of a panel contiguous so that it loads as whole vectors.
 */
final class PanelCholesky {
    /** Tiles are worked on in squares of this side, which fit the second-level cache. */
    private static final int BLOCK = 9;

    /** With fewer panels, waking a second thread takes as long as it saves. */
    private static final int PANELS_PER_THREAD = 12;

    private final Arithmetic arithmetic;
    private final double[][] panels;

    private PanelCholesky(Arithmetic arithmetic, int size) {
        this.arithmetic = arithmetic;
        panels = new double[(size + PANEL - 1) / PANEL][];
    }

    /** The solution for points of unit bandwidth; empty if rounding has left the matrix indefinite. */
    static Optional<double[]> solve(Arithmetic arithmetic, double[][] points, double ridge, double[] target) {
        PanelCholesky cholesky = new PanelCholesky(arithmetic, points.length);
        cholesky.forPanelsFrom(0, p -> cholesky.build(p, points, ridge));
        return cholesky.factorise() ? Optional.of(cholesky.substitute(target)) : Optional.empty();
    }

    private void build(int p, double[][] points, double ridge) {
        int first = p * PANEL;
        int end = Math.min(points.length, first + PANEL);
        double[] rows = Points.byCoordinate(Arrays.copyOfRange(points, first, end), PANEL);
        double[] panel = new double[(first + PANEL) * PANEL];
        for (int k = 0; k < end; k++) {
            arithmetic.squaredDistances(points[k], rows, PANEL, PANEL, panel, k * PANEL);
        }
        arithmetic.exp(panel, -0.5, end * PANEL);
        // Rows past the last point become rows of the identity.
        for (int k = 0; end < first + PANEL && k < end; k++) {
            Arrays.fill(panel, k * PANEL + end - first, (k + 1) * PANEL, 0);
        }
        for (int r = 0; r < PANEL; r++) {
            panel[(first + r) * PANEL + r] = 1 + ridge;
        }
        panels[p] = panel;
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
                    arithmetic.subtractProducts(panels[p], panels[q], q * PANEL, from, from + BLOCK * PANEL);
                }
            });
        }
        for (int p = first; p < end; p++) {
            finishTiles(p, first, p);
            arithmetic.subtractProducts(panels[p], panels[p], p * PANEL, first * PANEL, p * PANEL);
            if (!factoriseDiagonalTile(p)) {
                return false;
            }
        }
        forPanelsFrom(end, p -> finishTiles(p, first, end));
        return true;
    }

    private void finishTiles(int p, int first, int end) {
        for (int q = first; q < end; q++) {
            arithmetic.subtractProducts(panels[p], panels[q], q * PANEL, first * PANEL, q * PANEL);
            arithmetic.divideTile(panels[p], panels[q], q * PANEL);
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

    private double[] substitute(double[] target) {
        double[] x = Arrays.copyOf(target, panels.length * PANEL);
        for (int p = 0; p < panels.length; p++) {
            int first = p * PANEL;
            for (int k = 0; k < first + PANEL; k++) {
                if (k >= first) {
                    x[k] /= panels[p][k * PANEL + k - first];
                }
                for (int r = Math.max(0, k - first + 1); r < PANEL; r++) {
                    x[first + r] -= panels[p][k * PANEL + r] * x[k];
                }
            }
        }
        for (int p = panels.length - 1; p >= 0; p--) {
            int first = p * PANEL;
            for (int k = first + PANEL - 1; k >= 0; k--) {
                double rest = x[k];
                for (int r = Math.max(0, k - first + 1); r < PANEL; r++) {
                    rest -= panels[p][k * PANEL + r] * x[first + r];
                }
                x[k] = k >= first ? rest / panels[p][k * PANEL + k - first] : rest;
            }
        }
        return Arrays.copyOf(x, target.length);
    }
}
