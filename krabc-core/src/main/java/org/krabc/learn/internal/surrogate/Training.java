package org.krabc.learn.internal.surrogate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.krabc.internal.math.Columns;
import org.krabc.learn.internal.network.Network;

/** Trains a smooth network until it stops gaining on held-out examples, and keeps its best weights. */
final class Training {
    private static final int BATCH = 64;
    private static final double SOFTNESS = 0.5;
    private static final double RATE = 0.01;
    private static final double PENALTY = 0.02;
    private static final int LEAST_STEPS_PER_CHECK = 40;
    private static final int PATIENCE = 6;
    private static final int SLOWINGS = 3;
    private static final int MANY_EXAMPLES = 2500;

    /** A loss that no held-out example may exceed, so that one wild output does not decide. */
    private static final double WORST_EXCESS = 30;

    /** Inputs, one to a row, and the loss of the outputs that they should give. */
    record Examples(double[][] inputs, Network.Loss loss) {}

    private Training() {}

    /** A network of this many outputs, after at most about this many steps. */
    static Network of(Examples training, Examples held, int outputs, int steps, UniformRandomProvider random) {
        int size = training.inputs().length;
        // One short of whole vectors, which leaves room for the bias.
        int width = size < MANY_EXAMPLES ? 31 : 47;
        Network network = new Network(
                new Network.Shape(training.inputs()[0].length, width, outputs, SOFTNESS, 0.01, BATCH, false), random);
        int[] order = IntStream.range(0, Math.max(size, BATCH * LEAST_STEPS_PER_CHECK) / BATCH * BATCH)
                .map(i -> i % size)
                .toArray();
        int checks = Math.max(4, steps * BATCH / order.length);
        float[][] best = network.snapshot();
        double lowest = loss(network, held);
        double rate = RATE;
        for (int check = 0, idle = 0; check < checks && idle < PATIENCE * SLOWINGS; check++) {
            double closing = Math.min(1, 2.0 * (checks - check) / checks);
            ArraySampler.shuffle(random, order);
            network.train(
                    training.inputs(),
                    order,
                    training.loss(),
                    Math.min(rate, RATE * closing * closing),
                    PENALTY * 1000 / size);
            double loss = loss(network, held);
            idle = loss < lowest - 1e-3 ? idle - idle % PATIENCE : idle + 1;
            if (loss < lowest) {
                lowest = loss;
                best = network.snapshot();
            }
            if (idle > 0 && idle % PATIENCE == 0) {
                rate = RATE * Math.pow(0.3, (double) idle / PATIENCE);
            }
        }
        network.restore(best);
        return network;
    }

    private static double loss(Network network, Examples held) {
        double[] losses = network.losses(held.inputs(), held.loss());
        double worst = Columns.quantile(losses, 0.5) + WORST_EXCESS;
        return Arrays.stream(losses).map(loss -> Math.min(worst, loss)).sum() / losses.length;
    }
}
