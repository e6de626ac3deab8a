package org.krabc.internal.refine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.locate.LocalFit;
import org.krabc.internal.math.Matrices;

/** How far a 95% interval goes to either side of the estimate, on one coordinate. */
public record HalfWidths(double below, double above) {

    /** A trend seen within the cloud is followed until one side is 2.5 times the even reach. */
    private static final double MOST_GROWTH = 0.3;

    private static final int NEWTON_STEPS = 8;

    /** Even ones. */
    public static List<HalfWidths> of(Gaussian gaussian) {
        return IntStream.range(0, gaussian.mean().length)
                .mapToObj(j -> lopsided(gaussian.sd(j), 0))
                .toList();
    }

    /**
     * Each end is the value from which the estimate is two standard errors away, those being the errors at that value
     * and not at the estimate. So the interval is longer on the side where the errors are larger.
     */
    public static List<HalfWidths> of(LocalFit fit, Gaussian gaussian) {
        double[][] places = Matrices.transpose(fit.points());
        double[][] estimates = Matrices.transpose(fit.estimates());
        double[] observed = fit.estimate(gaussian.mean());
        return IntStream.range(0, places.length)
                .mapToObj(j -> lopsided(
                        gaussian.sd(j),
                        growth(
                                Arrays.stream(places[j])
                                        .map(place -> (place - gaussian.mean()[j]) / gaussian.sd(j))
                                        .toArray(),
                                Arrays.stream(estimates[j])
                                        .map(estimate -> estimate > observed[j] ? 1 : 0)
                                        .toArray())))
                .toList();
    }

    private static HalfWidths lopsided(double sd, double growth) {
        return new HalfWidths(
                LocalFit.ERRORS * sd / (1 + LocalFit.ERRORS * growth),
                LocalFit.ERRORS * sd / (1 - LocalFit.ERRORS * growth));
    }

    /**
     * The share by which the standard error grows over one of itself. A logistic regression gives the chance that a
     * simulation's estimate exceeds the observed one, and its odds flatten where errors grow. What noise could have made of
     * that bend is taken off.
     */
    private static double growth(double[] offsets, double[] exceeds) {
        double[][] terms = {
            Arrays.stream(offsets).map(offset -> 1).toArray(), offsets, MathArrays.ebeMultiply(offsets, offsets)
        };
        double[] weights = new double[terms.length];
        double[][] covariance = new double[terms.length][terms.length];
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] chances = Arrays.stream(Matrices.combine(terms, weights, offsets.length))
                    .map(odds -> 1 / (1 + Math.exp(-odds)))
                    .toArray();
            double[] roots = Arrays.stream(chances)
                    .map(chance -> Math.sqrt(chance * (1 - chance)))
                    .toArray();
            Optional<double[][]> inverse = Matrices.inverse(Matrices.gram(Arrays.stream(terms)
                    .map(term -> MathArrays.ebeMultiply(term, roots))
                    .toArray(double[][]::new)));
            if (inverse.isEmpty()) {
                return 0;
            }
            covariance = inverse.get();
            weights = MathArrays.ebeAdd(
                    weights,
                    Matrices.times(covariance, Matrices.times(terms, MathArrays.ebeSubtract(exceeds, chances))));
        }
        double real = 1 - 2 * covariance[2][2] / (weights[2] * weights[2]);
        return real > 0 && weights[1] > 0
                ? Math.max(-MOST_GROWTH, Math.min(MOST_GROWTH, -real * weights[2] / weights[1]))
                : 0;
    }

    public HalfWidths atLeast(double least) {
        return new HalfWidths(Math.max(below, least), Math.max(above, least));
    }

    /** A standard error. */
    public double sd() {
        return (below + above) / 2 / LocalFit.ERRORS;
    }
}
