package org.krabc.learn.internal.network;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.kernel.internal.Loops;

/** A perceptron with two hidden layers, which works on one batch of rows at a time. Use it from one thread. */
public final class Network {
    /** What a network is trained to lower. */
    @FunctionalInterface
    public interface Loss {
        /**
         * The loss of one example, given the network's outputs for it, which start at {@code at}. It writes its
         * derivative by each output to the same place in {@code slopes}.
         */
        double of(int example, float[] outputs, float[] slopes, int at);
    }

    /**
     * The build of a network.
     *
     * @param softness each unit gives (x + sqrt(x² + softness)) / 2, so 0 is a ReLU
     * @param lastGain the size of the last layer's first weights, against Glorot's
     * @param batch the most rows at a time
     * @param shortcut whether the inputs also lead straight to the outputs, so that a linear effect is learnt in a few steps
     */
    public record Shape(
            int inputs, int width, int outputs, double softness, double lastGain, int batch, boolean shortcut) {}

    /** The layers in a row. A shortcut is one more, which lies beside them. */
    private static final int DEPTH = 3;

    private final Shape shape;
    private final Layer[] layers;

    /** Entry i is what goes into layer i. */
    private final float[][] values = new float[4][];

    private final float[][] slopes = new float[4][];
    /** What passes through the shortcut, in either direction. */
    private final float[] direct;

    private int steps;

    /** An untrained network. */
    public Network(Shape shape, UniformRandomProvider random) {
        this(
                shape,
                Stream.concat(
                                Stream.of(
                                        new Layer(shape.inputs(), shape.width(), 1, random),
                                        new Layer(shape.width(), shape.width(), 1, random),
                                        new Layer(shape.width(), shape.outputs(), shape.lastGain(), random)),
                                shape.shortcut()
                                        ? Stream.of(
                                                new Layer(shape.inputs(), shape.outputs(), shape.lastGain(), random))
                                        : Stream.empty())
                        .toArray(Layer[]::new));
    }

    private Network(Shape shape, Layer[] layers) {
        this.shape = shape;
        this.layers = layers;
        int rows = Layer.padded(shape.batch(), Loops.FLOAT_ROWS);
        Arrays.setAll(values, i -> new float[rows * (i == 0 ? layers[0].inputStride : layers[i - 1].outputStride)]);
        Arrays.setAll(slopes, i -> new float[values[i].length]);
        direct = new float[shape.shortcut() ? Math.max(values[0].length, values[DEPTH].length) : 0];
    }

    /**
     * The same function in other coordinates, to be trained further. Its first few inputs now say how far to go along each axis from
     * the origin, and both of those are given in the old inputs.
     */
    public Network rebased(double[] origin, double[][] axes) {
        Layer[] copies = Arrays.stream(layers).map(Layer::new).toArray(Layer[]::new);
        for (int i = 0; i < copies.length; i += DEPTH) {
            copies[i].rebase(origin, axes);
        }
        return new Network(shape, copies);
    }

    /** The summed loss of some rows of inputs. Each row of {@code byInput} gets the slopes of their losses by one of the first inputs. */
    public double lossWithSlopes(double[][] inputs, Loss loss, double[][] byInput) {
        double total = 0;
        int[] order = MathArrays.natural(inputs.length);
        for (int from = 0; from < order.length; from += shape.batch()) {
            int count = Math.min(shape.batch(), order.length - from);
            int rows = Layer.padded(count, Loops.FLOAT_ROWS);
            forward(inputs, order, from, count);
            for (int row = 0; row < count; row++) {
                total += loss.of(from + row, values[3], slopes[3], row * layers[2].outputStride);
            }
            backward(rows);
            layers[0].backward(slopes[1], slopes[0], rows);
            if (shape.shortcut()) {
                layers[DEPTH].backward(slopes[DEPTH], direct, rows);
                add(slopes[0], direct);
            }
            for (int j = 0; j < byInput.length; j++) {
                for (int row = 0; row < count; row++) {
                    byInput[j][from + row] = slopes[0][row * layers[0].inputStride + j];
                }
            }
        }
        return total;
    }

    /** The loss of each row of inputs. */
    public double[] losses(double[][] inputs, Loss loss) {
        double[] losses = new double[inputs.length];
        int[] order = new int[inputs.length];
        Arrays.setAll(order, i -> i);
        for (int from = 0; from < order.length; from += shape.batch()) {
            int count = Math.min(shape.batch(), order.length - from);
            forward(inputs, order, from, count);
            for (int row = 0; row < count; row++) {
                losses[from + row] = loss.of(from + row, values[3], slopes[3], row * layers[2].outputStride);
            }
        }
        return losses;
    }

    /**
     * One pass of Adam over the examples that {@code order} lists. Gives their mean loss, each before its step.
     *
     * @param penalty a batch's summed loss gains this times half the sum of the squared weights
     */
    public double train(double[][] inputs, int[] order, Loss loss, double rate, double penalty) {
        double total = 0;
        for (int from = 0; from < order.length; from += shape.batch()) {
            int count = Math.min(shape.batch(), order.length - from);
            forward(inputs, order, from, count);
            Arrays.fill(slopes[3], 0);
            for (int row = 0; row < count; row++) {
                total += loss.of(order[from + row], values[3], slopes[3], row * layers[2].outputStride);
            }
            scale(slopes[3], 1f / count);
            step(Layer.padded(count, Loops.FLOAT_ROWS), rate, (float) (penalty / count));
        }
        return total / order.length;
    }

    /** The sum of the squared weights, without the biases. */
    public double squaredWeights() {
        return Arrays.stream(layers).mapToDouble(Layer::squaredWeights).sum();
    }

    /** A copy of the weights, for {@link #restore}. */
    public float[][] snapshot() {
        return Arrays.stream(layers).map(layer -> layer.weights.clone()).toArray(float[][]::new);
    }

    /** Goes back to earlier weights. */
    public void restore(float[][] snapshot) {
        for (int i = 0; i < layers.length; i++) {
            System.arraycopy(snapshot[i], 0, layers[i].weights, 0, snapshot[i].length);
        }
    }

    private void forward(double[][] inputs, int[] order, int from, int count) {
        for (int row = 0; row < count; row++) {
            double[] input = inputs[order[from + row]];
            for (int j = 0; j < input.length; j++) {
                values[0][row * layers[0].inputStride + j] = (float) input[j];
            }
        }
        int rows = Layer.padded(count, Loops.FLOAT_ROWS);
        for (int i = 0; i < DEPTH; i++) {
            if (i > 0) {
                if (shape.softness() > 0) {
                    activate(values[i], (float) shape.softness());
                } else {
                    rectify(values[i]);
                }
            }
            layers[i].forward(values[i], values[i + 1], rows);
        }
        if (shape.shortcut()) {
            layers[DEPTH].forward(values[0], direct, rows);
            add(values[DEPTH], direct);
        }
    }

    /** From the loss's slopes in the outputs to those in each hidden layer. */
    private void backward(int rows) {
        for (int i = DEPTH - 1; i > 0; i--) {
            layers[i].backward(slopes[i + 1], slopes[i], rows);
            chain(slopes[i], values[i], (float) shape.softness() / 4 + 1e-30f);
        }
    }

    private void step(int rows, double rate, float penalty) {
        steps++;
        float unbiased = (float) (rate * Math.sqrt(1 - Math.pow(0.999, steps)) / (1 - Math.pow(0.9, steps)));
        backward(rows);
        for (int i = 0; i < DEPTH; i++) {
            layers[i].learn(values[i], slopes[i + 1], rows, unbiased, penalty);
        }
        if (shape.shortcut()) {
            layers[DEPTH].learn(values[0], slopes[DEPTH], rows, unbiased, penalty);
        }
    }

    private static void add(float[] sums, float[] more) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += more[i];
        }
    }

    private static void activate(float[] values, float softness) {
        for (int i = 0; i < values.length; i++) {
            values[i] = 0.5f * (values[i] + (float) Math.sqrt(values[i] * values[i] + softness));
        }
    }

    private static void rectify(float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = 0.5f * (values[i] + Math.abs(values[i]));
        }
    }

    /** A unit that gives y has the derivative y² / (y² + softness / 4). */
    private static void chain(float[] slopes, float[] values, float quarterSoftness) {
        for (int i = 0; i < slopes.length; i++) {
            float square = values[i] * values[i];
            slopes[i] *= square / (square + quarterSoftness);
        }
    }

    private static void scale(float[] values, float factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }
}
