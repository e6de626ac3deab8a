package org.krabc.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.krabc.Interval;
import org.krabc.internal.math.Matrices;
import org.krabc.space.Coordinates;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/**
 * Coordinates in which the prior has no edge, for Markov chains and Gaussians: the logit of a number with two bounds, the
 * logarithm of one with a single bound, and log ratios of weights. A whole number owns the stretch that rounds to it.
 */
public final class Bijector {
    /** The weight that the others are divided by. Either gives the same law, but other draws for a seed. */
    public enum Reference {
        FIRST,
        LAST
    }

    /**
     * A point, and the values there.
     *
     * @param logPrior the logarithm of the prior's density in these coordinates, up to a constant
     */
    public record Position(double[] point, Theta theta, double logPrior) {}

    /** The map of one parameter, whose values start at {@code index} and whose coordinates at {@code axis}. */
    interface Part {
        int size();

        /** Writes the coordinates of these values, with a whole number spread evenly over its stretch. */
        void forward(double[] values, int index, double[] point, int axis, UniformRandomProvider random);

        /** Writes the values at a point, and gives their log prior with the Jacobian. */
        double inverse(double[] point, int axis, double[] values, int index);

        /** Values from the prior, before any constraint. */
        double[] draw(UniformRandomProvider random);
    }

    private final ParameterSpace space;
    private final Reference reference;
    private final Coordinates coordinates;
    private final Part[] parts;
    private final int[] sizes;
    private final int dimension;

    public Bijector(ParameterSpace space, Reference reference) {
        this(space, reference, space.coordinates(), space.centre());
    }

    private Bijector(ParameterSpace space, Reference reference, Coordinates coordinates, Theta middle) {
        this.space = space;
        this.reference = reference;
        this.coordinates = coordinates;
        parts = space.parameters().stream()
                .map(each ->
                        each.isSimplex() ? LogRatios.of(each, reference) : Logits.of(each, middle.vector(each.name())))
                .toArray(Part[]::new);
        sizes = space.parameters().stream().mapToInt(Parameter::size).toArray();
        dimension = Arrays.stream(parts).mapToInt(Part::size).sum();
    }

    /** This bijector, with the two ends of each periodic parameter half a period from these values. */
    public Bijector unrolledAbout(Theta middle) {
        return new Bijector(space, reference, coordinates.unrolledAbout(middle), middle);
    }

    /** The values that both the limits and the prior allow a single number. */
    public static Interval range(Parameter element) {
        ContinuousDistribution law = ((Prior.Scalar) element.prior()).distribution();
        return new Interval(
                Math.max(element.min(), law.getSupportLowerBound()),
                Math.min(element.max(), law.getSupportUpperBound()));
    }

    public ParameterSpace space() {
        return space;
    }

    /** The coordinates in which a search works, which keep the prior's edges. */
    public Coordinates coordinates() {
        return coordinates;
    }

    /** A point for each of these values, as columns. */
    public double[][] points(List<Theta> thetas, UniformRandomProvider random) {
        double[][] points = new double[thetas.size()][dimension];
        for (int i = 0; i < points.length; i++) {
            double[] values = thetas.get(i).values();
            for (int p = 0, index = 0, axis = 0; p < parts.length; index += sizes[p], axis += parts[p++].size()) {
                parts[p].forward(values, index, points[i], axis, random);
            }
        }
        return Matrices.transpose(points);
    }

    /** The position at any point. Where the prior or a constraint rules it out, its log prior is minus infinity. */
    public Position at(double[] point) {
        double[] values = new double[space.dimension()];
        double logPrior = 0;
        for (int p = 0, index = 0, axis = 0; p < parts.length; index += sizes[p], axis += parts[p++].size()) {
            logPrior += parts[p].inverse(point, axis, values, index);
        }
        Theta theta = space.theta(values);
        return new Position(
                point, theta, Double.isFinite(logPrior) && space.contains(theta) ? logPrior : Double.NEGATIVE_INFINITY);
    }

    /** The position at a point, unless it is ruled out. */
    public Optional<Position> allowedAt(double[] point) {
        return Optional.of(at(point)).filter(position -> Double.isFinite(position.logPrior()));
    }

    /** Independent draws from the prior. */
    public List<Position> draw(int count, UniformRandomProvider random) {
        return Stream.generate(() -> allowedAt(drawPoint(random)))
                .flatMap(Optional::stream)
                .limit(count)
                .toList();
    }

    /** The values that differ from these by 1 in one whole number, or in one choice, as far as the prior allows them. */
    public List<Theta> neighbours(Theta theta) {
        List<Theta> neighbours = new ArrayList<>();
        for (int j = 0; j < space.dimension(); j++) {
            Parameter parameter = coordinates.parameter(j);
            int reach = parameter.isInteger() ? Math.max(1, parameter.choices().size() - 1) : 0;
            for (int step :
                    IntStream.rangeClosed(-reach, reach).filter(any -> any != 0).toArray()) {
                double[] values = theta.values();
                values[j] += step;
                neighbours.add(space.theta(values));
            }
        }
        neighbours.removeIf(each -> space.logDensity(each) == Double.NEGATIVE_INFINITY);
        return neighbours;
    }

    private double[] drawPoint(UniformRandomProvider random) {
        double[] point = new double[dimension];
        for (int p = 0, axis = 0; p < parts.length; axis += parts[p++].size()) {
            parts[p].forward(parts[p].draw(random), 0, point, axis, random);
        }
        return point;
    }
}
