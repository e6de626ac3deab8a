package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Whitening;

/**
 * Each cell's mean as a Gaussian process of the parameters, for covariates and curves that only the simulator knows. All cells
 * share one kernel, and there are enough of them to tell its lengths and each simulation's own noise.
 */
final class CellEmulator {
    /** No simulation, where one may be left out. */
    static final int NONE = -1;

    /** A mean is given in two parts: the cell's pattern, and its column's level. */
    static final int PARTS = 2;

    private static final int STEPS = 20;

    /** The logarithms of the kernel's numbers come in this order: its three amplitudes, its pace along each axis, and each noise. */
    private static final int CURVED = 0;

    private static final int STRAIGHT = 1;
    private static final int FLAT = 2;
    private static final int PACES = 3;

    private final Whitening cloud;
    private final double[][] points;
    private final int noises;
    private final double[] logs;

    /** By simulation: each cell less its column's mean. */
    private final double[][] patterns;

    private final double[][] levels;
    private final int[] columns;
    private final double[][] precision;

    /** From simulations at these places in a cloud's white coordinates, whose cells belong to these columns. */
    CellEmulator(Whitening cloud, double[][] places, double[][] cells, int[] columns) {
        this.cloud = cloud;
        points = Arrays.stream(places).map(this::standardised).toArray(double[][]::new);
        this.columns = columns;
        levels = Arrays.stream(cells).map(this::columnMeans).toArray(double[][]::new);
        patterns = new double[cells.length][columns.length];
        for (int i = 0; i < cells.length; i++) {
            for (int c = 0; c < columns.length; c++) {
                patterns[i][c] = cells[i][c] - levels[i][columns[c]];
            }
        }
        double[][] moments = Matrices.gram(patterns);
        Arrays.stream(moments).forEach(row -> MathArrays.scaleInPlace(1.0 / columns.length, row));
        noises = PACES + points[0].length;
        logs = new double[noises + points.length];
        Arrays.setAll(
                logs, k -> k < PACES ? -1 : k < noises ? -1.5 : Math.log(moments[k - noises][k - noises] / 2 + 1e-3));
        climb(moments);
        precision = precision();
    }

    /** Along the parameters' own axes, since many a parameter moves no mean. */
    private double[] standardised(double[] place) {
        double[] point = cloud.restoreStep(place);
        Arrays.setAll(point, j -> cloud.scales()[j] > 0 ? point[j] / cloud.scales()[j] : 0);
        return point;
    }

    private double[] columnMeans(double[] cells) {
        double[] sums = new double[columns[columns.length - 1] + 1];
        double[] counts = new double[sums.length];
        for (int c = 0; c < cells.length; c++) {
            sums[columns[c]] += cells[c];
            counts[columns[c]]++;
        }
        return MathArrays.ebeDivide(
                sums, Arrays.stream(counts).map(count -> Math.max(1, count)).toArray());
    }

    /** The parts of each cell's mean at a place; as if one simulation had not been made, unless that is {@link #NONE}. */
    double[][] predict(double[] place, int without) {
        double[] point = standardised(place);
        double[] paces = paces();
        double[] weights = Matrices.times(
                precision,
                Arrays.stream(points)
                        .mapToDouble(other -> kernel(point, other, paces))
                        .toArray());
        if (without != NONE) {
            double share = weights[without] / precision[without][without];
            weights = MathArrays.ebeSubtract(weights, MathArrays.scale(share, precision[without]));
        }
        double[] level = Matrices.combine(levels, weights, levels[0].length);
        double[] ofCells = new double[columns.length];
        Arrays.setAll(ofCells, c -> level[columns[c]]);
        return new double[][] {Matrices.combine(patterns, weights, columns.length), ofCells};
    }

    /** Up the marginal likelihood by resilient propagation (Riedmiller and Braun 1993), which needs no step size. */
    private void climb(double[][] moments) {
        double[] steps = new double[logs.length];
        for (int round = 0; round < STEPS; round++) {
            double[] slopes = slopes(moments);
            for (int k = 0; k < logs.length; k++) {
                double size = steps[k] == 0 ? 0.3 : Math.abs(steps[k]) * (steps[k] * slopes[k] > 0 ? 1.25 : 0.5);
                steps[k] = Math.copySign(Math.min(1, size), slopes[k]);
                logs[k] = Math.max(-9, Math.min(k >= PACES && k < noises ? 0.5 : 6, logs[k] + steps[k]));
            }
        }
    }

    /** Of the log marginal likelihood by each logarithm, up to a factor. */
    private double[] slopes(double[][] moments) {
        double[][] inverse = precision();
        double[][] explained = Matrices.product(inverse, Matrices.product(moments, inverse));
        double[] paces = paces();
        double[] slopes = new double[logs.length];
        double straightness = Math.exp(logs[STRAIGHT]);
        for (int a = 0; a < points.length; a++) {
            slopes[noises + a] = explained[a][a] - inverse[a][a];
            for (int b = 0; b < points.length; b++) {
                double pull = explained[a][b] - inverse[a][b];
                double curved = curved(points[a], points[b], paces);
                slopes[CURVED] += pull * curved;
                slopes[FLAT] += pull;
                for (int j = 0; j < paces.length; j++) {
                    double straight = straightness * paces[j] * points[a][j] * points[b][j];
                    double gap = points[a][j] - points[b][j];
                    slopes[STRAIGHT] += pull * straight;
                    slopes[PACES + j] += pull * (2 * straight - curved * paces[j] * gap * gap);
                }
            }
        }
        return slopes;
    }

    private double[][] precision() {
        double[] paces = paces();
        double[][] covariance = new double[points.length][points.length];
        for (int a = 0; a < points.length; a++) {
            for (int b = 0; b <= a; b++) {
                covariance[a][b] = kernel(points[a], points[b], paces) + (a == b ? Math.exp(logs[noises + a]) : 0);
                covariance[b][a] = covariance[a][b];
            }
        }
        return Matrices.inverse(covariance).orElseThrow();
    }

    /** The inverse squares of the kernel's lengths. */
    private double[] paces() {
        return IntStream.range(PACES, noises)
                .mapToDouble(k -> Math.exp(2 * logs[k]))
                .toArray();
    }

    private double kernel(double[] a, double[] b, double[] paces) {
        double product = 0;
        for (int j = 0; j < paces.length; j++) {
            product += paces[j] * a[j] * b[j];
        }
        return curved(a, b, paces) + Math.exp(logs[STRAIGHT]) * product + Math.exp(logs[FLAT]);
    }

    private double curved(double[] a, double[] b, double[] paces) {
        double squared = 0;
        for (int j = 0; j < paces.length; j++) {
            squared += paces[j] * (a[j] - b[j]) * (a[j] - b[j]);
        }
        return Math.exp(logs[CURVED] - squared / 2);
    }
}
