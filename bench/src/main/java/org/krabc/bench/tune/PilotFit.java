package org.krabc.bench.tune;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import org.krabc.Estimate;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.method.Method;
import org.krabc.bench.trial.Terms;
import org.krabc.data.Data;
import org.krabc.simulation.Seeds;

/**
 * One fit of a search: a method with these settings, on the training rows of one pilot data set.
 *
 * @param pilot counted up from 1 for the search, and down from -1 for the fresh pilots that test its outcome
 */
record PilotFit(String experiment, String method, Map<String, Double> values, int pilot) implements Serializable {
    /** Simulations at each estimate. One alone makes the held-out error mostly noise. */
    private static final int REPEATS = 8;

    /**
     * A line of {@code fits.jsonl}.
     *
     * @param failure empty unless the fit failed, in which case the error means nothing
     * @param build the {@link Build#fingerprint} of the code that made it; empty in the folders of the first release
     */
    record Result(
            PilotFit fit,
            double heldOutError,
            int simulations,
            String failure,
            @JsonSetter(nulls = Nulls.AS_EMPTY) String build)
            implements Serializable {
        boolean failed() {
            return !failure.isEmpty();
        }

        Result madeBy(String fingerprint) {
            return new Result(fit, heldOutError, simulations, failure, fingerprint);
        }
    }

    PilotFit {
        values = new TreeMap<>(values);
    }

    /** The seeds depend on the pilot alone, so that all settings meet the same data and the same noise. */
    Result run(Experiment model, Method fitter, long tuningSeed) {
        long seed = Seeds.derive(Seeds.derive(tuningSeed, "pilots of " + experiment), pilot);
        Terms terms = Terms.of(model, values);
        try {
            Data data = model.observe(Seeds.derive(seed, "observed"));
            Estimate estimate = terms.fit(
                    fitter, model, model.trainingSimulator(), model.training(data), Seeds.derive(seed, "fit"));
            Data heldOut = heldOut(model, data);
            double error = 0;
            for (int i = 0; i < REPEATS; i++) {
                Data simulated = model.simulator().simulate(estimate.theta(), Seeds.generator(Seeds.derive(seed, i)));
                error += model.heldOutError().between(heldOut, heldOut(model, simulated)) / REPEATS;
            }
            int spent = estimate.simulations() + REPEATS;
            return Double.isFinite(error)
                    ? new Result(this, error, spent, "", "")
                    : new Result(this, 0, spent, "the held-out error is not finite", "");
        } catch (RuntimeException e) {
            return new Result(this, 0, terms.budget(), Terms.failure(e), "");
        }
    }

    private static Data heldOut(Experiment model, Data data) {
        return data.select(row -> model.isHeldOut(row, data.rows()));
    }
}
