package org.krabc.learn.internal.network;

import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.internal.math.Matrices;
import org.krabc.kernel.internal.Loops;

/**
 * An affine map of a batch of rows, with what Adam remembers of it. Rows are padded to a whole number of vectors. A
 * row's inputs are followed by a 1, so that the biases are one more row of weights.
 */
final class Layer {
    private static final Loops LOOPS = Loops.fastest();

    /** Far below anything that matters. It keeps decaying numbers from turning subnormal, which is slow. */
    private static final float TINY = 1e-15f;

    final int inputs;
    final int inputStride;
    final int outputStride;
    final float[] weights;
    private final int outputs;
    private final float[] transposed;
    private final float[] gradient;
    private final float[] momentum;
    private final float[] power;

    private Layer(int inputs, int outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
        inputStride = padded(inputs + 1, LOOPS.floatLanes());
        outputStride = padded(outputs + 1, LOOPS.floatLanes());
        weights = new float[padded(inputs + 1, Loops.FLOAT_ROWS) * outputStride];
        transposed = new float[outputs * inputStride];
        gradient = new float[weights.length];
        momentum = new float[weights.length];
        power = new float[weights.length];
    }

    /** A copy, of which Adam remembers nothing. */
    Layer(Layer other) {
        this(other.inputs, other.outputs);
        System.arraycopy(other.weights, 0, weights, 0, weights.length);
    }

    /** Weights and biases start uniform, on Glorot's range times {@code gain}. */
    Layer(int inputs, int outputs, double gain, UniformRandomProvider random) {
        this(inputs, outputs);
        double range = gain * Math.sqrt(6.0 / (inputs + outputs));
        for (int i = 0; i <= inputs; i++) {
            for (int j = 0; j < outputs; j++) {
                weights[i * outputStride + j] = (float) (range * (2 * random.nextDouble() - 1));
            }
        }
    }

    static int padded(int count, int multiple) {
        return (count + multiple - 1) / multiple * multiple;
    }

    void forward(float[] in, float[] out, int rows) {
        for (int row = 0; row < rows; row++) {
            in[row * inputStride + inputs] = 1;
        }
        LOOPS.multiply(in, inputStride, 1, weights, out, rows, inputs + 1, outputStride);
    }

    /** From the loss's slopes in the outputs to its slopes in the inputs. */
    void backward(float[] outSlopes, float[] inSlopes, int rows) {
        for (int i = 0; i < inputs; i++) {
            for (int j = 0; j < outputs; j++) {
                transposed[j * inputStride + i] = weights[i * outputStride + j];
            }
        }
        LOOPS.multiply(outSlopes, outputStride, 1, transposed, inSlopes, rows, outputs, inputStride);
    }

    /** One step of Adam. {@code penalty} times each weight, but no bias, is added to its gradient. */
    void learn(float[] in, float[] outSlopes, int rows, float rate, float penalty) {
        LOOPS.multiply(in, 1, inputStride, outSlopes, gradient, weights.length / outputStride, rows, outputStride);
        addPenalty(gradient, weights, penalty, inputs * outputStride);
        remember(momentum, power, gradient);
        descend(weights, momentum, power, rate);
    }

    /** See {@link Network#rebased}. */
    void rebase(double[] origin, double[][] axes) {
        for (int out = 0; out < outputs; out++) {
            double[] old = new double[origin.length];
            for (int i = 0; i < old.length; i++) {
                old[i] = weights[i * outputStride + out];
            }
            weights[inputs * outputStride + out] += (float) Matrices.dot(old, origin);
            for (int i = 0; i < old.length; i++) {
                weights[i * outputStride + out] = (float) Matrices.dot(old, axes[i]);
            }
        }
    }

    double squaredWeights() {
        double sum = 0;
        for (int i = 0; i < inputs * outputStride; i++) {
            sum += weights[i] * weights[i];
        }
        return sum;
    }

    // These loops are short, static and apart, or the JIT would not vectorise them.

    private static void addPenalty(float[] gradient, float[] weights, float penalty, int count) {
        for (int i = 0; i < count; i++) {
            gradient[i] = gradient[i] + penalty * weights[i] + TINY - TINY;
        }
    }

    private static void remember(float[] momentum, float[] power, float[] gradient) {
        for (int i = 0; i < gradient.length; i++) {
            momentum[i] = 0.9f * momentum[i] + 0.1f * gradient[i] + TINY - TINY;
        }
        for (int i = 0; i < gradient.length; i++) {
            power[i] = 0.999f * power[i] + (0.001f * gradient[i] * gradient[i] + TINY * TINY);
        }
    }

    private static void descend(float[] weights, float[] momentum, float[] power, float rate) {
        for (int i = 0; i < weights.length; i++) {
            weights[i] -= rate * momentum[i] / ((float) Math.sqrt(power[i]) + 1e-8f);
        }
    }
}
