package org.krabc.baselines.bo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Samples the hyper-parameters under the priors of Snoek's Spearmint. The chain goes on from one data set to the next.
 * Its state is the mean, then the logarithms of the amplitude, the noise and the lengths.
 */
final class HyperChain {
    private static final int BURN_IN = 100;
    private static final int FIRST_LENGTH = 3;
    private static final double LONGEST = 2;

    private final UniformRandomProvider random;
    private final double[] state;
    private int unburnt = BURN_IN;

    HyperChain(int dimension, UniformRandomProvider random) {
        this.random = random;
        state = new double[FIRST_LENGTH + dimension];
        state[2] = Math.log(1e-3);
    }

    /** One sample per sweep, given standardised values. */
    List<Hyper> sample(double[][] points, double[] values, int count) {
        Evidence evidence = new Evidence(points, values);
        double low = Math.min(-1e-3, StatUtils.min(values));
        double high = Math.max(1e-3, StatUtils.max(values));
        state[0] = Math.max(low, Math.min(high, state[0]));
        SliceSampler sampler = new SliceSampler(
                x -> {
                    double logPrior = x[0] < low || x[0] > high ? Double.NEGATIVE_INFINITY : logPrior(x);
                    return Double.isFinite(logPrior)
                            ? logPrior + evidence.logLikelihood(hyper(x))
                            : Double.NEGATIVE_INFINITY;
                },
                state,
                random);
        for (; unburnt > 0; unburnt--) {
            sampler.sweep();
        }
        List<Hyper> samples = new ArrayList<>();
        while (samples.size() < count) {
            sampler.sweep();
            samples.add(hyper(state));
        }
        return samples;
    }

    /** A log-normal amplitude, a horseshoe on the noise and uniform lengths, each with its Jacobian. */
    private static double logPrior(double[] x) {
        // The state holds the logarithm of the amplitude's square, and the prior is on the amplitude itself.
        double logAmplitude = x[1] / 2;
        double sum = -0.5 * logAmplitude * logAmplitude
                + x[1]
                + Math.log(Math.log1p(Math.pow(0.1 / Math.exp(x[2]), 2)))
                + x[2];
        for (int j = FIRST_LENGTH; j < x.length; j++) {
            sum += x[j] < Math.log(LONGEST) ? x[j] : Double.NEGATIVE_INFINITY;
        }
        return sum;
    }

    private static Hyper hyper(double[] x) {
        return new Hyper(
                x[0],
                Math.exp(x[1]),
                Math.exp(x[2]),
                Arrays.stream(x, FIRST_LENGTH, x.length).map(Math::exp).toArray());
    }
}
