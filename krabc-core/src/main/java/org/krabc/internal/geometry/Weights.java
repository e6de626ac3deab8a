package org.krabc.internal.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.space.Coordinates;
import org.krabc.space.Parameter;
import org.krabc.space.Prior;

/** The coordinates that sum to a constant. Those with a Dirichlet concentration below 1 are sparse: expected to be 0. */
public final class Weights {
    /** In units of the simulator's noise: a weight must gain more than chance would give it. */
    private static final double COST = 0.6;
    /** Which weights are in use is the hardest thing to find, where a prior expects few. */
    private static final double SHARE_OF_MOVES = 0.35;
    /** Removing a larger weight is too long a step for a linear fit. */
    private static final double LARGEST_IDLE = 0.15;

    private final Coordinates coordinates;
    private final UniformRandomProvider random;
    private final ContinuousSampler normal;
    private final int[] sparse;

    Weights(Coordinates coordinates, UniformRandomProvider random) {
        this.coordinates = coordinates;
        this.random = random;
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        sparse = IntStream.range(0, coordinates.dimension())
                .filter(this::priorPeaksAtZero)
                .toArray();
    }

    private boolean priorPeaksAtZero(int j) {
        Parameter parameter = coordinates.parameter(j);
        return parameter.prior() instanceof Prior.Dirichlet dirichlet
                && dirichlet.concentrations()[j - firstOf(j)] < 1;
    }

    /** The first coordinate of the parameter that coordinate {@code j} belongs to. */
    private int firstOf(int j) {
        return j
                - (int) IntStream.range(0, j)
                        .filter(k -> coordinates.parameter(k).equals(coordinates.parameter(j)))
                        .count();
    }

    boolean areSparse() {
        return sparse.length > 0;
    }

    double penalty(double[] point) {
        return COST * (sparse.length - unused(point).count());
    }

    /** The sparse weights that are 0 at a point. */
    public IntStream unused(double[] point) {
        return Arrays.stream(sparse).filter(j -> point[j] <= 0);
    }

    /** The small sparse weight that is fewest standard errors from 0, if it is within so many. */
    public Optional<Integer> idle(Gaussian fitted, double errors) {
        double[] mean = fitted.mean();
        return Arrays.stream(sparse)
                .boxed()
                .filter(j -> fitted.sd(j) > 1e-9
                        && mean[j] < errors * fitted.sd(j)
                        && mean[j] < LARGEST_IDLE * coordinates.upper(j))
                .min(Comparator.comparingDouble(j -> mean[j] / fitted.sd(j)));
    }

    /** Now and then, a sparse weight for a mutation to shift. */
    public Optional<Integer> pick() {
        return areSparse() && random.nextDouble() < SHARE_OF_MOVES
                ? Optional.of(sparse[random.nextInt(sparse.length)])
                : Optional.empty();
    }

    /** Hands a weight to another, or brings an unused one into play. The scales are those of the elite. */
    public void shift(double[] point, int j, double[] scales, Supplier<double[]> prior) {
        int first = firstOf(j);
        int size = coordinates.parameter(j).size();
        int[] used =
                IntStream.range(first, first + size).filter(k -> point[k] > 0).toArray();
        int other = used[random.nextInt(used.length)];
        if (point[j] > 0) {
            double moved = point[j] * Math.min(1, 2 * random.nextDouble());
            point[j] -= moved;
            point[other] += moved;
            return;
        }
        point[j] = point[other] * Math.pow(2, random.nextDouble(-5, -1));
        point[other] -= point[j];
        rehome(point, scales, prior);
    }

    /**
     * What an unused weight switches on has drifted unobserved, so it shows as a parameter on which the elite disagree.
     * Such parameters are placed near one on which they agree, or drawn from the prior.
     */
    private void rehome(double[] point, double[] scales, Supplier<double[]> prior) {
        int[] plain = IntStream.range(0, point.length)
                .filter(k -> !coordinates.parameter(k).isSimplex())
                .toArray();
        if (plain.length == 0) {
            return;
        }
        int anchor = plain[random.nextInt(plain.length)];
        for (int rival = 0; rival < 4; rival++) {
            int k = plain[random.nextInt(plain.length)];
            anchor = scales[k] < scales[anchor] ? k : anchor;
        }
        double value = coordinates.value(anchor, point[anchor]);
        double[] fresh = prior.get();
        for (int k : plain) {
            if (k != anchor && random.nextDouble() < (scales[k] > 5 * scales[anchor] ? 0.8 : 0.4)) {
                point[k] = random.nextInt(3) == 0 ? fresh[k] : coordinates.coordinate(k, value) + 0.4 * normal.sample();
            }
        }
    }
}
