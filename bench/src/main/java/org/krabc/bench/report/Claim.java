package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** A claim of the paper, as checks that are tested as one family. */
record Claim(String text, List<Outcome> outcomes) {

    /** A check and its test, after Holm's correction. */
    record Outcome(Check check, Optional<PairedTest> test) {
        Verdict verdict() {
            return test.map(PairedTest::verdict).orElse(Verdict.UNDECIDED);
        }
    }

    static Claim judged(String text, List<Check> checks) {
        List<Optional<PairedTest>> tests = checks.stream().map(Check::test).toList();
        Iterator<PairedTest> corrected = PairedTest.holm(
                        tests.stream().flatMap(Optional::stream).toList())
                .iterator();
        List<Outcome> outcomes = new ArrayList<>();
        for (int i = 0; i < checks.size(); i++) {
            outcomes.add(new Outcome(checks.get(i), tests.get(i).map(raw -> corrected.next())));
        }
        return new Claim(text, outcomes);
    }

    Verdict verdict() {
        return Verdict.ofAll(outcomes.stream().map(Outcome::verdict).toList());
    }

    boolean isTested() {
        return outcomes.stream().anyMatch(outcome -> outcome.test().isPresent());
    }

    /** One sentence: of the tests that decide the verdict, the one whose means favour the paper least. */
    String reason() {
        Verdict verdict = verdict();
        return outcomes.stream()
                .filter(outcome -> outcome.test().isPresent() && outcome.verdict() == verdict)
                .min(Comparator.comparingDouble(outcome -> outcome.check().margin()))
                .map(outcome -> outcome.check().finding(outcome.test().orElseThrow()) + ".")
                .map(finding -> verdict == Verdict.REPRODUCED
                        ? "Even in the closest test, " + finding
                        : StringUtils.capitalize(finding))
                .orElse("This run lacks the trials to test " + (isTested() ? "all of it." : "it."));
    }
}
