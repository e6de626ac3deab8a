package org.krabc.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Iteration;
import org.krabc.Task;
import org.krabc.auto.Archive.Simulation;
import org.krabc.simulation.BudgetedSimulator;
import org.krabc.space.Coordinates;

/** One run of KR-ABC without tuning: a {@link GlobalSearch}, a {@link Refinement}, and a check at the estimate. */
public final class AutoAbc {
    /** The method, which has no settings. */
    public static final Estimator ESTIMATOR = task -> new AutoAbc(task).run();

    /** The most that the search may spend. It usually settles far sooner, and the refinement gets the rest. */
    private static final double SEARCH_SHARE = 0.72;

    private static final int BATCHES_IN_BUDGET = 36;
    private static final int FEWEST_ROUNDS = 6;
    private static final int REFINING_ROUNDS = 7;
    private static final int LARGEST_BATCH = 200;
    private static final int LONGEST_SEARCH = 8000;

    private final Task task;
    private final BudgetedSimulator simulator;
    private final Coordinates coordinates;
    private final Archive archive;
    private final int searchBudget;
    private final int batch;
    private final List<Iteration> trace = new ArrayList<>();

    private AutoAbc(Task task) {
        this.task = task;
        simulator = task.simulator();
        coordinates = task.space().coordinates();
        archive = new Archive(task, coordinates);
        searchBudget = (int) Math.min(LONGEST_SEARCH, Math.ceil(SEARCH_SHARE * simulator.budget()));
        int enough = Math.min(3 * coordinates.dimension() + 12, searchBudget / FEWEST_ROUNDS + 1);
        batch = inFullWaves(Math.min(LARGEST_BATCH, Math.max(simulator.budget() / BATCHES_IN_BUDGET, enough)));
    }

    private Estimate run() {
        GlobalSearch search = search();
        if (search.noise().isAbsent()) {
            return searchToTheEnd(search);
        }
        int checks = Math.min(LARGEST_BATCH, simulator.budget() / 20);
        Refinement refinement = new Refinement(task, coordinates, archive, search);
        int rounds = Math.min(REFINING_ROUNDS, (simulator.remaining() - checks + 15) / 16);
        for (int left = rounds; left > 0; left--) {
            if (left <= 2 && rounds == REFINING_ROUNDS) {
                refinement.closeIn();
            }
            int share = (simulator.remaining() - checks) / left;
            List<Simulation> simulated = refinement.advance(left == 1 ? share : inFullWaves(share));
            note(refinement.belief().mean(), simulated, Map.of("move", refinement.lastMove()));
        }
        refinement.round();
        List<Simulation> atEstimate = archive.simulate(
                Collections.nCopies(simulator.remaining(), refinement.belief().mean()));
        refinement.correct(atEstimate);
        refinement.round();
        note(refinement.belief().mean(), atEstimate, Map.of("move", refinement.lastMove()));

        Diagnosis diagnosis = new Diagnosis(task, coordinates, refinement);
        return task.conclude(coordinates.theta(refinement.belief().mean()))
                .withIntervals(diagnosis.intervals())
                .withWarnings(diagnosis.warnings(archive, atEstimate))
                .withTrace(trace);
    }

    /** Without noise there is nothing to regress away, so the search gets the whole budget. */
    private Estimate searchToTheEnd(GlobalSearch search) {
        while (simulator.remaining() > 0) {
            List<Simulation> simulated = search.advance(Math.min(batch, simulator.remaining()));
            note(search.leaders().get(0).point(), simulated, Map.of("weight_sum", search.weightSum()));
        }
        return Noiseless.conclude(task, coordinates, archive).withTrace(trace);
    }

    /** The best of the searches: one that settles on a poor fit starts again, while there is time. */
    private GlobalSearch search() {
        GlobalSearch best = searchOnce();
        while (!best.seemsToFit() && simulator.spent() + FEWEST_ROUNDS * batch <= searchBudget) {
            GlobalSearch next = searchOnce();
            best = best.isBeatenBy(next) ? next : best;
        }
        return best;
    }

    private GlobalSearch searchOnce() {
        GlobalSearch search = new GlobalSearch(task, coordinates, archive, batch);
        List<Simulation> simulated = search.drawFromPrior(Math.min(2 * batch, searchBudget));
        // A simulator that never succeeds ends the run in the wrapper, so this loop ends too.
        while (archive.succeeded().isEmpty()
                || (search.leaders().size() < Math.min(coordinates.dimension() + 3, batch) && hasRound())) {
            simulated = search.drawFromPrior(Math.min(batch, simulator.remaining()));
        }
        if (!search.leaders().isEmpty()) {
            note(search.leaders().get(0).point(), simulated, Map.of());
        }
        while (hasRound() && !search.hasSettled()) {
            simulated = search.advance(batch);
            note(search.leaders().get(0).point(), simulated, Map.of("weight_sum", search.weightSum()));
        }
        return search;
    }

    /** A batch waits for its last simulation, so a multiple of 8 keeps 2, 4 or 8 workers busy to the end. */
    private static int inFullWaves(int count) {
        return count < 12 ? count : (count + 4) / 8 * 8;
    }

    private boolean hasRound() {
        return simulator.spent() + batch <= searchBudget;
    }

    private void note(double[] estimate, List<Simulation> simulated, Map<String, Double> diagnostics) {
        trace.add(new Iteration(
                simulator.spent(),
                coordinates.theta(estimate),
                simulated.stream().map(s -> coordinates.theta(s.point())).toList(),
                diagnostics));
    }
}
