package org.krabc.bench.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.krabc.bench.method.Methods;
import org.krabc.bench.report.Contrast.Side;

/** What the paper claims, and the checks that we take each claim to mean. Only the methods that it compares take part. */
final class Claims {
    static final String NOISY = "noisy-abc-mle";
    static final List<String> RIVALS = List.of("k-abc", "k2-abc", "smc-abc-mean", "smc-abc-map", "abc-dc", "bo", "msm");

    /** In percent. Guessing 0 for every mean, which takes no data, scores 100; the prior's centre scores 8 million. */
    private static final double ESCAPED = 50;

    /** About the standard deviation of one observation, where the prior is 2000 and more away. */
    private static final double CORRECTED = 6;

    /** The paper gives no figures for the stable law, so these two readings of its words are ours. */
    private static final double MATCHES = 1.5;

    private static final double STEEP = 3;

    private static final Measure LOW = Measure.stable(2, 4);
    private static final Measure HIGH = Measure.stable(14, 16);

    private final List<Scores> experiments;
    private final Map<List<Object>, Optional<double[]>> errors = new HashMap<>();

    Claims(List<Scores> experiments) {
        this.experiments = experiments;
    }

    List<Scores> experiments() {
        return experiments;
    }

    List<Claim> all() {
        return List.of(
                judged(
                        "escape",
                        "Only KR-ABC escapes the wrong prior",
                        Stream.of(isBelow(Measure.GAUSSIAN, "an escape", ESCAPED)),
                        RIVALS.stream().map(this::staysInThePrior)),
                Claim.judged(
                        "autocorrection",
                        "KR-ABC corrects a wrong prior in four iterations",
                        List.of(isBelow(Measure.AUTOCORRECTION, "a correction", CORRECTED))),
                judged(
                        "blowfly",
                        "KR-ABC is best on the blowfly, even with half the budget",
                        isBest(Scores.KR_ABC, Measure.BLOWFLY, RIVALS),
                        isBest("kr-abc-less", Measure.BLOWFLY, RIVALS)),
                Claim.judged(
                        "stable-ranking",
                        "KR-ABC matches BO and beats the rest on the stable law",
                        RIVALS.stream().map(this::ranksOnTheStableLaw).toList()),
                noisy(NOISY),
                Claim.judged(
                        "stable-dimension",
                        "KR-ABC degrades only mildly with the dimension",
                        List.of(new Contrast(
                                HIGH,
                                at(Scores.KR_ABC, HIGH),
                                at(Scores.KR_ABC, LOW).times(STEEP),
                                false))),
                judged(
                        "mixture",
                        "KR-ABC is best on the mixture",
                        isBest(Scores.KR_ABC, Measure.PHI, RIVALS),
                        isBest(Scores.KR_ABC, Measure.MU, RIVALS)),
                judged(
                        "pedestrian",
                        "KR-ABC is best on the pedestrians",
                        isBest(Scores.KR_ABC, Measure.COUNT, RIVALS),
                        isBest(Scores.KR_ABC, Measure.TIME, RIVALS)),
                Claim.judged(
                        "data-error",
                        "KR-ABC has the lowest data error in every table",
                        Paper.TABULATED.stream()
                                .flatMap(name -> isBest(Scores.KR_ABC, Measure.dataError(name), RIVALS))
                                .toList()));
    }

    /** The claim about noisy ABC-MLE, judged on this row of it. */
    Claim noisy(String row) {
        return judged(
                "stable-noisy",
                "Noisy ABC-MLE is best at low dimension, and degrades steeply",
                isBest(
                        row,
                        LOW,
                        Stream.concat(Stream.of(Scores.KR_ABC), RIVALS.stream()).toList()),
                Stream.of(new Contrast(HIGH, at(row, LOW).times(STEEP), at(row, HIGH), false)));
    }

    Optional<Scores> find(String experiment) {
        return experiments.stream()
                .filter(scores -> scores.name().equals(experiment))
                .findFirst();
    }

    /** That a method's errors are lower than a rival's. */
    Contrast beats(String method, String rival, Measure measure, boolean forBest) {
        return new Contrast(measure, brief(method, measure), side(rival, measure), forBest);
    }

    /** For each trial number, its mean error over the measure's experiments; empty until all are finished. */
    Optional<double[]> errors(Measure measure, String method) {
        return errors.computeIfAbsent(List.of(measure, method), key -> meansByTrial(measure, method));
    }

    private Optional<double[]> meansByTrial(Measure measure, String method) {
        if (measure.experiments().size() == 1) {
            return find(measure.name()).flatMap(scores -> scores.errors(method, measure.metric()));
        }
        int trials = measure.experiments().stream()
                .mapToInt(name -> find(name)
                        .flatMap(scores -> scores.errors(method, measure.metric()))
                        .map(all -> all.length)
                        .orElse(0))
                .min()
                .orElse(0);
        return find(measure.experiments().get(0))
                .filter(scores -> trials > 0)
                .map(scores -> scores.table().meansByTrial(measure.experiments(), method, measure.metric(), trials));
    }

    private Stream<Contrast> isBest(String method, Measure measure, List<String> rivals) {
        return rivals.stream().map(rival -> beats(method, rival, measure, true));
    }

    private Contrast isBelow(Measure measure, String purpose, double level) {
        Side own = side(Scores.KR_ABC, measure);
        return new Contrast(measure, own, bar(own, purpose, level), false);
    }

    private Contrast staysInThePrior(String rival) {
        Side side = side(rival, Measure.GAUSSIAN);
        return new Contrast(Measure.GAUSSIAN, bar(side, "an escape", ESCAPED), side, false);
    }

    private Contrast ranksOnTheStableLaw(String rival) {
        Measure all = Measure.STABLE;
        return rival.equals("bo")
                ? new Contrast(all, side(Scores.KR_ABC, all), brief(rival, all).times(MATCHES), false)
                : beats(Scores.KR_ABC, rival, all, false);
    }

    /** For the end of a sentence that has named the error already. */
    private Side brief(String method, Measure measure) {
        return new Side(method, possessive(method), errors(measure, method));
    }

    private Side side(String method, Measure measure) {
        return new Side(method, possessive(method) + " " + measure.words(), errors(measure, method));
    }

    /** For a check of a method against itself at other dimensions. */
    private Side at(String method, Measure range) {
        Side side = side(method, range);
        return new Side(method + " on " + range.name(), side.words(), side.errors());
    }

    /** A fixed error for each of another side's trials. */
    private static Side bar(Side other, String purpose, double level) {
        return new Side(
                "the bar of " + Numbers.full(level),
                "our bar for " + purpose,
                other.errors().map(all -> Arrays.stream(all).map(error -> level).toArray()),
                true);
    }

    private static Claim judged(String key, String text, Stream<Contrast> some, Stream<Contrast> more) {
        return Claim.judged(key, text, Stream.concat(some, more).toList());
    }

    /** With the method's name as the paper writes it. */
    private static String possessive(String method) {
        String name = switch (method) {
            case "kr-abc-less" -> "half-budget KR-ABC";
            case "smc-abc-mean" -> "the SMC-ABC mean";
            case "smc-abc-map" -> "the SMC-ABC mode";
            case NOISY, Methods.LESS_NOISE, Methods.MORE_NOISE -> "noisy ABC-MLE";
            default -> method.toUpperCase(Locale.ROOT);
        };
        return name + "'s";
    }
}
