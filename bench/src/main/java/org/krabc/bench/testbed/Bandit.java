package org.krabc.bench.testbed;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.space.Prior;

/** Players who choose between two arms by Rescorla and Wagner's rule, with a taste for their last choice. */
final class Bandit implements Law {
    private static final int TRIALS = 80;
    private static final int ROWS = 10 * TRIALS;

    /** The better arm changes after so many trials. */
    private static final int BLOCK = 20;

    @Override
    public List<Unknown> unknowns() {
        return List.of(
                new Unknown("learning", Prior.uniform(0.02, 0.95), 0.3),
                new Unknown("greed", Prior.logUniform(0.3, 20), 4),
                new Unknown("habit", Prior.normal(0, 1), 0.4));
    }

    /** Goes through all trials. {@code play} is given each one's chance of the second arm, and fills in its row. */
    private static void follow(double[] v, double[][] rows, ObjIntConsumer<Double> play) {
        double[] worth = new double[2];
        for (int t = 0; t < ROWS; t++) {
            if (t % TRIALS == 0) {
                Arrays.fill(worth, 0.5);
            }
            double last = t % TRIALS == 0 ? 0 : 2 * rows[t - 1][0] - 1;
            play.accept(1 / (1 + Math.exp(-v[1] * (worth[1] - worth[0]) - v[2] * last)), t);
            int arm = (int) rows[t][0];
            worth[arm] += v[0] * (rows[t][1] - worth[arm]);
        }
    }

    @Override
    public Data simulate(double[] v, UniformRandomProvider random) {
        double[][] rows = new double[ROWS][2];
        follow(v, rows, (chance, t) -> {
            rows[t][0] = random.nextDouble() < chance ? 1 : 0;
            rows[t][1] = random.nextDouble() < ((int) rows[t][0] == t / BLOCK % 2 ? 0.75 : 0.25) ? 1 : 0;
        });
        return Data.series(rows);
    }

    @Override
    public Data observe(double[] v, UniformRandomProvider random) {
        return simulate(v, random)
                .withInputs(Inputs.NONE.withGroup(
                        "player",
                        IntStream.range(0, ROWS)
                                .map(t -> t / TRIALS)
                                .asDoubleStream()
                                .toArray()));
    }

    @Override
    public double logLikelihood(double[] v, Data data) {
        double[][] rows = IntStream.range(0, ROWS).mapToObj(data::row).toArray(double[][]::new);
        double[] logs = new double[ROWS];
        follow(v, rows, (chance, t) -> logs[t] = Math.log(rows[t][0] > 0 ? chance : 1 - chance));
        return StatUtils.sum(logs);
    }
}
