package org.krabc.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.krabc.Iteration;
import org.krabc.Task;
import org.krabc.learn.internal.Archive;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.Simulated;
import org.krabc.simulation.SimulationException;
import org.krabc.space.Coordinates;

/** What the stages of one run share: its simulations, its trace, and the division of its budget. */
final class Workspace {
    /** The most that may go to finding the answer's region. That usually takes far less, and refining gets the rest. */
    private static final double SEARCH_SHARE = 0.72;
    /** A search that has not settled by then gains more from regression than from further rounds. */
    private static final int LONGEST_SEARCH = 8000;
    /** Enough rounds to leave a prior that is wrong by many orders of magnitude. */
    private static final int BATCHES_IN_BUDGET = 36;
    /** Rounds that the search gets even from a small budget. */
    private static final int FEWEST_ROUNDS = 6;
    /** The cost of herding grows with the cube of a batch. */
    private static final int LARGEST_BATCH = 200;
    /** One wave of workers, and few enough to waste little on a simulator with no noise. */
    private static final int OPENING = 8;
    /** Enough to steer away from a region that fails, yet now and then to try it again. */
    private static final int MOST_REDRAWS = 4;
    /** Only the latest simulations are asked whether a place fails, so that the cost stays level. */
    private static final int MOST_NEIGHBOURS = 1000;

    private final Task task;
    private final Set<Stage> omitted;
    private final Coordinates coordinates;
    private final Archive archive;
    private final Limits limits;
    private final int searchBudget;
    private final int batch;
    private final List<Iteration> trace = new ArrayList<>();

    Workspace(Task task, Set<Stage> omitted) {
        this.task = task;
        this.omitted = omitted;
        coordinates = task.space().coordinates();
        archive = new Archive(task, coordinates);
        limits = new Limits(coordinates, task.random());
        int budget = task.simulator().budget();
        searchBudget = (int) Math.min(LONGEST_SEARCH, Math.ceil(SEARCH_SHARE * budget));
        int total = budget + archive.visits().size();
        int enough = Math.min(3 * coordinates.dimension() + 12, (int) (SEARCH_SHARE * total) / FEWEST_ROUNDS + 1);
        batch = inFullWaves(Math.min(LARGEST_BATCH, Math.max(budget / BATCHES_IN_BUDGET, enough)));
    }

    /** A batch waits for its last simulation, so a multiple of 8 keeps 2, 4 or 8 workers busy to the end. */
    static int inFullWaves(int count) {
        return count < 12 ? count : (count + 4) / 8 * 8;
    }

    /** Draws from the prior until a simulation succeeds, and repeats two to see whether there is noise. */
    Repeats open() {
        // A simulator that never succeeds ends the run in the wrapper, so this loop ends too.
        while (archive.succeeded().isEmpty() && remaining() > 0) {
            drawFromPrior(Math.min(OPENING, Math.max(1, remaining() / 2)));
        }
        List<Simulated> succeeded = archive.succeeded();
        if (succeeded.isEmpty()) {
            throw new SimulationException("no simulation succeeded; raise the budget, or mend the simulator");
        }
        Repeats repeats = new Repeats();
        List<Simulated> latest =
                succeeded.subList(Math.max(0, succeeded.size() - Math.min(2, remaining() / OPENING)), succeeded.size());
        repeats.add(latest, repeat(latest));
        return repeats;
    }

    List<Simulated> drawFromPrior(int count) {
        return archive.simulateAt(task.space().draw(Math.min(count, remaining()), task.random()));
    }

    /** Simulates again at the very same values. */
    List<Simulated> repeat(List<Simulated> originals) {
        return archive.simulateAt(originals.stream().map(Simulated::theta).toList());
    }

    /** A proposal, drawn again a few times while it is unwanted or the simulation nearest to it is a failed one. */
    double[] propose(Supplier<double[]> proposals, Predicate<double[]> wanted, double[] scales) {
        double[] point = proposals.get();
        for (int redraw = 0; redraw < MOST_REDRAWS && (!wanted.test(point) || isNearFailure(point, scales)); redraw++) {
            point = proposals.get();
        }
        return point;
    }

    private boolean isNearFailure(double[] point, double[] scales) {
        List<Archive.Visit> visits = archive.visits();
        Archive.Visit nearest = visits.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (int i = Math.max(0, visits.size() - MOST_NEIGHBOURS); i < visits.size() && archive.hasFailures(); i++) {
            double squared = Limits.squaredGap(visits.get(i).point(), point, scales);
            nearest = squared < least ? visits.get(i) : nearest;
            least = Math.min(least, squared);
        }
        return !nearest.succeeded();
    }

    void note(double[] estimate, List<Simulated> simulated, Map<String, Double> diagnostics) {
        trace.add(new Iteration(
                task.simulator().spent(),
                coordinates.theta(estimate),
                simulated.stream().map(Simulated::theta).toList(),
                diagnostics));
    }

    boolean runs(Stage stage) {
        return !omitted.contains(stage);
    }

    Learner quickLearner() {
        return runs(Stage.LEARNING) ? Learner.quick(task, archive) : Learner.fixedOnly(task, archive);
    }

    Learner thoroughLearner() {
        return runs(Stage.LEARNING) ? Learner.thorough(task, archive) : Learner.fixedOnly(task, archive);
    }

    int remaining() {
        return task.simulator().remaining();
    }

    /** What may still be spent on finding the answer's region. */
    int leftForSearch() {
        return Math.max(0, searchBudget - task.simulator().spent());
    }

    /** The simulations at the estimate. A hundred find its bias to a tenth of a standard error. */
    int checks() {
        return Math.min(LARGEST_BATCH, task.simulator().budget() / 20);
    }

    /** The simulations in one round of a search. */
    int batch() {
        return batch;
    }

    Task task() {
        return task;
    }

    Coordinates coordinates() {
        return coordinates;
    }

    Archive archive() {
        return archive;
    }

    Limits limits() {
        return limits;
    }

    List<Iteration> trace() {
        return trace;
    }
}
