package org.krabc.internal.run;

import org.krabc.simulation.BudgetedSimulator;

/** How a run divides its budget: draws from the prior, then rounds of one batch each, then replicates at the answer. */
public final class Schedule {
    /** The most that may go to finding the answer's region. That usually takes far less, and refining gets the rest. */
    private static final double SEARCH_SHARE = 0.72;

    /** A search that has not settled by then gains more from regression than from further rounds. */
    private static final int LONGEST_SEARCH = 8000;

    /** Enough rounds to leave a prior that is wrong by many orders of magnitude. */
    private static final int SEARCH_BATCHES = 36;

    /** Rounds that the search gets even from a small budget. */
    private static final int FEWEST_ROUNDS = 6;

    /** A search learns only between its batches. */
    private static final int LARGEST_BATCH = 200;

    /** Each round of a posterior trains surrogates, so there are few. */
    private static final int POSTERIOR_BATCHES = 12;

    /** Two that refine, and one that checks. */
    private static final int LAST_ROUNDS = 3;

    /** With more simulations than this to a parameter, regression alone does as well as a learnt likelihood, and far sooner. */
    private static final int SCARCE = 100;

    /** Learning from more than this takes minutes, since the emulator's cost is cubic in their number. */
    private static final int MOST_SCARCE = 600;

    /** A likelihood of more parameters cannot be learnt from so few simulations. */
    private static final int MOST_LEARNT = 12;

    /** Scarce simulations come in this many rounds, of which the first two are one, and the last is of replicates. */
    private static final int SCARCE_ROUNDS = 9;

    /** Replicates that can tell an estimate's error to a quarter. */
    private static final int FEWEST_REPLICATES = 10;

    private final BudgetedSimulator simulator;
    private final int opening;
    private final int batch;
    private final int searchBudget;
    private final int replicates;

    /** The simulations in a round about a learnt likelihood; 0 unless they are scarce. */
    private final int contraction;

    private Schedule(
            BudgetedSimulator simulator, int opening, int batch, int searchBudget, int replicates, int contraction) {
        this.simulator = simulator;
        this.opening = opening;
        this.batch = batch;
        this.searchBudget = searchBudget;
        this.replicates = replicates;
        this.contraction = contraction;
    }

    /** For a point estimate of so many numbers, in a run that starts with so many simulations. */
    public static Schedule ofSearch(BudgetedSimulator simulator, int dimension, int earlier) {
        int budget = simulator.budget();
        int enough = Math.min(3 * dimension + 12, (int) (SEARCH_SHARE * (budget + earlier)) / FEWEST_ROUNDS + 1);
        int batches = Math.min(SEARCH_BATCHES, 5 + Math.min(SEARCH_BATCHES, simulator.roundsLeft()));
        int batch = inFullWaves(Math.min(LARGEST_BATCH, Math.max(budget / batches, enough)));
        int searchBudget = (int) Math.min(LONGEST_SEARCH, Math.ceil(SEARCH_SHARE * budget));
        // A hundred replicates find the estimate's bias to a tenth of a standard error.
        return new Schedule(simulator, 2 * batch, batch, searchBudget, Math.min(LARGEST_BATCH, budget / 20), 0);
    }

    /** Whether a run has so few simulations in all that it should learn a likelihood from their rows, and enough for that. */
    public static boolean areScarce(int simulations, int dimension) {
        return dimension <= MOST_LEARNT
                && simulations >= SCARCE_ROUNDS * Math.max(FEWEST_REPLICATES - 1, dimension + 2)
                && simulations <= Math.min(SCARCE * dimension, MOST_SCARCE);
    }

    /** For a point estimate from simulations that {@link #areScarce}. */
    public static Schedule ofFew(BudgetedSimulator simulator, int dimension, int earlier) {
        int budget = simulator.budget();
        int round = (budget + earlier) / SCARCE_ROUNDS;
        return new Schedule(
                simulator,
                2 * round,
                inFullWaves(Math.min(round, 3 * dimension + 12)),
                (int) (SEARCH_SHARE * budget),
                Math.min(budget / 3, Math.max(FEWEST_REPLICATES, budget / 20)),
                inFullWaves(round));
    }

    /** For a posterior, whose surrogate needs at least {@code fewest} simulations. Its rounds take the whole budget. */
    public static Schedule ofPosterior(BudgetedSimulator simulator, int fewest) {
        int budget = simulator.budget();
        return new Schedule(
                simulator,
                Math.max(2 * fewest, budget / 8),
                Math.max(fewest, budget / POSTERIOR_BATCHES),
                budget,
                0,
                0);
    }

    /** A batch waits for its last simulation, so a multiple of 8 keeps 2, 4 or 8 workers busy to the end. */
    public static int inFullWaves(int count) {
        return count < 12 ? count : (count + 4) / 8 * 8;
    }

    /** The draws from the prior that come first. */
    public int opening() {
        return opening;
    }

    /** The simulations in a usual round. */
    public int batch() {
        return batch;
    }

    /** The simulations that are kept for the answer itself. */
    public int replicates() {
        return replicates;
    }

    public boolean isScarce() {
        return contraction > 0;
    }

    /** The next round of scarce simulations. It takes all that is left, if that would not make most of another. */
    public int contraction() {
        return 2 * leftForRounds() < 3 * contraction || simulator.roundsLeft() <= 2 ? leftForRounds() : contraction;
    }

    public int remaining() {
        return simulator.remaining();
    }

    /** What may still be spent on finding the answer's region. */
    public int leftForSearch() {
        return hasRounds(1) ? Math.max(0, searchBudget - simulator.spent()) : 0;
    }

    /** Whether so many more batches may be made, besides those that finish the answer. */
    public boolean hasRounds(int count) {
        return simulator.roundsLeft() - LAST_ROUNDS >= count;
    }

    /** Whether batches are to be few, as in a queue. */
    public boolean hasFewRounds() {
        return simulator.hasFewRounds();
    }

    /** What is left, but for the {@link #replicates}. */
    public int leftForRounds() {
        return Math.max(0, remaining() - replicates);
    }

    /** A round of so many batches, or all that is left if that would leave less than one. */
    public int round(int batches) {
        return leftForRounds() < (batches + 1) * batch || simulator.roundsLeft() <= 1
                ? leftForRounds()
                : batches * batch;
    }

    /** The first of so many even rounds that spend what is left. */
    public int shareOf(int rounds) {
        return rounds == 1 ? leftForRounds() : inFullWaves(leftForRounds() / rounds);
    }
}
