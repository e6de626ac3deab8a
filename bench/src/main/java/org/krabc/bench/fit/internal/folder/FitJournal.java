package org.krabc.bench.fit.internal.folder;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.krabc.InputException;
import org.krabc.bench.console.Progress;
import org.krabc.bench.store.JsonLines;
import org.krabc.data.Data;
import org.krabc.simulation.Call;
import org.krabc.simulation.Journal;
import org.krabc.simulation.Outcome;

/** Saves each call as it finishes, gives back those of an earlier attempt, and moves the progress bar. */
public final class FitJournal implements Journal {
    /** The estimate is not known until the end, so outputs are sketched for this many last calls, and as many others. */
    private static final int SKETCHED = 300;

    private final Path folder;
    private final JsonLines<Simulation> file;
    private final Sketch sketch;
    private final int budget;
    private final Progress progress;
    private final NavigableMap<Integer, Simulation> finished = new ConcurrentSkipListMap<>();
    private final AtomicBoolean failureShown = new AtomicBoolean();

    public FitJournal(RunFolder folder, Sketch sketch, int budget, Progress progress) {
        this.folder = folder.path();
        this.file = folder.journal();
        this.sketch = sketch;
        this.budget = budget;
        this.progress = progress;
        file.earlier().forEach(simulation -> finished.put(simulation.index(), simulation));
    }

    /** In the order of the calls. */
    public List<Simulation> simulations() {
        return List.copyOf(finished.values());
    }

    @Override
    public Optional<Outcome> recall(Call call) {
        Simulation earlier = finished.get(call.index());
        if (earlier == null) {
            return Optional.empty();
        }
        if (earlier.seed() != Simulation.seedOf(call)
                || !Arrays.equals(earlier.parameters(), call.theta().values())) {
            throw new InputException(folder + " cannot be continued: its simulation " + call.index()
                    + " was made at other parameters than this run asks for, so another build or machine began it;"
                    + " finish it there, or choose another --out");
        }
        return Optional.of(earlier.outcome());
    }

    @Override
    public void record(Call call, Outcome outcome, Optional<Data> output) {
        boolean kept = call.index() >= budget - SKETCHED || call.index() % (1 + budget / SKETCHED) == 0;
        Simulation simulation = Simulation.of(
                call, outcome, output.filter(data -> kept).map(sketch::of).orElse(new float[0][]));
        file.append(simulation);
        finished.put(call.index(), simulation.withoutFeatures());
        progress.step();
        // At once, since a simulator that only ever times out takes long to be stopped.
        if (!outcome.succeeded() && !failureShown.getAndSet(true)) {
            progress.note("A simulation failed, at " + call.theta() + ": " + Simulation.gist(outcome.failure()));
        }
    }
}
