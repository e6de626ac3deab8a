package org.krabc.bench.tune;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.AlternativeHypothesis;
import org.apache.commons.statistics.inference.WilcoxonSignedRankTest;
import org.krabc.bench.tune.PilotFit.Result;

/**
 * A search's winner against the defaults, on the same fresh pilots. The search's own scores cannot decide this: the
 * lowest of many noisy ones is always too low.
 */
record Rematch(List<Result> winner, List<Result> defaults) {
    private static final double LEVEL = 0.05;

    /** Ranks alone would forgive a setting that gains a little as a rule, and now and then loses all. */
    boolean showsGain() {
        return p() < LEVEL && Score.of(winner).compareTo(Score.of(defaults)) < 0;
    }

    /** Of Wilcoxon's one-sided signed-rank test. A failed fit loses to any other. */
    double p() {
        double[] differences = IntStream.range(0, winner.size())
                .filter(i -> error(winner.get(i)) != error(defaults.get(i)))
                .mapToDouble(i -> error(winner.get(i)) - error(defaults.get(i)))
                .toArray();
        return differences.length == 0
                ? 1
                : WilcoxonSignedRankTest.withDefaults()
                        .with(AlternativeHypothesis.LESS_THAN)
                        .test(differences)
                        .getPValue();
    }

    String finding() {
        String outcome =
                showsGain() ? "gains" : p() < LEVEL ? "defaults: no gain in the mean" : "defaults: no clear gain";
        return String.format(Locale.ROOT, "%s on %d fresh pilots, p = %.2g", outcome, winner.size(), p());
    }

    private static double error(Result result) {
        return result.failed() ? Double.POSITIVE_INFINITY : result.heldOutError();
    }
}
