package org.krabc.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.krabc.internal.geometry.Bijector;
import org.krabc.internal.math.Matrices;
import org.krabc.learn.internal.surrogate.GaussianMixture;
import org.krabc.posterior.internal.Sampler;
import org.krabc.simulation.Seeds;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/** Drawing a cloud from a known density, and reading it. */
class ParticlesTest {
    private final UniformRandomProvider random = Seeds.generator(1);

    @Test
    void theSamplerGivesBackAPriorWithEdgesAndWeights() {
        ParameterSpace space = ParameterSpace.of(
                Parameter.of("share", Prior.beta(2, 5)),
                Parameter.of("wait", Prior.exponential(3)),
                Parameter.of("w", Prior.dirichlet(1, 2, 5)));
        Bijector bijector = new Bijector(space, Bijector.Reference.FIRST);
        GaussianMixture start = GaussianMixture.fitAtMost(bijector.points(space.draw(200, random), random), 1, random);
        Sampler.Target prior = places -> Arrays.stream(places)
                .mapToDouble(place -> bijector.at(place).logPrior())
                .toArray();

        double[][] values = Arrays.stream(Sampler.draw(prior, start, 5000, true, random))
                .map(place -> bijector.at(place).theta().values())
                .toArray(double[][]::new);

        assertThat(MathArrays.ebeDivide(Matrices.mean(values), new double[] {2 / 7.0, 3, 1 / 8.0, 2 / 8.0, 5 / 8.0}))
                .containsExactly(new double[] {1, 1, 1, 1, 1}, within(0.05));
    }

    @Test
    void aThinBackgroundDoesNotJoinModes() {
        assertThat(modes(normal -> random.nextInt(30) == 0
                        ? new double[] {3 * normal.sample(), 3 * normal.sample()}
                        : new double[] {
                            random.nextInt(2) * 4 - 2 + 0.2 * normal.sample(),
                            random.nextInt(2) * 4 - 2 + 0.2 * normal.sample()
                        }))
                .hasSize(4);
    }

    @Test
    void aCurvedRidgeIsOneMode() {
        assertThat(modes(normal -> {
                    double x = normal.sample();
                    return new double[] {x, x * x + 0.1 * normal.sample()};
                }))
                .hasSize(1);
    }

    private List<Theta> modes(Function<ContinuousSampler, double[]> draw) {
        ParameterSpace space =
                ParameterSpace.of(Parameter.of("x", Prior.normal(0, 10)).withSize(2));
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        return Clusters.of(
                new Particles(
                        new Bijector(space, Bijector.Reference.FIRST),
                        Stream.generate(() -> space.theta(draw.apply(normal)))
                                .limit(4000)
                                .toList()),
                random);
    }
}
