package org.krabc.baselines.noisy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.krabc.Problem;
import org.krabc.baselines.Toys;
import org.krabc.baselines.internal.LocationScale;
import org.krabc.data.Data;
import org.krabc.simulation.Seeds;
import org.krabc.space.Theta;

class NoisyAbcMleTest {

    /** Away from the ends, the scores are sin(2Y) and -cos(2Y), each times exp(-2 ε²). */
    @Test
    void scoresOfTheCauchyLaw() {
        int n = 100_000;
        double[] draws = IntStream.range(0, n)
                .mapToDouble(i -> Math.tan(Math.PI * ((i + 0.5) / n - 0.5)))
                .toArray();
        double[] ones = DoubleStream.generate(() -> 1).limit(n).toArray();
        ScoreFunction scores = new ScoreFunction(new LocationScale(new double[] {0}, new double[] {1}), 0.1);
        double[] found = scores.at(new double[][] {{0.5}}, Data.ofColumns(Data.Kind.SAMPLE, draws, ones, draws));
        assertThat(PooledScores.of(List.of(found), 2).scores())
                .containsExactly(new double[] {0.8248, -0.5296}, within(1e-3));
    }

    @Test
    void poolingCallsEqualsOneCallWithAllTheirRows() {
        Problem problem = Toys.normal(10, 2);
        Data draws =
                new Toys.NormalRows(60).simulateWithDerivatives(problem.space().centre(), Seeds.generator(3));
        ScoreFunction scores = new ScoreFunction(LocationScale.byQuartiles(problem.observed()), 0.1);
        double[][] rows = scores.blur(problem.observed(), Seeds.generator(4));
        PooledScores whole = PooledScores.of(List.of(scores.at(rows, draws)), 2);
        PooledScores parts = PooledScores.of(
                List.of(scores.at(rows, draws.select(i -> i < 25)), scores.at(rows, draws.select(i -> i >= 25))), 2);
        assertThat(parts.scores()).containsExactly(whole.scores(), within(1e-9));
        assertThat(parts.effectiveSize()).isCloseTo(whole.effectiveSize(), within(1e-9));
    }

    /** Without the noise on the data, the standard deviation would come out far too small. */
    @Test
    void isConsistentUnderHeavyNoise() {
        Theta theta = NoisyAbcMle.withDefaults()
                .withNoise(5)
                .estimate(Toys.normal(5000, 2), 600, 3)
                .theta();
        assertThat(theta.values()).containsExactly(new double[] {2, 1.5}, within(0.13));
    }

    @Test
    void saysThatItNeedsADifferentiableSampler() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NoisyAbcMle.withDefaults().estimate(Toys.conjugate(), 10, 2))
                .withMessageContaining("needs a differentiable sampler");
    }

    @Property(seed = "4")
    void arctangentAgreesWithTheLibrary(@ForAll @DoubleRange(min = -40, max = 40) double power) {
        assertThat(Arctangent.of(Math.sinh(power))).isCloseTo(Math.atan(Math.sinh(power)), within(1e-12));
    }
}
