package org.krabc.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Interval;
import org.krabc.Task;
import org.krabc.data.Features;
import org.krabc.learn.internal.Scale;
import org.krabc.learn.internal.Simulated;
import org.krabc.learn.internal.surrogate.Columns;
import org.krabc.learn.internal.surrogate.Matching;
import org.krabc.space.Parameter;

/** The reasons to distrust a posterior, in plain words. */
final class Doubts {
    /** Of the held-out parameters, 95% should be covered. */
    private static final double LEAST_COVERAGE = 0.85;

    private static final int FEWEST_HELD_OUT = 25;

    /** From half strength to full, a cloud changes by about 0.5: see {@link Cloud#changeFrom}. */
    private static final double MOST_CHANGE = 1.6;

    private static final double MOST_OUTSIDE_FENCE = 0.1;

    /** How many nats less likely than the least likely held-out simulation the data may be. */
    private static final double MISFIT_MARGIN = 3;

    /** How many times odder than the oddest simulation the data may be. */
    private static final double ODDNESS_MARGIN = 1.25;

    private static final int MOST_COMPARED = 1000;

    private final Task task;
    private final Rounds rounds;
    private final Likelihood likelihood;
    private final Cloud posterior;
    private final Optional<Matching> matching;

    Doubts(Task task, Rounds rounds, Likelihood likelihood, Cloud posterior) {
        this.task = task;
        this.rounds = rounds;
        this.likelihood = likelihood;
        this.posterior = posterior;
        matching = likelihood.candidate().map(Candidate::matching);
    }

    List<String> warnings(int modes) {
        List<String> warnings = new ArrayList<>();
        if (matching.isEmpty()) {
            warnings.add("Every simulation gave the same output, so the draws say nothing of the data. Check that the"
                    + " simulator uses its parameters, and that the prior is in the right place.");
        } else if (isNoiseless()) {
            warnings.add("The simulator gave the same output each time that it was run at the same values, so the"
                    + " data have no likelihood and the spread of the draws means nothing. Add the noise of"
                    + " measurement to the simulator and let it use its seed, or fit it with kr-abc-auto.");
        }
        if (matching.filter(this::isUnlikely).isPresent() || isOdd()) {
            warnings.add("The data are unlike any of the simulations near the posterior, so the draws rest on"
                    + " extrapolation. The model may not fit the data, or the prior may exclude the values that do.");
        }
        matching.flatMap(Doubts::poorPrediction).ifPresent(warnings::add);
        if (isUnsettled()) {
            warnings.add("The posterior was still moving or narrowing when the budget ran out, so few simulations lie"
                    + " where it does. Continue with a larger budget.");
        }
        warnings.addAll(priorEdges());
        if (modes > 1) {
            warnings.add("The posterior has " + modes + " separate modes, and the median and the intervals may fall"
                    + " between them. Use the draws or the modes.");
        }
        if (task.simulator().failed() > 0) {
            warnings.add(task.simulator().failed() + " of " + task.simulator().spent() + " simulations failed. The"
                    + " posterior takes it that where the simulator fails, the data could not have come about.");
        }
        return warnings;
    }

    private static Optional<String> poorPrediction(Matching held) {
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

    /** Whole numbers may well repeat by chance, unless they are large. */
    private boolean isNoiseless() {
        List<double[]> outputs = rounds.repeats().stream()
                .map(one -> one.output().map(Features.values()::of).orElseGet(one::features))
                .toList();
        return outputs.size() > 2
                && outputs.stream().allMatch(output -> Arrays.equals(output, outputs.get(0)))
                && Arrays.stream(outputs.get(0)).anyMatch(value -> value != Math.rint(value) || Math.abs(value) > 100);
    }

    private boolean isUnlikely(Matching held) {
        double usual = Columns.quantile(likelihood.plain(posterior.thetas()), 0.5);
        return usual < Columns.quantile(held.ownLogDensities(), 0.005) - MISFIT_MARGIN;
    }

    /** The surrogate may see only a summary, so the data are also compared in all the fixed features. */
    private boolean isOdd() {
        double[][] features = Simulated.features(rounds.region().succeeded(MOST_COMPARED));
        Scale scale = new Scale(features);
        double[] observed = rounds.archive().observed();
        ToDoubleFunction<double[]> farthest =
                row -> Arrays.stream(scale.tamed(row)).map(Math::abs).max().orElse(0);
        return Stream.of(farthest, scale::oddness)
                        .anyMatch(oddness -> oddness.applyAsDouble(observed)
                                > ODDNESS_MARGIN
                                        * Arrays.stream(features)
                                                .mapToDouble(oddness)
                                                .max()
                                                .orElseThrow())
                || IntStream.range(0, observed.length)
                        .anyMatch(j -> Math.abs(observed[j] - features[0][j]) > 1e-6 * (1 + Math.abs(observed[j]))
                                && Arrays.stream(features).allMatch(row -> row[j] == features[0][j]));
    }

    /** The rounds follow a summary, so a model of each row may well be sharper than they were. */
    private boolean isUnsettled() {
        long outside = Arrays.stream(likelihood.penalties(posterior.thetas(), task.random()))
                .filter(penalty -> penalty < 0)
                .count();
        return outside > MOST_OUTSIDE_FENCE * posterior.thetas().size()
                || (posterior.changeFrom(rounds.cloud()) > MOST_CHANGE
                        && likelihood.candidate().filter(Candidate::isByRow).isEmpty());
    }

    /** A point estimator may go beyond the prior to the limits, and a user may expect the same here. */
    private List<String> priorEdges() {
        Map<String, Interval> intervals = posterior.intervals();
        return task.space().parameters().stream()
                .filter(parameter -> !parameter.isSimplex())
                .flatMap(parameter -> parameter.elements().stream())
                .filter(element -> pressesOnPrior(element, Objects.requireNonNull(intervals.get(element.name()))))
                .map(element -> "The posterior of " + element.name() + " reaches the edge of its prior. It cannot go"
                        + " beyond, whatever the limits; widen the prior.")
                .toList();
    }

    private static boolean pressesOnPrior(Parameter element, Interval interval) {
        Interval range = Chart.range(element);
        double near = 0.05 * (interval.high() - interval.low());
        return (element.min() < range.low() && interval.low() - range.low() <= near)
                || (element.max() > range.high() && range.high() - interval.high() <= near);
    }
}
