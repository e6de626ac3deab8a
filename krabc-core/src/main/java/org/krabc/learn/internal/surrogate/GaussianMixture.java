package org.krabc.learn.internal.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.internal.math.Cholesky;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;

/** A mixture of Gaussians. Its log densities leave out the power of 2π. Immutable. */
public final class GaussianMixture {
    private static final int STEPS = 30;

    /** The gains in mean log density at which a fit stops: one that gives an answer, and one that only has to cover. */
    private static final double FINE_GAIN = 5e-4;

    private static final double ROUGH_GAIN = 8e-3;

    /** A component is drawn towards the spread that all have in common, as if by this many points. */
    private static final double PRIOR_POINTS = 0.3;

    /** How many points a component needs for each of its coordinates. */
    private static final int POINTS_PER_COORDINATE = 2;

    private record Component(double logWeight, double[] mean, Cholesky root) {
        /** {@code scratch} has the shape of the points, and is overwritten. */
        double[] logDensity(double[][] points, double[][] scratch) {
            root.whiten(centre(points, mean, scratch));
            double constant = logWeight;
            for (int j = 0; j < points.length; j++) {
                constant -= Math.log(root.diagonal(j));
            }
            double[] logs = Columns.constant(constant, points[0].length);
            for (double[] white : scratch) {
                Columns.subtractHalfSquares(logs, white);
            }
            return logs;
        }
    }

    /**
     * What a mixture says of some points.
     *
     * @param shares by component, the chance that each point came from it
     */
    public record Reading(double[] logDensity, double[][] shares) {}

    private final List<Component> components;

    private GaussianMixture(List<Component> components) {
        this.components = components;
    }

    /** Whether there are enough points to fit this many components. */
    static boolean supports(double[][] points, int size) {
        return size * POINTS_PER_COORDINATE * points.length <= points[0].length;
    }

    /** A mixture of at most this many components, by expectation-maximisation from random points. */
    static GaussianMixture fit(double[][] points, int size, UniformRandomProvider random) {
        return fit(points, size, FINE_GAIN, random);
    }

    private static GaussianMixture fit(double[][] points, int size, double leastGain, UniformRandomProvider random) {
        GaussianMixture mixture = maximise(points, nearestCentres(points, size, random));
        double last = Double.NEGATIVE_INFINITY;
        for (int step = 0; step < STEPS && size > 1; step++) {
            Reading reading = mixture.read(points);
            double mean = StatUtils.mean(reading.logDensity());
            if (mean < last + leastGain) {
                break;
            }
            last = mean;
            mixture = maximise(points, reading.shares());
        }
        return mixture;
    }

    /** A mixture with as many components as earn their place, up to {@code most}. */
    public static GaussianMixture fitAtMost(double[][] points, int most, UniformRandomProvider random) {
        double pricePerComponent = (points.length + 1) * (points.length + 2);
        GaussianMixture best = fit(points, 1, random);
        double bestScore = StatUtils.sum(best.logDensity(points)) - pricePerComponent;
        for (int size = 2, misses = 0; size <= most && misses < 2 && supports(points, 3 * size); size *= 2) {
            GaussianMixture next = fit(points, size, ROUGH_GAIN, random);
            double score = StatUtils.sum(next.logDensity(points)) - pricePerComponent * next.size();
            misses = score > bestScore ? 0 : misses + 1;
            if (score > bestScore) {
                best = next;
                bestScore = score;
            }
        }
        return best;
    }

    /** How many components it has. */
    public int size() {
        return components.size();
    }

    /** The centre of a component. */
    public double[] mean(int component) {
        return components.get(component).mean().clone();
    }

    /** The log density at each point. Points that lack the last coordinates get the marginal density. */
    public double[] logDensity(double[][] points) {
        return read(points).logDensity();
    }

    /** The log density at each point, and the components' shares of it. */
    public Reading read(double[][] points) {
        double[][] scratch = new double[points.length][points[0].length];
        double[][] shares = components.stream()
                .map(each -> each.logDensity(points, scratch))
                .toArray(double[][]::new);
        return new Reading(Columns.normalise(shares), shares);
    }

    /** A random point. */
    public double[] draw(UniformRandomProvider random) {
        int component = pick(k -> Math.exp(components.get(k).logWeight()), random);
        return step(components.get(component).mean(), component, 1, random);
    }

    /** A random component, by the given chances. */
    public int pick(IntToDoubleFunction chance, UniformRandomProvider random) {
        double left = random.nextDouble();
        for (int k = 0; k < size() - 1; k++) {
            left -= chance.applyAsDouble(k);
            if (left < 0) {
                return k;
            }
        }
        return size() - 1;
    }

    /** A random step that is reversible under one component. A stride of 0 stays, and 1 forgets the start. */
    public double[] step(double[] from, int component, double stride, UniformRandomProvider random) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] noise = new double[from.length];
        Arrays.setAll(noise, j -> stride * normal.sample());
        double[] mean = components.get(component).mean();
        double[] to = components.get(component).root().colour(noise);
        double memory = Math.sqrt(1 - stride * stride);
        Arrays.setAll(to, j -> to[j] + mean[j] + memory * (from[j] - mean[j]));
        return to;
    }

    private static GaussianMixture maximise(double[][] points, double[][] allShares) {
        double[][] shares = Arrays.stream(allShares)
                .filter(share -> StatUtils.sum(share) > 0.5)
                .toArray(double[][]::new);
        double[] counts = Arrays.stream(shares).mapToDouble(StatUtils::sum).toArray();
        double total = StatUtils.sum(counts);
        int dimension = points.length;
        double[][] means = new double[shares.length][];
        double[][][] scatters = new double[shares.length][][];
        double[][] scratch = new double[dimension][points[0].length];
        double[][] pooled = new double[dimension][dimension];
        for (int k = 0; k < shares.length; k++) {
            means[k] = MathArrays.scale(1 / counts[k], Matrices.times(points, shares[k]));
            scatters[k] = PolynomialFit.gram(centre(points, means[k], scratch), shares[k]);
            for (int j = 0; j < dimension; j++) {
                Columns.add(pooled[j], 1 / total, scatters[k][j]);
            }
        }
        double[] floors = conditionalVariances(pooled);
        List<Component> components = new ArrayList<>();
        for (int k = 0; k < shares.length; k++) {
            for (int j = 0; j < dimension; j++) {
                scatters[k][j][j] += PRIOR_POINTS * floors[j] + 1e-20 * total * means[k][j] * means[k][j];
                MathArrays.scaleInPlace(1 / (counts[k] + PRIOR_POINTS), scatters[k][j]);
            }
            components.add(new Component(Math.log(counts[k] / total), means[k], new Cholesky(scatters[k])));
        }
        return new GaussianMixture(components);
    }

    /** The variance of each coordinate, given all the others. */
    private static double[] conditionalVariances(double[][] covariance) {
        Cholesky root = new Cholesky(covariance);
        return IntStream.range(0, covariance.length)
                .mapToDouble(j -> {
                    double[] unit = new double[covariance.length];
                    unit[j] = 1;
                    return 1 / root.solve(unit)[j];
                })
                .toArray();
    }

    /** Each point goes to the nearest of some centres. As in k-means++, far points are the likelier centres. */
    private static double[][] nearestCentres(double[][] points, int size, UniformRandomProvider random) {
        int count = points[0].length;
        double[] variances =
                Arrays.stream(points).mapToDouble(StatUtils::variance).toArray();
        double[] nearest = Columns.constant(Double.MAX_VALUE / count / 2, count);
        int[] owners = new int[count];
        for (int k = 0; k < size; k++) {
            int centre = 0;
            for (double left = random.nextDouble() * StatUtils.sum(nearest); centre < count - 1; centre++) {
                left -= nearest[centre];
                if (left < 0) {
                    break;
                }
            }
            double[] distances = new double[count];
            for (int j = 0; j < points.length; j++) {
                double[] gaps = Columns.shifted(points[j], -points[j][centre]);
                Columns.add(distances, variances[j] > 0 ? 1 / variances[j] : 0, Columns.product(gaps, gaps));
            }
            for (int i = 0; i < count; i++) {
                owners[i] = distances[i] < nearest[i] ? k : owners[i];
                nearest[i] = Math.min(nearest[i], distances[i]);
            }
        }
        double[][] shares = new double[size][count];
        IntStream.range(0, count).forEach(i -> shares[owners[i]][i] = 1);
        return shares;
    }

    private static double[][] centre(double[][] points, double[] mean, double[][] into) {
        for (int j = 0; j < points.length; j++) {
            Columns.shift(points[j], -mean[j], into[j]);
        }
        return into;
    }
}
