package org.krabc.internal.diagnose;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.internal.geometry.Bijector;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.FailureModel;
import org.krabc.space.Coordinates;
import org.krabc.space.Parameter;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/** The reasons to distrust an estimate, in plain words. Every fit of the pipeline ends here, once. */
public final class Diagnosis {
    /** A prior with more than this beyond an estimate has allowed for it. */
    private static final double HEAVY_TAIL = 1e-3;

    /** As a share of its interval: the fit's own noise may leave an estimate this far from a limit that stops it. */
    private static final double ON_LIMIT = 0.1;

    /** As a share of its interval: a posterior that its prior cuts off ends nearer to the edge than this. */
    private static final double ON_EDGE = 0.05;

    private final Archive archive;
    private final Coordinates coordinates;
    private final List<String> labels;
    private final Estimate estimate;
    private final Evidence evidence;
    private final double[] values;
    private final boolean posterior;

    private Diagnosis(Archive archive, Estimate estimate, Evidence evidence) {
        this.archive = archive;
        this.estimate = estimate;
        this.evidence = evidence;
        coordinates = archive.coordinates();
        labels = archive.task().space().labels();
        values = estimate.theta().values();
        posterior = !estimate.draws().isEmpty();
    }

    /** The estimate, with its caveats. */
    public static Estimate of(Archive archive, Estimate estimate, Evidence evidence) {
        return estimate.withCaveats(new Diagnosis(archive, estimate, evidence).caveats());
    }

    private List<Caveat> caveats() {
        return Stream.of(
                        evidence.check().flatMap(check -> check.caveat(evidence.settled())).stream(),
                        evidence.remarks().stream(),
                        modes().stream(),
                        about(Caveat.Kind.UNDETERMINED, j -> isUndetermined(j) && !isSwitchedOff(j), whyUndetermined()),
                        posterior
                                ? about(
                                        Caveat.Kind.LIMIT,
                                        this::pressesOnPrior,
                                        "The posterior of %s reaches the edge of its prior. It cannot go beyond, whatever the limits; widen the prior.")
                                : about(
                                        Caveat.Kind.LIMIT,
                                        this::isOnLimit,
                                        "The estimate of %s sits on a limit. If the limit is not a real one, widen it."),
                        about(
                                Caveat.Kind.PRIOR,
                                this::hasLeftPrior,
                                "The estimate of %s lies outside its prior. The data led there; check the prior and its units."),
                        unsettled().stream(),
                        new FailureModel(archive)
                                        .caveat(
                                                posterior
                                                        ? "The posterior takes it that where the simulator fails, the data could not have come about."
                                                        : "The search steered away from them.")
                                        .stream())
                .flatMap(caveats -> caveats)
                .toList();
    }

    private Optional<Caveat> unsettled() {
        String text = posterior
                ? "The posterior was still moving or narrowing when the budget ran out, so few simulations lie where it does. Continue with a larger budget."
                : "The search has not settled: the estimate was still moving, or too few simulations were left to tell. Raise the budget.";
        return evidence.settled() ? Optional.empty() : Optional.of(new Caveat(Caveat.Kind.UNSETTLED, text));
    }

    /** Only the slopes of a simulator with no noise prove that the data are silent. */
    private String whyUndetermined() {
        if (evidence.check().isEmpty()) {
            return "The data do not determine %s: other values fit about as well. Fix it, or give data that depend on it.";
        }
        return "The fit could not determine %s: none of its features follows it. "
                + (evidence.settled()
                        ? "Either the data say nothing of it, or the features miss what they say. Try summaries of your own; if those fail too, fix it."
                        : "The budget may be too short to tell, so raise that first.");
    }

    private Optional<Caveat> modes() {
        List<Theta> modes = estimate.modes();
        if (modes.size() < 2) {
            return Optional.empty();
        }
        return Optional.of(new Caveat(
                Caveat.Kind.MODES,
                posterior
                        ? "The posterior has " + modes.size()
                                + " separate modes, and the median and the intervals may fall between them. Use the draws or the modes."
                        : modes.size()
                                + " separate answers, or modes, fit the data alike. Besides the estimate, there is one at "
                                + modes.stream().skip(1).map(this::describe).collect(Collectors.joining("; and at "))
                                + ". The intervals cover only the first. Choose one by limits or a constraint."));
    }

    /** Names a mode by the parameters on which it lies furthest from the estimate. */
    private String describe(Theta mode) {
        double[] move = archive.geometry().move(coordinates.of(estimate.theta()), coordinates.of(mode));
        return IntStream.range(0, move.length)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -Math.abs(move[j])))
                .limit(4)
                .sorted()
                .map(j -> String.format(Locale.ROOT, "%s = %.4g", labels.get(j), mode.values()[j]))
                .collect(Collectors.joining(", "));
    }

    /** One caveat for all the numbers to which it applies, if there are any. A choice is no number. */
    private Stream<Caveat> about(Caveat.Kind kind, IntPredicate applies, String message) {
        List<String> named = IntStream.range(0, values.length)
                .filter(j -> coordinates.parameter(j).choices().isEmpty() && applies.test(j))
                .mapToObj(labels::get)
                .toList();
        return named.isEmpty()
                ? Stream.empty()
                : Stream.of(new Caveat(kind, named, message.replace("%s", String.join(", ", named))));
    }

    private boolean isUndetermined(int j) {
        return evidence.undetermined().get(j);
    }

    /** What belongs to a weight of 0 has no effect, and that is no fault of the data. Its interval still says so. */
    private boolean isSwitchedOff(int j) {
        return !coordinates.parameter(j).isSimplex()
                && archive.geometry()
                        .weights()
                        .unused(coordinates.of(estimate.theta()))
                        .findAny()
                        .isPresent();
    }

    /** A weight of 0 is an answer like any other. */
    private boolean isOnLimit(int j) {
        double at = coordinates.coordinate(j, values[j]);
        double width = coordinates.coordinate(j, interval(j).high())
                - coordinates.coordinate(j, interval(j).low());
        double margin = ON_LIMIT * Math.min(0.5, Math.abs(width)) + 1e-12;
        return !coordinates.parameter(j).isSimplex()
                && !isUndetermined(j)
                && (at - coordinates.lower(j) < margin || coordinates.upper(j) - at < margin);
    }

    /** A point estimate may go beyond the prior to the limits, and a user may expect the same of a posterior. */
    private boolean pressesOnPrior(int j) {
        Parameter parameter = coordinates.parameter(j);
        if (parameter.isSimplex()) {
            return false;
        }
        Interval range = Bijector.range(parameter);
        double near = ON_EDGE * (interval(j).high() - interval(j).low());
        return (parameter.min() < range.low() && interval(j).low() - range.low() <= near)
                || (parameter.max() > range.high() && range.high() - interval(j).high() <= near);
    }

    private boolean hasLeftPrior(int j) {
        Parameter parameter = coordinates.parameter(j);
        if (parameter.isSimplex() || parameter.isPeriodic() || isUndetermined(j)) {
            return false;
        }
        ContinuousDistribution prior = ((Prior.Scalar) parameter.prior()).distribution();
        boolean far = Math.abs(coordinates.coordinate(j, values[j])) > Geometry.PRIOR_DEVIATIONS;
        boolean beyond = values[j] < prior.getSupportLowerBound() || values[j] > prior.getSupportUpperBound();
        // Least squares owes the prior nothing, so only an estimate far beyond it is a sign of anything.
        return (far || (beyond && evidence.check().isPresent()))
                && Math.min(prior.cumulativeProbability(values[j]), prior.survivalProbability(values[j])) < HEAVY_TAIL;
    }

    private Interval interval(int j) {
        return Objects.requireNonNull(estimate.intervals().get(labels.get(j)));
    }
}
