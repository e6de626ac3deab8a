package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.internal.math.Matrices;

/**
 * For a series of which some simulations explode: its own least-squares autoregression. Scores and moments grow with such a
 * series by orders of magnitude, while its coefficients stay what they are.
 */
record OwnAutoregression(Standardiser warp, int order) implements LearntFeatures {
    private static final int ROWS_PER_LAG = 20;
    private static final int MOST_LAGS = 8;
    private static final int MOST_ASKED = 100;

    /** In the bulk's deviations: a row whose past is larger counts as if it were this large. */
    private static final double WILD = 20;

    static List<LearntFeatures> learn(TrainingData training) {
        Data observed = training.observed();
        int order = Math.min(MOST_LAGS, observed.rows() / ROWS_PER_LAG);
        if (observed.kind() != Data.Kind.SERIES
                || observed.columns() > 1
                || order < 2
                || new Lags(observed).isGrouped()) {
            return List.of();
        }
        double[] seen = observed.column(0);
        Standardiser warp =
                new Standardiser(false, StatUtils.mean(seen), Math.sqrt(StatUtils.variance(seen)) + Double.MIN_NORMAL);
        while (order > 1 && !new OwnAutoregression(warp, order).needsLastLag(training.outputs())) {
            order--;
        }
        return List.of(new OwnAutoregression(warp, order));
    }

    /** A lag that the simulator lacks would only let a misfit of the data sway the other coefficients. */
    private boolean needsLastLag(List<Data> outputs) {
        double[] scores = outputs.subList(Math.max(0, outputs.size() - MOST_ASKED), outputs.size()).stream()
                .mapToDouble(output -> Math.abs(of(output)[0]) * Math.sqrt(output.rows()))
                .toArray();
        // A needless coefficient scores 0.67 in the median.
        return StatUtils.percentile(scores, 50) > 1;
    }

    @Override
    public double[] of(Data data) {
        double[] series = warp.apply(data.column(0));
        int count = series.length - order;
        double[] weights = new double[count];
        for (int t = 0; t < count; t++) {
            double largest = 0;
            for (int lag = 0; lag < order; lag++) {
                largest = Math.max(largest, Math.abs(series[t + lag]));
            }
            weights[t] = largest > 1e12 ? 0 : Math.min(1, WILD / largest);
        }
        double[][] terms = IntStream.rangeClosed(0, order)
                .mapToObj(lag -> lag == order
                        ? weights
                        : MathArrays.ebeMultiply(Arrays.copyOfRange(series, lag, lag + count), weights))
                .toArray(double[][]::new);
        double[] next = MathArrays.ebeMultiply(Arrays.copyOfRange(series, order, series.length), weights);
        double[][] normal = Matrices.gram(terms);
        IntStream.range(0, normal.length).forEach(k -> normal[k][k] += 1e-10 * normal[k][k] + 1e-12);
        double[] coefficients =
                Matrices.solve(normal, Matrices.times(terms, next)).orElseGet(() -> new double[terms.length]);
        double noise = MathArrays.distance(next, Matrices.combine(terms, coefficients, count))
                / (MathArrays.safeNorm(weights) + 1e-12);
        return MathArrays.concatenate(coefficients, new double[] {noise, Math.log(noise + 1e-12)});
    }
}
