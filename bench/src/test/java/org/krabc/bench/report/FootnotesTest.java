package org.krabc.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.krabc.bench.compare.Results;
import org.krabc.bench.report.Footnotes.Footnote;
import org.krabc.bench.trial.PaperReading;
import org.krabc.bench.tune.Tuning.Choice;

class FootnotesTest {

    @Test
    void theNoteOnSmcAbcGivesTheAlphaThatRan() {
        assertThat(notesOn("blowfly", List.of())).singleElement().asString().contains("is our default");
        assertThat(notesOn("blowfly", List.of(choice("smc-abc-mean", "alpha", 0.1))))
                .singleElement()
                .asString()
                .contains("(0.1 on mixture)");
    }

    @Test
    void aRunWithoutTheStableLawOrTheGaussianHasNoNoteOnThem() {
        assertThat(notesOn("stable-noisy", List.of())).isEmpty();
        assertThat(notesOn("escape", List.of())).isEmpty();
    }

    private static Choice choice(String method, String setting, double value) {
        return new Choice("mixture", method, Map.of(setting, value), 1, 1, 1, 1, "", "", "");
    }

    private static List<String> notesOn(String claim, List<Choice> tuned) {
        Results results = MadeUp.results(List.of("mixture"), "", tuned, (experiment, method, trial) -> trial);
        return new Footnotes(new Claims(Scores.of(results)), PaperReading.TUNED)
                .all().stream()
                        .filter(note -> note.claims().contains(claim))
                        .map(Footnote::text)
                        .toList();
    }
}
