package org.krabc.baselines.bo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.kernel.internal.Loops;
import smile.math.special.Erf;

/** One Gaussian process per sample of the hyper-parameters, all on the same evaluations. */
final class Emulator {
    private static final double[] NOWHERE = {};

    private final List<Hyper> samples;
    private final List<GaussianProcess> processes;
    private final List<double[]> points = new ArrayList<>();
    /** Each process's lowest posterior mean at an evaluated point: the lowest value itself would be noise. */
    private final double[] lowest;

    /** Each process's latest prediction, and where it was made: a climb asks for the gradient where it just was. */
    private final GaussianProcess.Prediction[] predictions;

    private double[] predictedAt = NOWHERE;
    private int incumbent;

    /** A model with room for {@code more} evaluations. */
    Emulator(List<Hyper> samples, double[][] initial, double[] values, int more) {
        this.samples = samples;
        processes = samples.stream()
                .map(hyper -> new GaussianProcess(hyper, values.length + more))
                .toList();
        lowest = new double[samples.size()];
        predictions = new GaussianProcess.Prediction[samples.size()];
        points.addAll(Arrays.asList(initial));
        for (GaussianProcess process : processes) {
            for (int i = 0; i < values.length; i++) {
                process.add(initial[i], values[i]);
            }
        }
        findLowest();
    }

    void add(double[] point, double value) {
        points.add(point);
        predictedAt = NOWHERE;
        processes.forEach(process -> process.add(point, value));
        findLowest();
    }

    private void findLowest() {
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        double lowestSum = Double.POSITIVE_INFINITY;
        for (int i = 0; i < points.size(); i++) {
            double sum = 0;
            for (int h = 0; h < lowest.length; h++) {
                double fitted = processes.get(h).fitted(i);
                lowest[h] = Math.min(lowest[h], fitted);
                sum += fitted;
            }
            if (sum < lowestSum) {
                lowestSum = sum;
                incumbent = i;
            }
        }
    }

    /** The evaluated point with the lowest posterior mean. */
    double[] incumbent() {
        return points.get(incumbent);
    }

    /** The mean length scale along coordinate j. */
    double length(int j) {
        double sum = 0;
        for (Hyper hyper : samples) {
            sum += hyper.lengths()[j];
        }
        return sum / samples.size();
    }

    /** The expected improvement, averaged over the samples. */
    double improvement(double[] point) {
        return improvementAbove(Double.NEGATIVE_INFINITY, point);
    }

    /**
     * The same, or some value up to the floor if it is no more than that. Most candidates are shown to lose by the first
     * few evaluations, since the improvement grows with the deviation.
     */
    double improvementAbove(double floor, double[] point) {
        processes.forEach(process -> process.moveTo(point));
        for (int rows = 0; floor > 0 && rows < points.size(); rows = Math.max(Loops.PANEL, 3 * rows)) {
            double bound = improvementFrom(rows);
            if (bound <= floor) {
                predictedAt = NOWHERE;
                return bound;
            }
        }
        predictedAt = point.clone();
        return improvementFrom(points.size());
    }

    private double improvementFrom(int rows) {
        double sum = 0;
        for (int h = 0; h < lowest.length; h++) {
            predictions[h] = processes.get(h).predictFrom(rows);
            sum += improvement(predictions[h], lowest[h]);
        }
        return sum / lowest.length;
    }

    static double improvement(GaussianProcess.Prediction prediction, double best) {
        double gain = (best - prediction.mean()) / prediction.deviation();
        return prediction.deviation() * (gain * normalBelow(gain) + normalDensity(gain));
    }

    /** The gradient of {@link #improvement(double[])}. */
    double[] gradient(double[] point) {
        if (!Arrays.equals(point, predictedAt)) {
            improvement(point);
        }
        double[] gradient = new double[point.length];
        for (int h = 0; h < lowest.length; h++) {
            GaussianProcess.Prediction prediction = predictions[h];
            double gain = (lowest[h] - prediction.mean()) / prediction.deviation();
            processes
                    .get(h)
                    .addGradient(-normalBelow(gain), normalDensity(gain) / (2 * prediction.deviation()), gradient);
        }
        return MathArrays.scale(1.0 / lowest.length, gradient);
    }

    private static double normalBelow(double x) {
        return Erf.erfc(-x / Math.sqrt(2)) / 2;
    }

    private static double normalDensity(double x) {
        return Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
    }
}
