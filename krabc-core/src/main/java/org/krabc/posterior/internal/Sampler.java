package org.krabc.posterior.internal;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.learn.internal.surrogate.GaussianMixture;
import org.krabc.simulation.SimulationException;

/**
 * Draws from a density by sequential Monte Carlo. Particles start from a mixture and are annealed towards the target.
 * They move by Metropolis steps that a mixture fitted to them suggests: short ones within a component, and leaps to any.
 * So each mode ends with its own share of them, and no two are the same.
 */
public final class Sampler {
    /** A log density, up to a constant, at places that are given as rows. */
    @FunctionalInterface
    public interface Target {
        double[] logDensity(double[][] places);
    }

    /** Particles while annealing. A larger number of draws is made from them at the end. */
    private static final int PARTICLES = 1500;

    private static final int MOST_STAGES = 60;
    private static final int MOST_COMPONENTS = 16;
    private static final int MOST_FITTED = 3000;
    private static final double AIMED_ACCEPTANCE = 0.4;

    private final Target target;
    private final GaussianMixture start;
    private final UniformRandomProvider random;
    private double[][] places;

    /** The log of the target over the starting density, for each particle. */
    private double[] logRatios;

    private double inverseTemperature;
    private double stride = 0.5;

    private Sampler(Target target, GaussianMixture start, int count, UniformRandomProvider random) {
        this.target = target;
        this.start = start;
        this.random = random;
        places = Stream.generate(() -> start.draw(random)).limit(count).toArray(double[][]::new);
        logRatios = logRatios(places, start.logDensity(Matrices.transpose(places)));
    }

    /** This many draws, as rows. {@code thorough} ones are as good as independent. */
    public static double[][] draw(
            Target target, GaussianMixture start, int count, boolean thorough, UniformRandomProvider random) {
        Sampler sampler = new Sampler(target, start, thorough ? 2 * PARTICLES : PARTICLES, random);
        for (int stage = 1; sampler.inverseTemperature < 1; stage++) {
            double next = stage < MOST_STAGES ? sampler.nextHeat() : 1;
            sampler.resample(next, next < 1 ? sampler.places.length : count);
            sampler.move(1, 8);
        }
        sampler.move(thorough ? 3 : 1, thorough ? 48 : 8);
        return sampler.places;
    }

    /** As far as keeps half of the particles effective. */
    private double nextHeat() {
        long possible = Arrays.stream(logRatios).filter(Double::isFinite).count();
        if (possible == 0) {
            throw new SimulationException(
                    "no values near the simulations have any prior weight; loosen the constraints");
        }
        double step = 1 - inverseTemperature;
        for (double[] weights = weights(step);
                Math.pow(StatUtils.sum(weights), 2) < possible / 2.0 * Matrices.dot(weights, weights);
                weights = weights(step)) {
            step /= 1.4;
        }
        return step == 1 - inverseTemperature ? 1 : inverseTemperature + step;
    }

    private double[] weights(double step) {
        double largest = StatUtils.max(logRatios);
        return Arrays.stream(logRatios)
                .map(log -> Math.exp(step * (log - largest)))
                .toArray();
    }

    /** Systematic resampling, and then a shuffle so that any part of the particles stands for all. */
    private void resample(double next, int count) {
        double[] weights = MathArrays.normalizeArray(weights(next - inverseTemperature), count);
        int[] parents = new int[count];
        double reach = -random.nextDouble();
        for (int parent = 0, child = 0; parent < weights.length; parent++) {
            for (reach += weights[parent]; child < count && child < reach; child++) {
                parents[child] = parent;
            }
        }
        ArraySampler.shuffle(random, parents);
        places = Arrays.stream(parents).mapToObj(parent -> places[parent]).toArray(double[][]::new);
        logRatios = Columns.select(logRatios, parents);
        inverseTemperature = next;
    }

    /** Sweeps until the particles have on average been renewed this many times. */
    private void move(double renewals, int mostSweeps) {
        double[][] columns = Matrices.transpose(places);
        GaussianMixture guide = GaussianMixture.fitAtMost(
                Matrices.transpose(Arrays.copyOf(places, Math.min(MOST_FITTED, places.length))),
                MOST_COMPONENTS,
                random);
        GaussianMixture.Reading reading = guide.read(columns);
        double[] logStarts = start.logDensity(columns);
        double renewed = 0;
        for (int sweep = 0; sweep < mostSweeps && (renewed < renewals || sweep % 2 == 1); sweep++) {
            boolean leap = sweep % 2 == 0;
            double accepted = sweep(guide, reading, logStarts, leap);
            renewed += leap ? accepted : accepted * stride * stride / 2;
            stride = leap ? stride : Math.min(0.9, stride * Math.exp(2 * (accepted - AIMED_ACCEPTANCE)));
        }
    }

    /** One step for each particle. It keeps the two arrays of densities up to date, and gives the share that moved. */
    private double sweep(GaussianMixture guide, GaussianMixture.Reading reading, double[] logStarts, boolean leap) {
        double[][] proposed = new double[places.length][];
        Arrays.setAll(
                proposed,
                i -> leap
                        ? guide.draw(random)
                        : guide.step(places[i], guide.pick(k -> reading.shares()[k][i], random), stride, random));
        double[][] columns = Matrices.transpose(proposed);
        GaussianMixture.Reading there = guide.read(columns);
        double[] startsThere = start.logDensity(columns);
        double[] ratiosThere = logRatios(proposed, startsThere);
        int accepted = 0;
        for (int i = 0; i < places.length; i++) {
            double gain = inverseTemperature * (ratiosThere[i] - logRatios[i])
                    + (startsThere[i] - logStarts[i])
                    - (there.logDensity()[i] - reading.logDensity()[i]);
            if (gain >= 0 || random.nextDouble() < Math.exp(gain)) {
                accepted++;
                places[i] = proposed[i];
                logRatios[i] = ratiosThere[i];
                logStarts[i] = startsThere[i];
                reading.logDensity()[i] = there.logDensity()[i];
                for (int k = 0; k < guide.size(); k++) {
                    reading.shares()[k][i] = there.shares()[k][i];
                }
            }
        }
        return (double) accepted / places.length;
    }

    private double[] logRatios(double[][] at, double[] logStarts) {
        double[] ratios = MathArrays.ebeSubtract(target.logDensity(at), logStarts);
        Arrays.setAll(ratios, i -> Double.isFinite(ratios[i]) ? ratios[i] : Double.NEGATIVE_INFINITY);
        return ratios;
    }
}
