package org.krabc.baselines.k2abc;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;
import org.krabc.baselines.internal.Means;
import org.krabc.baselines.internal.PriorSample;
import org.krabc.baselines.internal.Require;
import org.krabc.baselines.internal.Trace;
import org.krabc.data.Data;
import org.krabc.data.Discrepancy;
import org.krabc.data.Features;
import org.krabc.kernel.Points;

/** The mean of prior draws, each weighted by exp(-MMD² / ε) between its rows and the observed ones. Immutable. */
public final class K2Abc implements Estimator {
    private final double bandwidth;
    private final OptionalDouble epsilon;
    private final boolean linear;

    private K2Abc(double bandwidth, OptionalDouble epsilon, boolean linear) {
        this.bandwidth = bandwidth;
        this.epsilon = epsilon;
        this.linear = linear;
    }

    /** The median bandwidth, and an ε at which the draw ranked √n of n has e⁻² of the best one's weight. */
    public static K2Abc withDefaults() {
        return new K2Abc(1, OptionalDouble.empty(), false);
    }

    /** With this multiple of the median distance between observed rows as the bandwidth. */
    public K2Abc withBandwidth(double timesMedian) {
        return new K2Abc(Require.positive("the bandwidth", timesMedian), epsilon, linear);
    }

    /** With this ε: the smaller, the fewer draws count. */
    public K2Abc withEpsilon(double value) {
        return new K2Abc(bandwidth, OptionalDouble.of(Require.positive("epsilon", value)), linear);
    }

    /** With Gretton's linear-time MMD, which pairs neighbouring rows in their own order. */
    public K2Abc withLinearMmd() {
        return new K2Abc(bandwidth, epsilon, true);
    }

    @Override
    public Estimate estimate(Task task) {
        boolean oneRow = task.observed().rows() == 1;
        PriorSample sample = PriorSample.of(task, oneRow ? task.features() : mmd(task));
        double[] discrepancies = oneRow
                ? betweenSinglePoints(sample.distances(task.observedFeatures()))
                : Arrays.stream(sample.features()).mapToDouble(mmd -> mmd[0]).toArray();
        double[] weights = weights(discrepancies);
        return new Trace(task)
                .conclude(
                        Means.weighted(task.space(), sample.points(), weights),
                        Map.of("effective_size", 1 / StatUtils.sumSq(weights)));
    }

    /** The MMD² between a simulation's rows and the observed ones. */
    private Features mmd(Task task) {
        Data observed = task.observed();
        if (!linear) {
            return ShiftedMmd.of(observed, bandwidth, task.random());
        }
        double[][] rows =
                IntStream.range(0, observed.rows()).mapToObj(observed::row).toArray(double[][]::new);
        Discrepancy mmd = Discrepancy.linearMmd(bandwidth * Points.medianDistance(rows, 1));
        return data -> new double[] {mmd.between(data, observed)};
    }

    /** One row has no unbiased MMD, and no spread of its own to set the bandwidth by. */
    private double[] betweenSinglePoints(double[] distances) {
        double median = StatUtils.percentile(distances, 50);
        double width = bandwidth * (median > 0 && Double.isFinite(median) ? median : 1);
        return Arrays.stream(distances)
                .map(d -> -2 * Math.expm1(-0.5 * Math.pow(d / width, 2)))
                .toArray();
    }

    double[] weights(double[] discrepancies) {
        double[] sorted = Arrays.stream(discrepancies).sorted().toArray();
        double least = sorted[0];
        double gap = sorted[(int) Math.sqrt(sorted.length - 1)] - least;
        double scale = epsilon.orElse(Math.max(Double.MIN_NORMAL, gap / 2));
        return MathArrays.normalizeArray(
                Arrays.stream(discrepancies)
                        .map(d -> Math.exp((least - d) / scale))
                        .toArray(),
                1);
    }
}
