package org.krabc.posterior;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.run.WildRuns;
import org.krabc.learn.internal.Simulated;

/**
 * How the columns' means and deviations scatter in one round, in units of the simulator's noise. At draws from a sound posterior, of
 * any number of modes, they vary little more than between two simulations at the same values, and lie about the data's.
 *
 * @param spread the largest standard deviation of any of them
 * @param offset the largest distance of the data's value from their median
 */
record Scatter(double spread, double offset) {
    static final Scatter UNKNOWN = new Scatter(0, 0);

    /** A sound spread is √3 at half strength, and a few pairs make that four times as large once in some thousands. */
    private static final double MOST = 7;

    private static final int FEWEST_PAIRS = 5;
    private static final int MOST_COLUMNS = 6;

    /** Takes a batch whose first so many simulations are repeated by the next so many. Wild runs are left out. */
    static Scatter of(List<Simulated> batch, int pairs, Data observed) {
        Map<Simulated, double[]> moments = new LinkedHashMap<>();
        WildRuns.dyingOutOrRunningAway(observed)
                .without(Simulated.succeeded(batch), 0)
                .forEach(one -> one.output().ifPresent(output -> moments.put(one, moments(output))));
        double[][] gaps = IntStream.range(0, pairs)
                .mapToObj(i -> Stream.of(batch.get(i), batch.get(pairs + i))
                        .map(moments::get)
                        .filter(Objects::nonNull)
                        .toList())
                .filter(pair -> pair.size() == 2)
                .map(pair -> MathArrays.ebeSubtract(pair.get(0), pair.get(1)))
                .toArray(double[][]::new);
        // A surrogate sees the values of a single row as they are.
        if (gaps.length < FEWEST_PAIRS || observed.rows() == 1) {
            return UNKNOWN;
        }
        double[][] values = Matrices.transpose(moments.values().toArray(double[][]::new));
        double[][] noises = Matrices.transpose(gaps);
        double[] ofData = moments(observed);
        Scatter most = UNKNOWN;
        for (int j = 0; j < values.length; j++) {
            double noise = Matrices.rootMeanSquare(noises[j]) / Math.sqrt(2);
            double spread = (Columns.quantile(values[j], 0.84) - Columns.quantile(values[j], 0.16)) / 2;
            double offset = Math.abs(Columns.quantile(values[j], 0.5) - ofData[j]);
            if (noise > 1e-9 * (spread + Math.abs(ofData[j]))) {
                most = new Scatter(Math.max(most.spread, spread / noise), Math.max(most.offset, offset / noise));
            }
        }
        return most;
    }

    /** Whether the draws differ by more than the data leave open. */
    boolean isTooWide() {
        return spread > MOST;
    }

    /** Whether most of the draws do not reproduce the data. */
    boolean missesData() {
        return isTooWide() || offset > MOST;
    }

    private static double[] moments(Data data) {
        return IntStream.range(0, Math.min(data.columns(), MOST_COLUMNS))
                .mapToObj(data::column)
                .flatMapToDouble(
                        column -> DoubleStream.of(StatUtils.mean(column), Math.sqrt(StatUtils.variance(column))))
                .toArray();
    }
}
