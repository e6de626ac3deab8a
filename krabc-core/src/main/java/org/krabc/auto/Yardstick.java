package org.krabc.auto;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.Matrices;

/**
 * The distance by which simulations are ranked, on a {@link Metric}'s scale. A feature counts if the parameters move it
 * or if the data stand out on it, and near-copies of one feature count for less.
 */
final class Yardstick {
    private final Metric metric;
    private final double[] observed;
    private final double[] votes;

    /** Learns from the features of the simulations that the metric was learnt from. */
    Yardstick(Metric metric, double[][] features, double[] observed) {
        this.metric = metric;
        this.observed = metric.standardised(observed);
        double[][] tamed = metric.tamed(features);
        double[] mean = Matrices.mean(tamed);
        double[][] products = Matrices.gram(Matrices.transpose(Arrays.stream(tamed)
                .map(row -> MathArrays.ebeSubtract(row, mean))
                .toArray(double[][]::new)));
        votes = new double[mean.length];
        for (int k = 0; k < votes.length; k++) {
            double copies = 0;
            for (int other = 0; other < votes.length; other++) {
                double shared =
                        products[k][other] * products[k][other] / (products[k][k] * products[other][other] + 1e-300);
                copies += shared * shared;
            }
            double standsOut = 1 - 4 / (this.observed[k] * this.observed[k]);
            votes[k] = Math.max(metric.relevance(k), standsOut) / Math.sqrt(Math.max(1, copies));
        }
    }

    /** How far these features are from the observed ones. */
    double misfit(double[] features) {
        return gap(metric.standardised(features), observed);
    }

    double distance(double[] a, double[] b) {
        return gap(metric.standardised(a), metric.standardised(b));
    }

    /** Grows linearly with a feature's gap once that is large, so that no one feature decides alone. */
    private double gap(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < votes.length; k++) {
            sum += votes[k] * (Math.sqrt(0.25 + (a[k] - b[k]) * (a[k] - b[k])) - 0.5);
        }
        return sum;
    }
}
