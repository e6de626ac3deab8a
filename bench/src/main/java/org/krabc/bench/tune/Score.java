package org.krabc.bench.tune;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How one combination of settings did on some pilots. Failing less often is better, whatever the error elsewhere. */
record Score(long failures, double error) implements Comparable<Score> {

    static Score of(List<PilotFit.Result> results) {
        return of(results, PilotFit.Result::heldOutError);
    }

    static Score of(List<PilotFit.Result> results, ToDoubleFunction<PilotFit.Result> error) {
        return new Score(
                results.stream().filter(PilotFit.Result::failed).count(),
                results.stream().mapToDouble(error).sum());
    }

    @Override
    public int compareTo(Score other) {
        return Comparator.comparingLong(Score::failures)
                .thenComparingDouble(Score::error)
                .compare(this, other);
    }
}
