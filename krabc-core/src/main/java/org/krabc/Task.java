package org.krabc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.data.Preparation;
import org.krabc.internal.Warnings;
import org.krabc.simulation.BudgetedSimulator;
import org.krabc.simulation.Journal;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulation;
import org.krabc.simulation.Workers;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** All that an estimator sees during one run. */
public final class Task {
    private final ParameterSpace space;
    private final Data observed;
    private final Features features;
    private final boolean ownFeatures;
    private final double[] observedFeatures;
    private final BudgetedSimulator simulator;
    private final List<Simulation> earlier;
    private final Coverage byFeatures;
    private final Coverage byMoments;
    private final UniformRandomProvider random;

    Task(Problem problem, int budget, long seed, Workers workers, Journal journal) {
        space = problem.space();
        observed = Preparation.of(problem.observed()).observed();
        Features chosen = problem.features().orElseGet(() -> Features.automatic(observed));
        ownFeatures = problem.features().isPresent();
        observedFeatures = chosen.of(observed);
        byFeatures = Coverage.ofFeatures(observedFeatures);
        byMoments = Coverage.ofMoments(observed);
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
                byMoments.add(Coverage.moments(output, observed));
            }
        });
        random = Seeds.generator(Seeds.derive(own, "estimator"));
    }

    /** The estimate, with the warnings that hold for any method, unless it has given them itself. */
    Estimate withCaveats(Estimate estimate, boolean heedsInputs) {
        List<String> warnings = new ArrayList<>(estimate.warnings());
        // Only the method has seen the earlier simulations.
        if (earlier.isEmpty() && warnings.stream().noneMatch(warning -> warning.startsWith(Warnings.MISFIT))) {
            Coverage coverage = byFeatures.isEmpty() ? byMoments : byFeatures;
            coverage.warning(simulator.sharedNoise()).ifPresent(warning -> warnings.add(0, warning));
        }
        boolean pooled =
                observed.kind() == Data.Kind.SAMPLE && !observed.inputs().isEmpty() && !ownFeatures;
        if (pooled && !heedsInputs && simulator.spent() > 0) {
            warnings.add("This method compares the rows of a sample in no order, so it cannot see how they depend on "
                    + String.join(", ", observed.inputs().names()) + ". Use kr-abc-auto or posterior.");
        }
        return estimate.withWarnings(warnings);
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

    /** An estimate at these values, with the simulations spent so far. */
    public Estimate conclude(Theta theta) {
        return new Estimate(
                theta,
                simulator.spent(),
                simulator.failed(),
                Map.of(),
                List.of(),
                List.of(),
                Map.of(),
                List.of(),
                List.of());
    }
}
