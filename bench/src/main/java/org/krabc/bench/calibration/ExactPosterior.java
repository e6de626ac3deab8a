package org.krabc.bench.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.DiscreteProbabilityCollectionSampler;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/**
 * Draws from the posterior of a known likelihood and continuous parameters, by tempering with differential-evolution
 * moves. It shares no code with the sampler of the method that it checks.
 */
final class ExactPosterior {
    private static final int SWEEPS_PER_STAGE = 6;
    private static final int LAST_SWEEPS = 50;

    /** Multiples of the difference of two particles. A whole one leaps between modes. */
    private static final double[] STRIDES = {1, 0.6, 0.6, 0.2};

    private record Particle(double[] values, double logPrior, double logLikelihood) {}

    private final ParameterSpace space;
    private final ToDoubleFunction<Theta> logLikelihood;
    private final UniformRandomProvider random;

    ExactPosterior(ParameterSpace space, ToDoubleFunction<Theta> logLikelihood, UniformRandomProvider random) {
        this.space = space;
        this.logLikelihood = logLikelihood;
        this.random = random;
    }

    /** This many draws, one to a row. */
    double[][] draw(int count) {
        List<Particle> particles = space.draw(count, random).stream()
                .map(theta -> at(theta.values()))
                .toList();
        for (double inverseTemperature = 0; inverseTemperature < 1; ) {
            double step = 1 - inverseTemperature;
            while (effectiveShare(weights(particles, step)) < 0.6 && step > 1e-9) {
                step /= 1.3;
            }
            particles = new DiscreteProbabilityCollectionSampler<>(random, particles, weights(particles, step))
                    .samples(count)
                    .toList();
            inverseTemperature = step == 1 - inverseTemperature ? 1 : inverseTemperature + step;
            for (int sweep = 0; sweep < (inverseTemperature < 1 ? SWEEPS_PER_STAGE : LAST_SWEEPS); sweep++) {
                particles = moved(particles, inverseTemperature);
            }
        }
        return particles.stream().map(Particle::values).toArray(double[][]::new);
    }

    private List<Particle> moved(List<Particle> particles, double inverseTemperature) {
        List<Particle> moved = new ArrayList<>();
        for (Particle from : particles) {
            double[] difference = MathArrays.ebeSubtract(
                    particles.get(random.nextInt(particles.size())).values(),
                    particles.get(random.nextInt(particles.size())).values());
            Particle to = at(MathArrays.ebeAdd(
                    from.values(), MathArrays.scale(STRIDES[random.nextInt(STRIDES.length)], difference)));
            double gain =
                    to.logPrior() - from.logPrior() + inverseTemperature * (to.logLikelihood() - from.logLikelihood());
            moved.add(random.nextDouble() < Math.exp(gain) ? to : from);
        }
        return moved;
    }

    private Particle at(double[] values) {
        Theta theta = space.theta(values);
        double logPrior = space.logDensity(theta);
        double log = Double.isFinite(logPrior) ? logLikelihood.applyAsDouble(theta) : Double.NaN;
        return new Particle(values, logPrior, Double.isFinite(log) ? log : Double.NEGATIVE_INFINITY);
    }

    private static double[] weights(List<Particle> particles, double step) {
        double largest =
                particles.stream().mapToDouble(Particle::logLikelihood).max().orElseThrow();
        return particles.stream()
                .mapToDouble(each -> Math.exp(step * (each.logLikelihood() - largest)))
                .toArray();
    }

    private static double effectiveShare(double[] weights) {
        return Math.pow(StatUtils.sum(weights), 2) / StatUtils.sumSq(weights) / weights.length;
    }
}
