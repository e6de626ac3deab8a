package org.krabc.fit.internal.folder;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.InputException;
import org.krabc.Problem;
import org.krabc.fit.internal.console.Progress;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Workers;

/** Takes a run to its end without repeating a call: by replaying its last {@link Leg} if it can, else by a new one. */
public final class Legs {
    private final RunFolder folder;
    private final StoredRun run;
    private final Estimator estimator;
    private final Problem problem;
    private final Progress progress;
    private final AtomicBoolean failureShown = new AtomicBoolean();

    public Legs(RunFolder folder, Estimator estimator, Problem problem, Progress progress) {
        this.folder = folder;
        this.run = folder.run();
        this.estimator = estimator;
        this.problem = problem;
        this.progress = progress;
    }

    public Estimate finish(Workers workers) {
        Optional<Leg> interrupted = interrupted();
        if (interrupted.isPresent()) {
            try {
                return estimate(interrupted.get(), workers);
            } catch (LegJournal.Diverged e) {
                progress.note("Another build or machine began this run, and chose other values than this one would."
                        + " It goes on from what is saved, so its last digits will not be those of an unbroken run.");
            }
        }
        int first = run.own.isEmpty() ? 0 : run.own.lastKey() + 1;
        return estimate(new Leg(first, folder.settings.budget(), run.reused.size()), workers);
    }

    private Optional<Leg> interrupted() {
        if (run.own.isEmpty()) {
            return Optional.empty();
        }
        int budget = folder.settings.budget();
        Leg last = run.own.lastEntry().getValue().leg();
        if (last == null) {
            // Of format 1, where a method that can start from the features has no need to ask for the same ones.
            return estimator.startsFromSimulations() ? Optional.empty() : Optional.of(new Leg(0, budget, 0));
        }
        return Optional.of(last).filter(leg -> leg.budget() == budget && leg.reused() == run.reused.size());
    }

    private Estimate estimate(Leg leg, Workers workers) {
        int before = run.own.headMap(leg.first()).size();
        int left = leg.budget() - before;
        String method = folder.settings.method();
        boolean wasteful = before > 0 && !estimator.startsFromSimulations();
        String lost = "The first " + before + " simulations were made by another build or machine, and "
                + Reuse.beyond(method) + ".";
        LegJournal journal = new LegJournal(folder, problem, leg, this::saved);
        // A task leaves the run's seed only if it is given earlier simulations, but no later leg may repeat the first.
        long seed = before > 0 && journal.earlier().isEmpty()
                ? Seeds.derive(folder.settings.seed(), before)
                : folder.settings.seed();
        try {
            if (wasteful && left == 0) {
                throw new IllegalArgumentException("no budget is left");
            }
            Estimate estimate = estimator.estimate(problem, left, seed, workers, journal);
            List<Caveat> caveats = new ArrayList<>(estimate.caveats());
            if (wasteful) {
                caveats.add(
                        0,
                        new Caveat(
                                Caveat.Kind.REUSE,
                                lost + " So it began again, and its estimate rests on the other " + left + " alone."));
            } else {
                journal.outdated().ifPresent(caveat -> caveats.add(0, caveat));
            }
            return estimate.withCaveats(caveats);
        } catch (IllegalArgumentException e) {
            if (run.own.size() > before) {
                throw e;
            }
            // Before any simulation, this is the method refusing the budget or the data.
            String advice = wasteful
                    ? ". " + lost + " Finish the run where it began, or give this folder to --reuse"
                    : before > 0 ? ". The folder's " + before + " simulations leave " + left + " of the --budget" : "";
            throw new InputException(method + ": " + e.getMessage() + advice, e);
        }
    }

    private void saved(StoredCall entry) {
        progress.step();
        // At once, since a simulator that only ever times out takes long to be stopped.
        if (!entry.succeeded() && !failureShown.getAndSet(true)) {
            progress.note("A simulation failed, at " + problem.space().theta(entry.parameters()) + ": " + entry.gist());
        }
    }
}
