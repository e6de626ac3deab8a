package org.krabc.bench.tune;

import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.AlternativeHypothesis;
import org.apache.commons.statistics.inference.WilcoxonSignedRankTest;

/**
 * The errors of a search's winner and of the incumbent settings, on the same fresh pilots. The search's own scores cannot
 * decide between them: the lowest of many noisy ones is always too low.
 */
record Validation(double[] winner, double[] incumbent) {
    private static final double LEVEL = 0.05;

    /** Ranks alone would forgive a setting that gains a little as a rule, and now and then loses all. */
    boolean showsGain() {
        return p() < LEVEL && Score.of(winner).compareTo(Score.of(incumbent)) < 0;
    }

    /** Of Wilcoxon's one-sided signed-rank test. A failed fit loses to any other. */
    private double p() {
        double[] differences = IntStream.range(0, winner.length)
                .filter(i -> winner[i] != incumbent[i])
                .mapToDouble(i -> winner[i] - incumbent[i])
                .toArray();
        return differences.length == 0
                ? 1
                : WilcoxonSignedRankTest.withDefaults()
                        .with(AlternativeHypothesis.LESS_THAN)
                        .test(differences)
                        .getPValue();
    }

    String finding(String incumbentName) {
        String outcome =
                showsGain() ? "gains" : incumbentName + (p() < LEVEL ? ": no gain in the mean" : ": no clear gain");
        return String.format(Locale.ROOT, "%s on %d fresh pilots, p = %.2g", outcome, winner.length, p());
    }
}
