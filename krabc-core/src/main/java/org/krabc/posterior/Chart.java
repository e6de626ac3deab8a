package org.krabc.posterior;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.krabc.Interval;
import org.krabc.internal.Matrices;
import org.krabc.space.Coordinates;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/**
 * Places for the parameters in which the prior has no edges, so that Gaussians can cover it. A bound becomes infinitely
 * far, weights become their log ratios, and a whole number owns the stretch that rounds to it.
 */
final class Chart {
    private final ParameterSpace space;
    private final Coordinates coordinates;
    private final List<Part> parts = new ArrayList<>();
    private final int dimension;

    /** The values at a place, and the logarithm of the prior's density there, up to a constant. */
    record Spot(Theta theta, double logPrior) {}

    /** Some numbers of a {@link Theta}, and their share of a place. */
    private interface Part {
        void write(double[] values, double[] place, UniformRandomProvider random);

        /** Gives the logarithm of the Jacobian. */
        double read(double[] place, double[] values);
    }

    Chart(ParameterSpace space) {
        this.space = space;
        coordinates = space.coordinates();
        int value = 0;
        int axis = 0;
        for (Parameter parameter : space.parameters()) {
            if (parameter.isSimplex()) {
                parts.add(new Weights(value, axis, parameter.size()));
                value += parameter.size();
                axis += parameter.size() - 1;
            } else {
                for (Parameter element : parameter.elements()) {
                    parts.add(Single.of(element, value++, axis++));
                }
            }
        }
        dimension = axis;
    }

    /** The values that both the limits and the prior allow a single number. */
    static Interval range(Parameter element) {
        ContinuousDistribution law = ((Prior.Scalar) element.prior()).distribution();
        return new Interval(
                Math.max(element.min(), law.getSupportLowerBound()),
                Math.min(element.max(), law.getSupportUpperBound()));
    }

    ParameterSpace space() {
        return space;
    }

    Coordinates coordinates() {
        return coordinates;
    }

    /** A place for each of these values, as columns. Those of a whole number are spread evenly over its stretch. */
    double[][] places(List<Theta> thetas, UniformRandomProvider random) {
        double[][] places = new double[thetas.size()][dimension];
        for (int i = 0; i < places.length; i++) {
            double[] values = thetas.get(i).values();
            for (Part part : parts) {
                part.write(values, places[i], random);
            }
        }
        return Matrices.transpose(places);
    }

    Spot at(double[] place) {
        double[] values = new double[space.dimension()];
        double logJacobian = 0;
        for (Part part : parts) {
            logJacobian += part.read(place, values);
        }
        Theta theta = space.theta(values);
        double logPrior = space.logDensity(theta) + logJacobian;
        return new Spot(theta, Double.isFinite(logPrior) ? logPrior : Double.NEGATIVE_INFINITY);
    }

    /** The values that differ from these by 1 in one whole number, as far as the prior allows them. */
    List<Theta> neighbours(Theta theta) {
        List<Theta> neighbours = new ArrayList<>();
        for (int j = 0; j < space.dimension(); j++) {
            for (int step = -1; step <= 1 && coordinates.parameter(j).isInteger(); step += 2) {
                double[] values = theta.values();
                values[j] += step;
                neighbours.add(space.theta(values));
            }
        }
        neighbours.removeIf(each -> space.logDensity(each) == Double.NEGATIVE_INFINITY);
        return neighbours;
    }

    /** The logarithm of a number's distance from its lower bound, less that from its upper one. */
    private record Single(int index, int axis, double low, double high, boolean whole) implements Part {
        static Single of(Parameter element, int index, int axis) {
            Interval range = range(element);
            return element.isInteger()
                    ? new Single(index, axis, Math.ceil(range.low()) - 0.5, Math.floor(range.high()) + 0.5, true)
                    : new Single(index, axis, range.low(), range.high(), false);
        }

        @Override
        public void write(double[] values, double[] place, UniformRandomProvider random) {
            double value = values[index] + (whole ? random.nextDouble() - 0.5 : 0);
            double inside = Math.max(Math.nextUp(low), Math.min(Math.nextDown(high), value));
            place[axis] = isFree() ? inside : logOfGap(inside - low) - logOfGap(high - inside);
        }

        @Override
        public double read(double[] place, double[] values) {
            double x = place[axis];
            double value = x;
            double logJacobian = 0;
            if (Double.isFinite(low) && Double.isFinite(high)) {
                double odds = Math.exp(-Math.abs(x));
                double gap = (high - low) * odds / (1 + odds);
                value = x < 0 ? low + gap : high - gap;
                logJacobian = -Math.abs(x) - 2 * Math.log(1 + odds);
            } else if (!isFree()) {
                logJacobian = Double.isFinite(low) ? x : -x;
                value = Double.isFinite(low) ? low + Math.exp(x) : high - Math.exp(-x);
            }
            values[index] = whole ? Math.rint(value) + 0.0 : value;
            return logJacobian;
        }

        private boolean isFree() {
            return Double.isInfinite(low) && Double.isInfinite(high);
        }

        private static double logOfGap(double gap) {
            return Double.isFinite(gap) ? Math.log(gap) : 0;
        }
    }

    /** The logarithm of each weight but the first, over the first. */
    private record Weights(int index, int axis, int size) implements Part {
        @Override
        public void write(double[] values, double[] place, UniformRandomProvider random) {
            for (int i = 1; i < size; i++) {
                place[axis + i - 1] =
                        Math.log(values[index + i] + Double.MIN_NORMAL) - Math.log(values[index] + Double.MIN_NORMAL);
            }
        }

        @Override
        public double read(double[] place, double[] values) {
            double largest = Math.max(0, StatUtils.max(place, axis, size - 1));
            for (int i = 0; i < size; i++) {
                values[index + i] = Math.exp((i == 0 ? 0 : place[axis + i - 1]) - largest);
            }
            double total = StatUtils.sum(values, index, size);
            for (int i = 0; i < size; i++) {
                values[index + i] /= total;
            }
            return StatUtils.sumLog(values, index, size);
        }
    }
}
