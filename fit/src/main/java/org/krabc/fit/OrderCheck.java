package org.krabc.fit;

import java.util.Optional;
import org.krabc.Caveat;
import org.krabc.fit.internal.folder.Answer;
import org.krabc.fit.internal.folder.OlderFormats;
import org.krabc.fit.internal.problem.FileOrder;
import org.krabc.io.program.ExternalSimulator;
import org.krabc.simulation.Call;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;

/** Finds out, within a fit's budget and once for each folder, whether its simulator follows rows that were moved. */
record OrderCheck(ProblemFile problem, Simulator simulator, int budget) {
    /** A smaller budget is not spent on it. */
    private static final int LEAST_BUDGET = 10 * FileOrder.CALLS;

    /** What it takes of the budget. */
    int calls() {
        return doubt().isPresent() && !problem.isQueued() && budget >= LEAST_BUDGET ? FileOrder.CALLS : 0;
    }

    Optional<Caveat> caveat(Optional<Answer> earlier, Workers workers, Call call) {
        if (calls() == 0) {
            return doubt();
        }
        return earlier.filter(answer -> OlderFormats.isComplete(answer) && answer.budget() >= LEAST_BUDGET)
                .map(answer -> doubt().filter(answer.result().caveats()::contains))
                .orElseGet(() -> problem.checkOrder(workers, call));
    }

    private Optional<Caveat> doubt() {
        return problem.observed
                .fileOrder()
                .map(FileOrder::caveat)
                .filter(any -> simulator instanceof ExternalSimulator || problem.isQueued());
    }
}
