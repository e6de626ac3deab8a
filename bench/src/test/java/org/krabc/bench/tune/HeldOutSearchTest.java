package org.krabc.bench.tune;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.tune.PilotFit.Result;
import org.krabc.bench.tune.Tuning.Choice;
import org.krabc.simulation.Seeds;

/** Tunes smc-abc's α, whose default is 0.5, on made-up errors. Fresh pilots have negative numbers. */
class HeldOutSearchTest {

    @Test
    void aGainThatLastsOnFreshPilotsIsTaken() {
        Choice choice = tuned((alpha, pilot) -> Math.abs(alpha - 0.9) * (20 + pilot));
        assertThat(choice.values()).containsEntry("alpha", 0.9);
        assertThat(choice.finding()).startsWith("gains on 12 fresh pilots");
    }

    @Test
    void aGainOnTheSearchsOwnPilotsAloneIsNot() {
        Choice choice = tuned((alpha, pilot) -> pilot > 0 ? Math.abs(alpha - 0.9) : pilot % 2 == 0 ? alpha : -alpha);
        assertThat(choice.values()).containsEntry("alpha", 0.5);
        assertThat(choice.finding()).contains("no clear gain");
    }

    @Test
    void aSmallUsualGainDoesNotPayForARareDisaster() {
        Choice choice =
                tuned((alpha, pilot) -> pilot == -1 && alpha != 0.5 ? 1000 : Math.abs(alpha - 0.9) * (20 + pilot));
        assertThat(choice.values()).containsEntry("alpha", 0.5);
        assertThat(choice.finding()).contains("no gain in the mean");
    }

    @Test
    void pureNoiseRarelyMovesADefault() {
        UniformRandomProvider random = Seeds.generator(1);
        assertThat(Stream.generate(() -> tuned((alpha, pilot) -> random.nextDouble()))
                        .limit(200)
                        .filter(choice -> choice.values().get("alpha") != 0.5))
                .hasSizeBetween(1, 15);
    }

    private static Choice tuned(ToDoubleBiFunction<Double, Integer> error) {
        Map<PilotFit, Result> known = new HashMap<>();
        Method smc = Methods.find("smc-abc-mean").orElseThrow();
        MethodTuning tuning =
                new MethodTuning(new Pilots("blowfly", smc, 4, true, known), new HeldOutSearch(smc.settings()));
        while (!tuning.wanted().isEmpty()) {
            for (PilotFit fit : tuning.wanted()) {
                known.put(
                        fit,
                        new Result(
                                fit, error.applyAsDouble(fit.values().get("alpha"), fit.pilot()), Map.of(), 1, "", ""));
            }
        }
        return tuning.choice(1);
    }
}
