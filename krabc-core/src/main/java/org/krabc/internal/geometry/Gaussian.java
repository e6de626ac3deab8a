package org.krabc.internal.geometry;

import java.util.Arrays;
import java.util.function.Predicate;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.simple.SimpleMatrix;
import org.krabc.internal.math.Whitening;

/** A Gaussian over the coordinates: an estimate and the covariance of its error. */
public record Gaussian(double[] mean, SimpleMatrix covariance) {

    public double sd(int j) {
        return Math.sqrt(Math.max(0, covariance.get(j, j)));
    }

    /** The mean, moved so that coordinate {@code j} has this value and the others follow as they are correlated. */
    public Gaussian movedTo(int j, double value) {
        return new Gaussian(given(j, value).mean, covariance);
    }

    /** This gaussian, stretched along coordinate {@code j} and what goes with it, to this standard deviation there. */
    public Gaussian withSd(int j, double sd) {
        double variance = covariance.get(j, j);
        if (!(variance > 0)) {
            SimpleMatrix opened = covariance.copy();
            opened.set(j, j, sd * sd);
            return new Gaussian(mean, opened);
        }
        SimpleMatrix column = covariance.getColumn(j);
        return new Gaussian(
                mean, covariance.minus(column.mult(column.transpose()).scale((1 - sd * sd / variance) / variance)));
    }

    public Gaussian narrowedTo(int j, double sd) {
        return sd(j) > sd ? withSd(j, sd) : this;
    }

    public Gaussian widened(double factor) {
        return new Gaussian(mean, covariance.scale(factor * factor));
    }

    /** This gaussian, with this vector added as a further standard deviation. */
    public Gaussian stretched(double[] along) {
        SimpleMatrix column = new SimpleMatrix(along);
        return new Gaussian(mean, covariance.plus(column.mult(column.transpose())));
    }

    public Whitening whitening() {
        return new Whitening(mean, covariance);
    }

    /** This gaussian, given that coordinate {@code j} has this value. */
    public Gaussian given(int j, double value) {
        double variance = covariance.get(j, j);
        double[] moved = mean.clone();
        SimpleMatrix narrowed = covariance.copy();
        if (variance > 0) {
            SimpleMatrix column = covariance.getColumn(j);
            Arrays.setAll(moved, k -> mean[k] + column.get(k) / variance * (value - mean[j]));
            narrowed = covariance.minus(column.mult(column.transpose()).divide(variance));
        }
        moved[j] = value;
        for (int k = 0; k < mean.length; k++) {
            narrowed.set(j, k, 0);
            narrowed.set(k, j, 0);
        }
        return new Gaussian(moved, narrowed);
    }

    /** The points that lie no more than so many standard errors further out than a typical draw. */
    public Predicate<double[]> within(double errors) {
        Whitening whitening = whitening();
        return point -> !whitening.breaksConstant(point)
                && MathArrays.safeNorm(whitening.whiten(point)) <= errors + Math.sqrt(whitening.rank());
    }
}
