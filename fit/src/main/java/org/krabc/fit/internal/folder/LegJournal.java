package org.krabc.fit.internal.folder;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.data.Preparation;
import org.krabc.learn.internal.FixedFeatures;
import org.krabc.models.external.Contract;
import org.krabc.simulation.Call;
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

    private final RunFolder folder;
    private final StoredRun run;
    private final Problem problem;
    private final Leg leg;
    private final Consumer<Entry> saved;
    private final int servingFeatures;

    LegJournal(RunFolder folder, Problem problem, Leg leg, Consumer<Entry> saved) {
        this.folder = folder;
        this.run = folder.run();
        this.problem = problem;
        this.leg = leg;
        this.saved = saved;
        this.servingFeatures = lengthOfServingFeatures();
    }

    @Override
    public List<Simulation> earlier() {
        return before().filter(this::serves).<Simulation>map(Earlier::new).toList();
    }

    /** How many simulations of format 1 hold only features that today's cannot be compared with. */
    long outdated() {
        return before().filter(entry -> !serves(entry)).count();
    }

    @Override
    public Optional<Outcome> recall(Call call, Features features) {
        Entry entry = run.own.get(leg.first() + call.index());
        if (entry == null) {
            return Optional.empty();
        }
        if (entry.seed() != seedOf(call)
                || !same(entry.parameters(), call.theta().values())) {
            throw new Diverged();
        }
        if (!entry.succeeded()) {
            return Optional.of(Outcome.failed(entry.failure()));
        }
        double[] values = output(entry).map(features::of).orElseGet(() -> keptFeatures(entry, features));
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new Diverged();
        }
        return Optional.of(Outcome.of(values));
    }

    @Override
    public void record(Call call, Outcome outcome, Optional<Data> output) {
        Entry entry = new Entry(
                leg.first() + call.index(),
                seedOf(call),
                call.theta().values(),
                outcome.failure(),
                output.map(folder::keep).orElse(null),
                leg,
                null);
        folder.append(entry);
        saved.accept(entry);
    }

    private Stream<Entry> before() {
        return Stream.concat(run.reused.stream(), run.own.headMap(leg.first()).values().stream());
    }

    private boolean serves(Entry entry) {
        return !entry.succeeded()
                || entry.output() != null
                || FixedFeatures.canRead(problem.observed(), servingFeatures, entry.featureValues().length);
    }

    /** Features of a whole output are not those of a reduced one. */
    private int lengthOfServingFeatures() {
        if (!folder.layout.reduction().isEmpty() || before().allMatch(entry -> entry.features() == null)) {
            return -1;
        }
        Data observed = Preparation.of(problem.observed()).observed();
        return Features.automatic(observed).of(observed).length;
    }

    private Optional<Data> output(Entry entry) {
        return Optional.ofNullable(entry.output())
                .map(block -> run.table(block, problem.observed().kind()));
    }

    /** Format 1 kept what the method asked for, of the whole output. */
    private double[] keptFeatures(Entry entry, Features features) {
        double[] kept = entry.featureValues();
        if (!folder.layout.reduction().isEmpty() || kept.length != lengthOf(features, kept.length)) {
            throw new Diverged();
        }
        return kept;
    }

    private int lengthOf(Features features, int otherwise) {
        try {
            return features.of(problem.observed()).length;
        } catch (RuntimeException ofDerivatives) {
            return otherwise;
        }
    }

    private static int seedOf(Call call) {
        return Contract.seed(Seeds.generator(call.seed()));
    }

    private static boolean same(double[] stored, double[] asked) {
        return IntStream.range(0, asked.length)
                .allMatch(i -> Math.abs(stored[i] - asked[i]) <= ROUNDING * Math.abs(asked[i]));
    }

    private final class Earlier implements Simulation {
        private final Entry entry;

        Earlier(Entry entry) {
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
            return entry.featureValues();
        }
    }
}
