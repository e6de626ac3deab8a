package org.krabc.auto;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.Task;
import org.krabc.internal.geometry.Limits;
import org.krabc.space.Coordinates;

/** The proposals of the global search that need no features, and so work where regression does not. */
final class Mutations {
    /** Which weights are in use is the hardest thing to find, where a prior expects few. */
    private static final double SHARE_OF_WEIGHT_MOVES = 0.35;

    private final Task task;
    private final Coordinates coordinates;
    private final Limits limits;
    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian normal;
    private final double[][] points;
    private final double[] scales;

    /** Takes the elite's points, best first, and their standard deviations. */
    Mutations(RunState work, double[][] points, double[] scales) {
        task = work.task();
        coordinates = work.coordinates();
        limits = work.limits();
        this.points = points;
        this.scales = scales;
        random = task.random();
        normal = ZigguratSampler.NormalizedGaussian.of(random);
    }

    /** One of the elite, changed as in differential evolution, with now and then a jump out of a local optimum. */
    double[] propose() {
        double[] parent = member();
        double[] child = parent.clone();
        int j = random.nextInt(child.length);
        double choice = random.nextDouble();
        int[] sparse = limits.sparse();
        if (sparse.length > 0 && random.nextDouble() < SHARE_OF_WEIGHT_MOVES) {
            shiftWeight(child, sparse[random.nextInt(sparse.length)]);
        } else if (choice < 0.6) {
            double[] difference = MathArrays.ebeSubtract(member(), points[random.nextInt(points.length)]);
            double size = Math.pow(2, random.nextDouble(-2.5, 0.5));
            double share = random.nextBoolean() ? 1 : 0.3;
            for (int k = 0; k < child.length; k++) {
                child[k] += k == j || random.nextDouble() < share ? size * difference[k] : 0;
            }
        } else if (coordinates.parameter(j).isSimplex()) {
            shiftWeight(child, j);
        } else if (choice < 0.7) {
            child[j] = coordinates.of(task.space().draw(random))[j];
        } else if (choice < 0.8) {
            swapValues(child, j, random.nextInt(child.length));
        } else {
            double scale = Math.max(scales[j], limits.wholeStep(j, child[j]));
            child[j] += (scale > 0 ? scale : 0.01) * normal.sample() / Math.max(0.02, random.nextDouble());
        }
        return limits.confine(child, parent);
    }

    /** Hands a weight to another, or brings an unused one into play. */
    private void shiftWeight(double[] point, int j) {
        int first = limits.firstOf(j);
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
        rehome(point);
    }

    /**
     * What an unused weight switches on has drifted unobserved, so it shows as a parameter on which the elite disagree.
     * Such parameters are placed near one on which they agree, or drawn from the prior.
     */
    private void rehome(double[] point) {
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
        double[] fresh = coordinates.of(task.space().draw(random));
        for (int k : plain) {
            if (k != anchor && random.nextDouble() < (scales[k] > 5 * scales[anchor] ? 0.8 : 0.4)) {
                point[k] = random.nextInt(3) == 0 ? fresh[k] : coordinates.coordinate(k, value) + 0.4 * normal.sample();
            }
        }
    }

    /** Parameters that play like roles, such as the means of a mixture, get stuck in each other's places. */
    private void swapValues(double[] point, int j, int k) {
        if (!coordinates.parameter(k).isSimplex()) {
            double value = coordinates.value(j, point[j]);
            point[j] = coordinates.coordinate(j, coordinates.value(k, point[k]));
            point[k] = coordinates.coordinate(k, value);
        }
    }

    private double[] member() {
        return points[Proposals.favouringBest(points.length, random)];
    }
}
