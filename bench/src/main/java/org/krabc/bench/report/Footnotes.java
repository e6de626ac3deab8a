package org.krabc.bench.report;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.krabc.bench.method.Methods;
import org.krabc.bench.trial.PaperReading;
import org.krabc.bench.tune.Tuning.Choice;

/** Footnotes on the choices of ours that decide an outcome. Each is there only if the run has what it speaks of. */
record Footnotes(Claims claims, PaperReading reading) {
    private static final String BO = "bo";
    private static final String SMC_ABC = "smc-abc-mean";

    /** A footnote, and the keys of the claims that it bears on. */
    record Footnote(String text, Set<String> claims) {}

    List<Footnote> all() {
        return Stream.of(
                        corner().map(text -> new Footnote(text, Set.of("escape"))),
                        smcSettings().map(text -> new Footnote(text, Set.of("blowfly", "stable-ranking"))),
                        noise().map(text -> new Footnote(text, Set.of("stable-noisy"))))
                .flatMap(Optional::stream)
                .toList();
    }

    /** For the table of an experiment that no claim rests on. */
    static Optional<String> beside(Scores scores) {
        return Optional.of("bo needs a box to search, and the paper gives none here. Ours is the prior's range, which"
                        + " leaves the truth out, so its error shows the box and not the method.")
                .filter(text -> scores.subject().equals("autocorrection")
                        && scores.methods().contains(BO));
    }

    private Optional<String> corner() {
        return claims.find("gaussian").flatMap(scores -> {
            double atZero = scores.successes(BO).stream()
                    .flatMap(trial -> trial.estimate().values().stream())
                    .mapToDouble(value -> value == 0 ? 100 : 0)
                    .average()
                    .orElse(0);
            return Optional.of("BO's error on the Gaussian, "
                            + Numbers.brief(
                                    scores.summary(BO, "parameter_error").mean(), 2)
                            + "%, is no near escape. Its box is the paper's, 0 to 1e7, and the truth lies by the corner at 0,"
                            + " where the error is 100%. Our search can end on the box's walls, and "
                            + Numbers.whole(atZero) + "% of its estimated means are exactly 0.")
                    .filter(text -> atZero > 0);
        });
    }

    private Optional<String> smcSettings() {
        List<Scores> run = claims.experiments().stream()
                .filter(scores -> scores.methods().contains(SMC_ABC))
                .toList();
        String tuned = run.stream()
                .flatMap(scores -> scores.plan().tuned().stream())
                .filter(choice ->
                        choice.method().equals(SMC_ABC) && choice.values().containsKey("alpha"))
                .distinct()
                .collect(Collectors.groupingBy(
                        choice -> Objects.requireNonNull(choice.values().get("alpha")),
                        TreeMap::new,
                        Collectors.mapping(Choice::experiment, Collectors.joining(", "))))
                .entrySet()
                .stream()
                .map(entry -> Numbers.full(entry.getKey()) + " on " + entry.getValue())
                .collect(Collectors.joining("; "));
        return Optional.of(
                        "SMC-ABC's α, the share of particles that survive a step, is "
                                + (tuned.isEmpty() ? "our default" : "tuned as all settings are (" + tuned + ")")
                                + ". The paper sets 0.3 for the Gaussian and the blowfly, and 0.2 for the mixture and the pedestrians."
                                + " Our first tolerance is infinite, as in the method's source, where the paper's is the median distance.")
                .filter(text -> !run.isEmpty() && reading.blind() != PaperReading.PAPER);
    }

    private Optional<String> noise() {
        String verdicts = verdictAt("a third of", Methods.LESS_NOISE) + verdictAt("three times", Methods.MORE_NOISE);
        return Optional.of("Noisy ABC-MLE's noise is our choice, as the paper gives none: ε = 0.1 d^0.8, which tuning"
                        + " may scale." + verdicts)
                .filter(text -> claims.noisy(Claims.NOISY).isTested());
    }

    private String verdictAt(String multiple, String row) {
        Claim claim = claims.noisy(row);
        return claim.isTested()
                ? " At " + multiple + " 0.1 d^0.8 the claim is "
                        + claim.verdict().key() + ". " + claim.reason()
                : "";
    }
}
