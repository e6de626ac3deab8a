package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.krabc.internal.math.RobustScale;
import org.krabc.kernel.internal.Loops;

/** Features on their {@link RobustScale}, each weighted by how much of it the parameters explain, so that noise counts for little. */
public final class Relevance {
    /** A feature that tells nothing alone may still cancel another's noise, so it keeps a small voice. */
    private static final double LEAST = 0.01;

    /** A regression's cost grows with the cube of its features. */
    public static final int MOST_FEATURES = 320;

    private final RobustScale scale;
    private final int[] kept;
    private final double[] shares;

    /**
     * Learns from the features of simulations and their whitened points.
     *
     * @param noise a feature's standard deviation at fixed parameters, or infinity where that is not known. It shows what
     *     the parameters explain along curves, which a straight line misses
     * @param most how many features to keep
     */
    public Relevance(double[][] features, double[][] white, IntToDoubleFunction noise, int most) {
        scale = new RobustScale(features);
        double[] explained = explained(features, white);
        double[] all = new double[explained.length];
        Arrays.setAll(
                all,
                j -> scale.unit(j) > 0
                        ? LEAST + Math.max(explained[j], 1 - Math.pow(noise.applyAsDouble(j) / scale.unit(j), 2))
                        : 0);
        kept = IntStream.range(0, all.length)
                .filter(j -> all[j] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -all[j]))
                .limit(most)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        shares = Arrays.stream(kept).mapToDouble(j -> all[j]).toArray();
    }

    /** Each feature's adjusted R² in a linear fit. The directions are orthogonal, each of mean 0 and mean square 1. */
    private double[] explained(double[][] features, double[][] white) {
        int n = features.length;
        int count = features[0].length;
        double[] sums = new double[count];
        double[] squares = new double[count];
        double[][] slopes = new double[white[0].length][count];
        for (int i = 0; i < n; i++) {
            double[] row = scale.compressed(features[i]);
            for (int j = 0; j < count; j++) {
                sums[j] += row[j];
                squares[j] += row[j] * row[j];
            }
            for (int k = 0; k < slopes.length; k++) {
                Loops.fastest().addScaled(slopes[k], white[i][k], row, count);
            }
        }
        int spare = n - 1 - slopes.length;
        return IntStream.range(0, count)
                .mapToDouble(j -> {
                    double total = squares[j] - sums[j] * sums[j] / n;
                    double fitted = 0;
                    for (double[] slope : slopes) {
                        fitted += slope[j] * slope[j] / n;
                    }
                    return total > 0 && spare > 0 ? Math.max(0, 1 - (1 - fitted / total) * (n - 1) / spare) : 0;
                })
                .toArray();
    }

    /** Which feature the k-th kept one is. */
    public int feature(int k) {
        return kept[k];
    }

    /** The share of the k-th kept feature's variance that the parameters explain. */
    public double share(int k) {
        return shares[k];
    }

    public RobustScale scale() {
        return scale;
    }

    /** The features that are kept, in standard deviations from the centre. */
    public double[] standardised(double[] features) {
        double[] scaled = new double[kept.length];
        for (int k = 0; k < kept.length; k++) {
            scaled[k] = scale.standardised(kept[k], features[kept[k]]);
        }
        return scaled;
    }

    /** Standardised and weighted, for extrapolating. */
    public double[] linear(double[] features) {
        double[] scaled = standardised(features);
        Arrays.setAll(scaled, k -> Math.sqrt(shares[k]) * scaled[k]);
        return scaled;
    }

    /** Standardised, compressed and weighted. */
    public double[] compressed(double[] features) {
        double[] scaled = standardised(features);
        for (int k = 0; k < kept.length; k++) {
            scaled[k] = Math.sqrt(shares[k]) * RobustScale.compress(scaled[k]);
        }
        return scaled;
    }

    /** Each row, {@link #compressed(double[])}. */
    public double[][] compressed(double[][] features) {
        return Arrays.stream(features).map(this::compressed).toArray(double[][]::new);
    }
}
