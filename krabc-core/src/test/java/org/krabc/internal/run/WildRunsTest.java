package org.krabc.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.krabc.data.Data;
import org.krabc.internal.Parts;
import org.krabc.learn.internal.Simulated;
import org.krabc.simulation.Simulator;

class WildRunsTest {
    private static final Data OBSERVED =
            Data.series(IntStream.range(0, 20).asDoubleStream().toArray());

    /** Runs of which these shares die out and run away. */
    private static List<Simulated> runs(double dying, double exploding) {
        Simulator colony = (theta, random) -> {
            double fate = random.nextDouble();
            return Data.series(IntStream.range(0, 20)
                    .mapToDouble(t -> fate < dying
                            ? (t < 2 ? 1 : 0)
                            : fate < dying + exploding ? Math.pow(2 + fate, t) : t + random.nextDouble())
                    .toArray());
        };
        return Parts.of(colony, OBSERVED, 200).around(new double[1], 1, 200);
    }

    private static double end(Simulated one) {
        return one.output().orElseThrow().get(19, 0);
    }

    @Test
    void runsThatDieOutOrRunAwayAreSetAsideAndTheFirstAreCounted() {
        List<Simulated> all = runs(0.5, 0.2);
        WildRuns wild = WildRuns.dyingOutOrRunningAway(OBSERVED);
        assertThat(wild.without(all, 0))
                .isEqualTo(all.stream()
                        .filter(one -> end(one) > 0 && end(one) < 20)
                        .toList());
        long dead = all.stream().filter(one -> end(one) == 0).count();
        String text = WildRuns.dyingOut(OBSERVED).caveat(all).orElseThrow().text();
        assertThat(Double.parseDouble(text.substring(0, text.indexOf('%')))).isCloseTo(dead / 2.0, within(0.5));
    }

    @Test
    void whereAllAreWildTheLeastWildAreKept() {
        List<Simulated> all = runs(0, 1);
        assertThat(WildRuns.dyingOutOrRunningAway(OBSERVED).without(all, 30))
                .containsExactlyInAnyOrderElementsOf(
                        Simulated.ranked(all, WildRunsTest::end).subList(0, 30));
    }
}
