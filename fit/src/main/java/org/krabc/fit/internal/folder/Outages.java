package org.krabc.fit.internal.folder;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.krabc.Problem;
import org.krabc.data.Preparation;
import org.krabc.fit.internal.ExtraCall;
import org.krabc.simulation.Call;
import org.krabc.simulation.Workers;

/**
 * Tells an outage, such as a licence server's or a full disk, from failures that follow the parameters: after a streak of
 * failures, calls that succeeded are repeated. Use it under one lock.
 */
final class Outages {
    private static final int FIRST_STREAK = 12;

    /** A simulator may also fail by chance, whatever its seed. */
    private static final int REPEATS = 6;

    /** A streak that ends a run is looked into if its chance is below this. */
    private static final double UNLIKELY = 0.1;

    private final Deque<Call> successes = new ArrayDeque<>();

    // A call that began before an outage may end during it, so only a later batch clears a failure.
    private final Set<Integer> ofThisBatch = new HashSet<>();
    private final Set<Integer> ofEarlierBatches = new HashSet<>();
    private int longestBorne = FIRST_STREAK;
    private int streak;
    private int calls;
    private int failures;

    /** Notes a call that is known to succeed. */
    void remember(Call call) {
        successes.addFirst(call);
        if (successes.size() > REPEATS) {
            successes.removeLast();
        }
    }

    void beginBatch() {
        ofEarlierBatches.addAll(ofThisBatch);
        ofThisBatch.clear();
    }

    /** Notes a call that has just ended, and is stored under this index. */
    void note(Call call, int index, boolean succeeded) {
        calls++;
        if (succeeded) {
            remember(call);
            ofEarlierBatches.clear();
            streak = 0;
        } else {
            ofThisBatch.add(index);
            failures++;
            streak++;
        }
    }

    boolean isSuspected() {
        return streak >= longestBorne && !successes.isEmpty();
    }

    boolean isSuspectedAtEnd() {
        double rate = (failures - streak + 0.5) / (calls - streak + 10);
        return streak > 0 && Math.pow(rate, streak) < UNLIKELY && !successes.isEmpty();
    }

    /** The failures that an outage would account for. */
    Set<Integer> doubtful() {
        beginBatch();
        return Set.copyOf(ofEarlierBatches);
    }

    /** How a call that had succeeded now fails, if all of them do. Otherwise the failures so far stand. */
    Optional<String> confirm(Problem problem, Workers workers) {
        List<Call> known = List.copyOf(successes);
        Preparation preparation = Preparation.of(problem.observed());
        String fault = "";
        for (int i = 0; i < REPEATS; i++) {
            Call call = known.get(i % known.size());
            ExtraCall again = ExtraCall.make(
                    workers, problem.simulator(), problem.observed().inputs(), call);
            try {
                if (again.output() != null) {
                    preparation.apply(again.output());
                    longestBorne = Math.max(longestBorne, 2 * streak);
                    streak = 0;
                    ofThisBatch.clear();
                    ofEarlierBatches.clear();
                    return Optional.empty();
                }
                fault = "At " + call.theta() + ": " + again.failure();
            } catch (IllegalArgumentException unusable) {
                fault = "At " + call.theta() + ": " + unusable.getMessage();
            }
        }
        return Optional.of(fault);
    }
}
