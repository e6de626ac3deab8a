package org.krabc.baselines.kabc;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;
import org.krabc.baselines.internal.Means;
import org.krabc.baselines.internal.PriorSample;
import org.krabc.baselines.internal.Require;
import org.krabc.baselines.internal.Trace;
import org.krabc.kernel.DataKernel;

/** The posterior mean by kernel ABC, from one batch of prior draws. Immutable. */
public final class KernelAbcMean implements Estimator {
    /** The Gram matrix of this many takes 200 MB. */
    private static final int MOST_POINTS = 5000;

    private final double bandwidth;
    private final double delta;
    private final DataKernel kernel;

    private KernelAbcMean(double bandwidth, double delta, DataKernel kernel) {
        this.bandwidth = bandwidth;
        this.delta = delta;
        this.kernel = kernel;
    }

    /** The median bandwidth, and δ = 0.0001. */
    public static KernelAbcMean withDefaults() {
        return new KernelAbcMean(1, 1e-4, DataKernel.FEATURES);
    }

    /** With this multiple of the median distance between simulated features as the bandwidth. */
    public KernelAbcMean withBandwidth(double timesMedian) {
        return new KernelAbcMean(Require.positive("the bandwidth", timesMedian), delta, kernel);
    }

    /** With a ridge of n times {@code value}. */
    public KernelAbcMean withRegularisation(double value) {
        return new KernelAbcMean(bandwidth, Require.positive("delta", value), kernel);
    }

    /** Compares rows by the linear-time energy distance, in place of features. */
    public KernelAbcMean withEnergyKernel() {
        return new KernelAbcMean(bandwidth, delta, DataKernel.ENERGY);
    }

    @Override
    public Estimate estimate(Task task) {
        return conclude(task, PriorSample.of(task, kernel.kept(task.observed(), task.features())));
    }

    Estimate conclude(Task task, PriorSample all) {
        List<Caveat> caveats = new ArrayList<>();
        double[] observed = kernel.kept(task.observed(), task.features()).of(task.observed());
        PriorSample sample = all;
        if (all.points().size() > MOST_POINTS) {
            sample = all.lowest(kernel.distances(task.observed(), all.features(), observed), MOST_POINTS);
            caveats.add(new Caveat(
                    Caveat.Kind.METHOD,
                    "Only the " + MOST_POINTS + " simulations nearest to the data were weighed, to bound the memory."));
        }
        DataKernel.Weights weights = kernel.weigh(task.observed(), sample.features(), observed, bandwidth, delta);
        if (weights.sum() < 0.5) {
            caveats.add(new Caveat(
                    Caveat.Kind.PRIOR,
                    String.format(
                            Locale.ROOT,
                            "The weights add up to %.2g, which draws the estimate towards 0: few simulations resemble the data."
                                    + " Move or widen the prior.",
                            weights.sum())));
        }
        return new Trace(task)
                .conclude(
                        Means.weighted(task.space(), sample.points(), weights.values()),
                        Map.of("weight_sum", weights.sum()))
                .withCaveats(caveats);
    }
}
