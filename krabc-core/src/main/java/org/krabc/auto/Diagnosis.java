package org.krabc.auto;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.krabc.Interval;
import org.krabc.Task;
import org.krabc.auto.Archive.Simulation;
import org.krabc.space.Coordinates;
import org.krabc.space.Parameter;
import org.krabc.space.Prior;

/** Says how far to trust a finished {@link Refinement}: intervals, and warnings in plain words. */
final class Diagnosis {
    private static final double PRIOR_DEVIATIONS = 4.5;

    private final Task task;
    private final Coordinates coordinates;
    private final Refinement refinement;
    private final Belief belief;
    private final boolean[] undetermined;

    Diagnosis(Task task, Coordinates coordinates, Refinement refinement) {
        this.task = task;
        this.coordinates = coordinates;
        this.refinement = refinement;
        belief = refinement.belief();
        undetermined = refinement.undetermined();
    }

    Map<String, Interval> intervals() {
        Map<String, Interval> intervals = new LinkedHashMap<>();
        List<String> labels = task.space().labels();
        for (int j = 0; j < labels.size(); j++) {
            double reach = refinement.reach(j);
            double low = belief.mean()[j] - reach;
            double high = belief.mean()[j] + reach;
            Parameter parameter = coordinates.parameter(j);
            boolean unmeasured = reach == 0 && !parameter.isInteger() && !refinement.hasSettled();
            if ((undetermined[j] || unmeasured) && !parameter.isSimplex()) {
                low = Math.min(low, coordinates.coordinate(j, parameter.quantile(0.025)));
                high = Math.max(high, coordinates.coordinate(j, parameter.quantile(0.975)));
            }
            intervals.put(labels.get(j), new Interval(coordinates.value(j, low), coordinates.value(j, high)));
        }
        return intervals;
    }

    List<String> warnings(Archive archive, List<Simulation> atEstimate) {
        List<String> warnings = new ArrayList<>();
        if (Misfit.isClear(task.observedFeatures(), Archive.features(Archive.succeeded(atEstimate)))) {
            warnings.add(
                    "The model cannot reproduce the data: simulations at the estimate differ from them by more than"
                            + " chance allows. The model may be wrong, or a better fit may lie elsewhere; the intervals are too narrow.");
        }
        warn(
                warnings,
                j -> undetermined[j],
                "The data do not determine %s: other values fit about as well. Fix it, or give data that depend on it.");
        warn(
                warnings,
                this::isOnLimit,
                "The estimate of %s sits on a limit. If the limit is not a real one, widen it.");
        warn(
                warnings,
                this::hasLeftPrior,
                "The estimate of %s lies outside its prior. The data led there; check the prior and its units.");
        if (!refinement.hasSettled() || Archive.succeeded(atEstimate).size() < Misfit.FEWEST_SIMULATIONS) {
            warnings.add(
                    "The search has not settled: the estimate was still moving, or too few simulations were left to tell."
                            + " Raise the budget.");
        }
        FailureRegion.describe(archive.all(), coordinates, task.space().labels())
                .ifPresent(warnings::add);
        return warnings;
    }

    private void warn(List<String> warnings, IntPredicate applies, String message) {
        List<String> labels = IntStream.range(0, coordinates.dimension())
                .filter(applies)
                .mapToObj(task.space().labels()::get)
                .toList();
        if (!labels.isEmpty()) {
            warnings.add(message.replace("%s", String.join(", ", labels)));
        }
    }

    /** A weight of 0 is an answer like any other. */
    private boolean isOnLimit(int j) {
        double at = coordinates.parameter(j).isInteger() ? coordinates.coordinate(j, value(j)) : belief.mean()[j];
        double margin = 0.05 * belief.sd(j) + 1e-12;
        return !coordinates.parameter(j).isSimplex()
                && !undetermined[j]
                && (at - coordinates.lower(j) < margin || coordinates.upper(j) - at < margin);
    }

    private boolean hasLeftPrior(int j) {
        Parameter parameter = coordinates.parameter(j);
        if (parameter.isSimplex() || undetermined[j]) {
            return false;
        }
        ContinuousDistribution prior = ((Prior.Scalar) parameter.prior()).distribution();
        return value(j) < prior.getSupportLowerBound()
                || value(j) > prior.getSupportUpperBound()
                || Math.abs(belief.mean()[j]) > PRIOR_DEVIATIONS;
    }

    private double value(int j) {
        return coordinates.value(j, belief.mean()[j]);
    }
}
