package org.krabc.learn.internal;

import org.krabc.kernel.internal.Loops;

/** How hidden states follow one another: as a Markov chain in a series, and independently in a sample. */
record Transitions(double[] shares, double[][] moves, Lags lags, boolean linked) {
    /** Keeps a row that no state explains from ending the recursion. */
    private static final double LEAST_LIKELIHOOD = 1e-30;

    /** What the rows say of the states: each state's chance in each row, and how often each followed each. */
    record Reading(double[][] chances, double[][] pairs) {}

    /** The forward and backward recursions, from each state's likelihood in each row. */
    Reading read(double[][] likelihoods) {
        int count = shares.length;
        int rows = likelihoods[0].length;
        double[][] ahead = new double[count][rows];
        double[][] gains = new double[count][rows];
        double[] gaussian = new double[count];
        double[] next = new double[count];
        for (int t = 0; t < rows; t++) {
            boolean fresh = !linked || lags.isFirst(t);
            double total = 0;
            for (int k = 0; k < count; k++) {
                double chance = fresh ? shares[k] : 0;
                for (int from = 0; from < count && !fresh; from++) {
                    chance += gaussian[from] * moves[from][k];
                }
                next[k] = chance * (likelihoods[k][t] + LEAST_LIKELIHOOD);
                total += next[k];
            }
            double share = 1 / total;
            for (int k = 0; k < count; k++) {
                gaussian[k] = next[k] * share;
                ahead[k][t] = gaussian[k];
                gains[k][t] = fresh ? 0 : (likelihoods[k][t] + LEAST_LIKELIHOOD) * share;
            }
        }
        return linked ? lookBack(ahead, gains) : new Reading(ahead, new double[count][count]);
    }

    private Reading lookBack(double[][] ahead, double[][] gains) {
        int count = shares.length;
        int rows = ahead[0].length;
        double[][] chances = new double[count][rows];
        double[] later = new double[count];
        double[] back = new double[count];
        for (int t = rows - 1; t >= 0; t--) {
            boolean last = t == rows - 1 || lags.isFirst(t + 1);
            for (int k = 0; k < count; k++) {
                double[] onward = moves[k];
                double sum = last ? 1 : 0;
                for (int to = 0; to < count; to++) {
                    sum += onward[to] * later[to];
                }
                back[k] = sum;
                chances[k][t] = ahead[k][t] * sum;
            }
            for (int k = 0; k < count; k++) {
                gains[k][t] *= back[k];
                later[k] = gains[k][t];
            }
        }
        double[][] pairs = new double[count][count];
        for (int from = 0; from < count; from++) {
            for (int to = 0; to < count; to++) {
                pairs[from][to] = moves[from][to] * Loops.fastest().dot(gains[to], 1, ahead[from], rows - 1);
            }
        }
        return new Reading(chances, pairs);
    }
}
