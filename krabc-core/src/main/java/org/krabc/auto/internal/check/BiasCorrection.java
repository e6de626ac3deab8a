package org.krabc.auto.internal.check;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Caveat;
import org.krabc.auto.internal.Distance;
import org.krabc.auto.internal.HalfWidths;
import org.krabc.auto.internal.LocalFit;
import org.krabc.auto.internal.RunState;
import org.krabc.auto.internal.Solution;
import org.krabc.auto.internal.refine.Refinement;
import org.krabc.data.Data;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.math.Matrices;
import org.krabc.learn.internal.Simulated;

/** Spends the rest of the budget at a finished refinement's estimate, to take off its bias and to test it. */
public final class BiasCorrection {
    /** More replicates would hardly sharpen the check of the learnt features. */
    private static final int MOST_CHECKED = 100;

    private final RunState work;
    private final Refinement refinement;
    private final List<Simulated> all;
    private final List<Simulated> atEstimate;
    private final double[] estimate;
    private final boolean settled;

    public BiasCorrection(RunState work, Refinement refinement) {
        this.work = work;
        this.refinement = refinement;
        double[] at = refinement.estimate();
        List<Simulated> batch = work.archive().simulate(Collections.nCopies(work.remaining(), at));
        all = Simulated.succeeded(batch);
        atEstimate = work.extinction().survivors(all);
        List<Simulated> usable = Simulated.alike(Simulated.withoutOutliers(atEstimate));
        boolean enough = usable.size() >= PredictiveCheck.FEWEST_REPLICATES;
        Gaussian gaussian = refinement.gaussian();
        double[] corrected = usable.isEmpty() && !batch.isEmpty()
                ? nearestSuccess(at)
                : refinement
                        .fit()
                        .filter(fit -> enough)
                        .map(fit -> withoutBias(fit, usable, at))
                        .orElse(at);
        estimate = work.geometry()
                .whole(work.geometry().inside(new Gaussian(corrected, gaussian.covariance())))
                .mean();
        double move = Matrices.rootMeanSquare(
                new Gaussian(at, gaussian.covariance()).whitening().whiten(estimate));
        settled = enough && move <= Refinement.SETTLED_MOVE && refinement.hasSettled() && refinement.isWellFounded();
        work.note(estimate, batch, Map.of("move", move));
    }

    public Solution solution() {
        Optional<LocalFit> fit = refinement.fit();
        // The refinement shrinks its covariance after a bad round, as a precaution. The regression's rests on evidence.
        Gaussian fitted = new Gaussian(
                estimate,
                fit.map(LocalFit::covariance).orElse(refinement.gaussian().covariance()));
        Gaussian widened =
                fit.flatMap(LocalFit::disagreement).map(fitted::stretched).orElse(fitted);
        List<HalfWidths> halfWidths =
                fit.map(last -> HalfWidths.of(last, widened)).orElseGet(() -> HalfWidths.of(widened));
        return new Solution(
                widened,
                IntStream.range(0, estimate.length)
                        .mapToObj(j -> halfWidths.get(j).atLeast(refinement.doubt(j)))
                        .toList(),
                undetermined(),
                settled,
                Optional.empty(),
                Optional.empty());
    }

    /** What the simulations at the estimate show. */
    public List<Caveat> caveats() {
        PredictiveCheck check = new PredictiveCheck(work.task().observed())
                .withOutputs(Simulated.outputs(atEstimate), PredictiveCheck.Fidelity.EXACT, estimate.length)
                .withFeatures(work.archive().observed(), Simulated.features(atEstimate));
        List<Data> outputs =
                Simulated.outputs(atEstimate).stream().limit(MOST_CHECKED).toList();
        for (Function<Data, double[]> features : refinement.learner().learnt()) {
            check.withResidualFeatures(
                    features.apply(work.task().observed()),
                    outputs.stream().map(features).toArray(double[][]::new),
                    estimate.length);
        }
        refinement.fit().flatMap(LocalFit::disagreement).ifPresent(any -> check.withDisagreement());
        return Stream.concat(check.caveat(settled).stream(), work.extinction().caveat(all).stream())
                .toList();
    }

    /** What the fit makes of simulations at the estimate should be the estimate again, so a gap beyond their noise is its bias. */
    private double[] withoutBias(LocalFit fit, List<Simulated> usable, double[] at) {
        double[] again =
                Matrices.mean(usable.stream().map(one -> fit.estimate(one, at)).toArray(double[][]::new));
        double[] bias = MathArrays.ebeSubtract(again, fit.estimate(at));
        Gaussian gaussian = new Gaussian(at, refinement.gaussian().covariance());
        double size = Matrices.rootMeanSquare(gaussian.whitening().whiten(MathArrays.ebeSubtract(at, bias)));
        // No further than the region reached.
        double share = Math.min(1 - 1 / (usable.size() * size * size), refinement.radius() / size);
        return share > 0 ? MathArrays.ebeSubtract(at, MathArrays.scale(share, bias)) : at;
    }

    private double[] nearestSuccess(double[] at) {
        double[] scales = refinement.gaussian().whitening().scales();
        return Collections.min(
                        work.archive().succeeded(),
                        Comparator.comparingDouble(one -> Geometry.squaredGap(one.point(), at, scales)))
                .point();
    }

    /** A parameter that the simulator rounds also has no local effect. It is undetermined only if distant values fit too. */
    private BitSet undetermined() {
        BitSet blind = refinement.blind();
        if (!blind.isEmpty()) {
            Distance distance = refinement.distance();
            double usual = distance.toData(refinement.latest(), 75);
            List<Simulated> fitting = work.archive().succeeded().stream()
                    .filter(one -> distance.toData(one) <= usual)
                    .toList();
            IntStream.range(0, estimate.length)
                    .filter(j ->
                            fitting.stream().allMatch(one -> Math.abs(one.point()[j] - estimate[j]) < Solution.VAGUE))
                    .forEach(blind::clear);
        }
        return blind;
    }
}
