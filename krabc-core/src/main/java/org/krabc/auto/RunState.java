package org.krabc.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.ListSampler;
import org.krabc.Iteration;
import org.krabc.Task;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.geometry.Limits;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.FailureModel;
import org.krabc.internal.run.NoiseProbe;
import org.krabc.internal.run.Schedule;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.Simulated;
import org.krabc.simulation.SimulationException;
import org.krabc.space.Coordinates;
import org.krabc.space.Theta;

/** What the stages of one run share: its simulations, its trace, and the division of its budget. */
final class RunState {

    /** One wave of workers, and few enough to waste little on a simulator with no noise. */
    private static final int OPENING = 8;
    /** Enough to steer away from a region that fails, yet now and then to try it again. */
    private static final int MOST_REDRAWS = 4;

    private final Task task;
    private final Set<Stage> omitted;
    private final Coordinates coordinates;
    private final Archive archive;
    private final Limits limits;

    private final Schedule schedule;
    private final FailureModel failures;
    private final List<Iteration> trace = new ArrayList<>();

    RunState(Task task, Set<Stage> omitted) {
        this.task = task;
        this.omitted = omitted;
        coordinates = task.space().coordinates().unrolledAbout(task.space().centre());
        archive = new Archive(task, coordinates);
        limits = new Limits(coordinates, task.random());
        schedule = Schedule.ofSearch(
                task.simulator(), coordinates.dimension(), archive.visits().size());
        failures = new FailureModel(archive, coordinates, task.space().labels());
    }

    /** Draws from the prior until a simulation succeeds, and repeats two to see whether there is noise. */
    NoiseProbe open() {
        // A simulator that never succeeds ends the run in the wrapper, so this loop ends too.
        while (archive.succeeded().isEmpty() && remaining() > 0) {
            drawFromPrior(Math.min(OPENING, Math.max(1, remaining() / 2)));
        }
        List<Simulated> succeeded = archive.succeeded();
        if (succeeded.isEmpty()) {
            throw new SimulationException("no simulation succeeded; raise the budget, or mend the simulator");
        }
        NoiseProbe probe = new NoiseProbe();
        List<Simulated> latest =
                succeeded.subList(Math.max(0, succeeded.size() - Math.min(2, remaining() / OPENING)), succeeded.size());
        probe.add(latest, repeat(latest));
        return probe;
    }

    List<Simulated> drawFromPrior(int count) {
        return archive.simulateAt(task.space().draw(Math.min(count, remaining()), task.random()));
    }

    /** Puts the seam of each periodic parameter well away from a point, so that a cloud about it stays in one piece. */
    void centreOn(double[] point) {
        double[] shifted = point.clone();
        // Not opposite, where a second mode often lies.
        Arrays.setAll(shifted, j -> point[j] + coordinates.period(j) / 8);
        if (!Arrays.equals(shifted, point)) {
            archive.unroll(coordinates.unrolledAbout(coordinates.theta(shifted)));
        }
    }

    /** Simulates again at the very same values. */
    List<Simulated> repeat(List<Simulated> originals) {
        return archive.simulateAt(originals.stream().map(Simulated::theta).toList());
    }

    /** A proposal, drawn again a few times while it is unwanted or the simulation nearest to it is a failed one. */
    double[] propose(Supplier<double[]> proposals, Predicate<double[]> wanted, double[] scales) {
        double[] point = proposals.get();
        for (int redraw = 0;
                redraw < MOST_REDRAWS && (!wanted.test(point) || failures.isLikelyAt(point, scales));
                redraw++) {
            point = proposals.get();
        }
        return point;
    }

    /** The images of a point under the commonest symmetries, in random order: two numbers swapped, or a sign changed. */
    Stream<Theta> mirrors(double[] point) {
        double[] values = coordinates.theta(point).values();
        List<Theta> mirrors = new ArrayList<>();
        for (int j = 0; j < values.length; j++) {
            for (int k = 0; k <= j; k++) {
                double[] mirrored = values.clone();
                mirrored[j] = values[k];
                mirrored[k] = j == k ? -values[j] : values[j];
                mirrors.add(task.space().theta(mirrored));
            }
        }
        mirrors.add(task.space().theta(MathArrays.scale(-1, values)));
        ListSampler.shuffle(task.random(), mirrors);
        return mirrors.stream().filter(task.space()::contains);
    }

    /** Whether the data look unlike these simulations. It is a hint only. */
    boolean suspects(List<Simulated> nearby) {
        return PredictiveCheck.isSuspected(archive.observed(), Simulated.features(nearby));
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
        return runs(Stage.LEARNING)
                ? Learner.quick(task.observed(), archive.observed())
                : Learner.fixedOnly(task.observed(), archive.observed());
    }

    Learner thoroughLearner() {
        return runs(Stage.LEARNING)
                ? Learner.thorough(task.observed(), archive.observed())
                : Learner.fixedOnly(task.observed(), archive.observed());
    }

    int remaining() {
        return schedule.remaining();
    }

    Schedule schedule() {
        return schedule;
    }

    FailureModel failures() {
        return failures;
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
