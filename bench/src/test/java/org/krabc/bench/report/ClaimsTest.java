package org.krabc.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.krabc.bench.report.Verdict.NOT_REPRODUCED;
import static org.krabc.bench.report.Verdict.REPRODUCED;
import static org.krabc.bench.report.Verdict.UNDECIDED;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.krabc.bench.compare.Results;
import org.krabc.bench.experiment.Experiments;
import org.krabc.bench.trial.PaperReading;

class ClaimsTest {

    /** A world in which all that the paper says is true. */
    private static double asInThePaper(String experiment, String method, int trial) {
        boolean stable = experiment.startsWith("stable-");
        double typical = switch (method) {
            case "mle" -> 0.01;
            case "kr-abc" -> 1;
            case "kr-abc-less" -> 2;
            case "noisy-abc-mle" -> stable ? 0.1 * Integer.parseInt(experiment.substring(7)) : 1000;
            case "bo" -> stable ? 0.9 : 1000;
            default -> 1000;
        };
        return typical * (1 + trial / 100.0);
    }

    @Test
    void everyClaimStandsWhereThePaperIsRightWhateverTheAutomaticMethodDoes() {
        assertThat(verdicts(with("", "", trial -> 0))).hasSize(9).containsOnly(REPRODUCED);
        assertThat(verdicts(with("", "kr-abc-auto", trial -> 1e-6))).containsOnly(REPRODUCED);
    }

    @Test
    void eachClaimFallsToItsOwnCounterexample() {
        assertOnly("escape", NOT_REPRODUCED, with("gaussian", "msm", trial -> 20 + trial));
        assertOnly("escape", NOT_REPRODUCED, with("gaussian", "kr-abc", trial -> 100));
        assertOnly("autocorrection", NOT_REPRODUCED, with("autocorrection", "kr-abc", trial -> 10));
        assertOnly("blowfly", NOT_REPRODUCED, with("blowfly", "k-abc", trial -> 1.5));
        assertOnly("stable-ranking", NOT_REPRODUCED, with("stable", "bo", trial -> 0.5));
        assertOnly("stable-noisy", NOT_REPRODUCED, with("stable", "noisy-abc-mle", trial -> 0.1));
        assertOnly("mixture", NOT_REPRODUCED, with("mixture", "bo", trial -> 0.5));
        assertOnly("pedestrian", NOT_REPRODUCED, with("pedestrian", "kr-abc", trial -> 2000));
        assertOnly("data-error", NOT_REPRODUCED, MadeUp.results(Experiments.names(), "bo", ClaimsTest::asInThePaper));
    }

    @Test
    void failedTrialsLoseInTheErrorsAndInTheDataError() {
        Results failing = with("pedestrian", "kr-abc", trial -> MadeUp.FAILED);

        assertThat(claim("pedestrian", failing).verdict()).isEqualTo(NOT_REPRODUCED);
        assertThat(claim("data-error", failing).verdict()).isNotEqualTo(REPRODUCED);
    }

    @Test
    void aSteepRiseWithTheDimensionIsNotAMildOne() {
        assertThat(claim("stable-dimension", with("stable-16", "kr-abc", trial -> 9))
                        .verdict())
                .isEqualTo(NOT_REPRODUCED);
    }

    @Test
    void aRivalThatIsShownToBeAsGoodTiesUnlessAnotherWins() {
        assertOnly("mixture", Verdict.TIE, with("mixture", "bo", trial -> trial % 2 == 0 ? 1 : 1.2));
        assertThat(Verdict.ofAll(List.of(Verdict.TIE, NOT_REPRODUCED))).isEqualTo(NOT_REPRODUCED);
        assertThat(Verdict.ofAll(List.of(UNDECIDED, Verdict.TIE, REPRODUCED))).isEqualTo(Verdict.TIE);
    }

    @Test
    void aCloseOrUnfinishedRivalLeavesAClaimUndecided() {
        assertOnly("mixture", UNDECIDED, with("mixture", "bo", trial -> trial % 2 == 0 ? 0.6 : 1.7));
        Results unfinished = with("mixture", "bo", trial -> trial == 20 ? MadeUp.MISSING : 0.5);
        assertThat(claim("mixture", unfinished).verdict()).isEqualTo(UNDECIDED);
        assertThat(claim("data-error", unfinished).verdict()).isEqualTo(UNDECIDED);
        assertOnly("stable-ranking", UNDECIDED, with("stable-9", "msm", trial -> MadeUp.MISSING));
    }

    @Test
    void aVerdictsSentenceHasTheDecidingNumbers() {
        assertThat(reason("mixture", with("mixture", "bo", trial -> 0.5)))
                .isEqualTo("Under 'tuned', BO's φ error is lower than KR-ABC's, 0.50 against 1.1: a factor of 2.2.");
        assertThat(reason("mixture", with("mixture", "msm", trial -> trial % 2 == 0 ? 0.6 : 1.8)))
                .isEqualTo(
                        "Under 'tuned', MSM's φ error is not clearly higher than KR-ABC's, 1.2 against 1.1: a gap of 8.6%.");
        assertThat(reason("mixture", with("mixture", "msm", trial -> trial % 2 == 0 ? 0.4 : 1.6)))
                .startsWith("Under 'tuned', MSM's φ error is not clearly lower than KR-ABC's, 1.0 against 1.1");
        assertThat(reason("stable-ranking", with("", "", trial -> 0)))
                .isEqualTo(
                        "Under 'tuned', even in the closest test, KR-ABC's MSE over d = 2 to 16 is lower than 1.5 times BO's,"
                                + " 1.1 against 1.5: a gap of 35%.");
    }

    @Test
    void ranksAloneDecideNothing() {
        assertOnly("mixture", UNDECIDED, with("mixture", "bo", trial -> trial == 1 ? 90.5 : 0.5));
        assertThat(reason("mixture", with("mixture", "bo", trial -> trial == 1 ? 90.5 : 0.5)))
                .isEqualTo(
                        "Under 'tuned', BO's φ error is lower than KR-ABC's in 19 of 20 trials, but not clearly in the mean, 5.0 against 1.1: a factor of 4.5.");
    }

    @Test
    void aFailureAtOneDimensionLosesThatTrialNumberAlone() {
        TrialTable table = Scores.of(with("stable-3", "bo", trial -> trial == 2 ? MadeUp.FAILED : 3))
                .get(0)
                .table();
        assertThat(table.meansByTrial(List.of("stable-2", "stable-3"), "bo", "mse", 3))
                .containsExactly(
                        new double[] {(0.909 + 3) / 2, Double.POSITIVE_INFINITY, (0.927 + 3) / 2}, within(1e-12));
    }

    @Test
    void aRowWithItsOwnFeaturesNeitherIsBestNorStandsInTheWay() {
        assertThat(best(with("blowfly", "kr-abc-auto", trial -> 1e-6))).contains("kr-abc");
    }

    @Test
    void aRowIsBestOnlyIfItSignificantlyBeatsEveryOtherThatSimulates() {
        assertThat(best(with("", "", trial -> 0))).contains("kr-abc");
        assertThat(best(with("blowfly", "bo", trial -> 0.5))).contains("bo");
        assertThat(best(with("blowfly", "bo", trial -> trial % 2 == 0 ? 0.6 : 1.7)))
                .isEmpty();
        assertThat(best(with("blowfly", "bo", trial -> trial == 20 ? MadeUp.MISSING : 9)))
                .isEmpty();
        assertThat(best(with("blowfly", "bo", trial -> trial == 20 ? 0.001 : MadeUp.FAILED)))
                .isEmpty();
    }

    /** The paper's world, but for one method on the experiments whose names start so. */
    private static Results with(String experiments, String odd, IntToDoubleFunction error) {
        return MadeUp.results(
                Experiments.names(),
                "made up",
                (experiment, method, trial) -> experiment.startsWith(experiments) && method.equals(odd)
                        ? error.applyAsDouble(trial)
                        : asInThePaper(experiment, method, trial));
    }

    private static Optional<String> best(Results results) {
        return new Claims(Scores.of(results)).find("blowfly").orElseThrow().best("parameter_error");
    }

    private static List<Verdict> verdicts(Results results) {
        return new Claims(Scores.of(results)).all().stream().map(Claim::verdict).toList();
    }

    private static void assertOnly(String claim, Verdict expected, Results results) {
        List<Claim> all = new Claims(Scores.of(results)).all();
        assertThat(all)
                .filteredOn(each -> each.verdict() != REPRODUCED)
                .extracting(each -> each.key() + " " + each.verdict())
                .containsExactly(claim + " " + expected);
    }

    private static String reason(String claim, Results results) {
        return claim(claim, results).reason(PaperReading.TUNED);
    }

    private static Claim claim(String key, Results results) {
        return new Claims(Scores.of(results))
                .all().stream()
                        .filter(claim -> claim.key().equals(key))
                        .findFirst()
                        .orElseThrow();
    }
}
