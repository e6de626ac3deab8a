package org.krabc.fit.internal.folder;

import java.io.PrintWriter;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.fit.internal.ExtraCall;
import org.krabc.io.program.CallContract;
import org.krabc.io.program.ClassSimulator;
import org.krabc.io.program.ExternalSimulator;
import org.krabc.simulation.Call;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/**
 * Asks a simulator whether it is still the one that made a run, by repeating some of the run's calls. No checksum can tell that,
 * since a program may import or read anything.
 */
public final class Recheck {
    /** So many calls that give what they gave show the same simulator. */
    private static final int MATCHES = 2;
    /** So many fresh outputs that agree show a simulator that repeats itself. Counts may agree once or twice by chance. */
    private static final int AGREEING = 5;
    /** A simulator may fail by chance, but not this often before it succeeds. */
    private static final int MOST_FAILED = 6;
    /** A statistic that is higher in so many fresh outputs than in the stored ones, or lower, is so by a chance of 1 in 32,768. */
    private static final int SIGNS = 16;

    private static final int MOST_COLUMNS = 8;
    /** The relative difference that another processor or library may make. */
    private static final double ROUNDING = 1e-6;

    /** A stored call, with today's order of the parameters. */
    private record Earlier(StoredRun run, StoredCall stored, Theta theta) {}

    /** Gives a program the seed that it had, where that of the generator was not stored. */
    private record Seeded(Simulator program, int seed) implements Simulator, Serializable {
        @Override
        public Data simulate(Theta theta, UniformRandomProvider random) {
            return program.simulate(theta, CallContract.generatorOf(seed));
        }
    }

    private final Simulator simulator;
    private final ParameterSpace space;
    private final Data observed;
    private final Workers workers;
    private final PrintWriter err;
    /** Runs with one seed begin with the same call, so one repetition serves them all. */
    private final Map<String, List<ExtraCall>> made = new HashMap<>();

    private boolean hasWarned;

    public Recheck(Simulator simulator, ParameterSpace space, Data observed, Workers workers, PrintWriter err) {
        this.simulator = simulator;
        this.space = space;
        this.observed = observed;
        this.workers = workers;
        this.err = err;
    }

    /** Throws an {@link InputException} that ends with this remedy, if the simulator is no longer the run's. */
    public void require(StoredRun run, String remedy) {
        if (hasChanged(run)) {
            throw new InputException("the simulator no longer gives what it gave in " + run.path
                    + ", so its code or a file that it reads has changed. Restore that, or " + remedy);
        }
    }

    /** Throws a {@link SimulationException} if the simulator fails, so that there is no telling. */
    boolean hasChanged(StoredRun run) {
        List<Earlier> calls = repeatable(run);
        List<String> failures = new ArrayList<>();
        int matches = 0;
        for (int i = 0; i < calls.size() && matches < MATCHES && failures.size() < MOST_FAILED; i++) {
            Earlier call = calls.get(i);
            Data fresh = fresh(call, 0);
            if (fresh == null) {
                failures.add("At " + call.theta() + ": " + repeat(call, 0).failure());
            } else if (areAlike(fresh, stored(call))) {
                matches++;
            } else {
                return repeatsItself(call, fresh) || hasShifted(calls);
            }
        }
        if (matches == 0 && !failures.isEmpty()) {
            throw new SimulationException("the simulator has stopped working: calls that succeeded in " + run.path
                    + " now fail. " + failures.get(0)
                    + "\nMend the cause and run the same command. 'krabc report' shows that folder with no call.");
        }
        return false;
    }

    /** The first, the last, and others spread between them. */
    private List<Earlier> repeatable(StoredRun run) {
        if (!(simulator instanceof ExternalSimulator)) {
            return List.of();
        }
        List<String> labels = OlderFormats.labels(run.manifest);
        int[] places = space.labels().stream().mapToInt(labels::indexOf).toArray();
        List<Earlier> all = Stream.concat(run.reused.stream(), run.own.values().stream())
                .filter(call -> call.output() != null)
                // What was reused may come from a table, whose seeds are made up.
                .filter(call ->
                        call.generator() != null || (call.leg() != null && !(simulator instanceof ClassSimulator)))
                .map(call -> new Earlier(
                        run,
                        call,
                        space.theta(Arrays.stream(places)
                                .mapToDouble(j -> call.parameters()[j])
                                .toArray())))
                .filter(call -> space.contains(call.theta()))
                .toList();
        int count = Math.min(all.size(), SIGNS + MOST_FAILED);
        return IntStream.range(0, count)
                .mapToObj(k -> all.get(k == 0 ? 0 : all.size() - 1 - (k - 1) * (all.size() - 1) / (count - 1)))
                .toList();
    }

    private boolean repeatsItself(Earlier call, Data first) {
        return IntStream.range(1, AGREEING)
                .mapToObj(turn -> fresh(call, turn))
                .allMatch(again -> again == null || areAlike(first, again));
    }

    /** A sign test, for a simulator that takes its randomness from elsewhere than the seed. */
    private boolean hasShifted(List<Earlier> calls) {
        double[] lead = new double[0];
        int pairs = 0;
        for (Earlier call : calls) {
            Data fresh = fresh(call, 0);
            if (fresh != null) {
                double[] now = statistics(fresh);
                double[] then = statistics(stored(call));
                lead = Arrays.copyOf(lead, now.length);
                for (int k = 0; k < now.length; k++) {
                    lead[k] += Math.signum(now[k] - then[k]);
                }
                int all = ++pairs;
                if (Arrays.stream(lead).noneMatch(sum -> Math.abs(sum) == all)) {
                    break;
                }
                if (pairs == SIGNS) {
                    return true;
                }
            }
        }
        if (!hasWarned) {
            hasWarned = true;
            err.println(
                    "The simulator gives another output for the same seed each time, so only a large change to it would show. If you have changed it, choose a new --out.");
        }
        return false;
    }

    /** The number of rows, and the mean and variance of each column. */
    private double[] statistics(Data output) {
        DoubleStream moments = IntStream.range(0, Math.min(MOST_COLUMNS, observed.columns()))
                .mapToObj(j -> output.rows() == 0
                        ? new double[0]
                        : Arrays.stream(output.column(j))
                                .filter(Double::isFinite)
                                .toArray())
                .flatMapToDouble(column -> DoubleStream.of(StatUtils.mean(column), StatUtils.variance(column)));
        return DoubleStream.concat(DoubleStream.of(output.rows()), moments).toArray();
    }

    private static boolean areAlike(Data one, Data other) {
        if (one.rows() != other.rows() || (one.rows() > 0 && one.columns() != other.columns())) {
            return false;
        }
        return one.rows() == 0
                || IntStream.range(0, one.columns())
                        .allMatch(j -> IntStream.range(0, one.rows())
                                .allMatch(row -> Double.compare(one.get(row, j), other.get(row, j)) == 0
                                        || Math.abs(one.get(row, j) - other.get(row, j))
                                                <= ROUNDING * Math.abs(one.get(row, j))));
    }

    private Data stored(Earlier call) {
        return call.run().table(Objects.requireNonNull(call.stored().output()), observed.kind());
    }

    private @Nullable Data fresh(Earlier call, int turn) {
        return repeat(call, turn).output();
    }

    private ExtraCall repeat(Earlier call, int turn) {
        StoredCall stored = call.stored();
        List<ExtraCall> turns = made.computeIfAbsent(
                stored.seed() + Arrays.toString(call.theta().values()), key -> new ArrayList<>());
        Long generator = stored.generator();
        Layout layout = call.run().manifest.layout();
        Reduction usual = Reduction.of(observed);
        Reduction reduction = layout == null || layout.reduction().isEmpty() ? usual.undone() : usual;
        while (turns.size() <= turn) {
            turns.add(ExtraCall.make(
                    workers,
                    reduction.around(generator == null ? new Seeded(simulator, stored.seed()) : simulator),
                    observed.inputs(),
                    new Call(0, call.theta(), generator == null ? 0 : generator)));
        }
        return turns.get(turn);
    }
}
