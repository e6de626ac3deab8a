package org.krabc.internal.geometry;

import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

/** The logarithm of each weight over a reference weight, which has no coordinate of its own. */
record LogRatios(ParameterSpace alone, double[] concentrations, int reference) implements Bijector.Part {
    static LogRatios of(Parameter weights, Bijector.Reference reference) {
        return new LogRatios(
                ParameterSpace.of(weights),
                ((Prior.Dirichlet) weights.prior()).concentrations(),
                reference == Bijector.Reference.FIRST ? 0 : weights.size() - 1);
    }

    @Override
    public int size() {
        return concentrations.length - 1;
    }

    @Override
    public void forward(double[] values, int index, double[] point, int axis, UniformRandomProvider random) {
        for (int i = 0; i < size(); i++) {
            point[axis + i] = log(values[index + weightOf(i)]) - log(values[index + reference]);
        }
    }

    /** The density is taken from the logarithms, since the weights of a sparse prior underflow. */
    @Override
    public double inverse(double[] point, int axis, double[] values, int index) {
        double[] logs = new double[concentrations.length];
        for (int i = 0; i < size(); i++) {
            logs[weightOf(i)] = point[axis + i];
        }
        double largest = StatUtils.max(logs);
        for (int k = 0; k < logs.length; k++) {
            values[index + k] = Math.exp(logs[k] - largest);
        }
        double total = StatUtils.sum(values, index, logs.length);
        double logPrior = 0;
        for (int k = 0; k < logs.length; k++) {
            values[index + k] /= total;
            logPrior += concentrations[k] * (logs[k] - largest - Math.log(total));
        }
        return logPrior;
    }

    @Override
    public double[] draw(UniformRandomProvider random) {
        return alone.draw(random).values();
    }

    private int weightOf(int coordinate) {
        return coordinate < reference ? coordinate : coordinate + 1;
    }

    private static double log(double weight) {
        return Math.log(Math.max(Double.MIN_NORMAL, weight));
    }
}
