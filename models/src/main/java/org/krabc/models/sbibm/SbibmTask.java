package org.krabc.models.sbibm;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.krabc.data.Data;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/** A task's prior, and a simulator that gives one row of outputs. */
public record SbibmTask(ParameterSpace space, Simulator simulator) {
    private static final double LINEAR_SD = Math.sqrt(0.1);

    /** Ten Gaussian means under a Gaussian prior. */
    public static SbibmTask gaussianLinear() {
        return new SbibmTask(list(Prior.normal(0, LINEAR_SD), 10), (theta, random) -> noisy(theta, LINEAR_SD, random));
    }

    /** Ten Gaussian means under a uniform prior. */
    public static SbibmTask gaussianLinearUniform() {
        return new SbibmTask(list(Prior.uniform(-1, 1), 10), gaussianLinear().simulator());
    }

    /** Two means, seen through noise that is wide or narrow by the toss of one coin. */
    public static SbibmTask gaussianMixture() {
        return new SbibmTask(
                list(Prior.uniform(-10, 10), 2),
                (theta, random) -> noisy(theta, random.nextBoolean() ? 1 : 0.1, random));
    }

    /** A point on a half circle. The posterior is two crescents. */
    public static SbibmTask twoMoons() {
        return new SbibmTask(list(Prior.uniform(-1, 1), 2), (theta, random) -> {
            double[] v = theta.values();
            double angle = Math.PI * (random.nextDouble() - 0.5);
            double radius =
                    0.1 + 0.01 * ZigguratSampler.NormalizedGaussian.of(random).sample();
            return Data.summary(
                    radius * Math.cos(angle) + 0.25 - Math.abs(v[0] + v[1]) / Math.sqrt(2),
                    radius * Math.sin(angle) + (v[1] - v[0]) / Math.sqrt(2));
        });
    }

    /** Four points from a bivariate Gaussian. The posterior has four mirror-image parts. */
    public static SbibmTask slcp() {
        return new SbibmTask(list(Prior.uniform(-3, 3), 5), (theta, random) -> Data.summary(fourPoints(theta, random)));
    }

    /** The outputs of {@link #slcp}, hidden among others that are pure noise. */
    public static SbibmTask slcpDistractors(Distractors distractors) {
        return new SbibmTask(
                slcp().space(), (theta, random) -> Data.summary(distractors.hide(fourPoints(theta, random), random)));
    }

    /** The sufficient statistics of a spike train, whose design matrix has ten columns. */
    public static SbibmTask bernoulliGlm(double[][] design) {
        SpikeTrain train = new SpikeTrain(design);
        return new SbibmTask(
                SpikeTrain.space(), (theta, random) -> Data.summary(train.statistics(train.spikes(theta, random))));
    }

    /** The spike train itself. */
    public static SbibmTask bernoulliGlmRaw(double[][] design) {
        SpikeTrain train = new SpikeTrain(design);
        return new SbibmTask(SpikeTrain.space(), (theta, random) -> Data.summary(train.spikes(theta, random)));
    }

    /** The infected among 1000 people, on ten days of an epidemic. */
    public static SbibmTask sir() {
        ParameterSpace space = ParameterSpace.of(
                Parameter.of("beta", Prior.logNormal(Math.log(0.4), 0.5)),
                Parameter.of("gamma", Prior.logNormal(Math.log(0.125), 0.2)));
        return new SbibmTask(
                space,
                (theta, random) -> Data.summary(Arrays.stream(Populations.infectedShares(theta.values()))
                        .map(share -> BinomialDistribution.of(1000, Math.min(1, share))
                                .createSampler(random)
                                .sample())
                        .toArray()));
    }

    /** Prey and then predators at ten times, with log-normal noise. */
    public static SbibmTask lotkaVolterra() {
        Prior own = Prior.logNormal(-0.125, 0.5);
        Prior mutual = Prior.logNormal(-3, 0.5);
        ParameterSpace space = ParameterSpace.of(
                Parameter.of("alpha", own),
                Parameter.of("beta", mutual),
                Parameter.of("gamma", own),
                Parameter.of("delta", mutual));
        return new SbibmTask(space, (theta, random) -> {
            ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
            return Data.summary(Arrays.stream(Populations.preyAndPredators(theta.values()))
                    .map(size -> Math.max(1e-10, Math.min(1e4, size)) * Math.exp(0.1 * normal.sample()))
                    .toArray());
        });
    }

    private static ParameterSpace list(Prior prior, int size) {
        return ParameterSpace.of(Parameter.of("theta", prior).withSize(size));
    }

    private static Data noisy(Theta theta, double sd, UniformRandomProvider random) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        return Data.summary(Arrays.stream(theta.values())
                .map(mean -> mean + sd * normal.sample())
                .toArray());
    }

    private static double[] fourPoints(Theta theta, UniformRandomProvider random) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] v = theta.values();
        double first = Math.sqrt(Math.pow(v[2], 4) + 1e-6);
        double shared = Math.tanh(v[4]) * Math.pow(v[2] * v[3], 2) / first;
        double second = Math.sqrt(Math.pow(v[3], 4) + 1e-6 - shared * shared);
        double[] points = new double[8];
        for (int i = 0; i < points.length; i += 2) {
            double common = normal.sample();
            points[i] = v[0] + first * common;
            points[i + 1] = v[1] + shared * common + second * normal.sample();
        }
        return points;
    }
}
