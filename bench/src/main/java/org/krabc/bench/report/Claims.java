package org.krabc.bench.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.bench.report.Check.Side;

/** What the paper claims, and the checks that we take each claim to mean. Only the methods that it compares take part. */
record Claims(List<Scores> experiments) {
    static final String NOISY = "noisy-abc-mle";

    private static final String MSE = "mse";
    private static final List<String> RIVALS =
            List.of("k-abc", "k2-abc", "smc-abc-mean", "smc-abc-map", "abc-dc", "bo", "msm");

    /** In percent. Guessing 0 for every mean, which takes no data, scores 100; the prior's centre scores 8 million. */
    private static final double ESCAPED = 50;

    /** The paper gives no figures for the stable law, so these two readings of its words are ours. */
    private static final double MATCHES = 1.5;

    private static final double STEEP = 3;

    List<Claim> all() {
        return List.of(
                escape(),
                judged(
                        "KR-ABC is best on the blowfly, even with half the budget",
                        beatsRivals(Scores.KR_ABC, "blowfly", "parameter_error", "error"),
                        beatsRivals("kr-abc-less", "blowfly", "parameter_error", "error")),
                stableRanking(),
                noisy(NOISY),
                judged(
                        "KR-ABC is best on the mixture",
                        beatsRivals(Scores.KR_ABC, "mixture", "phi_error", "φ error"),
                        beatsRivals(Scores.KR_ABC, "mixture", "mu_error", "μ error")),
                judged(
                        "KR-ABC is best on the pedestrians",
                        beatsRivals(Scores.KR_ABC, Scores.PEDESTRIAN, "count_error", "count error"),
                        beatsRivals(Scores.KR_ABC, Scores.PEDESTRIAN, "time_error", "time error")));
    }

    /** The claim about noisy ABC-MLE, judged on this row of it. */
    Claim noisy(String row) {
        Side low = new Side(possessive(NOISY), stable(row, 2, 4));
        Check degrades = new Check(
                new Side(possessive(NOISY) + " MSE over d = 14 to 16", stable(row, 14, 16)),
                true,
                new Side("that over d = 2 to 4", low.errors()).times(STEEP));
        Stream<Check> wins = Stream.concat(Stream.of(Scores.KR_ABC), RIVALS.stream())
                .map(rival -> new Check(stableSide(rival, 2, 4), true, low));
        return judged("Noisy ABC-MLE is best at low dimension, and degrades steeply", wins, Stream.of(degrades));
    }

    Optional<Scores> find(String experiment) {
        return experiments.stream()
                .filter(scores -> scores.name().equals(experiment))
                .findFirst();
    }

    private Claim escape() {
        return judged(
                "Only KR-ABC escapes the wrong prior",
                Stream.of(stays(Scores.KR_ABC, false)),
                RIVALS.stream().map(rival -> stays(rival, true)));
    }

    private Check stays(String method, boolean inThePrior) {
        Optional<double[]> errors = errors("gaussian", method, "parameter_error");
        Optional<double[]> bar =
                errors.map(all -> Arrays.stream(all).map(error -> ESCAPED).toArray());
        return new Check(
                new Side(possessive(method) + " error", errors, 1, "%"),
                inThePrior,
                new Side("our bar for an escape", bar, 1, "%"));
    }

    private Claim stableRanking() {
        Side own = new Side(possessive(Scores.KR_ABC), stable(Scores.KR_ABC, 2, 16));
        Side bo = new Side(possessive("bo"), stable("bo", 2, 16));
        return judged(
                "KR-ABC matches BO and beats the rest on the stable law",
                Stream.of(new Check(stableSide(Scores.KR_ABC, 2, 16), false, bo.times(MATCHES))),
                RIVALS.stream()
                        .filter(rival -> !rival.equals("bo"))
                        .map(rival -> new Check(stableSide(rival, 2, 16), true, own)));
    }

    private Stream<Check> beatsRivals(String method, String experiment, String metric, String label) {
        Side own = new Side(possessive(method), errors(experiment, method, metric));
        return RIVALS.stream()
                .map(rival -> new Side(possessive(rival) + " " + label, errors(experiment, rival, metric)))
                .map(rival -> new Check(rival, true, own));
    }

    private static Claim judged(String text, Stream<Check> some, Stream<Check> more) {
        return Claim.judged(text, Stream.concat(some, more).toList());
    }

    private Optional<double[]> errors(String experiment, String method, String metric) {
        return find(experiment).flatMap(scores -> scores.errors(method, metric));
    }

    private Side stableSide(String method, int from, int to) {
        return new Side(possessive(method) + " MSE over d = " + from + " to " + to, stable(method, from, to));
    }

    /** For each trial number, the mean of its MSE over a range of dimensions. */
    private Optional<double[]> stable(String method, int from, int to) {
        List<String> names =
                IntStream.rangeClosed(from, to).mapToObj(d -> "stable-" + d).toList();
        int trials = names.stream()
                .mapToInt(
                        name -> errors(name, method, MSE).map(all -> all.length).orElse(0))
                .min()
                .orElse(0);
        return trials == 0
                ? Optional.empty()
                : Optional.of(experiments.get(0).table().meansByTrial(names, method, MSE, trials));
    }

    /** With the method's name as the paper writes it. */
    private static String possessive(String method) {
        String name = switch (method) {
            case "kr-abc-less" -> "half-budget KR-ABC";
            case "smc-abc-mean" -> "the SMC-ABC mean";
            case "smc-abc-map" -> "the SMC-ABC mode";
            case NOISY -> "noisy ABC-MLE";
            default -> method.toUpperCase(Locale.ROOT);
        };
        return name + "'s";
    }
}
