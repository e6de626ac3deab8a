package org.krabc.data;

import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.krabc.internal.math.Columns;

/**
 * The limit at which each row of a column would have been censored on one side. A censored row shows its own. That of any
 * other lies beyond its value, and is drawn from Kaplan and Meier's estimate of the limits, as in the conditional bootstrap
 * (Davison and Hinkley 1997). With one limit for all, every row gets that one.
 */
final class CensoringLimits {
    private CensoringLimits() {}

    /** Infinite for a row that has none. */
    static double[] of(Data data, int column, int side) {
        // Turned so that censoring is from above, and in ascending order with the censored last among equals.
        double[] values = MathArrays.scale(side, data.column(column));
        IntPredicate censored = row -> data.censoring(row, column) == side;
        int[] order = IntStream.range(0, values.length)
                .filter(row -> !data.isMissing(row, column))
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(row -> values[row]).thenComparing(censored::test))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] limits = Columns.constant(Double.POSITIVE_INFINITY, values.length);
        UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(0L);
        // A row takes the limit of any later one, each as likely, which is that estimate (Efron 1967).
        for (int i = order.length - 1; i >= 0; i--) {
            int later = order.length - 1 - i;
            if (censored.test(order[i])) {
                limits[order[i]] = values[order[i]];
            } else if (later > 0) {
                limits[order[i]] = limits[order[i + 1 + random.nextInt(later)]];
            }
        }
        return MathArrays.scale(side, limits);
    }
}
