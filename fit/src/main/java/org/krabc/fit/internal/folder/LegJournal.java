package org.krabc.fit.internal.folder;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.fit.internal.console.Progress;
import org.krabc.io.program.CallContract;
import org.krabc.simulation.Call;
import org.krabc.simulation.FailureKind;
import org.krabc.simulation.Journal;
import org.krabc.simulation.Outcome;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulation;
import org.krabc.space.Theta;

/** A folder as the estimator of one {@link Leg} sees it: earlier simulations, and its own calls from index 0. */
final class LegJournal implements Journal {
    /** Another processor's last digits, which no simulator can tell apart. */
    private static final double ROUNDING = 1e-12;

    /** The estimator asks for another call than it did before, so this leg cannot be replayed. */
    static final class Diverged extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** So many calls have failed in a row that the leg pauses, for {@link Outages} to look into it. */
    static final class Paused extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final RunFolder folder;
    private final StoredRun run;
    private final Problem problem;
    private final Leg leg;
    private final Consumer<StoredCall> saved;
    private final Function<StoredCall, double[]> storedFeatures;
    private final Outages outages;
    private final Progress progress;
    private boolean closed;

    LegJournal(
            RunFolder folder,
            Problem problem,
            Leg leg,
            Outages outages,
            Consumer<StoredCall> saved,
            Progress progress) {
        this.progress = progress;
        this.outages = outages;
        this.folder = folder;
        this.run = folder.run();
        this.problem = problem;
        this.leg = leg;
        this.saved = saved;
        this.storedFeatures = OlderFormats.automaticFeatures(problem.observed(), folder.layout);
        before().filter(StoredCall::succeeded)
                .map(entry -> new Call(entry.index(), problem.space().theta(entry.parameters()), entry.seed()))
                .filter(call -> problem.space().contains(call.theta()))
                .forEach(outages::remember);
    }

    /** Calls that are still under way are no longer stored. */
    synchronized void close() {
        closed = true;
    }

    @Override
    public List<String> outputLabels() {
        return run.manifest.reading();
    }

    @Override
    public List<Simulation> earlier() {
        return before().filter(this::serves).<Simulation>map(Earlier::new).toList();
    }

    /** A caveat, if some of the earlier simulations are too old to serve. */
    Optional<Caveat> outdated() {
        return OlderFormats.outdated(before().filter(entry -> !serves(entry)).count());
    }

    @Override
    public Optional<Outcome> recall(Call call, Features features) {
        outages.beginBatch();
        StoredCall entry = run.own.get(leg.first() + call.index());
        if (entry == null) {
            return Optional.empty();
        }
        if (entry.seed() != seedOf(call)
                || !same(entry.parameters(), call.theta().values())) {
            throw new Diverged();
        }
        if (!entry.succeeded()) {
            return Optional.of(entry.asFailure());
        }
        double[] values;
        try {
            values = output(entry)
                    .map(features::of)
                    .or(() -> OlderFormats.replayed(entry, features, problem.observed(), folder.layout))
                    .orElseThrow(Diverged::new);
        } catch (IllegalArgumentException unusable) {
            values = new double[] {Double.NaN};
        }
        // What a queue has told was stored before anyone took its features.
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            return Optional.of(Outcome.failed(FailureKind.OUTPUT, "its features are not finite"));
        }
        outages.remember(call);
        return Optional.of(Outcome.of(values));
    }

    @Override
    public void record(Call call, Outcome outcome, Optional<Data> output) {
        StoredCall entry = new StoredCall(
                leg.first() + call.index(),
                seedOf(call),
                call.theta().values(),
                outcome.failure(),
                outcome.succeeded() ? null : outcome.kind(),
                output.map(folder::keep).orElse(null),
                leg,
                call.seed(),
                null,
                null,
                null);
        synchronized (this) {
            if (!closed) {
                output.ifPresent(data -> folder.settle(data.columnLabels()));
                folder.append(entry);
                saved.accept(entry);
                outages.note(call, entry.index(), entry.succeeded());
                closed = outages.isSuspected();
            }
            if (closed) {
                throw new Paused();
            }
        }
    }

    @Override
    public void estimated(Theta theta, int calls) {
        Interim interim =
                Interim.of(problem.space(), theta, run.own.headMap(leg.first()).size() + calls);
        progress.show("so far: " + interim.text());
        if (StoredRun.isIn(run.path)) {
            interim.writeTo(run.path);
        }
    }

    /** Whether a method can start from a call. */
    private boolean serves(StoredCall entry) {
        return !entry.succeeded() || entry.output() != null || storedFeatures.apply(entry).length > 0;
    }

    private Stream<StoredCall> before() {
        return Stream.concat(run.reused.stream(), run.own.headMap(leg.first()).values().stream());
    }

    private Optional<Data> output(StoredCall entry) {
        return Optional.ofNullable(entry.output())
                .map(block -> run.table(block, problem.observed().kind()));
    }

    static int seedOf(Call call) {
        return CallContract.seed(Seeds.generator(call.seed()));
    }

    private static boolean same(double[] stored, double[] asked) {
        return IntStream.range(0, asked.length)
                .allMatch(i -> Math.abs(stored[i] - asked[i]) <= ROUNDING * Math.abs(asked[i]));
    }

    private final class Earlier implements Simulation {
        private final StoredCall entry;

        Earlier(StoredCall entry) {
            this.entry = entry;
        }

        @Override
        public Theta theta() {
            return problem.space().theta(entry.parameters());
        }

        @Override
        public String failure() {
            return entry.failure();
        }

        @Override
        public Optional<Data> output() {
            return LegJournal.this.output(entry);
        }

        @Override
        public double[] features() {
            return storedFeatures.apply(entry);
        }
    }
}
