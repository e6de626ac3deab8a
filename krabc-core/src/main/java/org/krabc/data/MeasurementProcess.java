package org.krabc.data;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Does to an output what measuring did to the data: it adds their known errors, and censors at their limits. */
final class MeasurementProcess {
    private final Data observed;
    private final Map<Integer, double[]> lows = new TreeMap<>();
    private final Map<Integer, double[]> highs = new TreeMap<>();

    MeasurementProcess(Data observed) {
        this.observed = observed;
        for (int column : observed.notes().measurements().sides().keySet()) {
            lows.put(column, CensoringLimits.of(observed, column, -1));
            highs.put(column, CensoringLimits.of(observed, column, 1));
        }
    }

    /** Whether a column's rows have several limits on one side, so that a value does not show whether it is censored. */
    boolean hasSeveralLimits(int column) {
        return Stream.of(lows, highs)
                .anyMatch(side -> Arrays.stream(side.getOrDefault(column, new double[0]))
                                .filter(Double::isFinite)
                                .distinct()
                                .count()
                        > 1);
    }

    /** For each row, 1 if its value is at or beyond a limit, and else 0. */
    double[] areCensored(Data data, int column) {
        double[] low = Objects.requireNonNull(lows.get(column));
        double[] high = Objects.requireNonNull(highs.get(column));
        return IntStream.range(0, data.rows())
                .mapToDouble(row -> data.get(row, column) <= low[row] || data.get(row, column) >= high[row] ? 1 : 0)
                .toArray();
    }

    /** Measured data, with a column's known errors, and with its cells that lie on a limit marked as censored. */
    Data annotate(Data measured, int column) {
        double[] errors = observed.notes().measurements().errors().get(column);
        Data data = errors == null
                ? measured
                : measured.withErrors(
                        column,
                        Arrays.stream(errors)
                                .map(error -> error > 0 ? error : Double.NaN)
                                .toArray());
        IntFunction<int[]> onLimit = side -> {
            double[] limits = (side < 0 ? lows : highs).getOrDefault(column, new double[0]);
            return IntStream.range(0, limits.length)
                    .filter(row -> measured.get(row, column) == limits[row])
                    .toArray();
        };
        return lows.containsKey(column)
                ? data.withCensoredBelow(column, onLimit.apply(-1)).withCensoredAbove(column, onLimit.apply(1))
                : data;
    }

    Data measure(Data output, long seed) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_RO_SHI_RO_128_PP.create(seed));
        double[][] columns = new double[output.columns()][];
        Arrays.setAll(columns, output::column);
        observed.notes()
                .measurements()
                .errors()
                .forEach((j, errors) ->
                        Arrays.setAll(columns[j], row -> columns[j][row] + errors[row] * normal.sample()));
        lows.forEach((j, limits) -> Arrays.setAll(columns[j], row -> Math.max(columns[j][row], limits[row])));
        highs.forEach((j, limits) -> Arrays.setAll(columns[j], row -> Math.min(columns[j][row], limits[row])));
        return Data.ofColumns(output.kind(), columns);
    }
}
