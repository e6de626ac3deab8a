package org.krabc.simulation;

import org.jspecify.annotations.Nullable;

/** Counts failed calls, and ends a run whose opening calls all fail, whatever order they finish in. */
final class Failures {
    /** A simulator that works on a tenth of the prior gets past this many calls 99 times in 100. */
    private static final int OPENING_CALLS = 48;

    /** Each takes a whole timeout, so fewer are borne. One that hangs on half of the prior gets past 99 times in 100. */
    private static final int OPENING_TIMEOUTS = 8;

    private final int opening;
    private int count;
    private int countInOpening;
    private int timeoutsInOpening;
    private @Nullable Call first;
    private String firstReason = "";

    /** For a run that has nothing to go on if this many calls fail. */
    Failures(int calls) {
        opening = Math.min(calls, OPENING_CALLS);
    }

    synchronized int count() {
        return count;
    }

    synchronized void note(Call call, Outcome outcome) {
        if (outcome.succeeded()) {
            return;
        }
        count++;
        if (first == null || call.index() < first.index()) {
            first = call;
            firstReason = outcome.failure();
        }
        if (call.index() < OPENING_TIMEOUTS
                && outcome.kind() == FailureKind.TIMEOUT
                && ++timeoutsInOpening == OPENING_TIMEOUTS) {
            throw new SimulationException(
                    "the simulator timed out in each of its first " + OPENING_TIMEOUTS + " calls. If it is slow, raise"
                            + " its timeout; if it hangs on most of the prior, narrow that. At " + first.theta() + ": "
                            + firstReason,
                    first);
        }
        if (call.index() < opening && ++countInOpening == opening) {
            throw new SimulationException(
                    "the simulator failed in each of its first " + opening + " calls. At " + first.theta() + ": "
                            + firstReason,
                    first);
        }
    }
}
