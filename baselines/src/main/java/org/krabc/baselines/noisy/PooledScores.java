package org.krabc.baselines.noisy;

import java.util.List;

/**
 * The scores of some rows, from the draws of several calls together.
 *
 * @param scores row after row
 * @param effectiveSize of the weights, averaged over the rows
 */
record PooledScores(double[] scores, double effectiveSize) {
    /** How many numbers {@link ScoreFunction#at} gives for a row, beyond one per parameter. */
    static final int EXTRAS = 3;

    static PooledScores of(List<double[]> calls, int p) {
        int width = p + EXTRAS;
        int rows = calls.get(0).length / width;
        double[] scores = new double[rows * p];
        double effectiveSize = 0;
        for (int t = 0; t < rows; t++) {
            int extras = t * width + p;
            double largest =
                    calls.stream().mapToDouble(call -> call[extras + 2]).max().orElseThrow();
            double sum = 0;
            double squares = 0;
            for (double[] call : calls) {
                double factor = Math.exp(call[extras + 2] - largest);
                sum += factor * call[extras];
                squares += factor * factor * call[extras + 1];
                for (int k = 0; k < p; k++) {
                    scores[t * p + k] += factor * call[t * width + k];
                }
            }
            for (int k = 0; k < p; k++) {
                scores[t * p + k] /= sum;
            }
            effectiveSize += sum * sum / squares / rows;
        }
        return new PooledScores(scores, effectiveSize);
    }
}
