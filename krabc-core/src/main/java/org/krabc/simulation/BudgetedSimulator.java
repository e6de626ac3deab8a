package org.krabc.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.data.Inputs;
import org.krabc.data.Preparation;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/**
 * The only way for an estimator to reach the simulator. It keeps the budget, derives each call's seed from the run's
 * seed and the call's index, runs batches on the workers and counts failures. It keeps features, never whole outputs.
 * The journal gets an output as the simulator gave it, and features get it after its {@link Preparation}. Use it from one
 * thread.
 */
public final class BudgetedSimulator {
    private final Simulator simulator;
    private final ParameterSpace space;
    private final Preparation preparation;
    private final int budget;
    private final long seed;
    private final Workers workers;
    private final Journal journal;
    private final Failures failures;
    private final SameLabels sameLabels;
    private Consumer<Data> watcher = output -> {};
    private boolean sharedNoise;
    private int spent;
    private int rounds;

    /** Counts down, so that earlier simulations get errors of measurement of their own. */
    private int adopted;

    /** Wraps a simulator whose outputs must have the shape of {@code observed}. */
    public BudgetedSimulator(
            Simulator simulator,
            ParameterSpace space,
            Data observed,
            int budget,
            long seed,
            Workers workers,
            Journal journal) {
        boolean fresh = journal.earlier().isEmpty();
        if (budget < (fresh ? 1 : 0)) {
            throw new IllegalArgumentException("the budget must be at least 1 simulation, but it is " + budget);
        }
        this.simulator = simulator;
        this.space = space;
        this.preparation = Preparation.of(observed);
        this.budget = budget;
        this.seed = seed;
        this.workers = workers;
        this.journal = journal;
        this.sameLabels = new SameLabels(journal.outputLabels());
        this.failures = new Failures(fresh ? budget : Integer.MAX_VALUE);
    }

    /** Shows the prepared output of each call to {@code added} too, from any thread. */
    public void watch(Consumer<Data> added) {
        watcher = watcher.andThen(added);
    }

    public int budget() {
        return budget;
    }

    public int spent() {
        return spent;
    }

    public int remaining() {
        return budget - spent;
    }

    /** How many more batches the workers would have a method make: see {@link Workers#mostRounds}. */
    public int roundsLeft() {
        return workers.mostRounds() - rounds;
    }

    /** Whether the workers would have batches be few and large, as a queue's would. */
    public boolean hasFewRounds() {
        return workers.mostRounds() < Integer.MAX_VALUE;
    }

    /** Whether any calls had common noise, which makes them more alike than data sets are. */
    public boolean sharedNoise() {
        return sharedNoise;
    }

    /** How many of the calls so far have failed. */
    public int failed() {
        return failures.count();
    }

    /**
     * Simulates once at each point, with fresh noise, and gives the outcomes in the same order.
     *
     * @throws IllegalArgumentException if the batch exceeds {@link #remaining} or a point is not in the space
     * @throws SimulationException if the run's first calls all fail
     */
    public List<Outcome> run(List<Theta> points, Features features) {
        return run(
                points,
                watched(features),
                index -> Seeds.derive(seed, index),
                job(simulator, inputs()),
                this::measured);
    }

    /** As {@link #run}, but every call with the same {@code stream} gets the same random numbers. */
    public List<Outcome> runWithCommonNoise(List<Theta> points, Features features, int stream) {
        long common = Seeds.derive(Seeds.derive(seed, "common"), stream);
        sharedNoise = true;
        return run(points, watched(features), index -> common, job(simulator, inputs()), this::measured);
    }

    /**
     * As {@link #run}, but {@code features} gets the output of {@link DifferentiableSimulator#simulateWithDerivatives}.
     *
     * @throws IllegalArgumentException if the simulator is not differentiable
     */
    public List<Outcome> runWithDerivatives(List<Theta> points, Features features) {
        if (!(simulator instanceof DifferentiableSimulator smooth)) {
            throw new IllegalArgumentException("this method needs a differentiable sampler; choose another method");
        }
        if (!preparation.changesNothing()) {
            throw new IllegalArgumentException(
                    "this method takes no missing values, categories, known errors, censored cells or varying rows; choose another method");
        }
        return run(
                points,
                watched(features),
                index -> Seeds.derive(seed, index),
                derivativesJob(smooth),
                (output, index) -> withDerivatives(output));
    }

    /** The features of a simulation that was made earlier, as {@link #run} would give them. It costs no budget. */
    public Outcome outcome(Simulation earlier, Features features) {
        return earlier.output()
                .map(output -> reduce(output, each -> measured(each, --adopted), features))
                .orElseGet(() ->
                        Outcome.failed(earlier.failure().isEmpty() ? "its output was not kept" : earlier.failure()));
    }

    private List<Outcome> run(
            List<Theta> points,
            Features features,
            IntToLongFunction seedOfCall,
            Workers.Job<Call, Attempt> job,
            BiFunction<Data, Integer, Data> prepare) {
        requireAllowed(points);
        int first = spent;
        spent += points.size();
        rounds += points.isEmpty() ? 0 : 1;
        Outcome[] outcomes = new Outcome[points.size()];
        List<Call> missing = new ArrayList<>();
        for (int i = 0; i < outcomes.length; i++) {
            Call call = new Call(first + i, points.get(i), seedOfCall.applyAsLong(first + i));
            Optional<Outcome> recalled =
                    journal.recall(call, output -> features.of(prepare.apply(output, call.index())));
            if (recalled.isPresent()) {
                outcomes[i] = recalled.get();
                failures.note(call, outcomes[i]);
            } else {
                missing.add(call);
            }
        }
        BiConsumer<Call, Attempt> finish = (call, attempt) -> {
            Data output = attempt.output();
            Outcome outcome = output == null
                    ? Outcome.failed(attempt.kind(), attempt.failure())
                    : reduce(output, each -> prepare.apply(each, call.index()), features);
            journal.record(call, outcome, outcome.succeeded() ? Optional.ofNullable(output) : Optional.empty());
            outcomes[call.index() - first] = outcome;
            failures.note(call, outcome);
        };
        workers.run(missing, job, sameLabels.before(finish, missing));
        return List.of(outcomes);
    }

    private Data measured(Data output, int index) {
        return preparation.apply(output, Seeds.derive(Seeds.derive(seed, "errors"), index));
    }

    private Features watched(Features features) {
        return prepared -> {
            watcher.accept(prepared);
            return features.of(prepared);
        };
    }

    private void requireAllowed(List<Theta> points) {
        if (points.size() > remaining()) {
            throw new IllegalArgumentException(
                    "a batch of " + points.size() + " exceeds the " + remaining() + " simulations that are left");
        }
        for (Theta theta : points) {
            if (!space.contains(theta)) {
                throw new IllegalArgumentException("these values are outside the parameter space: " + theta);
            }
        }
    }

    private Inputs inputs() {
        return preparation.observed().inputs();
    }

    /** Static, so that the job carries the simulator, its inputs and nothing else to a cluster. */
    private static Workers.Job<Call, Attempt> job(Simulator simulator, Inputs inputs) {
        return call -> Attempt.of(simulator, inputs, call);
    }

    private static Workers.Job<Call, Attempt> derivativesJob(DifferentiableSimulator simulator) {
        return call -> Attempt.of(simulator::simulateWithDerivatives, Inputs.NONE, call);
    }

    private Data withDerivatives(Data output) {
        int rows = preparation.observed().rows();
        int width = preparation.observed().columns() * (1 + space.dimension());
        if (output.rows() != rows || output.columns() != width || !output.isFinite()) {
            throw new IllegalArgumentException(
                    "it did not give " + rows + " rows of " + width + " finite values and derivatives");
        }
        return output;
    }

    private static Outcome reduce(Data output, UnaryOperator<Data> prepare, Features features) {
        Data prepared;
        try {
            prepared = prepare.apply(output);
        } catch (IllegalArgumentException e) {
            return Outcome.failed(FailureKind.OUTPUT, String.valueOf(e.getMessage()));
        }
        double[] values;
        try {
            values = features.of(prepared);
        } catch (SimulationException | CancellationException fatal) {
            throw fatal;
        } catch (RuntimeException e) {
            return Outcome.failed(FailureKind.OUTPUT, "its features could not be taken: " + e.getMessage());
        }
        return Arrays.stream(values).allMatch(Double::isFinite)
                ? Outcome.of(values)
                : Outcome.failed(FailureKind.OUTPUT, "its features are not finite");
    }
}
