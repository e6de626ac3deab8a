package org.krabc.bench.sbibm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.internal.math.Matrices;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** A Gaussian kernel density of particles. Without it, a classifier would just learn the particles by heart. */
final class Smoothing {
    private static final double NARROWEST = 0.01;
    private static final double WIDEST = 2;
    private static final int MOST_TRIES = 1000;

    private final ParameterSpace space;
    private final List<Theta> particles;
    private final double[] widths;

    /** The width, in the particles' standard deviations, is the one that best predicts each from the others. */
    Smoothing(ParameterSpace space, List<Theta> particles) {
        this.space = space;
        this.particles = particles;
        double[][] distinct = particles.stream().distinct().map(Theta::values).toArray(double[][]::new);
        double[] scales = Arrays.stream(Matrices.transpose(distinct))
                .mapToDouble(column -> Math.max(1e-100, Math.sqrt(StatUtils.variance(column))))
                .toArray();
        double[][] points = Arrays.stream(distinct)
                .map(row -> MathArrays.ebeDivide(row, scales))
                .toArray(double[][]::new);
        double[][] distances = IntStream.range(0, points.length)
                .mapToObj(i -> IntStream.range(0, points.length)
                        .filter(k -> k != i)
                        .mapToDouble(k -> MathArrays.distance(points[i], points[k]))
                        .toArray())
                .toArray(double[][]::new);
        double best = NARROWEST;
        double highest = Double.NEGATIVE_INFINITY;
        for (double width = NARROWEST; width < WIDEST; width *= 1.25) {
            double score = leftOutLogDensity(distances, width) - scales.length * Math.log(width);
            if (score > highest) {
                best = width;
                highest = score;
            }
        }
        widths = MathArrays.scale(best, scales);
    }

    /** Draws that the prior allows. */
    List<Theta> draw(int count, UniformRandomProvider random) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        return Stream.generate(() -> near(particles.get(random.nextInt(particles.size())), normal))
                .limit(count)
                .toList();
    }

    private Theta near(Theta particle, ContinuousSampler normal) {
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            double[] values = particle.values();
            Arrays.setAll(values, j -> values[j] + widths[j] * normal.sample());
            if (space.contains(space.theta(values))) {
                return space.theta(values);
            }
        }
        return particle;
    }

    private static double leftOutLogDensity(double[][] distances, double width) {
        return Arrays.stream(distances)
                .mapToDouble(row -> Math.log(Arrays.stream(row)
                        .map(distance -> Math.exp(-0.5 * Math.pow(distance / width, 2)))
                        .sum()))
                .average()
                .orElseThrow();
    }
}
