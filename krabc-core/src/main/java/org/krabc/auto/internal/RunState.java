package org.krabc.auto.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.ListSampler;
import org.krabc.Task;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.FailureModel;
import org.krabc.internal.run.NoiseProbe;
import org.krabc.internal.run.Schedule;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.Simulated;
import org.krabc.simulation.SimulationException;
import org.krabc.space.Coordinates;
import org.krabc.space.Theta;

/** What the stages of one run share: its simulations, and the division of its budget. */
public final class RunState {

    /** One wave of workers, and few enough to waste little on a simulator with no noise. */
    private static final int OPENING = 8;
    /** Enough to steer away from a region that fails, yet now and then to try it again. */
    private static final int MOST_REDRAWS = 4;

    private final Task task;
    private final boolean herds;
    private final boolean learns;
    private final Coordinates coordinates;
    private final Archive archive;
    private final Geometry geometry;

    private final Schedule schedule;
    private final FailureModel failures;
    private final Extinction extinction;

    /** An ablation may do without herding or without learnt features. */
    public RunState(Task task, boolean herds, boolean learns) {
        this.task = task;
        this.herds = herds;
        this.learns = learns;
        coordinates = task.space().coordinates().unrolledAbout(task.space().centre());
        archive = new Archive(task, coordinates);
        geometry = new Geometry(coordinates, task.random());
        schedule = Schedule.ofSearch(
                task.simulator(), coordinates.dimension(), archive.visits().size());
        extinction = new Extinction(task.observed());
        failures = new FailureModel(archive, coordinates, task.space().labels());
    }

    /** Draws from the prior until a simulation succeeds, and repeats two to see whether there is noise. */
    public NoiseProbe open() {
        task.start()
                .ifPresent(start -> simulateWithinBudget(
                        Stream.concat(Stream.of(start), task.space().draw(OPENING - 1, task.random()).stream())
                                .toList()));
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

    public List<Simulated> drawFromPrior(int count) {
        return archive.simulateAt(task.space().draw(Math.min(count, remaining()), task.random()));
    }

    /** Puts the seam of each periodic parameter well away from a point, so that a cloud about it stays in one piece. */
    public void centreOn(double[] point) {
        double[] shifted = point.clone();
        // Not opposite, where a second mode often lies.
        Arrays.setAll(shifted, j -> point[j] + coordinates.period(j) / 8);
        if (!Arrays.equals(shifted, point)) {
            archive.unroll(coordinates.unrolledAbout(coordinates.theta(shifted)));
        }
    }

    /** Simulates at as many of these values as the budget allows, from the first on. */
    public List<Simulated> simulateWithinBudget(List<Theta> thetas) {
        return archive.simulateAt(thetas.stream().limit(remaining()).toList());
    }

    /** Simulates again at the very same values. */
    public List<Simulated> repeat(List<Simulated> originals) {
        return archive.simulateAt(originals.stream().map(Simulated::theta).toList());
    }

    /** A proposal, drawn again a few times while it is unwanted or the simulation nearest to it is a failed one. */
    public double[] propose(Supplier<double[]> proposals, Predicate<double[]> wanted, double[] scales) {
        double[] point = proposals.get();
        for (int redraw = 0;
                redraw < MOST_REDRAWS && (!wanted.test(point) || failures.isLikelyAt(point, scales));
                redraw++) {
            point = proposals.get();
        }
        return point;
    }

    /** The images of a point under the commonest symmetries, in random order: two numbers swapped, or a sign changed. */
    public Stream<Theta> mirrors(double[] point) {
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
    public boolean suspects(List<Simulated> nearby) {
        return PredictiveCheck.isSuspected(archive.observed(), Simulated.features(nearby));
    }

    public void note(double[] estimate, List<Simulated> simulated, Map<String, Double> diagnostics) {
        task.note(
                coordinates.theta(estimate),
                simulated.stream().map(Simulated::theta).toList(),
                diagnostics);
    }

    public boolean herds() {
        return herds;
    }

    public Learner quickLearner() {
        return learns
                ? Learner.quick(task.observed(), archive.observed())
                : Learner.fixedOnly(task.observed(), archive.observed());
    }

    public Learner thoroughLearner() {
        return learns
                ? Learner.thorough(task.observed(), archive.observed())
                : Learner.fixedOnly(task.observed(), archive.observed());
    }

    public int remaining() {
        return schedule.remaining();
    }

    public Schedule schedule() {
        return schedule;
    }

    public Extinction extinction() {
        return extinction;
    }

    public FailureModel failures() {
        return failures;
    }

    public Task task() {
        return task;
    }

    public Coordinates coordinates() {
        return coordinates;
    }

    public Archive archive() {
        return archive;
    }

    public Geometry geometry() {
        return geometry;
    }
}
