package org.krabc.models.sbibm;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.simple.SimpleMatrix;
import org.krabc.internal.math.Matrices;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/** A neuron that fires with a chance that is logistic in an offset and a filtered stimulus. */
final class SpikeTrain {
    private static final int FILTER = 9;

    private final double[][] design;

    SpikeTrain(double[][] design) {
        this.design = Arrays.stream(design).map(double[]::clone).toArray(double[][]::new);
    }

    /** The offset has variance 2, and the filter a prior that penalises its second differences. */
    static ParameterSpace space() {
        SimpleMatrix root = new SimpleMatrix(1 + FILTER, 1 + FILTER);
        root.set(0, 0, Math.sqrt(0.5));
        for (int i = 1; i <= FILTER; i++) {
            root.set(i, i, 1 + Math.sqrt((i - 1.0) / FILTER));
            if (i > 1) {
                root.set(i, i - 1, -2);
            }
            if (i > 2) {
                root.set(i, i - 2, 1);
            }
        }
        double[][] covariance = Matrices.gram(root.invert().toArray2());
        return ParameterSpace.of(Parameter.of("beta", Prior.multivariateNormal(new double[1 + FILTER], covariance)));
    }

    double[] spikes(Theta theta, UniformRandomProvider random) {
        return Arrays.stream(Matrices.times(design, theta.values()))
                .map(drive -> random.nextDouble() < 1 / (1 + Math.exp(-drive)) ? 1 : 0)
                .toArray();
    }

    /** The sum of the design's rows at the spikes. */
    double[] statistics(double[] spikes) {
        return Matrices.combine(design, spikes, 1 + FILTER);
    }
}
