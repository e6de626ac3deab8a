package org.krabc.recursive;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;
import org.krabc.auto.AutoAbc;
import org.krabc.data.Features;
import org.krabc.kernel.DataKernel;
import org.krabc.kernel.Herding;
import org.krabc.kernel.Points;
import org.krabc.simulation.Outcome;
import org.krabc.space.Coordinates;
import org.krabc.space.Theta;

/**
 * Algorithm 1 of Kajihara, Kanagawa, Yamazaki and Fukumizu (ICML 2018): simulate, weigh, herd, and repeat. Immutable.
 * Each {@link Iteration} of the trace has the diagnostics {@code weight_sum}, {@code parameter_bandwidth} (in {@link
 * Coordinates}) and {@code data_bandwidth}.
 */
public final class KernelRecursiveAbc implements Estimator {
    /** Herding can pile all points on one spot; a bandwidth that followed them to 0 would freeze the estimate. */
    private static final double FASTEST_SHRINK = 1e5;

    private final int batch;
    private final double parameterBandwidth;
    private final double dataBandwidth;
    private final double delta;
    private final DataKernel dataKernel;

    private KernelRecursiveAbc(
            int batch, double parameterBandwidth, double dataBandwidth, double delta, DataKernel dataKernel) {
        if (batch < 2 || !(parameterBandwidth > 0 && dataBandwidth > 0 && delta > 0)) {
            throw new IllegalArgumentException("the batch must be at least 2, and bandwidths and delta above 0");
        }
        this.batch = batch;
        this.parameterBandwidth = parameterBandwidth;
        this.dataBandwidth = dataBandwidth;
        this.delta = delta;
        this.dataKernel = dataKernel;
    }

    /** The method that needs no settings, and gives intervals and warnings. Start here. */
    public static Estimator auto() {
        return AutoAbc.ESTIMATOR;
    }

    /**
     * The paper's method, with batches of 100 as in most of its experiments. The paper tunes the other three settings and
     * prints no values, so these defaults are ours: bandwidths of 4 and 1 medians for parameters and data, and δ = 1e-4. So
     * are the comparison of data sets by their features, and a floor on how fast the parameter bandwidth may shrink.
     */
    public static KernelRecursiveAbc paper() {
        return new KernelRecursiveAbc(100, 4, 1, 1e-4, DataKernel.FEATURES);
    }

    /** Simulations per iteration. A remainder of the budget is shared among the iterations. */
    public KernelRecursiveAbc withBatch(int size) {
        return new KernelRecursiveAbc(size, parameterBandwidth, dataBandwidth, delta, dataKernel);
    }

    /** The bandwidth for herding, as a multiple of the median distance between the iteration's points. */
    public KernelRecursiveAbc withParameterBandwidth(double timesMedian) {
        return new KernelRecursiveAbc(batch, timesMedian, dataBandwidth, delta, dataKernel);
    }

    /** The bandwidth on data, as a multiple of the median distance between the iteration's simulations. */
    public KernelRecursiveAbc withDataBandwidth(double timesMedian) {
        return new KernelRecursiveAbc(batch, parameterBandwidth, timesMedian, delta, dataKernel);
    }

    /** The regularisation constant δ; the ridge is n δ. */
    public KernelRecursiveAbc withRegularisation(double value) {
        return new KernelRecursiveAbc(batch, parameterBandwidth, dataBandwidth, value, dataKernel);
    }

    /** Compares rows by the linear-time energy distance, as the paper does, in place of features. */
    public KernelRecursiveAbc withEnergyKernel() {
        return new KernelRecursiveAbc(batch, parameterBandwidth, dataBandwidth, delta, DataKernel.ENERGY);
    }

    @Override
    public Estimate estimate(Task task) {
        // Standardised weights lie so far apart that one bandwidth cannot resolve the other parameters as well.
        Coordinates coordinates = task.space().coordinates().withPlainWeights();
        int iterations = Math.max(1, task.simulator().remaining() / batch);
        double[][] points = task.space().draw(task.simulator().remaining() / iterations, task.random()).stream()
                .map(coordinates::of)
                .toArray(double[][]::new);
        double spread = 1;

        for (int left = iterations - 1; left >= 0; left--) {
            List<Theta> thetas = Arrays.stream(points).map(coordinates::theta).toList();
            DataKernel.Weights weights = simulateAndWeigh(task, thetas);

            spread = Math.max(Points.medianDistance(points, 0), spread / FASTEST_SHRINK);
            double bandwidth = parameterBandwidth * spread;
            int next = left == 0 ? 1 : task.simulator().remaining() / left;
            points = Herding.fastest()
                    .herd(points, weights.values(), bandwidth, next, coordinates::project, task.random());

            Map<String, Double> diagnostics = Map.of(
                    "weight_sum", weights.sum(),
                    "parameter_bandwidth", bandwidth,
                    "data_bandwidth", weights.bandwidth());
            task.note(coordinates.theta(points[0]), thetas, diagnostics);
        }
        return task.conclude(coordinates.theta(points[0]));
    }

    /** A failed simulation gets weight 0. */
    private DataKernel.Weights simulateAndWeigh(Task task, List<Theta> thetas) {
        Features kept = dataKernel.kept(task.observed(), task.features());
        List<Outcome> outcomes = task.simulator().run(thetas, kept);
        double[][] simulated = outcomes.stream()
                .filter(Outcome::succeeded)
                .map(Outcome::features)
                .toArray(double[][]::new);
        DataKernel.Weights weights = simulated.length == 0
                ? new DataKernel.Weights(new double[0], 0)
                : dataKernel.weigh(task.observed(), simulated, kept.of(task.observed()), dataBandwidth, delta);
        PrimitiveIterator.OfDouble next = Arrays.stream(weights.values()).iterator();
        double[] all = outcomes.stream()
                .mapToDouble(outcome -> outcome.succeeded() ? next.nextDouble() : 0)
                .toArray();
        return new DataKernel.Weights(all, weights.bandwidth());
    }
}
