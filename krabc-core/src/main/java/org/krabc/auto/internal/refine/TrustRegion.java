package org.krabc.auto.internal.refine;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.PositiveEigenpairs;
import org.krabc.internal.math.Whitening;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Coordinates;

/** The Gaussian in which one round of a refinement simulates, and within which its fit is trusted. */
final class TrustRegion {
    /** More than this many take only a few percent off a fit's variance, and memory follows their number. */
    private static final int MOST_SIMULATIONS = 3000;
    /** The share of the region's variance that the simulations of a fit must have, in every direction. */
    private static final double NARROW = 0.4;

    /** A fifth of the draws lie this much nearer, which in any dimension shows whether the fit is better at the centre. */
    private static final double INNER = 0.45;
    /** The others lie this much further, so that the variance is kept. */
    private static final double OUTER = Math.sqrt((5 - INNER * INNER) / 4);

    private final double[] estimate;
    private final Gaussian shape;
    private final Whitening whitening;
    private int draws;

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

    double[] scales() {
        return whitening.scales();
    }

    double[] draw(ContinuousSampler normal, Geometry geometry) {
        double[] white = normal.samples(whitening.rank()).toArray();
        MathArrays.scaleInPlace(draws++ % 5 == 0 ? INNER : OUTER, white);
        return geometry.confine(
                geometry.whole(new Gaussian(whitening.restore(white), shape.covariance()))
                        .mean(),
                whitening.mean());
    }

    /** Whether a point is within so many of the region's deviations, on average. */
    boolean reaches(double[] point, double deviations) {
        return Matrices.rootMeanSquare(MathArrays.ebeSubtract(whitening.whiten(point), whitening.whiten(estimate)))
                <= deviations;
    }

    /** From the estimate to a target, but at most {@code reach} of the region's deviations. */
    double[] towards(double[] target, double reach) {
        double[] step = MathArrays.ebeSubtract(whitening.whiten(target), whitening.whiten(estimate));
        MathArrays.scaleInPlace(Math.min(1, reach / Matrices.rootMeanSquare(step)), step);
        return MathArrays.ebeAdd(estimate, whitening.restoreStep(step));
    }

    /**
     * The region's own draws, and what earlier batches have inside it. A batch that would make the whole much narrower is
     * left out: it crowds one spot, and would hide the slope.
     */
    List<Simulated> covered(List<Simulated> drawn, List<List<Simulated>> batches) {
        Set<Simulated> own = new HashSet<>(drawn);
        List<Simulated> covered = drawn.subList(0, Math.min(drawn.size(), MOST_SIMULATIONS));
        boolean spanning = drawn.size() > 2 * whitening.rank() + 8;
        Whitening reference = spanning ? Whitening.of(Simulated.points(drawn)) : whitening;
        double radius = OUTER
                * OUTER
                * ChiSquaredDistribution.of(Math.max(1, whitening.rank())).inverseCumulativeProbability(0.99);
        for (int i = batches.size() - 1; i >= 0 && covered.size() < MOST_SIMULATIONS; i--) {
            Stream<Simulated> inside = batches.get(i).stream()
                    .filter(one -> !own.contains(one) && isInside(one.point(), radius))
                    .limit(MOST_SIMULATIONS - covered.size());
            List<Simulated> merged = Stream.concat(inside, covered.stream()).toList();
            covered = merged.size() > covered.size() && (!spanning || spans(merged, reference, drawn.size()))
                    ? merged
                    : covered;
        }
        return covered;
    }

    private boolean isInside(double[] point, double squaredRadius) {
        double[] white = whitening.whiten(point);
        return Matrices.dot(white, white) < squaredRadius && !whitening.breaksConstant(point);
    }

    private static boolean spans(List<Simulated> simulations, Whitening reference, int drawn) {
        // The reference is itself a sample, and too long in some direction by up to this factor.
        double scatter = Math.pow(1 + Math.sqrt((double) reference.rank() / drawn), 2);
        return reference.rank() == 0
                || Arrays.stream(PositiveEigenpairs.of(
                                                Matrices.covariance(reference.whiten(Simulated.points(simulations)))
                                                        .toArray2(),
                                                0)
                                        .values())
                                .filter(variance -> variance > NARROW / scatter)
                                .count()
                        == reference.rank();
    }
}
