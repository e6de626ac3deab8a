package org.krabc.bench.tune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.sampling.ArraySampler;
import org.junit.jupiter.api.Test;
import org.krabc.InputException;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Method.Setting;
import org.krabc.bench.method.Methods;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.bench.trial.PaperReading;
import org.krabc.bench.tune.Tuning.Choice;
import org.krabc.data.Data;
import org.krabc.simulation.Seeds;

class TuningTest {
    private static final List<Double> NINE =
            IntStream.range(0, 9).mapToObj(i -> (double) i).toList();

    @Property(tries = 100, seed = "1")
    void theSearchFindsTheBottomOfABowlOnAFractionOfTheGrid(
            @ForAll @IntRange(min = 1, max = 9) int x,
            @ForAll @IntRange(min = 1, max = 9) int y,
            @ForAll @IntRange(min = 1, max = 9) int start) {
        List<Double> sizes = NINE.stream().map(value -> value + 1).toList();
        List<Setting> settings = List.of(new Setting("x", sizes, start), new Setting("y", sizes, 5));
        Map<Map<String, Double>, Double> scores = new HashMap<>();
        GridSearch search;
        do {
            search = search(settings, point -> Optional.ofNullable(scores.get(point)));
            search.wanted().forEach(point -> scores.put(point, Math.hypot(point.get("x") - x, point.get("y") - y)));
        } while (!search.wanted().isEmpty());
        assertThat(search.best()).isEqualTo(Map.of("x", (double) x, "y", (double) y));
        assertThat(search.scored()).hasSameElementsAs(scores.keySet()).hasSizeLessThan(25);
    }

    @Test
    void aSettingThatChangesNothingStaysAtItsStart() {
        GridSearch search = search(List.of(new Setting("x", NINE, 3)), point -> Optional.of(1.0));
        assertThat(search.best()).isEqualTo(Map.of("x", 3.0));
    }

    @Test
    void aDefaultThatIsARuleIsTriedAgainstSizesFarFromIt() {
        GridSearch search = search(
                List.of(new Setting("x", NINE, 0)), point -> Optional.of(point.get("x") < 6 ? 9 : point.get("x")));
        assertThat(search.best()).isEqualTo(Map.of("x", 6.0));
    }

    @Test
    void noShippedSettingIsAtAnEndOfItsGridThatCouldBeWidened() {
        Set<String> closed = Set.of("power", "raw_powers", "moments", "population", "leaf_size", "acceptance");
        for (Choice choice : Tuning.shipped().choices()) {
            for (Setting setting : Methods.find(choice.method()).orElseThrow().settings()) {
                List<Double> all = setting.candidates();
                double value = choice.values().getOrDefault(setting.name(), setting.start());
                // A narrower box than the least could win with no search at all.
                boolean floor = setting.name().equals("box") && value == setting.least();
                if (value != setting.start() && !closed.contains(setting.name()) && !floor) {
                    assertThat(value).as("%s", choice).isStrictlyBetween(all.get(0), all.get(all.size() - 1));
                }
            }
        }
    }

    @Test
    void aPilotFitSeesThreeQuartersOfTheDataAndNeverTheTruth() {
        Experiment real = ExperimentSource.BUILT_IN.get("autocorrection");
        Experiment blind = (Experiment) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Experiment.class}, (proxy, call, arguments) -> {
                    assertThat(call.getName()).isNotIn("truth", "errors");
                    return call.invoke(real, arguments);
                });
        List<Data> seen = new ArrayList<>();
        Method guess = new Method(
                "guess",
                "",
                Method.Origin.ADDED,
                "guess",
                List.of(),
                context -> Optional.empty(),
                context -> task -> {
                    seen.add(task.observed());
                    return task.conclude(task.space().theta(context.values().get("at")));
                },
                estimate -> new Method.Reading(estimate.theta(), 0));
        PilotFit.Result near =
                new PilotFit(real.name(), "guess", Map.of("at", 0.0), 1).run(blind, guess, PaperReading.TUNED, 3);
        PilotFit.Result far =
                new PilotFit(real.name(), "guess", Map.of("at", 1000.0), 1).run(blind, guess, PaperReading.TUNED, 3);
        new PilotFit(real.name(), "guess", Map.of("at", 0.0), 2).run(blind, guess, PaperReading.TUNED, 3);
        assertThat(seen.get(0).rows()).isEqualTo(75);
        assertThat(seen.get(0)).isEqualTo(seen.get(1)).isNotEqualTo(seen.get(2));
        assertThat(near.heldOutError()).isBetween(-2.0, 2.0);
        // The energy distance of two N(., 40) laws that are far apart: 2 * 1000 - 4 * sqrt(40 / pi).
        assertThat(far.heldOutError()).isBetween(1985.7 - 10, 1985.7 + 10);
    }

    @Test
    void theBlowflysCriterionSeesTheTimeOrder() {
        Experiment blowfly = ExperimentSource.BUILT_IN.get("blowfly");
        Data counts = blowfly.observe(7);
        double[] shuffled =
                ArraySampler.shuffle(Seeds.generator(8), counts.column(0).clone());
        assertThat(blowfly.heldOutError().between(counts, blowfly.observe(9))).isCloseTo(0, within(0.03));
        assertThat(blowfly.heldOutError().between(counts, Data.series(shuffled)))
                .isGreaterThan(0.2);
    }

    @Test
    void aStableLawTakesTheNearestTunedDimension() {
        Tuning tuning = new Tuning(
                1,
                Stream.of("stable-2", "stable-4", "stable-8", "stable-16")
                        .map(name -> choice(name, Map.of()))
                        .toList(),
                PaperReading.TUNED);
        assertThat(Stream.of(2, 3, 5, 6, 11, 12)
                        .map(d -> tuning.find("stable-" + d, "k-abc")
                                .orElseThrow()
                                .experiment()))
                .containsExactly("stable-2", "stable-4", "stable-4", "stable-8", "stable-8", "stable-16");
        assertThat(tuning.find("blowfly", "k-abc")).isEmpty();
        assertThat(tuning.find("stable-2", "bo")).isEmpty();
    }

    @Test
    void theShippedSettingsFitTheMethodsAndMistakesAreNamed() {
        Tuning.shipped().check("the shipped settings");
        assertThatThrownBy(() -> new Tuning(1, List.of(choice("blowfly", Map.of("bandwith", 1.0))), PaperReading.TUNED)
                        .check("mine"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("mine", "k-abc on blowfly", "did you mean 'bandwidth'?");
        assertThatThrownBy(() -> new Tuning(
                                1, List.of(choice("blowfly", Map.of("bandwidth", -1.0))), PaperReading.TUNED)
                        .check("mine"))
                .hasMessageContaining("bandwidth is -1.0");
    }

    @Test
    void thePapersReadingHasItsGridsAndItsSettingsOfSmcAbc() {
        assertThat(paperGrid("gaussian", "kr-abc").get("data_bandwidth"))
                .hasSize(9)
                .startsWith(0.0625)
                .endsWith(16.0);
        assertThat(paperGrid("gaussian", "k2-abc").get("epsilon")).containsExactly(1e-4, 1e-3, 1e-2, 0.1, 1.0);
        assertThat(paperGrid("autocorrection", "kr-abc").get("parameter_bandwidth"))
                .containsExactly(1.0);
        assertThat(paperGrid("mixture", "smc-abc-mean"))
                .isEqualTo(Map.of("alpha", List.of(0.2), "median_start", List.of(1.0)));
        for (Choice choice : Tuning.shipped(PaperReading.PAPER).choices()) {
            paperGrid(choice.experiment(), choice.method())
                    .forEach((name, candidates) -> assertThat(choice.values().get(name))
                            .as("%s", choice)
                            .isIn(candidates));
        }
    }

    @Test
    void literalSettingsOfFormatTwoKeepTheirMeaning() {
        Tuning old = new Tuning(2, List.of(), PaperReading.LITERAL);

        assertThat(old.reading().comparesAsPaper("blowfly")).isTrue();
        assertThat(old.reading().comparesAsPaper("gaussian")).isFalse();
        assertThat(Tuning.shipped(PaperReading.LITERAL).reading().comparesAsPaper("gaussian"))
                .isTrue();
    }

    private static Map<String, List<Double>> paperGrid(String experiment, String method) {
        return Grids.of(
                        PaperReading.PAPER,
                        ExperimentSource.BUILT_IN.get(experiment),
                        Methods.find(method).orElseThrow())
                .stream()
                .collect(Collectors.toMap(Setting::name, Setting::candidates));
    }

    private static GridSearch search(List<Setting> grid, Function<Map<String, Double>, Optional<Double>> score) {
        return GridSearch.replay(grid, List.of(GridSearch.start(grid)), new int[] {2, 1}, score);
    }

    private static Choice choice(String experiment, Map<String, Double> values) {
        return new Choice(experiment, "k-abc", values, 1, 1, 1, 1, "", "", "");
    }
}
