package org.krabc.simulation;

import java.util.List;
import java.util.Optional;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.space.Theta;

/**
 * Hears of every finished call, and may remember it. Estimators are deterministic, so a run that starts again with the
 * same journal repeats its calls in order and simulates only those that are missing. Methods are called from several
 * threads at once.
 */
public interface Journal {
    /** Remembers nothing. */
    Journal NONE = new Journal() {};

    /** The outcome of this call in an earlier attempt at the run. */
    default Optional<Outcome> recall(Call call) {
        return Optional.empty();
    }

    /** As {@link #recall(Call)}, for a journal that keeps outputs and can take these features of them. */
    default Optional<Outcome> recall(Call call, Features features) {
        return recall(call);
    }

    /**
     * Simulations to start from, which cost no budget. The list must be the same at each attempt at a run. Only an
     * estimator that {@link org.krabc.Estimator#startsFromSimulations} makes use of them, and its budget may then be 0.
     */
    default List<Simulation> earlier() {
        return List.of();
    }

    /** The column labels that earlier outputs had. An output with others fails its call. */
    default List<String> outputLabels() {
        return List.of();
    }

    /**
     * Takes a call that has just finished.
     *
     * @param output what the simulator gave, if the call succeeded
     */
    default void record(Call call, Outcome outcome, Optional<Data> output) {}

    /** Takes what the method would answer now, after so many calls. */
    default void estimated(Theta theta, int calls) {}
}
