package org.krabc;

import org.krabc.simulation.Journal;
import org.krabc.simulation.Workers;

/** A method of fitting a simulator. The same problem, budget and seed give the same estimate on any workers. */
@FunctionalInterface
public interface Estimator {

    /** Fits one task. This is what a method implements; callers use the other two. */
    Estimate estimate(Task task);

    /** Whether it makes use of simulations that it did not choose: see {@link Task#earlier}. */
    default boolean startsFromSimulations() {
        return false;
    }

    /** Whether it compares each row of a sample with the simulated row that has the same inputs. */
    default boolean heedsInputs() {
        return false;
    }

    /** Whether its estimates have an {@link Estimate#uncertainty}. */
    default boolean givesUncertainty() {
        return false;
    }

    /** Whether it tests its own fit against the data. Any other is tested by the simulations that it happened to make. */
    default boolean checksItsFit() {
        return false;
    }

    /** Whether it can weigh the words of a {@link org.krabc.space.Parameter#choice}. */
    default boolean weighsChoices() {
        return false;
    }

    /** Fits a problem with at most {@code budget} simulations, on the calling thread. */
    default Estimate estimate(Problem problem, int budget, long seed) {
        try (Workers workers = Workers.threads(1)) {
            return estimate(problem, budget, seed, workers, Journal.NONE);
        }
    }

    /** Fits a problem with its simulations on the given workers, and each finished one in the journal. */
    default Estimate estimate(Problem problem, int budget, long seed, Workers workers, Journal journal) {
        if (!weighsChoices()
                && problem.space().parameters().stream()
                        .anyMatch(each -> !each.choices().isEmpty())) {
            throw new IllegalArgumentException(
                    "only a posterior can weigh choices; take that method, or fix each choice");
        }
        Task task = new Task(problem, budget, seed, workers, journal);
        return task.withCaveats(estimate(task), this);
    }
}
