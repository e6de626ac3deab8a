package org.krabc.bench.trial;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.krabc.Estimate;
import org.krabc.Problem;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.simulation.Simulator;

/**
 * What a method is allowed in one fit.
 *
 * @param batch 0 where each method has its own
 * @param values its tuned settings
 * @param asInPaper whether data sets are compared as in the paper, and not by the experiment's features
 */
public record Terms(int budget, int batch, boolean automaticFeatures, Map<String, Double> values, boolean asInPaper)
        implements Serializable {
    /** Copies the settings. */
    public Terms {
        values = new TreeMap<>(values);
    }

    /** The paper's budget and batch, under a reading. */
    public static Terms of(Experiment experiment, PaperReading reading, Map<String, Double> values) {
        return new Terms(
                experiment.budget(), experiment.batch(), false, values, reading.comparesAsPaper(experiment.name()));
    }

    /** Why the method does not apply to the experiment, if it does not. */
    public Optional<String> obstacle(Method method, Experiment experiment) {
        if (automaticFeatures && method.name().equals(Methods.AUTO_GIVEN)) {
            return Optional.of("is for the experiment's features");
        }
        Method.Context context = context(method, experiment, experiment.simulator());
        boolean chooses = experiment.space().parameters().stream()
                .anyMatch(each -> !each.choices().isEmpty());
        return method.obstacle()
                .apply(context)
                .or(() -> chooses && !method.factory().apply(context).weighsChoices()
                        ? Optional.of("cannot weigh choices")
                        : Optional.empty());
    }

    /** Runs a method on the calling thread, with a simulator that makes data of the observed shape. */
    public Estimate fit(Method method, Experiment experiment, Simulator simulator, Data observed, long seed) {
        Problem problem = new Problem(experiment.space(), simulator, observed);
        problem = experiment.summaries().map(problem::withSummaries).orElse(problem);
        if (!automaticFeatures && !Methods.isUnaided(method.run()) && method.origin() != Method.Origin.CONTROL) {
            Optional<Features> histogram =
                    asInPaper ? experiment.paperHistogram().map(of -> of.apply(observed)) : Optional.empty();
            problem = histogram.isPresent()
                    ? reduced(problem, histogram.get())
                    : problem.withFeatures(experiment.features(observed));
        }
        return method.factory().apply(context(method, experiment, simulator)).estimate(problem, budget, seed);
    }

    /** Why a fit failed, in words. An interruption is thrown again, since it is no fault of the method. */
    public static String failure(RuntimeException error) {
        if (error instanceof CancellationException || Thread.currentThread().isInterrupted()) {
            throw error;
        }
        String message = error.getMessage();
        return message == null || message.isBlank() ? error.toString() : message;
    }

    /** As one row of statistics, so that the methods that would read rows get the histogram too. */
    private static Problem reduced(Problem whole, Features histogram) {
        Simulator simulator =
                (theta, random) -> Data.summary(histogram.of(whole.simulator().simulate(theta, random)));
        return new Problem(whole.space(), simulator, Data.summary(histogram.of(whole.observed())))
                .withFeatures(Features.values());
    }

    private Method.Context context(Method method, Experiment experiment, Simulator simulator) {
        OptionalInt prescribed =
                Methods.isUnaided(method.run()) || batch == 0 ? OptionalInt.empty() : OptionalInt.of(batch);
        boolean energy = asInPaper && experiment.paperHistogram().isEmpty();
        return new Method.Context(simulator, experiment.exactMle(), prescribed, energy, values);
    }
}
