package org.krabc.learn.internal.surrogate;

import org.krabc.learn.internal.network.Network;

/**
 * Minus the log density of targets under a Gaussian mixture that a network's outputs describe. Each component takes
 * its log weight, its means, its log precisions and, for few targets, how each target leans on the earlier ones.
 */
final class MixtureLoss implements Network.Loss {
    private static final int MOST_CORRELATED = 12;
    private static final int OUTPUT_ROOM = 63;
    private static final int MOST_COMPONENTS = 4;
    private static final double WIDEST_LOG = 12;

    /** An example that lies further out than this squared distance pulls no harder for it. */
    private static final double FAR = 40;

    private final double[][] targets;
    private final int dimension;
    private final int block;
    private final int components;
    private final double[] weights;
    private final double[] densities;
    private final double[] distances;
    private final double[] gaps;
    private final double[] precisions;

    /** The loss of these targets, one to a row. */
    MixtureLoss(double[][] targets) {
        this.targets = targets;
        dimension = targets[0].length;
        block = 1 + 2 * dimension + (dimension <= MOST_CORRELATED ? dimension * (dimension - 1) / 2 : 0);
        components = Math.max(1, Math.min(MOST_COMPONENTS, OUTPUT_ROOM / block));
        weights = new double[components];
        densities = new double[components];
        distances = new double[components];
        gaps = new double[dimension];
        precisions = new double[dimension];
    }

    /** How many outputs the network needs. */
    int outputs() {
        return components * block;
    }

    @Override
    public double of(int example, float[] outputs, float[] slopes, int at) {
        for (int k = 0; k < components; k++) {
            weights[k] = outputs[at + k * block];
            densities[k] = weights[k] + logDensity(targets[example], k, outputs, slopes, at + k * block + 1);
        }
        double loss = softmax(weights) - softmax(densities);
        for (int k = 0; k < components; k++) {
            slopes[at + k * block] = (float) (weights[k] - densities[k]);
            float share = (float) (densities[k] * Math.min(1, (FAR + dimension) / distances[k]));
            for (int i = 1; i < block; i++) {
                slopes[at + k * block + i] *= share;
            }
        }
        return loss;
    }

    /** One component's log density. It writes the slopes that the loss would have if that component were alone. */
    private double logDensity(double[] target, int component, float[] outputs, float[] slopes, int means) {
        int logs = means + dimension;
        int lean = logs + dimension;
        // Components that start alike would stay alike.
        double offset = 0.3 * (component - (components - 1) / 2.0);
        double logDeterminant = 0;
        double distance = 0;
        for (int j = 0; j < dimension; j++) {
            double log = Math.max(-WIDEST_LOG, Math.min(WIDEST_LOG, outputs[logs + j] + offset));
            precisions[j] = Math.exp(log);
            gaps[j] = target[j] - outputs[means + j];
            logDeterminant += log;
        }
        for (int j = 0; j < dimension; j++) {
            int earlier = dimension <= MOST_CORRELATED ? j : 0;
            double white = precisions[j] * gaps[j];
            for (int i = 0; i < earlier; i++) {
                white += outputs[lean + i] * precisions[i] * gaps[i];
            }
            slopes[means + j] = (float) (-white * precisions[j]);
            slopes[logs + j] = (float) (white * precisions[j] * gaps[j] - 1);
            for (int i = 0; i < earlier; i++) {
                double pull = white * precisions[i];
                slopes[lean + i] = (float) (pull * gaps[i]);
                slopes[means + i] -= (float) (pull * outputs[lean + i]);
                slopes[logs + i] += (float) (pull * gaps[i] * outputs[lean + i]);
            }
            lean += earlier;
            distance += white * white;
        }
        distances[component] = distance;
        return logDeterminant - distance / 2;
    }

    /** Turns logarithms into shares, and gives the logarithm of their sum. */
    private static double softmax(double[] logs) {
        double largest = logs[0];
        for (double log : logs) {
            largest = Math.max(largest, log);
        }
        double total = 0;
        for (int k = 0; k < logs.length; k++) {
            logs[k] = logs[k] == largest ? 1 : Math.exp(logs[k] - largest);
            total += logs[k];
        }
        for (int k = 0; k < logs.length; k++) {
            logs[k] /= total;
        }
        return largest + Math.log(total);
    }
}
