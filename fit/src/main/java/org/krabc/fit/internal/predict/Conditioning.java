package org.krabc.fit.internal.predict;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Ridge;

/**
 * Turns simulations of past and future into forecasts. Among those whose past is nearest to the data's, the future is regressed on
 * the past. Each simulation then gets the prediction at the data, plus what one of those left over.
 */
public final class Conditioning {
    private static final int LAGS = 3;
    /** Of the running means of a past, the weight of the latest row. Together they can stand in for a Kalman filter. */
    private static final double[] WEIGHTS = {0.3, 0.1, 0.02};

    private static final int FEWEST_NEIGHBOURS = 100;
    /** Fewer simulations cannot show how the future follows the past. */
    public static final int FEWEST = 30;

    private static final int MOST_COLUMNS = 6;

    /** A scale on which a column's variance changes little with its level. */
    private enum Steadying {
        NONE,
        ROOT,
        LOG;

        static Steadying of(DoubleSummaryStatistics range, boolean whole) {
            return whole && range.getMin() >= 0
                    ? ROOT
                    : range.getMin() > 0 && range.getMax() > 30 * range.getMin() ? LOG : NONE;
        }

        double to(double value) {
            return this == ROOT ? Math.sqrt(value) : this == LOG ? Math.log(value) : value;
        }

        double back(double value) {
            return this == ROOT ? Math.rint(Math.pow(Math.max(0, value), 2)) : this == LOG ? Math.exp(value) : value;
        }
    }

    private final Data observed;
    private final double[][][] outputs;
    private final Steadying[] scales;

    private Conditioning(Data observed, List<Data> simulated) {
        this.observed = observed;
        outputs = simulated.stream()
                .map(each -> IntStream.range(0, each.columns())
                        .mapToObj(each::column)
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        scales = IntStream.range(0, observed.columns())
                .mapToObj(j ->
                        Steadying.of(all(j).summaryStatistics(), all(j).allMatch(value -> value == Math.rint(value))))
                .toArray(Steadying[]::new);
    }

    /** The wanted rows of each simulation, of which those after the data's last follow on from the data. */
    public static List<Data> of(Data observed, Horizon horizon, List<Data> simulated) {
        Conditioning conditioning = new Conditioning(observed, simulated);
        horizon.series().forEach(conditioning::condition);
        return Arrays.stream(conditioning.outputs)
                .map(columns -> Data.ofColumns(
                        observed.kind(),
                        Arrays.stream(columns)
                                .map(column -> Columns.select(column, horizon.wanted()))
                                .toArray(double[][]::new)))
                .toList();
    }

    private DoubleStream all(int column) {
        return DoubleStream.concat(
                        Arrays.stream(observed.column(column)),
                        Arrays.stream(outputs).flatMapToDouble(output -> Arrays.stream(output[column])))
                .filter(Double::isFinite);
    }

    private void condition(Horizon.Series series) {
        // The columns share their neighbours, and so keep their correlation, as far as a regression has room for them.
        for (int from = 0; from < scales.length; from += MOST_COLUMNS) {
            condition(
                    series,
                    IntStream.range(from, Math.min(scales.length, from + MOST_COLUMNS))
                            .toArray());
        }
    }

    private void condition(Horizon.Series series, int[] columns) {
        double[] seen = past(series, columns, (j, k) -> observed.get(series.observed()[k], j));
        double[][] pasts = Arrays.stream(outputs)
                .map(output -> past(series, columns, (j, k) -> output[j][series.past()[k]]))
                .toArray(double[][]::new);
        if (seen.length == 0) {
            return;
        }
        double[] variances = Arrays.stream(Matrices.transpose(pasts))
                .mapToDouble(each -> StatUtils.variance(each) + Double.MIN_NORMAL)
                .toArray();
        double[] distances = Arrays.stream(pasts)
                .mapToDouble(past -> IntStream.range(0, seen.length)
                        .mapToDouble(k -> Math.pow(past[k] - seen[k], 2) / variances[k])
                        .sum())
                .toArray();
        List<Integer> nearest = IntStream.range(0, pasts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distances[i]))
                .limit(Math.max(FEWEST_NEIGHBOURS, pasts.length / 3))
                .toList();
        int[] future = series.future();
        double[][] futures = nearest.stream()
                .map(i -> IntStream.of(columns)
                        .mapToObj(j -> IntStream.of(future).mapToDouble(row -> scales[j].to(outputs[i][j][row])))
                        .flatMapToDouble(each -> each)
                        .toArray())
                .toArray(double[][]::new);
        double[] mean = Matrices.mean(futures);
        Ridge ridge = new Ridge(
                nearest.stream().map(i -> pasts[i]).toArray(double[][]::new),
                Arrays.stream(futures)
                        .map(each -> MathArrays.ebeSubtract(each, mean))
                        .toArray(double[][]::new));
        double[] centre = MathArrays.ebeAdd(mean, ridge.predict(seen));
        double[][] errors = ridge.leftOutErrors();
        for (int i = 0; i < outputs.length; i++) {
            for (int k = 0; k < centre.length; k++) {
                int j = columns[k / future.length];
                outputs[i][j][future[k % future.length]] = scales[j].back(centre[k] + errors[k][i % nearest.size()]);
            }
        }
    }

    /** Each column's last values and running means, over the cells that were observed. */
    private double[] past(Horizon.Series series, int[] columns, ToDoubleBiFunction<Integer, Integer> value) {
        DoubleStream.Builder past = DoubleStream.builder();
        for (int j : columns) {
            double[] values = IntStream.range(0, series.past().length)
                    .filter(k -> !observed.isMissing(series.observed()[k], j))
                    .mapToDouble(k -> scales[j].to(value.applyAsDouble(j, k)))
                    .toArray();
            Arrays.stream(values, Math.max(0, values.length - LAGS), values.length)
                    .forEach(past);
            Arrays.stream(WEIGHTS)
                    .filter(any -> values.length > LAGS)
                    .forEach(weight ->
                            past.add(Arrays.stream(values).reduce(0, (mean, next) -> mean + weight * (next - mean))));
        }
        return past.build().toArray();
    }
}
