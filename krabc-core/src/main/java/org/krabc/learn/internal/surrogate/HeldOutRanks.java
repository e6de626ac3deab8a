package org.krabc.learn.internal.surrogate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;

/**
 * How well a surrogate tells which of some held-out inputs made which outputs. Among those inputs, the surrogate's
 * likelihood is the whole posterior, so this checks the posterior itself, whatever the outputs' number and scale.
 *
 * @param information the mean log chance that it gives the right input, less that of a blind guess
 * @param coverage how often the right input is among those that hold 95% of the chance
 * @param ownLogDensities of each pair
 */
public record HeldOutRanks(double information, double coverage, double[] ownLogDensities) {
    private static final int CONTRASTS = 128;
    private static final int MOST_PAIRS = 400;
    private static final double WORST_LOG_CHANCE = -15;

    /** Of a surrogate that has not seen these pairs. */
    public static HeldOutRanks of(Surrogate surrogate, Pairs held) {
        int size = Math.min(MOST_PAIRS, held.size());
        int contrasts = Math.min(CONTRASTS, held.size());
        double[][] outputs = Matrices.transpose(held.outputs());
        double information = 0;
        double covered = 0;
        for (int i = held.size() - size; i < held.size(); i++) {
            int own = i;
            int[] places = IntStream.range(0, contrasts)
                    .map(k -> (own + k * (held.size() / contrasts)) % held.size())
                    .toArray();
            double[] logs = surrogate.logLikelihood(Columns.select(held.inputs(), places), outputs[own]);
            double[] chances = Columns.exp(Columns.shifted(logs, -StatUtils.max(logs)), 1);
            double total = StatUtils.sum(chances);
            double likelier =
                    Arrays.stream(chances).filter(chance -> chance > chances[0]).sum();
            information += chances[0] > 0 ? Math.max(WORST_LOG_CHANCE, Math.log(chances[0] / total)) : WORST_LOG_CHANCE;
            covered += likelier < 0.95 * total ? 1 : 0;
        }
        return new HeldOutRanks(information / size + Math.log(contrasts), covered / size, surrogate.logDensity(held));
    }
}
