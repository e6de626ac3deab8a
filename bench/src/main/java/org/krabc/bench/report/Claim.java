package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.krabc.bench.trial.PaperReading;

/**
 * A claim of the paper, as checks that are tested as one family.
 *
 * @param key its name in {@code verdicts.csv}
 */
record Claim(String key, String text, List<Outcome> outcomes) {
    /** A check, its test after Holm's correction, and its ratio; both are empty while trials are missing. */
    record Outcome(Contrast check, Optional<PairedTest> test, Optional<Ratio> ratio) {
        /** The ranks and the means must agree: the paper's tables are of means, but one wild trial can decide those. */
        Verdict verdict() {
            if (test.isEmpty() || ratio.isEmpty()) {
                return Verdict.UNDECIDED;
            }
            boolean lower = test.get().firstIsLower();
            if (test.get().isSignificant()
                    && (lower ? ratio.get().low() > 1 : ratio.get().high() < 1)) {
                return lower ? Verdict.REPRODUCED : Verdict.NOT_REPRODUCED;
            }
            boolean enough = ratio.get().trials() >= FEWEST_FOR_A_TIE;
            return check.forBest() && enough && ratio.get().isTie() ? Verdict.TIE : Verdict.UNDECIDED;
        }

        /** What the trials say, given that there are some. */
        String finding() {
            PairedTest ranks = test.orElseThrow();
            String ranked = check.comparing("is %s than", ranks.firstIsLower());
            String words = switch (verdict()) {
                case REPRODUCED, NOT_REPRODUCED -> ranked;
                case TIE -> check.comparing("ties with", true);
                case UNDECIDED ->
                    ranks.isSignificant()
                            ? ranked + " in " + check.count(ranks.firstIsLower()) + " of " + check.trials()
                                    + " trials, but not clearly in the mean"
                            : check.comparing(
                                    "is not clearly %s than",
                                    ratio.orElseThrow().value() >= 1);
            };
            return words + ", " + check.means() + ": " + ratio.orElseThrow().gap();
        }
    }

    /** The bootstrap interval of a few trials is far too narrow. */
    private static final int FEWEST_FOR_A_TIE = 20;

    static Claim judged(String key, String text, List<Contrast> checks) {
        List<Optional<PairedTest>> tests = checks.stream().map(Contrast::test).toList();
        Iterator<PairedTest> corrected = PairedTest.holm(
                        tests.stream().flatMap(Optional::stream).toList())
                .iterator();
        List<Outcome> outcomes = new ArrayList<>();
        for (int i = 0; i < checks.size(); i++) {
            Contrast check = checks.get(i);
            outcomes.add(new Outcome(check, tests.get(i).map(raw -> corrected.next()), check.ratio()));
        }
        return new Claim(key, text, outcomes);
    }

    Verdict verdict() {
        return Verdict.ofAll(outcomes.stream().map(Outcome::verdict).toList());
    }

    boolean isTested() {
        return outcomes.stream().anyMatch(outcome -> outcome.test().isPresent());
    }

    boolean isFinished() {
        return outcomes.stream().allMatch(outcome -> outcome.test().isPresent());
    }

    /** Of the tests that decide the verdict, the one whose means favour the paper least. */
    Optional<Outcome> deciding() {
        Verdict verdict = verdict();
        return outcomes.stream()
                .filter(outcome -> outcome.ratio().isPresent() && outcome.verdict() == verdict)
                .min(Comparator.comparingDouble(
                        outcome -> outcome.ratio().orElseThrow().value()));
    }

    /** One sentence, on the deciding test. */
    String reason() {
        return StringUtils.capitalize(reasonAfter(""));
    }

    /** The same, for a report of several readings. */
    String reason(PaperReading reading) {
        return reasonAfter("Under '" + reading + "', ");
    }

    private String reasonAfter(String opening) {
        String closest = verdict() == Verdict.REPRODUCED && outcomes.size() > 1 ? "even in the closest test, " : "";
        return deciding()
                .map(outcome -> opening + closest + outcome.finding() + ".")
                .orElse("This run lacks the trials to test " + (isTested() ? "all of it." : "it."));
    }

    /** The verdict on each block of the paper's number of trials. */
    List<Verdict> byBlock() {
        int size = outcomes.get(0).check().measure().paperTrials();
        List<Contrast> checks = outcomes.stream().map(Outcome::check).toList();
        int blocks = checks.stream().mapToInt(Contrast::trials).max().orElse(0) / size;
        return IntStream.range(0, blocks)
                .mapToObj(block ->
                        checks.stream().map(check -> check.block(block, size)).toList())
                .map(some -> judged(key, text, some).verdict())
                .toList();
    }
}
