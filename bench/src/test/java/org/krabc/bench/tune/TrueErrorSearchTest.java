package org.krabc.bench.tune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.bench.trial.PaperReading;
import org.krabc.bench.tune.PilotFit.Result;
import org.krabc.bench.tune.Tuning.Choice;

/** Searches on made-up errors, and one fit with real ones. */
class TrueErrorSearchTest {
    private static final int PILOTS = 8;

    @Test
    void aGridIsWidenedUntilTheBestValueIsInside() {
        Choice choice = best(
                "k-abc",
                Map.of(),
                (values, pilot) -> Math.abs(Math.log(values.get("bandwidth") / 8192))
                        + Math.abs(Math.log(values.get("delta") / 1e-12)));
        assertThat(choice.values().get("bandwidth")).isCloseTo(8192, within(50.0));
        assertThat(choice.values().get("delta")).isEqualTo(1e-12);
        new Tuning(2, List.of(choice), PaperReading.BEST).check("the outcome");
    }

    @Test
    void aSlantingValleyIsFollowed() {
        Choice choice = best("k-abc", Map.of(), (values, pilot) -> {
            long across = Math.round(Math.log(values.get("bandwidth")) / Math.log(2));
            long along = Math.round(Math.log10(values.get("delta"))) + 4;
            return 10 * Math.abs(across - along) + Math.abs(along - 3);
        });
        assertThat(choice.values()).isEqualTo(Map.of("bandwidth", 8.0, "delta", 0.1));
    }

    @Test
    void wideningEndsWhereTheMethodDoes() {
        assertThat(best("smc-abc-mean", Map.of(), (values, pilot) -> values.get("alpha"))
                        .values())
                .containsEntry("alpha", 0.01);
        assertThat(best("bo", Map.of(), (values, pilot) -> -values.get("power")).values())
                .isEqualTo(Map.of("box", 3.0, "power", 2.0));
    }

    @Test
    void whatWinsOnTheFirstPilotsAloneIsNotTaken() {
        Choice choice = best(
                "smc-abc-mean",
                Map.of(),
                (values, pilot) -> Math.abs(values.get("alpha") - (pilot > 0 && pilot <= PILOTS / 4 ? 0.05 : 0.7)));
        assertThat(choice.values()).containsEntry("alpha", 0.7);
    }

    @Test
    void theOutcomeIsNoWorseThanTheBlindChoiceEvenIfNoPathLeadsThere() {
        Map<String, Double> tuned = Map.of("bandwidth", 0.125, "delta", 0.1);
        assertThat(best("k-abc", tuned, (values, pilot) -> values.equals(tuned) ? 0 : 1)
                        .values())
                .isEqualTo(tuned);
    }

    @Test
    void aWinnerThatIsNowAndThenWildOnFreshPilotsLeavesTheBlindChoice() {
        Map<String, Double> tuned = Map.of("bandwidth", 1.0, "delta", 1e-4);
        Choice choice = best("k-abc", tuned, (values, pilot) -> values.equals(tuned) ? 1 : pilot == -5 ? 100 : 0.5);

        assertThat(choice.values()).isEqualTo(tuned);
        assertThat(choice.finding()).startsWith("as under tuned: no gain in the mean on 24 fresh pilots");
    }

    @ParameterizedTest
    @EnumSource(names = {"BEST", "LITERAL"})
    void shippedSettingsDifferFromTheBlindOnesOnlyIfTheyBeatThemOnFreshPilots(PaperReading reading) {
        for (Choice choice : Tuning.shipped(reading).choices()) {
            String run = Methods.find(choice.method()).orElseThrow().run();
            Choice blind = Tuning.shipped(reading.blind())
                    .find(choice.experiment(), run)
                    .orElseThrow();
            if (!choice.finding().startsWith("gains on")) {
                assertThat(choice.values()).as("%s", choice).containsAllEntriesOf(blind.values());
            }
        }
    }

    @Test
    void aFitSeesAllRowsAndIsScoredAsAShareOfThePriorsError() {
        Experiment experiment = ExperimentSource.BUILT_IN.get("autocorrection");
        Method smc = Methods.find("smc-abc-mean").orElseThrow();
        Method guess = new Method(
                smc.name(),
                "",
                smc.origin(),
                smc.run(),
                List.of(),
                smc.obstacle(),
                context ->
                        task -> task.conclude(task.space().theta(task.observed().rows()))
                                .withAlternatives(Map.of("map", task.space().theta(-500))),
                smc.reading());
        Result result = new PilotFit(experiment.name(), smc.name(), Map.of(), 1)
                .runAgainstTruth(experiment, guess, PaperReading.BEST, 3);
        // The truth is 0, and the prior's centre 2500.
        assertThat(result.trueErrors().get("smc-abc-mean")).isCloseTo(100 / 2500.0, within(1e-9));
        assertThat(result.trueErrors().get("smc-abc-map")).isCloseTo(500 / 2500.0, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(names = {"BEST", "LITERAL"})
    void everyMethodShipsWithSettingsFromTheSameNumberOfPilots(PaperReading reading) {
        Tuning shipped = Tuning.shipped(reading);
        shipped.check("the shipped settings");
        assertThat(shipped.reading()).isEqualTo(reading);
        for (Choice blind : Tuning.shipped(reading.blind()).choices()) {
            int pilots =
                    shipped.find(blind.experiment(), "kr-abc").orElseThrow().pilots();
            assertThat(shipped.find(blind.experiment(), blind.method()))
                    .as("%s", blind)
                    .hasValueSatisfying(choice -> {
                        assertThat(choice.pilots())
                                .isEqualTo(reading == PaperReading.BEST ? 2 * blind.pilots() : pilots);
                        assertThat(choice.tried()).isPositive();
                    });
        }
    }

    private static Choice best(
            String name, Map<String, Double> tuned, ToDoubleBiFunction<Map<String, Double>, Integer> error) {
        Method method = Methods.find(name).orElseThrow();
        Map<PilotFit, Result> known = new HashMap<>();
        Map<String, Double> start = tuned.isEmpty() ? GridSearch.start(method.settings()) : tuned;
        MethodTuning tuning = new MethodTuning(
                new Pilots("blowfly", method, PILOTS, false, known),
                new TrueErrorSearch(method.settings(), start, "as under tuned"));
        while (!tuning.wanted().isEmpty()) {
            for (PilotFit fit : tuning.wanted()) {
                Map<String, Double> errors = Map.of(name, error.applyAsDouble(fit.values(), fit.pilot()));
                known.put(fit, new Result(fit, 0, errors, 1, "", ""));
            }
        }
        return tuning.choice(1);
    }
}
