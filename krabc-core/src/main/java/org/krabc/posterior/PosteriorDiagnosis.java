package org.krabc.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Caveat;
import org.krabc.Interval;
import org.krabc.Task;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.check.Replicates;
import org.krabc.internal.geometry.Bijector;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Whitening;
import org.krabc.internal.run.FailureModel;
import org.krabc.learn.internal.Simulated;
import org.krabc.learn.internal.surrogate.HeldOutRanks;
import org.krabc.space.Parameter;

/** The reasons to distrust a posterior, in plain words. */
final class PosteriorDiagnosis {
    /** Of the held-out parameters, 95% should be covered. */
    private static final double LEAST_COVERAGE = 0.85;

    private static final int FEWEST_HELD_OUT = 25;

    /** From half strength to full, a cloud changes by about 0.5: see {@link Particles#changeFrom}. */
    private static final double MOST_CHANGE = 1.6;

    private static final double MOST_OUTSIDE_SUPPORT = 0.1;

    private static final int MOST_COMPARED = 1000;

    private final Task task;
    private final Rounds rounds;
    private final Likelihood likelihood;
    private final Particles posterior;
    private final Optional<HeldOutRanks> matching;

    PosteriorDiagnosis(Task task, Rounds rounds, Likelihood likelihood, Particles posterior) {
        this.task = task;
        this.rounds = rounds;
        this.likelihood = likelihood;
        this.posterior = posterior;
        matching = likelihood.candidate().map(Candidate::matching);
    }

    List<Caveat> caveats(int modes) {
        List<Caveat> caveats = new ArrayList<>();
        if (matching.isEmpty()) {
            caveats.add(new Caveat(
                    Caveat.Kind.SIMULATOR,
                    "Every simulation gave the same output, so the draws say nothing of the data. Check that the"
                            + " simulator uses its parameters, and that the prior is in the right place."));
        } else if (rounds.probe().showsNoNoise()) {
            caveats.add(
                    new Caveat(
                            Caveat.Kind.SIMULATOR,
                            "The simulator gave the same output each time that it was run at the same values, so the"
                                    + " data have no likelihood and the spread of the draws means nothing. Add the noise of"
                                    + " measurement to the simulator and let it use its seed, or fit it by the default method."));
        }
        misfit().ifPresent(caveats::add);
        matching.flatMap(PosteriorDiagnosis::poorPrediction)
                .ifPresent(text -> caveats.add(new Caveat(Caveat.Kind.UNSETTLED, text)));
        if (isUnsettled()) {
            caveats.add(new Caveat(
                    Caveat.Kind.UNSETTLED,
                    "The posterior was still moving or narrowing when the budget ran out, so few simulations lie"
                            + " where it does. Continue with a larger budget."));
        }
        caveats.addAll(priorEdges());
        if (modes > 1) {
            caveats.add(new Caveat(
                    Caveat.Kind.MODES,
                    "The posterior has " + modes + " separate modes, and the median and the intervals may fall"
                            + " between them. Use the draws or the modes."));
        }
        new FailureModel(
                        rounds.archive(),
                        rounds.bijector().coordinates(),
                        task.space().labels())
                .caveat("The posterior takes it that where the simulator fails, the data could not have come about.")
                .ifPresent(caveats::add);
        return caveats;
    }

    private static Optional<String> poorPrediction(HeldOutRanks held) {
        int count = held.ownLogDensities().length;
        if (count < FEWEST_HELD_OUT) {
            return Optional.of("Only " + count + " held-out simulations lie near the posterior, too few to check the"
                    + " surrogate likelihood by. Continue with a larger budget.");
        }
        if (held.coverage() >= LEAST_COVERAGE) {
            return Optional.empty();
        }
        return Optional.of("The surrogate likelihood predicts held-out simulations badly: its 95% regions hold the"
                + " values that made them " + Math.round(100 * held.coverage()) + "% of the time. The posterior may be"
                + " too narrow; continue with a larger budget.");
    }

    /** The surrogate may see only a summary, so the data are also compared in all the fixed features, and whole. */
    private Optional<Caveat> misfit() {
        List<Simulated> near = rounds.training().succeeded(MOST_COMPARED);
        List<Simulated> whole = Simulated.alike(near);
        double[][] draws = posterior.points();
        Whitening whitening = Whitening.of(draws);
        double[] scales = Whitening.of(Simulated.points(whole)).scales();
        // A whole number that has settled has no spread in the posterior.
        Arrays.setAll(scales, j -> Math.max(whitening.scales()[j], scales[j] / 100) + Double.MIN_NORMAL);
        UnaryOperator<double[][]> scaled = points -> Arrays.stream(points)
                .map(point -> MathArrays.ebeDivide(point, scales))
                .toArray(double[][]::new);
        List<Simulated> replicates =
                Replicates.nearestToDraws(scaled.apply(Simulated.points(whole)), scaled.apply(draws)).stream()
                        .limit(Replicates.room(task.observed()))
                        .map(whole::get)
                        .toList();
        PredictiveCheck check = new PredictiveCheck(task.observed())
                .withOutputs(
                        rounds.probe().showsNoNoise() ? List.of() : Simulated.outputs(replicates),
                        PredictiveCheck.Fidelity.NEAR,
                        task.space().dimension())
                .withFeatures(rounds.archive().observed(), Simulated.features(near));
        matching.ifPresent(held -> check.withLogDensity(
                Columns.quantile(likelihood.plain(posterior.thetas()), 0.5), held.ownLogDensities()));
        return check.caveat();
    }

    /** The rounds follow a summary, so a model of each row may well be sharper than they were. */
    private boolean isUnsettled() {
        long outside = Arrays.stream(likelihood.penalties(posterior.thetas(), task.random()))
                .filter(penalty -> penalty < 0)
                .count();
        return outside > MOST_OUTSIDE_SUPPORT * posterior.thetas().size()
                || (posterior.changeFrom(rounds.particles()) > MOST_CHANGE
                        && likelihood.candidate().filter(Candidate::isByRow).isEmpty());
    }

    /** A point estimator may go beyond the prior to the limits, and a user may expect the same here. */
    private List<Caveat> priorEdges() {
        Map<String, Interval> intervals = posterior.intervals();
        return task.space().parameters().stream()
                .filter(parameter ->
                        !parameter.isSimplex() && parameter.choices().isEmpty())
                .flatMap(parameter -> parameter.elements().stream())
                .filter(element -> pressesOnPrior(element, Objects.requireNonNull(intervals.get(element.name()))))
                .map(element -> new Caveat(
                        Caveat.Kind.LIMIT,
                        List.of(element.name()),
                        "The posterior of " + element.name() + " reaches the edge of its prior. It cannot go"
                                + " beyond, whatever the limits; widen the prior."))
                .toList();
    }

    private static boolean pressesOnPrior(Parameter element, Interval interval) {
        Interval range = Bijector.range(element);
        double near = 0.05 * (interval.high() - interval.low());
        return (element.min() < range.low() && interval.low() - range.low() <= near)
                || (element.max() > range.high() && range.high() - interval.high() <= near);
    }
}
