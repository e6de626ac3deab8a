package org.krabc.bench.tune;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.krabc.Estimate;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.trial.PaperReading;
import org.krabc.bench.trial.Terms;
import org.krabc.data.Data;
import org.krabc.data.Discrepancy;
import org.krabc.simulation.Seeds;
import org.krabc.space.Theta;

/**
 * One fit of a search: a method with these settings, on one pilot data set.
 *
 * @param pilot counted up from 1 for the search, and down from -1 for the fresh pilots that test its outcome
 */
record PilotFit(String experiment, String method, Map<String, Double> values, int pilot) implements Serializable {
    /** Simulations at each estimate. One alone makes the held-out error mostly noise. */
    private static final int REPEATS = 8;

    /**
     * A line of {@code fits.jsonl}.
     *
     * @param trueErrors by each row that reads the run; only in a search that is scored against the truth
     * @param failure empty unless the fit failed, in which case the errors mean nothing
     * @param build the {@link Build#fingerprint} of the code that made it; empty in the folders of the first release
     */
    record Result(
            PilotFit fit,
            double heldOutError,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
            Map<String, Double> trueErrors,

            int simulations,
            String failure,
            @JsonSetter(nulls = Nulls.AS_EMPTY) String build)
            implements Serializable {
        static Result ofFailure(PilotFit fit, int simulations, String reason) {
            return new Result(fit, 0, Map.of(), simulations, reason, "");
        }

        /** The first one's failure, if all failed. */
        static Optional<String> commonFailure(List<Result> results) {
            return Optional.of(results.get(0).failure())
                    .filter(reason -> results.stream().allMatch(Result::failed));
        }

        boolean failed() {
            return !failure.isEmpty();
        }

        Result madeBy(String fingerprint) {
            return new Result(fit, heldOutError, trueErrors, simulations, failure, fingerprint);
        }
    }

    PilotFit {
        values = new TreeMap<>(values);
    }

    /** Fits the training rows, and scores the estimate on the others. */
    Result run(Experiment model, Method fitter, PaperReading reading, long tuningSeed) {
        long seed = seed(tuningSeed);
        Terms terms = Terms.of(model, reading, values);
        try {
            Data data = model.observe(Seeds.derive(seed, "observed"));
            Estimate estimate = terms.fit(
                    fitter, model, model.trainingSimulator(), model.training(data), Seeds.derive(seed, "fit"));
            Data heldOut = heldOut(model, data);
            Discrepancy criterion = terms.asInPaper() ? model.paperDiscrepancy(data) : model.heldOutError();
            double error = 0;
            for (int i = 0; i < REPEATS; i++) {
                Data simulated = model.simulator().simulate(estimate.theta(), Seeds.generator(Seeds.derive(seed, i)));
                error += criterion.between(heldOut, heldOut(model, simulated)) / REPEATS;
            }
            int spent = estimate.simulations() + REPEATS;
            return Double.isFinite(error)
                    ? new Result(this, error, Map.of(), spent, "", "")
                    : Result.ofFailure(this, spent, "the held-out error is not finite");
        } catch (RuntimeException e) {
            return Result.ofFailure(this, terms.budget(), Terms.failure(e));
        }
    }

    /** Fits all rows, as a trial does, and scores the estimate against the truth. */
    Result runAgainstTruth(Experiment model, Method fitter, PaperReading reading, long tuningSeed) {
        long seed = seed(tuningSeed);
        Terms terms = Terms.of(model, reading, values);
        try {
            Data data = model.observe(Seeds.derive(seed, "observed"));
            Estimate estimate = terms.fit(fitter, model, model.simulator(), data, Seeds.derive(seed, "fit"));
            Map<String, Double> errors = new TreeMap<>();
            Stream.concat(Stream.of(fitter), Methods.all().stream())
                    .filter(row -> row.run().equals(method))
                    .forEach(row -> errors.put(
                            row.name(),
                            trueError(model, row.reading().apply(estimate).theta())));
            return errors.values().stream().allMatch(Double::isFinite)
                    ? new Result(this, 0, errors, estimate.simulations(), "", "")
                    : Result.ofFailure(this, estimate.simulations(), "the error is not finite");
        } catch (RuntimeException e) {
            return Result.ofFailure(this, terms.budget(), Terms.failure(e));
        }
    }

    /** It depends on the pilot alone, so that all settings meet the same data and the same noise. */
    private long seed(long tuningSeed) {
        return Seeds.derive(Seeds.derive(tuningSeed, "pilots of " + experiment), pilot);
    }

    /** Each error is taken as a share of that of the prior's centre, so that errors in different units can be added. */
    private static double trueError(Experiment model, Theta estimate) {
        Map<String, Double> errors = model.errors(estimate);
        return model.errors(model.space().centre()).entrySet().stream()
                .mapToDouble(ofPrior -> errors.getOrDefault(ofPrior.getKey(), Double.NaN) / ofPrior.getValue())
                .sum();
    }

    private static Data heldOut(Experiment model, Data data) {
        return data.select(row -> model.isHeldOut(row, data.rows()));
    }
}
