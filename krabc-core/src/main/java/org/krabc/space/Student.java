package org.krabc.space;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.krabc.posterior.internal.Sampler;

/**
 * Student's law, shifted and scaled, which Commons Statistics has in its standard form only.
 *
 * @param folded whether only the half above the centre is kept
 */
record Student(TDistribution standard, double centre, double scale, boolean folded) implements ContinuousDistribution {
    @Override
    public double density(double x) {
        return Math.exp(logDensity(x));
    }

    @Override
    public double logDensity(double x) {
        return x < getSupportLowerBound()
                ? Double.NEGATIVE_INFINITY
                : standard.logDensity((x - centre) / scale) + Math.log((folded ? 2 : 1) / scale);
    }

    @Override
    public double cumulativeProbability(double x) {
        double below = standard.cumulativeProbability((x - centre) / scale);
        return folded ? Math.max(0, 2 * below - 1) : below;
    }

    @Override
    public double inverseCumulativeProbability(double p) {
        double freedom = standard.getDegreesOfFreedom();
        double level = folded ? Math.min((1 + p) / 2, Math.nextDown(1.0)) : p;
        return centre
                + scale
                        * (freedom == 1
                                ? Math.tan(Math.PI * (level - 0.5))
                                : standard.inverseCumulativeProbability(level));
    }

    /** Only the half-Cauchy law is folded, and that has none. */
    @Override
    public double getMean() {
        return centre + standard.getMean();
    }

    @Override
    public double getVariance() {
        return scale * scale * standard.getVariance();
    }

    @Override
    public double getSupportLowerBound() {
        return folded ? centre : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double getSupportUpperBound() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Sampler createSampler(UniformRandomProvider random) {
        return () -> inverseCumulativeProbability(random.nextDouble());
    }
}
