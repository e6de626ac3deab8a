package org.krabc.bench.tune;

import java.util.Arrays;
import java.util.Comparator;

/** How one combination of settings did on some pilots. Failing less often is better, whatever the error elsewhere. */
record Score(long failures, double error) implements Comparable<Score> {
    /** Of errors that are infinite where a fit failed. */
    static Score of(double... errors) {
        return new Score(
                Arrays.stream(errors).filter(Double::isInfinite).count(),
                Arrays.stream(errors).filter(Double::isFinite).sum());
    }

    @Override
    public int compareTo(Score other) {
        return Comparator.comparingLong(Score::failures)
                .thenComparingDouble(Score::error)
                .compare(this, other);
    }
}
