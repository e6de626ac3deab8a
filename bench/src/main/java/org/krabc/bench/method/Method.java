package org.krabc.bench.method;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.fit.FitMethod;
import org.krabc.fit.internal.console.Names;
import org.krabc.simulation.Simulator;
import org.krabc.space.Theta;

/**
 * One row of the comparison.
 *
 * @param run the method whose run this one reads: its own name, unless two rows share a run
 * @param settings what {@code tune} searches; rows that share a run share its settings
 * @param obstacle why the method does not apply in a context, if it does not
 * @param reading takes this row's answer from the run
 */
public record Method(
        String name,
        String description,
        Origin origin,
        String run,
        List<Setting> settings,
        Function<Context, Optional<String>> obstacle,
        Function<Context, Estimator> factory,
        Function<Estimate, Reading> reading) {

    /** A method with a run of its own, which applies everywhere. */
    static Method of(
            String name,
            String description,
            Origin origin,
            List<Setting> settings,
            Function<Context, Estimator> factory) {
        return new Method(
                name,
                description,
                origin,
                name,
                settings,
                context -> Optional.empty(),
                factory,
                estimate -> new Reading(estimate.theta(), estimate.simulations()));
    }

    /** This method, applying only where a test passes. */
    Method onlyIf(Predicate<Context> applies, String otherwise) {
        Function<Context, Optional<String>> check =
                context -> applies.test(context) ? Optional.empty() : Optional.of(otherwise);
        return new Method(name, description, origin, run, settings, check, factory, reading);
    }

    /** Another row that reads this method's run. */
    Method alsoRead(String otherName, String otherDescription, Function<Estimate, Reading> otherReading) {
        return new Method(otherName, otherDescription, origin, run, settings, obstacle, factory, otherReading);
    }

    /** Throws an {@link InputException} that starts with the place, unless the method has this setting and it may have this value. */
    public void requireValue(String place, String setting, double value) {
        List<String> names = settings.stream().map(Setting::name).toList();
        if (!names.contains(setting)) {
            throw new InputException(place + ": "
                    + (names.isEmpty()
                            ? "this method has no settings; leave it out"
                            : "there is no setting '" + setting + "'; " + Names.hint(setting, names)));
        }
        Setting known = settings.get(names.indexOf(setting));
        double low = Math.min(known.least(), known.candidates().get(0));
        if (!(value >= low && value <= known.most())) {
            throw new InputException(place + ": " + setting + " is " + value + "; give " + low + " to " + known.most());
        }
    }

    /** Why a method is in the comparison. */
    public enum Origin {
        /** The paper compares it. */
        PAPER,
        /** Not in the paper. */
        ADDED,
        /** A yardstick that does not simulate. */
        CONTROL
    }

    /**
     * A tunable number.
     *
     * @param candidates in ascending order
     * @param start its default, which a search starts from
     * @param least how far down the candidates may be widened
     * @param most how far up
     */
    public record Setting(String name, List<Double> candidates, double start, double least, double most) {
        /** A setting whose candidates cannot be widened. */
        public Setting(String name, List<Double> candidates, double start) {
            this(
                    name,
                    candidates,
                    start,
                    candidates.stream().filter(value -> value > 0).findFirst().orElse(0.0),
                    candidates.get(candidates.size() - 1));
        }
    }

    /**
     * What an estimator is built from.
     *
     * @param batch simulations per iteration, where an experiment prescribes it
     * @param energy whether data sets are compared by their rows, with the linear-time estimators, and not by features
     * @param values tuned settings by name; the method's default serves for any that is absent
     */
    public record Context(
            Simulator simulator,
            Optional<Function<Data, Theta>> exactMle,
            OptionalInt batch,
            boolean energy,
            Map<String, Double> values) {}

    /** A row's answer, and the simulations that it took. */
    public record Reading(Theta theta, int simulations) {}

    /** This row, as a method for a problem of one's own. */
    public FitMethod forFit() {
        return new RowAsFitMethod(this);
    }
}
