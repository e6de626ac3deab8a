package org.krabc.baselines.bo;

import static org.krabc.kernel.internal.Loops.PANEL;

import java.util.Arrays;
import java.util.Optional;
import org.krabc.kernel.internal.Loops;
import org.krabc.kernel.internal.PanelCholesky;

/**
 * The marginal likelihood of some evaluations. A chain asks for it very often and moves one hyper-parameter at a time,
 * so the correlations are kept until a length changes, and their factor until the share of noise does.
 */
final class Evidence {
    private final Loops loops = Loops.fastest();
    private final double[][] points;
    private final double[] values;
    private final double[][] scaled;
    private final double[][] correlations;
    private final double[][] panels;
    private final double[] slopes;

    private double[] lengths = {};
    private double relativeRidge = Double.NaN;
    private Optional<PanelCholesky> factor = Optional.empty();

    Evidence(double[][] points, double[] values) {
        this.points = points;
        this.values = values;
        scaled = new double[points.length][points[0].length];
        correlations = Triangle.panels(points.length);
        panels = Triangle.panels(points.length);
        slopes = new double[panels.length * PANEL * PANEL];
    }

    /** Up to a constant. */
    double logLikelihood(Hyper hyper) {
        boolean newLengths = !Arrays.equals(lengths, hyper.lengths());
        if (newLengths) {
            correlate(hyper);
        }
        if (newLengths || relativeRidge != hyper.ridge() / hyper.amplitude()) {
            factorise(hyper.ridge() / hyper.amplitude());
        }
        if (factor.isEmpty()) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] centred = values.clone();
        for (int i = 0; i < centred.length; i++) {
            centred[i] -= hyper.mean();
        }
        double[] whitened = factor.get().whiten(centred);
        double squares = loops.dot(whitened, 0, whitened, whitened.length) / hyper.amplitude();
        return -0.5 * (squares + values.length * Math.log(hyper.amplitude()))
                - factor.get().logRootOfDeterminant();
    }

    private void correlate(Hyper hyper) {
        lengths = hyper.lengths().clone();
        double[] units = hyper.units();
        double[] rows = new double[units.length * PANEL];
        for (int p = 0; p < correlations.length; p++) {
            int first = p * PANEL;
            int end = Math.min(points.length, first + PANEL);
            for (int i = first; i < end; i++) {
                for (int j = 0; j < units.length; j++) {
                    scaled[i][j] = points[i][j] * units[j];
                    rows[j * PANEL + i - first] = scaled[i][j];
                }
            }
            loops.distanceTable(scaled, end, rows, PANEL, PANEL, correlations[p]);
            Hyper.kernel(1, correlations[p], slopes, end * PANEL);
            PanelCholesky.clearRowsFrom(end, correlations[p], first);
        }
    }

    private void factorise(double ridge) {
        relativeRidge = ridge;
        for (int p = 0; p < panels.length; p++) {
            System.arraycopy(correlations[p], 0, panels[p], 0, panels[p].length);
        }
        for (int i = 0; i < panels.length * PANEL; i++) {
            panels[i / PANEL][i * PANEL + i % PANEL] = i < values.length ? 1 + ridge : 1;
        }
        factor = PanelCholesky.of(loops, panels);
    }
}
