package org.krabc.auto;

import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.simple.SimpleMatrix;
import org.krabc.auto.Archive.Simulation;
import org.krabc.internal.Matrices;
import org.krabc.internal.Ridge;
import org.krabc.internal.Spectrum;
import org.krabc.internal.Whitening;

/**
 * A regression of the parameters on the features of nearby simulations. Its prediction is a posterior mean whose prior
 * is the cloud of those simulations; dividing that prior out leaves the maximum likelihood estimate and its covariance.
 * Along a direction where a share r of the cloud's variance is unexplained, the step grows by 1 / (1 − r), and the
 * variance is r / (1 − r) times the cloud's.
 */
final class LocalFit {
    /** Beyond this share the division is mostly noise. */
    private static final double MOST_UNEXPLAINED = 0.8;

    private static final double UNDETERMINED = 0.6;

    private final Whitening whitening;
    private final Metric metric;
    private final Ridge ridge;
    private final Spectrum unexplained;

    LocalFit(List<Simulation> simulations) {
        double[][] points = Archive.points(simulations);
        whitening = Whitening.of(points);
        double[][] white = whitening.whiten(points);
        metric = new Metric(Archive.features(simulations), white, new Noise());
        ridge = new Ridge(metric.tamed(Archive.features(simulations)), white);
        double[][] products = Matrices.gram(ridge.leftOutErrors());
        for (int k = 0; k < products.length; k++) {
            MathArrays.scaleInPlace(1.0 / points.length, products[k]);
            products[k][k] += 1e-12;
        }
        unexplained = Spectrum.of(products, 0);
    }

    /** The estimate that these features give. Along directions on which they say nothing, it stays at {@code from}. */
    double[] estimate(double[] features, double[] from) {
        double[] along = Matrices.times(unexplained.vectors(), ridge.predict(metric.tamed(features)));
        double[] before = Matrices.times(unexplained.vectors(), whitening.whiten(from));
        for (int k = 0; k < along.length; k++) {
            double share = unexplained.values()[k];
            along[k] = share < MOST_UNEXPLAINED ? along[k] / (1 - Math.min(share, UNDETERMINED)) : before[k];
        }
        return whitening.restore(Matrices.combine(unexplained.vectors(), along, whitening.rank()));
    }

    SimpleMatrix covariance() {
        return covarianceAbove(0);
    }

    /** The covariance, with the directions on which the features say next to nothing shrunk by a factor. */
    SimpleMatrix covarianceShrinkingBlind(double factor) {
        return covariance().plus(factor * factor - 1, covarianceAbove(UNDETERMINED));
    }

    /** Whether most of a coordinate's uncertainty lies in directions on which the features say next to nothing. */
    boolean[] undetermined() {
        SimpleMatrix all = covariance();
        SimpleMatrix blind = covarianceAbove(UNDETERMINED);
        boolean[] undetermined = new boolean[all.getNumRows()];
        for (int j = 0; j < undetermined.length; j++) {
            undetermined[j] = blind.get(j, j) > all.get(j, j) / 2;
        }
        return undetermined;
    }

    private SimpleMatrix covarianceAbove(double leastShare) {
        int p = whitening.mean().length;
        SimpleMatrix covariance = new SimpleMatrix(p, p);
        for (int k = 0; k < unexplained.rank(); k++) {
            double share = Math.min(MOST_UNEXPLAINED, unexplained.values()[k]);
            if (share >= leastShare) {
                SimpleMatrix direction =
                        new SimpleMatrix(whitening.restoreStep(unexplained.vectors()[k]));
                covariance = covariance.plus(share / (1 - share), direction.mult(direction.transpose()));
            }
        }
        return covariance;
    }
}
