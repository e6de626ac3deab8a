package org.krabc.auto.internal.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.Task;
import org.krabc.auto.internal.HalfWidths;
import org.krabc.auto.internal.RunState;
import org.krabc.auto.internal.Solution;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.geometry.Geometry;
import org.krabc.space.Coordinates;
import org.krabc.space.Parameter;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/** Turns a {@link Solution} into an estimate with intervals, and caveats in plain words. */
public final class Diagnosis {
    /** A prior with more than this beyond an estimate has allowed for it. */
    private static final double HEAVY_TAIL = 1e-3;
    /** In standard errors: an estimate that was stopped by a limit ends nearer to it than this. */
    private static final double ON_LIMIT = 0.05;

    private final Task task;
    private final Coordinates coordinates;
    private final RunState work;
    private final Solution solution;

    public Diagnosis(RunState work, Solution solution) {
        this.work = work;
        this.solution = solution;
        task = work.task();
        coordinates = work.coordinates();
    }

    /** Takes the other modes, and the caveats that only the caller can give. */
    public Estimate conclude(List<Gaussian> others, List<Caveat> remarks, boolean noiseFree) {
        List<Theta> thetas = Stream.concat(
                        Stream.of(solution.point()), others.stream().map(Gaussian::mean))
                .map(coordinates::theta)
                .toList();
        List<Caveat> caveats = new ArrayList<>(remarks);
        if (thetas.size() > 1) {
            caveats.add(new Caveat(Caveat.Kind.MODES, describeModes(thetas)));
        }
        warn(
                caveats,
                Caveat.Kind.UNDETERMINED,
                j -> solution.isUndetermined(j) && !isSwitchedOff(j),
                whyUndetermined(noiseFree));
        warn(
                caveats,
                Caveat.Kind.LIMIT,
                this::isOnLimit,
                "The estimate of %s sits on a limit. If the limit is not a real one, widen it.");
        warn(
                caveats,
                Caveat.Kind.PRIOR,
                this::hasLeftPrior,
                "The estimate of %s lies outside its prior. The data led there; check the prior and its units.");
        if (!solution.settled()) {
            caveats.add(
                    new Caveat(
                            Caveat.Kind.UNSETTLED,
                            "The search has not settled: the estimate was still moving, or too few simulations were left to tell. Raise the budget."));
        }
        work.failures().caveat("The search steered away from them.").ifPresent(caveats::add);
        return task.conclude(thetas.get(0))
                .withIntervals(intervals())
                .withModes(thetas)
                .withUncertainty(new NormalApproximation(work, solution, others))
                .withCaveats(caveats);
    }

    /** Only the slopes of a simulator with no noise prove that the data are silent. */
    private String whyUndetermined(boolean noiseFree) {
        if (noiseFree) {
            return "The data do not determine %s: other values fit about as well. Fix it, or give data that depend on it.";
        }
        return "The fit could not determine %s: none of its features follows it. "
                + (solution.settled()
                        ? "Either the data say nothing of it, or the features miss what they say. Try summaries of your own; if those fail too, fix it."
                        : "The budget may be too short to tell, so raise that first.");
    }

    private Map<String, Interval> intervals() {
        Map<String, Interval> intervals = new LinkedHashMap<>();
        List<String> labels = task.space().labels();
        for (int j = 0; j < labels.size(); j++) {
            HalfWidths reach = solution.halfWidths().get(j);
            double low = solution.point()[j] - reach.below();
            double high = solution.point()[j] + reach.above();
            Parameter parameter = coordinates.parameter(j);
            boolean unmeasured = reach.sd() == 0 && !parameter.isInteger() && !solution.settled();
            if ((solution.isUndetermined(j) || unmeasured) && !parameter.isSimplex()) {
                low = Math.min(low, coordinates.coordinate(j, parameter.quantile(0.025)));
                high = Math.max(high, coordinates.coordinate(j, parameter.quantile(0.975)));
            }
            // The estimate lies within a periodic parameter's limits, and its interval about it.
            double turns = value(j) - coordinates.unrolledValue(j, solution.point()[j]);
            intervals.put(
                    labels.get(j),
                    parameter.isPeriodic() && (solution.isUndetermined(j) || unmeasured)
                            ? new Interval(parameter.min(), parameter.max())
                            : new Interval(
                                    coordinates.unrolledValue(j, low) + turns,
                                    coordinates.unrolledValue(j, high) + turns));
        }
        return intervals;
    }

    /** Names each other mode by the parameters on which it lies furthest from the first. */
    private String describeModes(List<Theta> modes) {
        String others = modes.stream()
                .skip(1)
                .map(mode -> {
                    double[] move = work.geometry().move(solution.point(), coordinates.of(mode));
                    return IntStream.range(0, move.length)
                            .boxed()
                            .sorted(Comparator.comparingDouble(j -> -Math.abs(move[j])))
                            .limit(4)
                            .sorted()
                            .map(j -> String.format(
                                    Locale.ROOT,
                                    "%s = %.4g",
                                    task.space().labels().get(j),
                                    mode.values()[j]))
                            .collect(Collectors.joining(", "));
                })
                .collect(Collectors.joining("; and at "));
        return modes.size() + " separate answers, or modes, fit the data alike. Besides the estimate, there is one at "
                + others + ". The intervals cover only the first. Choose one by limits or a constraint.";
    }

    private void warn(List<Caveat> caveats, Caveat.Kind kind, IntPredicate applies, String message) {
        List<String> labels = IntStream.range(0, coordinates.dimension())
                .filter(applies)
                .mapToObj(task.space().labels()::get)
                .toList();
        if (!labels.isEmpty()) {
            caveats.add(new Caveat(kind, labels, message.replace("%s", String.join(", ", labels))));
        }
    }

    /** What belongs to a weight of 0 has no effect, and that is no fault of the data. Its interval still says so. */
    private boolean isSwitchedOff(int j) {
        return !coordinates.parameter(j).isSimplex()
                && work.geometry().weights().unused(solution.point()).findAny().isPresent();
    }

    /** A weight of 0 is an answer like any other. */
    private boolean isOnLimit(int j) {
        double at = coordinates.parameter(j).isInteger() ? coordinates.coordinate(j, value(j)) : solution.point()[j];
        double margin = ON_LIMIT * Math.min(1, solution.halfWidths().get(j).sd()) + 1e-12;
        return !coordinates.parameter(j).isSimplex()
                && !solution.isUndetermined(j)
                && (at - coordinates.lower(j) < margin || coordinates.upper(j) - at < margin);
    }

    private boolean hasLeftPrior(int j) {
        Parameter parameter = coordinates.parameter(j);
        if (parameter.isSimplex() || parameter.isPeriodic() || solution.isUndetermined(j)) {
            return false;
        }
        ContinuousDistribution prior = ((Prior.Scalar) parameter.prior()).distribution();
        return value(j) < prior.getSupportLowerBound()
                || value(j) > prior.getSupportUpperBound()
                || (Math.abs(solution.point()[j]) > Geometry.PRIOR_DEVIATIONS
                        && Math.min(prior.cumulativeProbability(value(j)), prior.survivalProbability(value(j)))
                                < HEAVY_TAIL);
    }

    private double value(int j) {
        return coordinates.value(j, solution.point()[j]);
    }
}
