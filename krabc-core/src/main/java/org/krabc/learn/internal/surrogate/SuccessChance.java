package org.krabc.learn.internal.surrogate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.learn.internal.network.CrossEntropy;
import org.krabc.learn.internal.network.Network;

/** The chance that a simulation succeeds, given its inputs. Data were observed, so it is part of their likelihood. */
@FunctionalInterface
public interface SuccessChance {
    /** The chance is the same everywhere. */
    SuccessChance EVEN = inputs -> new double[inputs[0].length];

    /** The logarithm of the chance at each point, up to a constant. */
    double[] logChance(double[][] inputs);

    /** Learns from calls at these inputs. Failures that held-out calls show no pattern in are taken to be random. */
    static SuccessChance learn(double[][] inputs, IntPredicate succeeded, UniformRandomProvider random) {
        Pairs calls = new Pairs(inputs, new double[][] {
            IntStream.range(0, inputs[0].length)
                    .mapToDouble(i -> succeeded.test(i) ? 1 : 0)
                    .toArray()
        });
        double share = StatUtils.mean(calls.outputs()[0]);
        if (share == 1) {
            return EVEN;
        }
        double entropy = -share * Math.log(share) - (1 - share) * Math.log1p(-share);
        double gain = 0;
        List<Network> networks = new ArrayList<>();
        for (int fold = 0; fold < Pairs.FOLDS; fold += 2) {
            Training.Examples held = examples(calls.within(fold));
            Network network = Training.of(examples(calls.without(fold)), held, 1, 2000, random);
            gain += held.inputs().length * entropy - StatUtils.sum(network.losses(held.inputs(), held.loss()));
            networks.add(network);
        }
        // Stopping at the best moment gains a few nats by luck alone.
        if (gain < 6) {
            return EVEN;
        }
        return points -> {
            double[][] rows = Matrices.transpose(points);
            double[] logs = new double[rows.length];
            for (Network network : networks) {
                Columns.add(logs, -1.0 / networks.size(), network.losses(rows, new CrossEntropy(row -> true)));
            }
            return logs;
        };
    }

    private static Training.Examples examples(Pairs calls) {
        return new Training.Examples(
                Matrices.transpose(calls.inputs()), new CrossEntropy(i -> calls.outputs()[0][i] > 0));
    }
}
