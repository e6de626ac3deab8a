package org.krabc.internal.refine;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.locate.Distance;
import org.krabc.internal.locate.LocalFit;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.WildRuns;
import org.krabc.learn.internal.Simulated;

/** Reads a finished refinement as a {@link Solution}, given the simulations that were then made at its estimate. */
public record PointReading(Archive archive, Refined refined, List<Simulated> replicates) {
    public Solution solution() {
        Optional<LocalFit> fit = refined.fit();
        boolean allFailed =
                !replicates.isEmpty() && Simulated.succeeded(replicates).isEmpty();
        double[] estimate = allFailed ? nearestSuccess() : refined.point();
        // The refinement shrinks its covariance after a bad round, as a precaution. The regression's rests on evidence.
        Gaussian fitted = new Gaussian(
                estimate,
                fit.map(LocalFit::covarianceOfEstimate)
                        .orElse(refined.gaussian().covariance()));
        Gaussian widened =
                fit.flatMap(LocalFit::disagreement).map(fitted::stretched).orElse(fitted);
        List<HalfWidths> halfWidths =
                fit.map(last -> HalfWidths.of(last, widened)).orElseGet(() -> HalfWidths.of(widened));
        return new Solution(
                widened,
                refined.coordinates()
                        .mapToObj(j -> halfWidths.get(j).atLeast(refined.iterate.doubt()[j]))
                        .toList(),
                undetermined(estimate),
                hasSettled(),
                Optional.empty(),
                Optional.empty());
    }

    private boolean hasSettled() {
        List<Simulated> usable = Simulated.withOutputsIfAny(
                WildRuns.dyingOut(archive.task().observed()).without(Simulated.succeeded(replicates), 0));
        return usable.size() >= PredictiveCheck.FEWEST_REPLICATES
                && refined.hasSettled()
                && refined.fit()
                        .map(fit -> fit.isWellFounded(archive.visits().size()) && recoversEstimate(fit, usable))
                        .orElse(true);
    }

    /** What a sound fit makes of simulations at the estimate is the estimate again. */
    private boolean recoversEstimate(LocalFit fit, List<Simulated> usable) {
        double[] at = refined.point();
        double[] again =
                Matrices.mean(usable.stream().map(one -> fit.estimate(one, at)).toArray(double[][]::new));
        Gaussian ofData = new Gaussian(fit.estimate(at), refined.gaussian().covariance());
        return Matrices.rootMeanSquare(ofData.whitening().whiten(again)) <= Refined.SETTLED_MOVE;
    }

    private double[] nearestSuccess() {
        double[] at = refined.point();
        double[] scales = refined.gaussian().whitening().scales();
        return Collections.min(
                        archive.succeeded(),
                        Comparator.comparingDouble(one -> Geometry.squaredGap(one.point(), at, scales)))
                .point();
    }

    /** A parameter that the simulator rounds also has no local effect. It is undetermined only if distant values fit too. */
    private BitSet undetermined(double[] estimate) {
        BitSet blind = refined.blind();
        if (!blind.isEmpty()) {
            Distance distance = refined.radius.distance();
            double usual = distance.toData(refined.latest(), 75);
            List<Simulated> fitting = archive.succeeded().stream()
                    .filter(one -> distance.toData(one) <= usual)
                    .toList();
            refined.coordinates()
                    .filter(j ->
                            fitting.stream().allMatch(one -> Math.abs(one.point()[j] - estimate[j]) < Solution.VAGUE))
                    .forEach(blind::clear);
        }
        return blind;
    }
}
