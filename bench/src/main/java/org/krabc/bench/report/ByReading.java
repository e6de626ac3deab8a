package org.krabc.bench.report;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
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

    /** The paper's own reading; in a folder from before there was one, the other that is blind. */
    static PaperReading leading(Set<PaperReading> readings) {
        return readings.contains(PaperReading.PAPER) ? PaperReading.PAPER : PaperReading.TUNED;
    }

    Claim under(PaperReading reading) {
        return Objects.requireNonNull(claims.get(reading));
    }

    String text() {
        return under(leading()).text();
    }

    /** The verdict under the paper's own reading. A folder without that one has a verdict only where its readings agree. */
    String headline() {
        return leading() == PaperReading.PAPER || dissenting().isEmpty()
                ? under(leading()).verdict().words()
                : "Depends";
    }

    /** The test that decides the headline, and a sentence on whether the other readings bear it out. */
    String reason() {
        String first = under(leading()).reason(leading());
        if (!claims.values().stream().allMatch(Claim::isFinished)) {
            return under(leading()).isFinished() ? first + " The other readings are not finished." : first;
        }
        if (dissenting().isEmpty()) {
            return first + " The other readings agree.";
        }
        return dissenting().stream()
                .map(reading -> under(reading).verdict().key() + " under '" + reading + "'" + gap(under(reading)))
                .collect(Collectors.joining("; ", first + " That is not robust: ", "."));
    }

    private PaperReading leading() {
        return leading(claims.keySet());
    }

    private List<PaperReading> dissenting() {
        return claims.keySet().stream()
                .filter(reading -> under(reading).verdict() != under(leading()).verdict())
                .toList();
    }

    private static String gap(Claim claim) {
        return claim.deciding()
                .flatMap(Claim.Outcome::ratio)
                .map(ratio -> " (" + ratio.gap() + ")")
                .orElse("");
    }
}
