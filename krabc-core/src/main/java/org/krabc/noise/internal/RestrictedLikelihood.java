package org.krabc.noise.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.noise.internal.Term.Kind;

/** The restricted likelihood of one covariance: the curve's step and the common size of the noise are solved for. */
final class RestrictedLikelihood {
    private static final int REWEIGHTINGS = 10;

    final Covariance covariance;
    /** Student's degrees of freedom; 0 for normal noise. */
    final double tails;
    /** The square of the common size. */
    final double variance;
    /** The curve after its step. */
    final double[] fitted;
    /** For each used cell, in the covariance's units. */
    final double[] innovations;
    /** Twice the negative logarithm of the restricted likelihood. */
    final double score;

    private final Readings readings;

    RestrictedLikelihood(Curve curve, Covariance covariance) {
        this.covariance = covariance;
        readings = curve.readings();
        tails = covariance.has(Kind.STUDENT) ? Math.exp(covariance.number(Kind.STUDENT, 0)) : 0;
        int rank = curve.basis().length;
        double[][] vectors = Arrays.copyOf(curve.basis(), rank + 1);
        vectors[rank] = MathArrays.ebeSubtract(readings.values(), curve.values());
        Covariance.Whitened white = covariance.whiten(vectors, curve.used());
        double[][] axes = Arrays.copyOf(white.vectors(), rank);
        double[] left = white.vectors()[rank];
        double[][] combinations = new double[rank][rank];
        double logDeterminant = orthonormalise(axes, combinations);

        double[] weights = Columns.constant(1, left.length);
        double[] step = Matrices.times(axes, left);
        double[] rest = left;
        double square = 1;
        for (int pass = 0; pass < (tails > 0 ? REWEIGHTINGS : 1); pass++) {
            step = pass == 0 ? step : weightedStep(axes, left, weights).orElse(step);
            rest = MathArrays.ebeSubtract(left, Matrices.combine(axes, step, left.length));
            square = isOfCounts()
                    ? 1
                    : Matrices.dot(weights, MathArrays.ebeMultiply(rest, rest))
                                    / Math.max(1, curve.freedom())
                                    / Math.sqrt(StatUtils.mean(weights))
                            + Double.MIN_NORMAL;
            for (int i = 0; i < rest.length && tails > 0; i++) {
                weights[i] = (tails + 1) / (tails + rest[i] * rest[i] / square);
            }
        }
        variance = square;
        innovations = rest;
        fitted = MathArrays.ebeAdd(
                curve.values(),
                Matrices.combine(curve.basis(), Matrices.combine(combinations, step, rank), readings.count()));
        score = deviance(fitted, curve.used(), rest, white.logVariances(), variance)
                + logDeterminant
                + rank * Math.log(information());
    }

    boolean isOfCounts() {
        return covariance.has(Kind.POISSON) || covariance.has(Kind.NEGATIVE_BINOMIAL);
    }

    /** Fisher's, of one innovation about its centre. */
    double information() {
        return (tails > 0 ? (tails + 1) / (tails + 3) : 1) / variance;
    }

    /** Twice the negative log likelihood of some cells, given a curve and their innovations about it. */
    double deviance(double[] curve, int[] cells, double[] rest, double[] logVariances, double square) {
        if (isOfCounts()) {
            double[] counts = covariance.differenced(readings.values());
            double[] means = covariance.differenced(curve);
            return Arrays.stream(cells)
                    .mapToDouble(c -> ofCount(counts[c], means[c]))
                    .sum();
        }
        double constant = Math.log(square)
                + (tails > 0 ? Math.log(tails) + 2 * Beta.logBeta(tails / 2, 0.5) : Math.log(2 * Math.PI));
        // No rounded value is more than certain.
        double least = 2 * Math.log(readings.grain());
        return IntStream.range(0, rest.length)
                .mapToDouble(i -> Math.max(least, ofSquare(rest[i] * rest[i] / square) + logVariances[i] + constant))
                .sum();
    }

    /** What a squared innovation adds to the deviance. */
    double ofSquare(double square) {
        return tails > 0 ? (tails + 1) * Math.log1p(square / tails) : square;
    }

    /** Twice the negative logarithm of a count's probability. Below a small mean it goes on rising, so that a descent finds its way back. */
    double ofCount(double count, double given) {
        double mean = Math.max(given, 1e-9);
        double beyond = 2 * (count + 1) * (mean - given);
        if (covariance.has(Kind.POISSON)) {
            return beyond + 2 * (mean - count * Math.log(mean) + Gamma.logGamma(count + 1));
        }
        double size = Math.exp(covariance.number(Kind.NEGATIVE_BINOMIAL, 0));
        return beyond
                + 2
                        * (size * Math.log1p(mean / size)
                                + count * Math.log1p(size / mean)
                                + Beta.logBeta(size, count + 1)
                                + Math.log(size + count));
    }

    private static Optional<double[]> weightedStep(double[][] axes, double[] left, double[] weights) {
        double[][] weighted = Arrays.stream(axes)
                .map(axis -> MathArrays.ebeMultiply(axis, weights))
                .toArray(double[][]::new);
        return axes.length == 0
                ? Optional.empty()
                : Matrices.solve(
                        Arrays.stream(weighted)
                                .map(row -> Matrices.times(axes, row))
                                .toArray(double[][]::new),
                        Matrices.times(weighted, left));
    }

    /** Gram and Schmidt's method, in place. It notes how each axis is made of the vectors, and gives the log determinant of their Gram matrix. */
    private static double orthonormalise(double[][] axes, double[][] combinations) {
        double logDeterminant = 0;
        for (int k = 0; k < axes.length; k++) {
            combinations[k][k] = 1;
            for (int j = 0; j < k; j++) {
                double along = Matrices.dot(axes[j], axes[k]);
                axes[k] = MathArrays.ebeSubtract(axes[k], MathArrays.scale(along, axes[j]));
                combinations[k] = MathArrays.ebeSubtract(combinations[k], MathArrays.scale(along, combinations[j]));
            }
            double length = Math.sqrt(Matrices.dot(axes[k], axes[k])) + 1e-150;
            MathArrays.scaleInPlace(1 / length, axes[k]);
            MathArrays.scaleInPlace(1 / length, combinations[k]);
            logDeterminant += 2 * Math.log(length);
        }
        return logDeterminant;
    }
}
