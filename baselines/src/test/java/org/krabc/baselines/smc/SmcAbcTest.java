package org.krabc.baselines.smc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.krabc.Estimate;
import org.krabc.baselines.Toys;
import org.krabc.baselines.internal.Distance;

class SmcAbcTest {

    @Test
    void samplesTheConjugateAbcPosterior() {
        double[] draws = Toys.withTask(Toys.conjugate(), 1_000_000, task -> {
            Population population = new Population(task, Distance.FEATURES, 10_000);
            while (population.tolerance() > 0.1) {
                population.tighten(0.9, 0.1);
                population.resampleIfFew();
                population.move();
            }
            return Toys.firstValues(population.values());
        });
        assertThat(StatUtils.mean(draws)).isCloseTo(0.9983, within(0.08));
        assertThat(StatUtils.variance(draws)).isCloseTo(0.5008, within(0.08));
    }

    @Test
    void alphaIsTheShareThatSurvives() {
        List<Integer> sizes = Toys.withTask(Toys.conjugate(), 100, task -> {
            Population population = new Population(task, Distance.FEATURES, 100);
            population.tighten(0.3, 0);
            int survivors = population.values().size();
            population.resampleIfFew();
            return List.of(survivors, population.values().size(), (int) population.distinct());
        });
        assertThat(sizes).containsExactly(30, 100, 30);
    }

    @Test
    void aMedianStartKeepsHalfOfTheFirstParticlesWhateverAlphaIs() {
        Estimate estimate = SmcAbc.withDefaults()
                .withParticles(100)
                .withAlpha(0.2)
                .withMedianStart()
                .estimate(Toys.conjugate(), 300, 1);

        assertThat(estimate.trace().get(0).diagnostics()).containsEntry("distinct_particles", 50.0);
        assertThat(estimate.trace().get(1).diagnostics().get("distinct_particles"))
                .isLessThanOrEqualTo(20);
    }

    @Test
    void theModeIsNeitherTheMeanNorTheHeaviestPoint() {
        double[] mode = MeanShift.mode(
                new double[][] {{-1, 7}, {1, 7}, {10, 7}}, new double[] {0.3, 0.3, 0.4}, new double[] {2, 0});
        assertThat(mode).containsExactly(new double[] {0, 7}, within(1e-3));
    }
}
