package org.krabc.internal.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.Interval;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

/**
 * For each number of a parameter, the logarithm of its distance from the lower bound, less that from the upper one.
 *
 * @param alone the space of this parameter, which knows its density
 */
record Logits(Parameter parameter, ParameterSpace alone, List<Interval> bounds) implements Bijector.Part {
    static Logits of(Parameter parameter, double[] middle) {
        double half = (parameter.max() - parameter.min()) / 2;
        List<Interval> bounds = parameter.isPeriodic()
                ? Arrays.stream(middle)
                        .mapToObj(value -> new Interval(value - half, value + half))
                        .toList()
                : parameter.elements().stream()
                        .map(Bijector::range)
                        .map(range -> parameter.isInteger()
                                ? new Interval(Math.ceil(range.low()) - 0.5, Math.floor(range.high()) + 0.5)
                                : range)
                        .toList();
        return new Logits(parameter, ParameterSpace.of(parameter), bounds);
    }

    @Override
    public int size() {
        return bounds.size();
    }

    @Override
    public void forward(double[] values, int index, double[] point, int axis, UniformRandomProvider random) {
        for (int i = 0; i < size(); i++) {
            double low = bounds.get(i).low();
            double high = bounds.get(i).high();
            double value = rolled(values[index + i], low) + (parameter.isInteger() ? random.nextDouble() - 0.5 : 0);
            double inside = Math.max(Math.nextUp(low), Math.min(Math.nextDown(high), value));
            point[axis + i] = Double.isInfinite(low) && Double.isInfinite(high)
                    ? inside
                    : logOfGap(inside - low) - logOfGap(high - inside);
        }
    }

    @Override
    public double inverse(double[] point, int axis, double[] values, int index) {
        double logJacobian = 0;
        for (int i = 0; i < size(); i++) {
            double low = bounds.get(i).low();
            double high = bounds.get(i).high();
            double x = point[axis + i];
            double value = x;
            if (Double.isFinite(low) && Double.isFinite(high)) {
                double odds = Math.exp(-Math.abs(x));
                double gap = (high - low) * odds / (1 + odds);
                value = x < 0 ? low + gap : high - gap;
                logJacobian += -Math.abs(x) - 2 * Math.log(1 + odds);
            } else if (Double.isFinite(low) || Double.isFinite(high)) {
                logJacobian += Double.isFinite(low) ? x : -x;
                value = Double.isFinite(low) ? low + Math.exp(x) : high - Math.exp(-x);
            }
            values[index + i] = parameter.isInteger() ? Math.rint(value) + 0.0 : rolled(value, parameter.min());
        }
        return logJacobian + alone.logDensity(alone.theta(Arrays.copyOfRange(values, index, index + size())));
    }

    @Override
    public double[] draw(UniformRandomProvider random) {
        return parameter.prior() instanceof Prior.Scalar && !parameter.isInteger()
                ? DoubleStream.generate(() -> parameter.quantile(random.nextDouble()))
                        .limit(size())
                        .toArray()
                : alone.draw(random).values();
    }

    /** Of a periodic parameter, the image of a value in the period that starts at {@code from}. */
    private double rolled(double value, double from) {
        double period = parameter.max() - parameter.min();
        return parameter.isPeriodic() ? value - period * Math.floor((value - from) / period) : value;
    }

    private static double logOfGap(double gap) {
        return Double.isFinite(gap) ? Math.log(gap) : 0;
    }
}
