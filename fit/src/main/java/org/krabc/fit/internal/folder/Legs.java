package org.krabc.fit.internal.folder;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.InputException;
import org.krabc.Problem;
import org.krabc.fit.internal.console.Progress;
import org.krabc.io.program.ExternalSimulator;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;

/** Takes a run to its end without repeating a call: by replaying its last {@link Leg} if it can, else by a new one. */
public final class Legs {
    private final RunFolder folder;
    private final StoredRun run;
    private final Estimator estimator;
    private final Problem problem;
    private final Progress progress;
    private final Simulator simulator;
    private final Outages outages = new Outages();
    private final AtomicBoolean failureShown = new AtomicBoolean();
    private final int budget;
    private boolean startedAgain;

    /**
     * The problem's simulator may be wrapped, so the user's own is given too.
     *
     * @param reserved calls of the folder's budget that the estimator may not spend
     */
    public Legs(
            RunFolder folder,
            Estimator estimator,
            Problem problem,
            Progress progress,
            Simulator simulator,
            int reserved) {
        budget = Math.max(folder.run().own.size(), folder.settings.budget() - reserved);
        this.simulator = simulator;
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
                return throughPauses(interrupted.get(), workers);
            } catch (LegJournal.Diverged e) {
                progress.note(
                        "This run began on another build or machine, or with simulations that were since corrected, and chose other values than it now would."
                                + " It goes on from what is saved, so its last digits will not be those of an unbroken run.");
            }
        }
        int first = run.own.isEmpty() ? 0 : run.own.lastKey() + 1;
        return throughPauses(new Leg(first, budget, run.reused.size()), workers);
    }

    /** After a false alarm the leg is replayed up to where it paused. */
    private Estimate throughPauses(Leg leg, Workers workers) {
        while (true) {
            LegJournal journal = new LegJournal(folder, problem, leg, outages, this::saved, progress);
            try {
                Estimate estimate = estimate(leg, journal, workers);
                if (outages.isSuspectedAtEnd()) {
                    refuseOutage(workers);
                }
                if (!forgetsMistakes(leg)) {
                    return estimate;
                }
            } catch (Queue.Waiting waiting) {
                ((Queue) workers).note(waiting, leg, folder);
                throw waiting;
            } catch (LegJournal.Paused e) {
                refuseOutage(workers);
            } catch (SimulationException e) {
                journal.close();
                if (!forgetsMistakes(leg)) {
                    throw e;
                }
            }
        }
    }

    private void refuseOutage(Workers workers) {
        outages.confirm(problem, workers).ifPresent(fault -> {
            folder.forget(outages.doubtful());
            throw new SimulationException(
                    "the simulator has stopped working: calls that succeeded before now fail too. " + fault
                            + "\nMend the cause, such as a licence server or a full disk, and run the same command: it goes on from the "
                            + run.own.size() + " simulations in " + run.path + ".");
        });
    }

    /** Forgets the leg's calls if their outputs were mistaken, and says whether it can then start again. */
    private boolean forgetsMistakes(Leg leg) {
        if (!(simulator instanceof ExternalSimulator external)) {
            return false;
        }
        Optional<String> fault = external.finish();
        if (fault.isPresent()) {
            folder.forget(Set.copyOf(run.own.tailMap(leg.first()).keySet()));
            if (startedAgain || !external.identifiesAnswers()) {
                throw new SimulationException(fault.get());
            }
            startedAgain = true;
        }
        return fault.isPresent();
    }

    private Optional<Leg> interrupted() {
        if (run.own.isEmpty()) {
            return Optional.empty();
        }
        int whole = folder.settings.budget();
        Leg last = run.own.lastEntry().getValue().leg();
        if (last == null) {
            return OlderFormats.onlyLeg(estimator, whole);
        }
        // A leg may have begun with no calls in reserve.
        return Optional.of(last)
                .filter(leg -> (leg.budget() == budget || leg.budget() == whole) && leg.reused() == run.reused.size());
    }

    private Estimate estimate(Leg leg, LegJournal journal, Workers workers) {
        int before = run.own.headMap(leg.first()).size();
        int left = leg.budget() - before;
        String method = folder.settings.method();
        boolean wasteful = before > 0 && !estimator.startsFromSimulations();
        String lost = "The first " + before + " simulations were made by another build or machine, and "
                + Reuse.beyond(method) + ".";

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
