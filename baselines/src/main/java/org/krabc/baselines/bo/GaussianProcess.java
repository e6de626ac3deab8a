package org.krabc.baselines.bo;

import org.apache.commons.math3.util.MathArrays;
import org.krabc.kernel.internal.Loops;

/** A Gaussian process that takes one more point in quadratic time. It keeps the inverse of its Cholesky factor. */
final class GaussianProcess {
    private final Loops loops = Loops.fastest();
    private final Hyper hyper;
    private final int stride;
    private final double[] coordinates;
    private final Triangle inverse;
    private final double[] units;
    private final double[] scaled;
    private final double[] values;
    /** The covariance's inverse times the centred values. */
    private final double[] coefficients;
    // Left by the latest prediction: the kernel and its slope at each point, and the inverse factor times the kernel.
    private final double[] kernel;
    private final double[] slopes;
    private final double[] whitened;
    private final double[] solved;
    private double mean;
    private int whitenedRows;
    private int count;

    /** The mean and the standard deviation of the function, without the noise. */
    record Prediction(double mean, double deviation) {}

    GaussianProcess(Hyper hyper, int capacity) {
        this.hyper = hyper;
        stride = Hyper.padded(capacity);
        coordinates = new double[hyper.lengths().length * stride];
        inverse = new Triangle(capacity);
        units = hyper.units();
        scaled = new double[units.length];
        values = new double[capacity];
        coefficients = new double[stride];
        kernel = new double[stride];
        slopes = new double[stride];
        whitened = new double[stride + Loops.PANEL];
        solved = new double[whitened.length];
    }

    void add(double[] point, double value) {
        Prediction prediction = predict(point);
        double deviation = Math.sqrt(prediction.deviation() * prediction.deviation() + hyper.ridge());
        inverse.multiplyTransposed(whitened, solved);
        solved[count] = -1;
        MathArrays.scaleInPlace(-1 / deviation, solved);
        inverse.addRow(solved);
        loops.addScaled(coefficients, (value - prediction.mean()) / deviation, solved, count + 1);
        for (int j = 0; j < scaled.length; j++) {
            coordinates[j * stride + count] = scaled[j];
        }
        values[count++] = value;
    }

    Prediction predict(double[] point) {
        moveTo(point);
        return predictFrom(count);
    }

    /** Begins a prediction, which {@link #predictFrom} goes on with. */
    void moveTo(double[] point) {
        int padded = Hyper.padded(count);
        for (int j = 0; j < scaled.length; j++) {
            scaled[j] = point[j] * units[j];
        }
        loops.squaredDistances(scaled, coordinates, stride, padded, kernel, 0);
        Hyper.kernel(hyper.amplitude(), kernel, slopes, padded);
        mean = hyper.mean() + loops.dot(coefficients, 0, kernel, padded);
        whitenedRows = 0;
    }

    /**
     * The exact mean, with the deviation that the first so many points leave. More points can only lessen it.
     *
     * @param points all of them, or whole panels
     */
    Prediction predictFrom(int points) {
        inverse.multiply(kernel, whitenedRows, points, whitened);
        whitenedRows = points;
        double variance = hyper.amplitude() - loops.dot(whitened, 0, whitened, points);
        return new Prediction(mean, Math.sqrt(Math.max(1e-12 * hyper.amplitude(), variance)));
    }

    /** The posterior mean at the i-th point that was added. */
    double fitted(int i) {
        return values[i] - hyper.ridge() * coefficients[i];
    }

    /** Adds the gradient of {@code byMean * mean + byVariance * variance} at the point that was predicted last. */
    void addGradient(double byMean, double byVariance, double[] gradient) {
        double[] pull = solved;
        inverse.multiplyTransposed(whitened, pull);
        double total = 0;
        for (int i = 0; i < count; i++) {
            pull[i] = slopes[i] * (byMean * coefficients[i] - 2 * byVariance * pull[i]);
            total += pull[i];
        }
        for (int j = 0; j < gradient.length; j++) {
            gradient[j] +=
                    units[j] * (loops.dot(coordinates, j * stride, pull, Hyper.padded(count)) - total * scaled[j]);
        }
    }
}
