package org.krabc.learn.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.kernel.internal.Cores;

/** For rows that follow from those before them: the scores of a forecast of each column. */
record Autoregression(List<Standardiser> warps, List<Forecast> forecasts) implements LearntFeatures {
    private static final int FEWEST_ROWS = 12;

    /** Each column has terms for all the others, so their number grows with the square. */
    private static final int MOST_COLUMNS = 6;

    /** A model of one column's next row. */
    interface Forecast {
        /** The gradient of its log likelihood, for some warped columns. */
        double[] score(double[][] series);
    }

    /** On the columns as they are, and on their roots too if any is positive and skewed. */
    static List<LearntFeatures> learn(TrainingData training) {
        Data observed = training.observed();
        Lags lags = new Lags(observed);
        if (observed.rows() < FEWEST_ROWS
                || observed.columns() > MOST_COLUMNS
                || (observed.kind() != Data.Kind.SERIES && !lags.isGrouped())) {
            return List.of();
        }
        List<List<Standardiser>> ways = Stream.of(false, true)
                .map(root -> Standardiser.ofColumns(training, root))
                .distinct()
                .toList();
        return Cores.map(ways, warps -> {
            List<double[][]> series = training.some().stream()
                    .map(data -> Standardiser.apply(warps, data))
                    .toList();
            return new Autoregression(
                    warps,
                    IntStream.range(0, warps.size())
                            .<Forecast>mapToObj(j -> warps.get(j).twoValued()
                                    ? new ConditionalChance(observed, j, series)
                                    : new ConditionalMoments(observed, j, series))
                            .toList());
        });
    }

    @Override
    public double[] of(Data data) {
        double[][] series = Standardiser.apply(warps, data);
        return MathArrays.concatenate(
                forecasts.stream().map(forecast -> forecast.score(series)).toArray(double[][]::new));
    }
}
