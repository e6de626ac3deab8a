package org.krabc.internal.locate;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.Task;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.run.Archive;
import org.krabc.space.Coordinates;

/** The proposals of the global search that need no features, and so work where regression does not. */
final class Mutations {

    private final Task task;
    private final Coordinates coordinates;
    private final Geometry geometry;
    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian normal;
    private final double[][] points;
    private final double[] scales;

    /** Takes the elite's points, best first, and their standard deviations. */
    Mutations(Archive archive, double[][] points, double[] scales) {
        task = archive.task();
        coordinates = archive.coordinates();
        geometry = archive.geometry();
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
        Optional<Integer> weight = geometry.weights().pick();
        if (weight.isPresent()) {
            geometry.weights().shift(child, weight.get(), scales, this::fromPrior);
        } else if (choice < 0.15 && isAtLimit(parent)) {
            // The limit may be a seam that nobody declared, as that of a phase is.
            Arrays.setAll(
                    child,
                    k -> isAtLimit(parent, k) ? coordinates.lower(k) + coordinates.upper(k) - parent[k] : parent[k]);
        } else if (choice < 0.6) {
            double[] difference = MathArrays.ebeSubtract(member(), points[random.nextInt(points.length)]);
            double size = Math.pow(2, random.nextDouble(-2.5, 0.5));
            double share = random.nextBoolean() ? 1 : 0.3;
            for (int k = 0; k < child.length; k++) {
                child[k] += k == j || random.nextDouble() < share ? size * difference[k] : 0;
            }
        } else if (coordinates.parameter(j).isSimplex()) {
            geometry.weights().shift(child, j, scales, this::fromPrior);
        } else if (choice < 0.7) {
            child[j] = fromPrior()[j];
        } else if (choice < 0.8) {
            swapValues(child, j, random.nextInt(child.length));
        } else {
            double scale = Math.max(scales[j], geometry.wholeStep(j, child[j]));
            double jump = (scale > 0 ? scale : 0.01) * normal.sample() / Math.max(0.02, random.nextDouble());
            child[j] = Proposals.cautious(parent[j] + jump, parent[j]);
        }
        return geometry.confine(child, parent);
    }

    private boolean isAtLimit(double[] point) {
        return IntStream.range(0, point.length).anyMatch(j -> isAtLimit(point, j));
    }

    private boolean isAtLimit(double[] point, int j) {
        double range = coordinates.upper(j) - coordinates.lower(j);
        return !coordinates.parameter(j).isSimplex()
                && Math.min(point[j] - coordinates.lower(j), coordinates.upper(j) - point[j]) < range / 30
                && range < 10;
    }

    /** Parameters that play like roles, such as the means of a mixture, get stuck in each other's places. */
    private void swapValues(double[] point, int j, int k) {
        if (!coordinates.parameter(k).isSimplex()) {
            double value = coordinates.value(j, point[j]);
            point[j] = coordinates.coordinate(j, coordinates.value(k, point[k]));
            point[k] = coordinates.coordinate(k, value);
        }
    }

    private double[] fromPrior() {
        return coordinates.of(task.space().draw(random));
    }

    private double[] member() {
        return points[Proposals.favouringBest(points.length, random)];
    }
}
