package org.krabc.auto;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.krabc.internal.Matrices;
import org.krabc.kernel.Points;

/**
 * A scale for features, learnt from simulations. Each feature is standardised robustly, and then weighted by how much
 * of it the parameters explain, so that features that are only noise count for little.
 */
final class Metric {
    /** Standard deviations beyond which a value is compressed logarithmically. */
    private static final double LINEAR_RANGE = 4;

    /** Keeps squares finite. */
    private static final double FARTHEST = 1e100;

    private static final double LEAST_RELEVANCE = 0.01;
    private static final double CLEAREST = 1000;
    private static final int MOST_FEATURES = 400;
    private static final int MOST_FOR_SCALES = 300;

    private final int[] kept;
    private final double[] centres;
    private final double[] perScale;
    private final double[] weights;
    private final double[] clarity;

    /** Learns from the features of simulations and their whitened points. */
    Metric(double[][] features, double[][] white, Noise noise) {
        double[][] some = Arrays.copyOfRange(features, Math.max(0, features.length - MOST_FOR_SCALES), features.length);
        centres = Points.median(some);
        double[] scales = scales(some, centres);
        perScale = Arrays.stream(scales).map(scale -> scale > 0 ? 1 / scale : 0).toArray();
        weights = new double[centres.length];
        clarity = new double[centres.length];
        double[][] directions = Matrices.transpose(white);
        int[] varying =
                IntStream.range(0, centres.length).filter(j -> scales[j] > 0).toArray();
        for (int j : varying) {
            double[] column = new double[features.length];
            Arrays.setAll(column, i -> compress((features[i][j] - centres[j]) * perScale[j]));
            clarity[j] = Math.min(CLEAREST, scales[j] / noise.of(j));
            double aboveNoise = 1 - Math.pow(noise.of(j) * perScale[j], 2);
            weights[j] = Math.sqrt(LEAST_RELEVANCE + Math.max(aboveNoise, explained(column, directions)));
        }
        kept = Arrays.stream(varying)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -weights[j]))
                .limit(MOST_FEATURES)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }

    /** A standard deviation from the 80% point of absolute deviations, or from the largest if that is 0. */
    static double[] scales(double[][] features, double[] centres) {
        double[] scales = new double[centres.length];
        double[] deviations = new double[features.length];
        for (int j = 0; j < scales.length; j++) {
            for (int i = 0; i < deviations.length; i++) {
                deviations[i] = Math.abs(features[i][j] - centres[j]);
            }
            Arrays.sort(deviations);
            double rounding = 1e-13 * Math.abs(centres[j]) + 1e-100;
            double scale = deviations[deviations.length * 8 / 10] / 1.28;
            scale = scale > rounding ? scale : deviations[deviations.length - 1] / 3;
            scales[j] = scale > rounding ? scale : 0;
        }
        return scales;
    }

    /** The adjusted R² of a linear fit. The directions are orthogonal, each of mean 0 and mean square 1. */
    private static double explained(double[] column, double[][] directions) {
        int n = column.length;
        double mean = Arrays.stream(column).sum() / n;
        double total = Matrices.dot(column, column) - n * mean * mean;
        double[] slopes = Matrices.times(directions, column);
        double unexplained = 1 - Matrices.dot(slopes, slopes) / n / total;
        int spare = n - 1 - directions.length;
        return total > 0 && spare > 0 ? Math.max(0, 1 - unexplained * (n - 1) / spare) : 0;
    }

    static double compress(double z) {
        double size = Math.abs(z);
        return size <= LINEAR_RANGE
                ? z
                : Math.copySign(LINEAR_RANGE + Math.log(Math.min(size, 1e300) - LINEAR_RANGE + 1), z);
    }

    /** How much the k-th kept feature has to tell: more if the parameters explain it, and the further above its noise. */
    double relevance(int k) {
        return weights[kept[k]] * weights[kept[k]] * Math.sqrt(1 + clarity[kept[k]]);
    }

    /** The features that are kept, in standard deviations from the simulations' centre. */
    double[] standardised(double[] features) {
        double[] scaled = new double[kept.length];
        for (int k = 0; k < kept.length; k++) {
            int j = kept[k];
            double z = (features[j] - centres[j]) * perScale[j];
            scaled[k] = Math.abs(z) < FARTHEST ? z : Math.copySign(FARTHEST, z);
        }
        return scaled;
    }

    /** Standardised and weighted, for extrapolating. */
    double[] linear(double[] features) {
        double[] scaled = standardised(features);
        Arrays.setAll(scaled, k -> weights[kept[k]] * scaled[k]);
        return scaled;
    }

    /** Standardised and weighted, with outliers compressed. */
    double[] tamed(double[] features) {
        double[] scaled = standardised(features);
        for (int k = 0; k < kept.length; k++) {
            scaled[k] = weights[kept[k]] * compress(scaled[k]);
        }
        return scaled;
    }

    double[][] tamed(double[][] features) {
        return Arrays.stream(features).map(this::tamed).toArray(double[][]::new);
    }
}
