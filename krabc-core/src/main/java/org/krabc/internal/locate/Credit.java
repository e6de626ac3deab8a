package org.krabc.internal.locate;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.learn.internal.Simulated;

/**
 * How well each kind of {@link Proposals} has done of late, and so its share of the next batch. Regression wins on a smooth
 * problem, and the others on a rugged one.
 */
public record Credit(double[] successes) {
    static final Credit EVEN = new Credit(new double[] {1, 1, 1});

    /** Of a batch, for each kind however it fares. */
    private static final double LEAST_SHARE = 0.15;

    /** How many of so many proposals are of each kind. */
    int[] counts(int total) {
        double sum = StatUtils.sum(successes);
        int[] counts = Arrays.stream(successes)
                .mapToInt(own -> (int) (total * (LEAST_SHARE + (1 - successes.length * LEAST_SHARE) * own / sum)))
                .toArray();
        counts[counts.length - 1] += total - Arrays.stream(counts).sum();
        return counts;
    }

    /** Credits each kind with those of its proposals that are now among the best. Older credit fades. */
    Credit after(List<Simulated> proposed, List<Simulated> best) {
        int[] counts = counts(proposed.size());
        double[] next = new double[counts.length];
        for (int kind = 0, from = 0; kind < counts.length; from += counts[kind++]) {
            long hits = proposed.subList(from, from + counts[kind]).stream()
                    .filter(best::contains)
                    .count();
            next[kind] = successes[kind] / 3 + (hits + 0.1) / (counts[kind] + 1);
        }
        return new Credit(next);
    }
}
