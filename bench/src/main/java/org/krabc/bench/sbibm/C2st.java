package org.krabc.bench.sbibm;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.krabc.internal.math.Matrices;
import org.krabc.learn.internal.network.CrossEntropy;
import org.krabc.learn.internal.network.Network;
import org.krabc.simulation.Seeds;

/** The accuracy with which a classifier tells two sets of draws apart: 0.5 if they are alike, and at worst 1. */
public final class C2st implements Serializable {
    /** The rows are cut into this many folds, and a classifier is trained on all but one. */
    public static final int FOLDS = 5;

    /** One fold, trained briefly and in larger steps. Its scores are not comparable with published ones. */
    public static final C2st QUICK = new C2st(1, 30, 0.004);

    private static final long serialVersionUID = 1;
    private static final int BATCH = 200;
    private static final int UNITS_PER_DIMENSION = 10;
    private static final double PENALTY = 1e-4;
    private static final double LEAST_GAIN = 1e-4;
    private static final int PATIENCE = 11;

    private final int scoredFolds;
    private final int mostEpochs;
    private final double rate;

    private C2st(int scoredFolds, int mostEpochs, double rate) {
        this.scoredFolds = scoredFolds;
        this.mostEpochs = mostEpochs;
        this.rate = rate;
    }

    /** The benchmark's protocol, on the first so many folds. Fewer than all give the same measure with more noise. */
    public static C2st published(int folds) {
        return new C2st(folds, 10_000, 0.001);
    }

    int folds() {
        return scoredFolds;
    }

    /** The score of {@code draws} against as many reference draws, one to a row. */
    public double score(double[][] reference, double[][] draws, long seed) {
        if (reference.length != draws.length) {
            throw new IllegalArgumentException(
                    "there are " + draws.length + " draws against " + reference.length + "; give as many of each");
        }
        double[][] rows = standardised(reference, draws);
        CrossEntropy loss = new CrossEntropy(row -> row >= reference.length);
        UniformRandomProvider random = Seeds.generator(seed);
        int[] order =
                ArraySampler.shuffle(random, IntStream.range(0, rows.length).toArray());
        double total = 0;
        for (int fold = 0; fold < scoredFolds; fold++) {
            int from = fold * rows.length / FOLDS;
            int to = (fold + 1) * rows.length / FOLDS;
            int[] training = IntStream.concat(Arrays.stream(order, 0, from), Arrays.stream(order, to, order.length))
                    .toArray();
            double[] losses = trained(rows, training, loss, random).losses(rows, loss);
            total += Arrays.stream(order, from, to)
                            .filter(row -> losses[row] < Math.log(2))
                            .count()
                    / (double) (to - from);
        }
        return total / scoredFolds;
    }

    private Network trained(double[][] rows, int[] training, CrossEntropy loss, UniformRandomProvider random) {
        int dimension = rows[0].length;
        Network network = new Network(
                new Network.Shape(dimension, UNITS_PER_DIMENSION * dimension, 1, 0, 1, BATCH, false), random);
        double lowest = Double.POSITIVE_INFINITY;
        for (int epoch = 0, idle = 0; epoch < mostEpochs && idle < PATIENCE; epoch++) {
            // The penalty hardly moves within an epoch, so it is read once.
            double mean = network.train(rows, ArraySampler.shuffle(random, training), loss, rate, PENALTY)
                    + PENALTY / (2 * BATCH) * network.squaredWeights();
            idle = mean > lowest - LEAST_GAIN ? idle + 1 : 0;
            lowest = Math.min(lowest, mean);
        }
        return network;
    }

    /** Both sets, in the units of the reference. */
    private static double[][] standardised(double[][] reference, double[][] draws) {
        double[] mean = Matrices.mean(reference);
        double[] sd = Arrays.stream(Matrices.transpose(reference))
                .mapToDouble(column -> Math.sqrt(StatUtils.variance(column)))
                .toArray();
        return Stream.concat(Arrays.stream(reference), Arrays.stream(draws))
                .map(row -> IntStream.range(0, row.length)
                        .mapToDouble(j -> (row[j] - mean[j]) / (sd[j] > 0 ? sd[j] : 1))
                        .toArray())
                .toArray(double[][]::new);
    }
}
