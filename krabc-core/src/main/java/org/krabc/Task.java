package org.krabc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.data.Preparation;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.check.RunStatistics;
import org.krabc.internal.geometry.Geometry;
import org.krabc.noise.Noise;
import org.krabc.simulation.BudgetedSimulator;
import org.krabc.simulation.Journal;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulation;
import org.krabc.simulation.Workers;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** All that an estimator sees during one run. */
public final class Task {
    /** A 95% interval that leaves out less of the prior at either end is nearly the prior's own. */
    private static final double PRIOR_TAIL = 0.075;

    private final ParameterSpace space;
    private final Data observed;
    private final Optional<Theta> start;
    private final Set<Noise.Part> noise;
    private final Features features;
    private final boolean ownFeatures;
    private final double[] observedFeatures;
    private final BudgetedSimulator simulator;
    private final List<Simulation> earlier;
    private final RunStatistics byFeatures;
    private final RunStatistics byMoments;
    private final UniformRandomProvider random;
    private final Journal journal;
    private final List<Iteration> trace = new ArrayList<>();

    Task(Problem problem, int budget, long seed, Workers workers, Journal journal) {
        this.journal = journal;
        space = problem.space();
        start = problem.start();
        noise = problem.noise();
        Preparation preparation = Preparation.of(problem.observed());
        observed = preparation.observed();
        Features base = problem.features().orElseGet(() -> Features.automatic(observed));
        Features chosen = problem.summaries()
                .map(preparation::ofSummaries)
                .<Features>map(added -> data -> MathArrays.concatenate(base.of(data), added.of(data)))
                .orElse(base);
        ownFeatures = problem.features().isPresent();
        observedFeatures = chosen.of(observed);
        byFeatures = RunStatistics.ofFeatures(observedFeatures);
        byMoments = RunStatistics.ofMoments(observed);
        Features checked = ofLength(chosen, observedFeatures.length);
        features = ownFeatures ? data -> noted(data, checked.of(data)) : checked;
        if (observedFeatures.length == 0 || !Arrays.stream(observedFeatures).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("the features of the observed data are empty or not finite; mend them");
        }
        earlier = List.copyOf(journal.earlier());
        // The earlier simulations may well come from this seed, and their noise must not be drawn again.
        long own = earlier.isEmpty() ? seed : Seeds.derive(seed, earlier.size());
        simulator = new BudgetedSimulator(
                problem.simulator(),
                space,
                problem.observed(),
                budget,
                Seeds.derive(own, "simulator"),
                workers,
                journal);
        simulator.watch(output -> {
            // A method that compares rows never takes the problem's own features, and is judged by moments too.
            if (byFeatures.isEmpty()) {
                byMoments.add(RunStatistics.moments(output, observed));
            }
        });
        random = Seeds.generator(Seeds.derive(own, "estimator"));
    }

    /** The estimate, with the caveats that hold for any method, unless it has given them itself. */
    Estimate withCaveats(Estimate estimate, Estimator method) {
        List<Caveat> caveats = new ArrayList<>(estimate.caveats());
        // Only the method has seen the earlier simulations.
        if (!method.checksItsFit() && earlier.isEmpty() && !PredictiveCheck.isAmong(caveats)) {
            (byFeatures.isEmpty() ? byMoments : byFeatures)
                    .check(observed, simulator.sharedNoise(), PredictiveCheck.haveSettled(caveats))
                    .ifPresent(misfit -> caveats.add(0, misfit));
        }
        List<String> unlearnt = asWideAsPrior(estimate);
        if (!unlearnt.isEmpty()) {
            caveats.add(
                    new Caveat(
                            Caveat.Kind.UNDETERMINED,
                            unlearnt,
                            "The fit has learnt little of " + String.join(", ", unlearnt)
                                    + ": the interval is about as wide as the prior. The data may say little of it, or the features may miss what they say."));
        }
        if (!noise.isEmpty()
                && !noise.contains(Noise.Part.PLAIN)
                && estimate.noise().isEmpty()) {
            caveats.add(
                    new Caveat(
                            Caveat.Kind.METHOD,
                            "The noise that the problem gives was not used. It is for a simulator with no noise of its own, under the default method or the posterior."));
        }
        boolean pooled =
                observed.kind() == Data.Kind.SAMPLE && !observed.inputs().isEmpty() && !ownFeatures;
        if (pooled && !method.heedsInputs() && simulator.spent() > 0) {
            caveats.add(new Caveat(
                    Caveat.Kind.METHOD,
                    "This method compares the rows of a sample in no order, so it cannot see how they depend on "
                            + String.join(", ", observed.inputs().names())
                            + ". Use one that heeds inputs, as the default does."));
        }
        return estimate.withCaveats(caveats);
    }

    /** An interval may also be wide because it spans modes, or because a weight of 0 switches its parameter off. */
    private List<String> asWideAsPrior(Estimate estimate) {
        boolean switchedOff = space.parameters().stream()
                .anyMatch(each -> each.isSimplex()
                        && Arrays.stream(estimate.theta().vector(each.name())).anyMatch(weight -> weight == 0));
        Set<String> named = estimate.caveats().stream()
                .filter(caveat -> caveat.kind() == Caveat.Kind.UNDETERMINED)
                .flatMap(caveat -> caveat.parameters().stream())
                .collect(Collectors.toSet());
        return space.parameters().stream()
                .filter(parameter -> !parameter.isSimplex()
                        && !switchedOff
                        && estimate.modes().size() == 1)
                .flatMap(parameter -> parameter.elements().stream())
                .filter(number ->
                        !Geometry.widenPrior(number) || !estimate.draws().isEmpty())
                .filter(number -> Optional.ofNullable(estimate.intervals().get(number.name()))
                        .filter(range -> range.low() < range.high()
                                && range.contains(number.quantile(PRIOR_TAIL))
                                && range.contains(number.quantile(1 - PRIOR_TAIL)))
                        .isPresent())
                .map(Parameter::name)
                .filter(label -> !named.contains(label))
                .toList();
    }

    private double[] noted(Data data, double[] values) {
        if (!data.equals(observed)) {
            byFeatures.add(values);
        }
        return values;
    }

    private static Features ofLength(Features features, int length) {
        return data -> {
            double[] values = features.of(data);
            if (values.length != length) {
                throw new IllegalStateException(
                        "there are " + values.length + ", but the observed data have " + length);
            }
            return values;
        };
    }

    public ParameterSpace space() {
        return space;
    }

    /** The observed data after their {@link Preparation}: finite, and of the shape that every output is given. */
    public Data observed() {
        return observed;
    }

    /** The problem's first guess, if it has one. */
    public Optional<Theta> start() {
        return start;
    }

    /** The parts that the problem gives to the law of the residuals; none if they are to be chosen. */
    public Set<Noise.Part> noise() {
        return noise;
    }

    /** The problem's own features, or else the automatic ones. */
    public Features features() {
        return features;
    }

    /** Whether the problem chose its features. Data are then to be compared by those alone. */
    public boolean hasOwnFeatures() {
        return ownFeatures;
    }

    /** A copy of the features of the observed data. */
    public double[] observedFeatures() {
        return observedFeatures.clone();
    }

    public BudgetedSimulator simulator() {
        return simulator;
    }

    /** Simulations from before this run, oldest first: see {@link BudgetedSimulator#outcome}. */
    public List<Simulation> earlier() {
        return earlier;
    }

    /** The estimator's own random numbers. */
    public UniformRandomProvider random() {
        return random;
    }

    /** Adds a step to the {@link Estimate#trace}, and tells the journal what the method would answer now. */
    public void note(Theta estimate, List<Theta> points, Map<String, Double> diagnostics) {
        trace.add(new Iteration(simulator.spent(), estimate, points, diagnostics));
        journal.estimated(estimate, simulator.spent());
    }

    /** An estimate at these values, with the simulations spent and the steps noted so far. */
    public Estimate conclude(Theta theta) {
        return new Estimate(
                theta,
                simulator.spent(),
                simulator.failed(),
                Map.of(),
                List.of(),
                trace,
                Map.of(),
                List.of(),
                List.of(),
                List.of(),
                Optional.empty());
    }
}
