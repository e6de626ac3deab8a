package org.krabc.internal.diagnose;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.check.Replicates;
import org.krabc.internal.math.Whitening;
import org.krabc.internal.run.Archive;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Theta;

/** Chooses the simulations that stand for the fitted model in the predictive check. */
public final class Replication {
    /** More replicates would hardly sharpen the check of the learnt features. */
    private static final int MOST_CHECKED = 100;

    private Replication() {}

    /**
     * From simulations at the estimate, by their outputs, their fixed features and all features that a learner has learnt. Where a
     * simulator has little noise, one of many fixed features shows even the estimate's own error. So those count only if the data
     * are also unlike the simulations {@code around} the estimate.
     */
    public static PredictiveCheck atEstimate(
            Archive archive, List<Simulated> replicates, List<Simulated> around, Learner learner) {
        PredictiveCheck check = new PredictiveCheck(archive.task().observed())
                .withOutputs(
                        Simulated.outputs(replicates),
                        PredictiveCheck.Fidelity.EXACT,
                        archive.coordinates().dimension());
        if (archive.looksUnlikeData(around)) {
            check.withFeatures(archive.observed(), Simulated.features(replicates));
        }
        if (PredictiveCheck.areSmoother(archive.observed(), Simulated.features(replicates))) {
            return check;
        }
        UnaryOperator<Data> rounding = Replicates.rounding(archive.task().observed());
        List<Data> outputs = Simulated.outputs(replicates).stream()
                .limit(MOST_CHECKED)
                .map(rounding)
                .toList();
        Data observed = rounding.apply(archive.task().observed());
        for (Function<Data, double[]> features : learner.learnt()) {
            check.withResidualFeatures(
                    features.apply(observed),
                    outputs.stream().map(features).toArray(double[][]::new),
                    archive.coordinates().dimension());
        }
        return check;
    }

    /** From those of some simulations that lie nearest to draws of the fit, where too few were made at its estimate. */
    public static PredictiveCheck nearDraws(
            Archive archive, List<Simulated> simulations, List<Theta> thetas, PredictiveCheck.Fidelity fidelity) {
        List<Simulated> pool = Simulated.withOutputsIfAny(simulations);
        double[][] draws = thetas.stream().map(archive.coordinates()::of).toArray(double[][]::new);
        double[] ofDraws = Whitening.of(draws).scales();
        double[] scales = Whitening.of(Simulated.points(pool)).scales();
        // A whole number that has settled has no spread among the draws.
        Arrays.setAll(scales, j -> Math.max(ofDraws[j], scales[j] / 100) + Double.MIN_NORMAL);
        UnaryOperator<double[][]> scaled = points -> Arrays.stream(points)
                .map(point -> MathArrays.ebeDivide(point, scales))
                .toArray(double[][]::new);
        List<Simulated> nearest =
                Replicates.nearestToDraws(scaled.apply(Simulated.points(pool)), scaled.apply(draws)).stream()
                        .limit(Replicates.room(archive.task().observed()))
                        .map(pool::get)
                        .toList();
        return new PredictiveCheck(archive.task().observed())
                .withOutputs(
                        Simulated.outputs(nearest),
                        fidelity,
                        archive.coordinates().dimension())
                .withFeatures(archive.observed(), Simulated.features(simulations));
    }
}
