package org.krabc.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.krabc.bench.compare.Results;
import org.krabc.bench.report.Readings.Footnote;
import org.krabc.bench.tune.Tuning.Choice;

class ReadingsTest {

    @Test
    void theMixturesClaimIsMarkedOnlyWhileBoModelsTheLogarithm() {
        assertThat(notesOn("best on the mixture", List.of())).anyMatch(text -> text.contains("logarithm"));
        assertThat(notesOn("best on the mixture", List.of(choice("bo", "power", 0))))
                .hasSize(1);
        assertThat(notesOn("best on the mixture", List.of(choice("bo", "power", 1))))
                .isEmpty();
    }

    @Test
    void theNoteOnSmcAbcGivesTheAlphaThatRan() {
        assertThat(notesOn("best on the blowfly", List.of()))
                .singleElement()
                .asString()
                .contains("is our default");
        assertThat(notesOn("best on the blowfly", List.of(choice("smc-abc-mean", "alpha", 0.1))))
                .singleElement()
                .asString()
                .contains("(0.1 on mixture)");
    }

    @Test
    void aRunWithoutTheStableLawOrTheGaussianHasNoNoteOnThem() {
        assertThat(notesOn("Noisy ABC-MLE", List.of())).isEmpty();
        assertThat(notesOn("wrong prior", List.of())).isEmpty();
    }

    @Test
    void theBlowflysVerdictIsNeverReproducedWithoutItsReplication() {
        assertThat(notesOnTheBlowfly(0.1)).anyMatch(text -> text.contains("does not replicate"));
        assertThat(notesOnTheBlowfly(10)).noneMatch(text -> text.contains("does not replicate"));
    }

    private static List<String> notesOnTheBlowfly(double timesTheRivals) {
        MadeUp.Errors errors =
                (experiment, method, trial) -> trial * (method.startsWith("kr-abc") ? timesTheRivals : 1);
        return notesOn("best on the blowfly", MadeUp.results(List.of("blowfly"), "", errors));
    }

    private static Choice choice(String method, String setting, double value) {
        return new Choice("mixture", method, Map.of(setting, value), 1, 1, 1, 1, "", "");
    }

    private static List<String> notesOn(String claimWords, List<Choice> tuned) {
        return notesOn(claimWords, MadeUp.results(List.of("mixture"), "", tuned, (experiment, method, trial) -> trial));
    }

    private static List<String> notesOn(String claimWords, Results results) {
        Claims claims = new Claims(Scores.of(results));
        return new Readings(claims)
                .footnotes().stream()
                        .filter(note -> note.claims().stream()
                                .anyMatch(i -> claims.all().get(i).text().contains(claimWords)))
                        .map(Footnote::text)
                        .toList();
    }
}
