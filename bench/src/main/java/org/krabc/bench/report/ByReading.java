package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.krabc.bench.trial.PaperReading;

/** One claim of the paper, judged under each reading. */
record ByReading(Map<PaperReading, Claim> claims) {
    /** Each claim, in the order of {@link Claims#all}. */
    static List<ByReading> of(Map<PaperReading, Claims> readings) {
        Map<String, Map<PaperReading, Claim>> byKey = new LinkedHashMap<>();
        readings.forEach((reading, claims) -> claims.all()
                .forEach(claim -> byKey.computeIfAbsent(claim.key(), key -> new EnumMap<>(PaperReading.class))
                        .put(reading, claim)));
        return byKey.values().stream().map(ByReading::new).toList();
    }

    Claim under(PaperReading reading) {
        return Objects.requireNonNull(claims.get(reading));
    }

    String text() {
        return under(PaperReading.TUNED).text();
    }

    /** The verdict, where the readings agree. */
    String headline() {
        if (!isFinished()) {
            return Verdict.UNDECIDED.words();
        }
        return causes().isEmpty() ? under(PaperReading.TUNED).verdict().words() : "Depends";
    }

    /** One sentence: what the verdict depends on, or else the deciding test at the best settings. */
    String reason() {
        if (!isFinished()) {
            return "This run lacks the trials to test it under every reading.";
        }
        return causes().isEmpty()
                ? under(PaperReading.BEST).reason()
                : "It turns on " + String.join(", and on ", causes()) + ".";
    }

    private boolean isFinished() {
        return claims.values().stream().allMatch(Claim::isFinished);
    }

    private List<String> causes() {
        Verdict best = under(PaperReading.BEST).verdict();
        List<String> causes = new ArrayList<>();
        if (under(PaperReading.TUNED).verdict() != best) {
            causes.add("how the settings are chosen: "
                    + contrast(PaperReading.TUNED, "by the paper's criterion", "at their best"));
        }
        if (under(PaperReading.LITERAL).verdict() != best) {
            causes.add("the histogram: "
                    + contrast(PaperReading.LITERAL, "on the paper's plain one", "on our cumulative one"));
        }
        return causes;
    }

    private String contrast(PaperReading other, String there, String atBest) {
        return under(other).verdict().key() + " " + there + ", "
                + under(PaperReading.BEST).verdict().key() + " " + atBest;
    }
}
