package org.krabc.baselines.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/**
 * Coordinates for Markov chains, in which the prior's support has no edge: the logit of a number with two bounds, the
 * logarithm of one with a single bound, and log-ratios of weights. Whole numbers are continuous here.
 */
public final class OpenCoordinates {
    private final ParameterSpace space;
    private final List<Block> blocks;
    private final int dimension;

    /** The coordinates of this space. */
    public OpenCoordinates(ParameterSpace space) {
        this.space = space;
        blocks = space.parameters().stream().map(OpenCoordinates::block).toList();
        dimension = blocks.stream().mapToInt(Block::size).sum();
    }

    /**
     * A valid point.
     *
     * @param logPrior the logarithm of the prior's density in these coordinates, up to a constant
     */
    public record Position(double[] point, Theta theta, double logPrior) {}

    /** The position at a point, unless the space's constraint or the prior rules it out. */
    public Optional<Position> at(double[] point) {
        double[] values = new double[space.dimension()];
        double logPrior = 0;
        int from = 0;
        int to = 0;
        for (Block block : blocks) {
            logPrior += block.decode(point, from, values, to);
            from += block.size();
            to += block.parameter().size();
        }
        Theta theta = space.theta(values);
        return Double.isFinite(logPrior) && space.contains(theta)
                ? Optional.of(new Position(point, theta, logPrior))
                : Optional.empty();
    }

    /** Independent draws from the prior. */
    public List<Position> draw(int count, UniformRandomProvider random) {
        return Stream.generate(() -> at(drawPoint(random)))
                .flatMap(Optional::stream)
                .limit(count)
                .toList();
    }

    private double[] drawPoint(UniformRandomProvider random) {
        double[] point = new double[dimension];
        int from = 0;
        for (Block block : blocks) {
            block.draw(random, point, from);
            from += block.size();
        }
        return point;
    }

    private static Block block(Parameter parameter) {
        if (parameter.prior() instanceof Prior.Dirichlet dirichlet) {
            return new Weights(parameter, dirichlet.concentrations(), ParameterSpace.of(parameter));
        }
        List<Scalar> numbers =
                parameter.elements().stream().map(OpenCoordinates::scalar).toList();
        return parameter.prior() instanceof Prior.Scalar && !parameter.isInteger()
                ? new Independent(parameter, numbers)
                : new Joint(parameter, numbers, ParameterSpace.of(parameter));
    }

    private static Scalar scalar(Parameter parameter) {
        ContinuousDistribution law = ((Prior.Scalar) parameter.prior()).distribution();
        double low = Math.max(parameter.min(), law.getSupportLowerBound());
        double high = Math.min(parameter.max(), law.getSupportUpperBound());
        return parameter.isInteger()
                ? new Scalar(law, Math.ceil(low) - 0.5, Math.floor(high) + 0.5)
                : new Scalar(law, low, high);
    }

    /** The coordinates of one parameter. */
    private interface Block {
        Parameter parameter();

        int size();

        void draw(UniformRandomProvider random, double[] point, int from);

        /** Writes the parameter's values, and gives its log prior with the Jacobian. */
        double decode(double[] point, int from, double[] values, int to);
    }

    private record Independent(Parameter parameter, List<Scalar> numbers) implements Block {
        @Override
        public int size() {
            return numbers.size();
        }

        @Override
        public void draw(UniformRandomProvider random, double[] point, int from) {
            for (int i = 0; i < size(); i++) {
                point[from + i] = numbers.get(i).coordinate(parameter.quantile(random.nextDouble()));
            }
        }

        @Override
        public double decode(double[] point, int from, double[] values, int to) {
            double logPrior = 0;
            for (int i = 0; i < size(); i++) {
                Scalar number = numbers.get(i);
                double value = number.value(point[from + i]);
                values[to + i] = value;
                logPrior += number.withJacobian(number.law().logDensity(value), value);
            }
            return logPrior;
        }
    }

    /** Numbers whose density only their space knows. A whole one is spread evenly over the values that round to it. */
    private record Joint(Parameter parameter, List<Scalar> numbers, ParameterSpace alone) implements Block {
        @Override
        public int size() {
            return numbers.size();
        }

        @Override
        public void draw(UniformRandomProvider random, double[] point, int from) {
            double[] values = alone.draw(random).values();
            for (int i = 0; i < size(); i++) {
                point[from + i] =
                        numbers.get(i).coordinate(values[i] + (parameter.isInteger() ? random.nextDouble() - 0.5 : 0));
            }
        }

        @Override
        public double decode(double[] point, int from, double[] values, int to) {
            double logJacobian = 0;
            for (int i = 0; i < size(); i++) {
                double value = numbers.get(i).value(point[from + i]);
                values[to + i] = parameter.isInteger() ? Math.rint(value) + 0.0 : value;
                logJacobian = numbers.get(i).withJacobian(logJacobian, value);
            }
            return logJacobian + alone.logDensity(alone.theta(Arrays.copyOfRange(values, to, to + size())));
        }
    }

    private record Scalar(ContinuousDistribution law, double low, double high) {
        private double coordinate(double drawn) {
            // A draw that rounds to a bound is put just inside it.
            double value = Math.max(Math.nextUp(low), Math.min(Math.nextDown(high), drawn));
            return Double.isInfinite(low) && Double.isInfinite(high)
                    ? value
                    : logGap(value - low) - logGap(high - value);
        }

        private double withJacobian(double logDensity, double value) {
            return logDensity + logGap(value - low) + logGap(high - value);
        }

        private double value(double x) {
            if (Double.isInfinite(low)) {
                return Double.isInfinite(high) ? x : high - Math.exp(-x);
            }
            if (Double.isInfinite(high)) {
                return low + Math.exp(x);
            }
            return x < 0 ? low + (high - low) / (1 + Math.exp(-x)) : high - (high - low) / (1 + Math.exp(x));
        }

        private static double logGap(double toBound) {
            return Double.isInfinite(toBound) ? 0 : Math.log(toBound);
        }
    }

    /** The logarithms of the weights, each less that of the last. */
    private record Weights(Parameter parameter, double[] concentrations, ParameterSpace alone) implements Block {
        @Override
        public int size() {
            return concentrations.length - 1;
        }

        @Override
        public void draw(UniformRandomProvider random, double[] point, int from) {
            double[] logs = Arrays.stream(alone.draw(random).values())
                    .map(weight -> Math.log(Math.max(Double.MIN_NORMAL, weight)))
                    .toArray();
            for (int i = 0; i < size(); i++) {
                point[from + i] = logs[i] - logs[size()];
            }
        }

        @Override
        public double decode(double[] point, int from, double[] values, int to) {
            double[] logs = new double[concentrations.length];
            System.arraycopy(point, from, logs, 0, size());
            double largest = StatUtils.max(logs);
            double logSum = Math.log(
                    Arrays.stream(logs).map(log -> Math.exp(log - largest)).sum());
            double logPrior = 0;
            for (int i = 0; i < logs.length; i++) {
                double logWeight = logs[i] - largest - logSum;
                values[to + i] = Math.exp(logWeight);
                logPrior += concentrations[i] * logWeight;
            }
            return logPrior;
        }
    }
}
