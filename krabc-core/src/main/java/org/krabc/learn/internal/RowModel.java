package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.krabc.internal.math.Matrices;
import org.krabc.learn.internal.CellContexts.Reading;
import org.krabc.learn.internal.network.Network;

/**
 * One network's law of a cell, given the parameters, the cell's emulated mean and its context. Parameters are in the white coordinates
 * of a cloud of simulations. Use it from one thread.
 *
 * @param dimension the inputs that are kept for the parameters, of which a flat cloud leaves the last ones at 0
 */
record RowModel(Network network, CellContexts contexts, int dimension, Optional<CellEmulator> emulator) {
    private static final int WIDTH = 23;
    private static final int BATCH = 128;
    private static final double RATE = 0.012;
    private static final double WARM_UP = 20;

    /** The precision of each weight's prior. */
    private static final double DECAY = 10;

    private static final int MOST_ASCENTS = 14;

    /** A climb stays within the cloud, whose squared radius is about its rank, and this much more. */
    private static final double MARGIN = 10;

    /** A step that promises less than half of this in log likelihood is the last. */
    private static final double NEGLIGIBLE = 0.05;

    private static final double NUDGE = 1e-3;

    /**
     * One simulation to learn from.
     *
     * @param means what the emulator makes of its cells without it
     */
    record Example(double[] place, double[][] means, Reading cells) {}

    /** The top of an output's likelihood, with the cloud as the prior, and the information there. */
    record Peak(double[] place, double[][] information) {}

    static Network untrained(int dimension, CellContexts contexts, UniformRandomProvider random) {
        return new Network(
                new Network.Shape(inputs(dimension, contexts), WIDTH, LogisticMixture.OUTPUTS, 1, 0.1, BATCH, true),
                random);
    }

    private static int inputs(int dimension, CellContexts contexts) {
        return dimension + CellEmulator.PARTS + contexts.width();
    }

    /** See {@link CellEmulator#predict}. The rows of a plain sample have no places, and so no means of their own. */
    double[][] means(double[] place, int without) {
        return emulator.map(means -> means.predict(place, without))
                .orElseGet(() -> new double[CellEmulator.PARTS][contexts.count()]);
    }

    /** So many steps on cells that are drawn from the examples by their weights, at a rate that rises quickly and falls to 0. */
    void train(List<Example> examples, double[] weights, int steps, UniformRandomProvider random) {
        DiscreteSampler which = AliasMethodDiscreteSampler.of(random, weights);
        double[][] inputs = new double[BATCH][inputs(dimension, contexts)];
        LogisticMixture loss = new LogisticMixture(new double[2][BATCH]);
        double penalty = DECAY * BATCH / (contexts.count() * StatUtils.sum(weights));
        for (int step = 1; step <= steps; step++) {
            for (int row = 0; row < BATCH; row++) {
                Example example = examples.get(which.sample());
                int cell = random.nextInt(contexts.count());
                fill(inputs[row], example, cell);
                loss.ends()[0][row] = example.cells.ends()[0][cell];
                loss.ends()[1][row] = example.cells.ends()[1][cell];
            }
            double rate = RATE * Math.min(1, step / WARM_UP) * (1 - step / (steps + 1.0));
            network.train(inputs, MathArrays.natural(BATCH), loss, rate, penalty);
        }
    }

    /**
     * Climbs from the cloud's centre by Fisher scoring, with the information taken from the cells' scores (Berndt, Hall, Hall and
     * Hausman 1974).
     *
     * @param without the simulation that the emulator is to leave out
     */
    Peak climb(Reading cells, int rank, int without) {
        double[][] inputs = new double[contexts.count()][inputs(dimension, contexts)];
        double[][] slopes = new double[dimension + CellEmulator.PARTS][contexts.count()];
        Peak best = new Peak(new double[rank], new double[rank][rank]);
        double least = Double.POSITIVE_INFINITY;
        double[] step = new double[rank];
        for (int ascent = 0; ascent < MOST_ASCENTS; ascent++) {
            double[] at = MathArrays.ebeAdd(best.place, step);
            MathArrays.scaleInPlace(Math.min(1, Math.sqrt((rank + MARGIN) / Matrices.dot(at, at))), at);
            Example here = new Example(at, means(at, without), cells);
            IntStream.range(0, inputs.length).forEach(cell -> fill(inputs[cell], here, cell));
            double cost = network.lossWithSlopes(inputs, new LogisticMixture(cells.ends()), slopes)
                    + Matrices.dot(at, at) / 2;
            if (!(cost < least)) {
                MathArrays.scaleInPlace(1.0 / 3, step);
                continue;
            }
            least = cost;
            double[][] byCell = byParameter(slopes, here, without);
            double[] descent = new double[rank];
            Arrays.setAll(descent, k -> -Arrays.stream(byCell[k]).sum() - at[k]);
            best = new Peak(at, information(byCell));
            step = Matrices.solve(best.information, descent).orElseGet(() -> new double[rank]);
            if (Matrices.dot(step, descent) < NEGLIGIBLE) {
                return new Peak(MathArrays.ebeAdd(at, step), best.information);
            }
        }
        return best;
    }

    /** Each cell's slope by each parameter, which acts on the network directly and through the emulated means. */
    private double[][] byParameter(double[][] byInput, Example here, int without) {
        double[][] slopes = new double[here.place.length][];
        for (int k = 0; k < slopes.length; k++) {
            double[] nudged = here.place.clone();
            nudged[k] += NUDGE;
            double[][] moved = means(nudged, without);
            slopes[k] = byInput[k].clone();
            for (int part = 0; part < moved.length; part++) {
                for (int cell = 0; cell < slopes[k].length; cell++) {
                    slopes[k][cell] +=
                            byInput[dimension + part][cell] * (moved[part][cell] - here.means[part][cell]) / NUDGE;
                }
            }
        }
        return slopes;
    }

    /** Of the cells, and of the cloud as a prior. */
    private static double[][] information(double[][] byCell) {
        double[][] information = Matrices.gram(Arrays.stream(byCell)
                .map(slopes -> {
                    double mean = StatUtils.sum(slopes) / slopes.length;
                    return Arrays.stream(slopes).map(slope -> slope - mean).toArray();
                })
                .toArray(double[][]::new));
        IntStream.range(0, information.length).forEach(k -> information[k][k] += 1);
        return information;
    }

    private void fill(double[] input, Example example, int cell) {
        System.arraycopy(example.place, 0, input, 0, example.place.length);
        for (int part = 0; part < CellEmulator.PARTS; part++) {
            input[dimension + part] = example.means[part][cell];
        }
        int width = contexts.width();
        float[] all = example.cells.contexts();
        for (int k = 0; k < width; k++) {
            input[dimension + CellEmulator.PARTS + k] = all[cell * width + k];
        }
    }
}
