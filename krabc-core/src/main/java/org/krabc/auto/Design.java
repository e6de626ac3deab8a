package org.krabc.auto;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.krabc.auto.Archive.Simulation;
import org.krabc.internal.Matrices;
import org.krabc.internal.Spectrum;
import org.krabc.internal.Whitening;
import org.krabc.space.Coordinates;

/** The Gaussian cloud in which one round of the refinement simulates, and within which its fit is trusted. */
final class Design {
    private static final int MOST_SIMULATIONS = 5000;
    private static final double NARROW = 0.4;

    private final double[] estimate;
    private final Belief shape;
    private final Whitening cloud;

    /** An undetermined direction stops widening at the prior's width, or at the way come from the prior. */
    Design(Belief spread, Coordinates coordinates) {
        Belief capped = spread;
        for (int j = 0; j < coordinates.dimension(); j++) {
            double range = coordinates.upper(j) - coordinates.lower(j);
            capped = capped.narrowedTo(j, Math.min(Math.max(2, Math.abs(spread.mean()[j])), range / 3));
        }
        // A cloud centred on a limit would be cut in half, and look too narrow to tell anything.
        for (int j = 0; j < coordinates.dimension(); j++) {
            double margin = coordinates.parameter(j).isSimplex() ? 0 : capped.sd(j);
            double at = capped.mean()[j];
            double inside = Math.max(coordinates.lower(j) + margin, Math.min(coordinates.upper(j) - margin, at));
            capped = inside == at ? capped : capped.movedTo(j, inside);
        }
        estimate = spread.mean();
        shape = capped;
        cloud = capped.whitening();
    }

    int rank() {
        return cloud.rank();
    }

    double[] scales() {
        return cloud.scales();
    }

    double[] draw(ContinuousSampler normal, Limits limits) {
        double[] white = new double[cloud.rank()];
        Arrays.setAll(white, k -> normal.sample());
        return limits.confine(
                limits.whole(new Belief(cloud.restore(white), shape.covariance()))
                        .mean(),
                cloud.mean());
    }

    /** From the estimate, a share of the way to a target, but at most {@code reach} of the cloud's deviations. */
    double[] towards(double[] target, double share, double reach) {
        double[] step = MathArrays.ebeSubtract(cloud.whiten(target), cloud.whiten(estimate));
        MathArrays.scaleInPlace(Math.min(share, reach / Matrices.rootMeanSquare(step)), step);
        return MathArrays.ebeAdd(estimate, cloud.restoreStep(step));
    }

    /**
     * The last batch, and what earlier batches have inside the cloud. A batch that would make the whole much
     * narrower is left out: it crowds one spot, and would hide the slope.
     */
    List<Simulation> covered(List<List<Simulation>> batches) {
        List<Simulation> covered = batches.get(batches.size() - 1);
        if (covered.isEmpty() || covered.size() >= MOST_SIMULATIONS) {
            return covered.subList(0, Math.min(covered.size(), 2 * MOST_SIMULATIONS));
        }
        Whitening last = Whitening.of(Archive.points(covered));
        double radius = ChiSquaredDistribution.of(Math.max(1, cloud.rank())).inverseCumulativeProbability(0.995);
        for (int i = batches.size() - 2; i >= 0 && covered.size() < MOST_SIMULATIONS; i--) {
            List<Simulation> inside = batches.get(i).stream()
                    .filter(simulation -> isInside(simulation.point(), radius))
                    .toList();
            List<Simulation> merged =
                    Stream.concat(inside.stream(), covered.stream()).toList();
            covered = spans(merged, last) ? merged : covered;
        }
        return covered;
    }

    private boolean isInside(double[] point, double squaredRadius) {
        double[] white = cloud.whiten(point);
        return Matrices.dot(white, white) < squaredRadius && !cloud.breaksConstant(point);
    }

    private static boolean spans(List<Simulation> simulations, Whitening reference) {
        if (reference.rank() == 0) {
            return true;
        }
        Spectrum spread = Spectrum.of(
                Matrices.covariance(reference.whiten(Archive.points(simulations)))
                        .toArray2(),
                0);
        return Arrays.stream(spread.values())
                        .filter(variance -> variance > NARROW)
                        .count()
                == reference.rank();
    }
}
