package org.krabc.fit;

import java.util.Optional;
import org.krabc.fit.internal.folder.Answer;
import org.krabc.fit.internal.folder.OlderFormats;
import org.krabc.fit.internal.problem.Doubts;
import org.krabc.fit.internal.problem.FileOrder;
import org.krabc.io.program.ExternalSimulator;
import org.krabc.simulation.Call;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;

/** Finds out, within a fit's budget and once for each folder, whether its simulator follows rows that were moved. */
record OrderCheck(ProblemFile problem, Simulator simulator, int budget) {
    /** A smaller budget cannot spare the calls, so they come on top of it. */
    private static final int LEAST_BUDGET = 10 * FileOrder.CALLS;

    /** What it takes of the budget. */
    int calls() {
        return problem.observed.fileOrder().isPresent()
                        && simulator instanceof ExternalSimulator
                        && budget >= LEAST_BUDGET
                ? FileOrder.CALLS
                : 0;
    }

    /** All doubts about the data, with that of their order unless it is settled. */
    Doubts doubts(Optional<Answer> earlier, Workers workers, Call call) {
        boolean settled = earlier.filter(OlderFormats::isComplete)
                .filter(answer ->
                        answer.result().warnings().stream().noneMatch(text -> text.startsWith(FileOrder.MOVED)))
                .isPresent();
        return settled ? problem.observed.doubts() : problem.doubts(workers, call);
    }
}
