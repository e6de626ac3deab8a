package org.krabc.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Task;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.geometry.Geometry;
import org.krabc.learn.internal.FixedFeatures;
import org.krabc.learn.internal.Simulated;
import org.krabc.simulation.Outcome;
import org.krabc.simulation.Simulation;
import org.krabc.space.Coordinates;
import org.krabc.space.Theta;

/**
 * The simulations of a run, those from before it included, so that none is used only once. Its memory is bounded: the
 * oldest outputs go first, and then the oldest features.
 */
public final class Archive {
    /** Numbers kept, of outputs and again of features: 32 MB each, so that a fit runs in a heap of 256 MB. */
    private static final int ROOM = 4_000_000;

    /** Nothing can be learnt from fewer outputs than this, so larger ones than allow it are not kept. */
    private static final int FEWEST_OUTPUTS = 40;

    /** Earlier simulations are taken in, and later forgotten, this many at a time. */
    private static final int EARLIER_BATCH = 50;

    /** Where a simulation was made, which is never forgotten. */
    public record Visit(double[] point, boolean succeeded) {}

    private final Task task;
    private Geometry geometry;
    private final FixedFeatures features;
    private final double[] observed;
    private final int cells;

    /** Of each output: two where it is measured as the data were. */
    private final int copies;

    private final List<Visit> visits = new ArrayList<>();
    private final List<List<Simulated>> batches = new ArrayList<>();
    private final Deque<Simulated> withOutput = new ArrayDeque<>();
    private long featuresKept;
    private boolean hasFailures;

    /** An archive that holds those of the task's earlier simulations that lie in its space. */
    public Archive(Task task) {
        this.task = task;
        geometry = new Geometry(
                task.space().coordinates().unrolledAbout(task.space().centre()), task.random());
        features = new FixedFeatures(task);
        observed = features.of(task.observed());
        long size = (long) task.observed().rows() * task.observed().columns();
        copies = task.observed().hasMeasurements() ? 2 : 1;
        cells = task.hasOwnFeatures() || size * FEWEST_OUTPUTS > ROOM ? 0 : (int) size;
        List<Simulation> earlier = task.earlier().stream()
                .filter(one -> task.space().contains(one.theta()))
                .toList();
        for (int from = 0; from < earlier.size(); from += EARLIER_BATCH) {
            keep(earlier.stream()
                    .skip(from)
                    .limit(EARLIER_BATCH)
                    .flatMap(one -> adopt(one).stream())
                    .toList());
        }
    }

    public Task task() {
        return task;
    }

    /** Those of all points. Only the seams of periodic parameters ever move. */
    public Coordinates coordinates() {
        return geometry.coordinates();
    }

    public Geometry geometry() {
        return geometry;
    }

    /** What is left of the budget. */
    public int remaining() {
        return task.simulator().remaining();
    }

    /** Puts the seam of each periodic parameter well away from a point, so that a cloud about it stays in one piece. */
    public void centreOn(double[] point) {
        double[] shifted = point.clone();
        // Not opposite, where a second mode often lies.
        Arrays.setAll(shifted, j -> point[j] + coordinates().period(j) / 8);
        if (!Arrays.equals(shifted, point)) {
            unroll(coordinates().unrolledAbout(coordinates().theta(shifted)));
        }
    }

    /** Moves every point, in place, to the image of its periodic parameters that these coordinates take. */
    public void unroll(Coordinates unrolled) {
        for (int j = 0; j < unrolled.dimension(); j++) {
            for (int i = 0; unrolled.period(j) > 0 && i < visits.size(); i++) {
                double[] point = visits.get(i).point();
                point[j] = unrolled.coordinate(j, coordinates().value(j, point[j]));
            }
        }
        geometry = new Geometry(unrolled, task.random());
    }

    /** The fixed features of the observed data. */
    public double[] observed() {
        return observed;
    }

    /** Simulates at the valid values nearest to these points. */
    public List<Simulated> simulate(List<double[]> points) {
        return simulateAt(points.stream().map(coordinates()::theta).toList());
    }

    /** Simulates at so many draws from the prior, or as many as the budget allows. */
    public List<Simulated> drawFromPrior(int count) {
        return simulateAt(task.space().draw(Math.min(count, remaining()), task.random()));
    }

    /** Simulates at as many of these values as the budget allows, from the first on. */
    public List<Simulated> simulateWithinBudget(List<Theta> thetas) {
        return simulateAt(thetas.stream().limit(remaining()).toList());
    }

    /** Simulates at these very values. */
    public List<Simulated> simulateAt(List<Theta> thetas) {
        // A quarter of the room at a time, since outputs are held twice while they come in; unless batches are to be
        // few.
        int most = task.simulator().hasFewRounds()
                ? thetas.size()
                : Math.max(8, ROOM / 4 / (copies * cells + observed.length) / 8 * 8);
        List<Simulated> batch = new ArrayList<>();
        for (int from = 0; from < thetas.size(); from += most) {
            List<Theta> some = thetas.subList(from, Math.min(thetas.size(), from + most));
            List<Outcome> outcomes = task.simulator().run(some, this::pack);
            for (int i = 0; i < some.size(); i++) {
                batch.add(unpack(some.get(i), outcomes.get(i).features()));
            }
        }
        keep(batch);
        return batch;
    }

    /** Adds a batch to the trace, with the estimate that it led to. */
    public void note(double[] estimate, List<Simulated> batch, Map<String, Double> diagnostics) {
        task.note(coordinates().theta(estimate), Simulated.thetas(batch), diagnostics);
    }

    /** Whether the data look unlike these simulations. It is a hint only. */
    public boolean looksUnlikeData(List<Simulated> nearby) {
        return PredictiveCheck.isSuspected(observed, Simulated.features(nearby));
    }

    /** The simulations that succeeded and are still kept, oldest first. */
    public List<Simulated> succeeded() {
        return batches.stream().flatMap(List::stream).toList();
    }

    /** Every simulation, oldest first. */
    public List<Visit> visits() {
        return visits;
    }

    public boolean hasFailures() {
        return hasFailures;
    }

    /** Whether new simulations keep their outputs. They do not if those are huge, or if the problem chose its features. */
    public boolean keepsOutputs() {
        return cells > 0;
    }

    /** The budgeted simulator hands over features alone, so the output travels behind them. */
    private double[] pack(Data output) {
        return MathArrays.concatenate(
                features.of(output),
                cells == 0 ? new double[0] : Features.values().of(output),
                copies == 1 || cells == 0 ? new double[0] : Features.values().of(output.beforeMeasurement()));
    }

    private Simulated unpack(Theta theta, double[] packed) {
        if (packed.length == 0 || cells == 0) {
            return new Simulated(theta, coordinates().of(theta), packed, null);
        }
        Simulated simulated = new Simulated(
                theta, coordinates().of(theta), Arrays.copyOf(packed, observed.length), table(packed, observed.length));
        if (copies > 1) {
            simulated.measuredFrom(table(packed, observed.length + cells));
        }
        withOutput.addLast(simulated);
        if ((long) withOutput.size() * copies * cells > ROOM) {
            withOutput.removeFirst().dropOutput();
        }
        return simulated;
    }

    private Data table(double[] packed, int from) {
        int rows = task.observed().rows();
        double[][] columns = new double[cells / rows][];
        Arrays.setAll(columns, j -> Arrays.copyOfRange(packed, from + j * rows, from + (j + 1) * rows));
        return Data.ofColumns(task.observed().kind(), columns);
    }

    /** One whose output was not stored serves as far as its features do. */
    private Optional<Simulated> adopt(Simulation earlier) {
        double[] stored = earlier.features();
        if (stored.length == 0) {
            return Optional.of(unpack(
                    earlier.theta(),
                    task.simulator().outcome(earlier, this::pack).features()));
        }
        return features.ofStored(stored)
                .map(values -> new Simulated(earlier.theta(), coordinates().of(earlier.theta()), values, null));
    }

    private void keep(List<Simulated> batch) {
        batch.forEach(one -> visits.add(new Visit(one.point(), one.succeeded())));
        List<Simulated> succeeded = Simulated.succeeded(batch);
        hasFailures |= succeeded.size() < batch.size();
        if (!succeeded.isEmpty()) {
            batches.add(succeeded);
            featuresKept += (long) succeeded.size() * observed.length;
        }
        while (featuresKept > ROOM && batches.size() > 2) {
            featuresKept -= (long) batches.remove(0).size() * observed.length;
        }
    }
}
