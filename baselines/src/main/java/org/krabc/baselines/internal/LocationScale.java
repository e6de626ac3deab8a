package org.krabc.baselines.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.data.Data;

/** The centre of each column, and a spread that is above 0. */
public record LocationScale(double[] centres, double[] spreads) {

    /** Means and standard deviations. */
    public static LocationScale byMoments(Data data) {
        return of(data, StatUtils::mean, LocationScale::deviation);
    }

    /** Medians and half the ranges between quartiles; the standard deviation where the quartiles coincide. */
    public static LocationScale byQuartiles(Data data) {
        return of(data, column -> StatUtils.percentile(column, 50), column -> {
            double half = (StatUtils.percentile(column, 75) - StatUtils.percentile(column, 25)) / 2;
            return half > 0 ? half : deviation(column);
        });
    }

    private static double deviation(double[] column) {
        return Math.sqrt(StatUtils.populationVariance(column));
    }

    private static LocationScale of(Data data, ToDoubleFunction<double[]> centre, ToDoubleFunction<double[]> spread) {
        List<double[]> columns =
                IntStream.range(0, data.columns()).mapToObj(data::column).toList();
        double[] spreads = columns.stream().mapToDouble(spread).toArray();
        // A constant column borrows the scale of the others.
        double typical =
                Arrays.stream(spreads).filter(value -> value > 0).average().orElse(1);
        return new LocationScale(
                columns.stream().mapToDouble(centre).toArray(),
                Arrays.stream(spreads).map(value -> value > 0 ? value : typical).toArray());
    }
}
