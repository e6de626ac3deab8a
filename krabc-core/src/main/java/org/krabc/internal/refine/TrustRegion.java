package org.krabc.internal.refine;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Whitening;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Coordinates;

/** The Gaussian in which one round of a refinement simulates, and within which its fit is trusted. */
final class TrustRegion {
    /** More than this many take only a few percent off a fit's variance, and memory follows their number. */
    private static final int MOST_SIMULATIONS = 3000;
    /** A fifth of the draws lie this much nearer, which in any dimension shows whether the fit is better at the centre. */
    private static final double INNER = 0.45;
    /** The others lie this much further, so that the variance is kept. */
    private static final double OUTER = Math.sqrt((5 - INNER * INNER) / 4);

    /** In the region's deviations: a longer step would rest on no simulation. */
    private static final double LONGEST_STEP = 3;

    private final double[] estimate;
    private final Gaussian shape;
    private final Whitening whitening;

    /** An undetermined direction stops widening at the prior's width, or at the way come from the prior. */
    TrustRegion(Gaussian spread, Coordinates coordinates) {
        Gaussian capped = spread;
        for (int j = 0; j < coordinates.dimension(); j++) {
            double range = coordinates.upper(j) - coordinates.lower(j);
            capped = capped.narrowedTo(j, Math.min(Math.max(2, Math.abs(spread.mean()[j])), range / 3));
        }
        // A region centred on a limit would be cut in half, and look too narrow to tell anything.
        for (int j = 0; j < coordinates.dimension(); j++) {
            double margin = coordinates.parameter(j).isSimplex() ? 0 : capped.sd(j);
            double at = capped.mean()[j];
            double inside = Math.max(coordinates.lower(j) + margin, Math.min(coordinates.upper(j) - margin, at));
            capped = inside == at ? capped : capped.movedTo(j, inside);
        }
        estimate = spread.mean();
        shape = capped;
        whitening = capped.whitening();
    }

    Whitening whitening() {
        return whitening;
    }

    /** The draw with this place in its batch. */
    double[] draw(int place, ContinuousSampler normal, Geometry geometry) {
        double[] white = normal.samples(whitening.rank()).toArray();
        MathArrays.scaleInPlace(place % 5 == 0 ? INNER : OUTER, white);
        return geometry.confine(
                geometry.whole(new Gaussian(whitening.restore(white), shape.covariance()))
                        .mean(),
                whitening.mean());
    }

    /** From the estimate to a target, but not far beyond the region. */
    double[] towards(double[] target) {
        double[] step = MathArrays.ebeSubtract(whitening.whiten(target), whitening.whiten(estimate));
        MathArrays.scaleInPlace(Math.min(1, LONGEST_STEP / Matrices.rootMeanSquare(step)), step);
        return MathArrays.ebeAdd(estimate, whitening.restoreStep(step));
    }

    /** The region's own draws, and the latest of all other simulations that lie inside it; or the nearest, if those are too few. */
    List<Simulated> covered(List<Simulated> drawn, List<Simulated> all, int least) {
        Set<Simulated> own = new HashSet<>(drawn);
        double squaredRadius = OUTER
                * OUTER
                * ChiSquaredDistribution.of(Math.max(1, whitening.rank())).inverseCumulativeProbability(0.99);
        List<Simulated> covered = all.stream()
                .filter(one -> own.contains(one) || isInside(one.point(), squaredRadius))
                .toList();
        if (covered.size() < least) {
            Set<Simulated> inside = new HashSet<>(covered);
            return Simulated.ranked(
                            all, one -> inside.contains(one) ? 0 : MathArrays.safeNorm(whitening.whiten(one.point())))
                    .subList(0, Math.min(least, all.size()));
        }
        return covered.subList(Math.max(0, covered.size() - MOST_SIMULATIONS), covered.size());
    }

    private boolean isInside(double[] point, double squaredRadius) {
        double[] white = whitening.whiten(point);
        return Matrices.dot(white, white) < squaredRadius && !whitening.breaksConstant(point);
    }
}
