package org.krabc.internal.locate;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Whitening;
import org.krabc.internal.run.Repeats;
import org.krabc.learn.internal.Relevance;
import org.krabc.learn.internal.Simulated;

/**
 * The distance by which simulations are ranked, learnt from some of them. A feature counts if the parameters move it or
 * if the data stand out on it, and near-copies of one feature count for less.
 */
public final class Distance {
    /** Keeps one feature with next to no noise from outvoting all others. */
    private static final double CLEAREST = 1000;

    private final Relevance relevance;
    private final double[] observed;
    private final double[] votes;
    private final double noise;

    public Distance(List<Simulated> simulations, double[] observed, Repeats repeats) {
        double[][] points = Simulated.points(simulations);
        double[][] features = Simulated.features(simulations);
        relevance =
                new Relevance(features, Whitening.of(points).whiten(points), repeats::noiseOf, Relevance.MOST_FEATURES);
        this.observed = relevance.standardised(observed);
        double[][] products = this.observed.length == 0
                ? new double[0][]
                : Matrices.covariance(relevance.compressed(features)).toArray2();
        votes = new double[products.length];
        for (int k = 0; k < votes.length; k++) {
            double copies = 0;
            for (int other = 0; other < votes.length; other++) {
                double shared = products[k][other]
                        * products[k][other]
                        / (products[k][k] * products[other][other] + Double.MIN_NORMAL);
                copies += shared * shared;
            }
            int j = relevance.feature(k);
            double clarity = Math.min(CLEAREST, relevance.scale().unit(j) / repeats.noiseOf(j));
            // Above 0 once the data lie two deviations out.
            double standsOut = 1 - 4 / (this.observed[k] * this.observed[k]);
            votes[k] =
                    Math.max(relevance.share(k) * Math.sqrt(1 + clarity), standsOut) / Math.sqrt(Math.max(1, copies));
        }
        noise = repeats.median((a, b) -> gap(relevance.standardised(a), relevance.standardised(b)));
    }

    public Relevance relevance() {
        return relevance;
    }

    /** The usual distance between two simulations at one point. */
    public double noise() {
        return noise;
    }

    public double toData(Simulated one) {
        return gap(relevance.standardised(one.features()), observed);
    }

    /** A percentile of the distances of some simulations to the data; NaN if there are none. */
    public double toData(List<Simulated> simulations, double percent) {
        return StatUtils.percentile(
                simulations.stream().mapToDouble(this::toData).toArray(), percent);
    }

    public double between(Simulated a, Simulated b) {
        return gap(relevance.standardised(a.features()), relevance.standardised(b.features()));
    }

    /** Grows linearly with a feature's gap beyond half a deviation, so that no one feature decides alone. */
    private double gap(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < votes.length; k++) {
            sum += votes[k] * (Math.sqrt(0.25 + (a[k] - b[k]) * (a[k] - b[k])) - 0.5);
        }
        return sum;
    }
}
