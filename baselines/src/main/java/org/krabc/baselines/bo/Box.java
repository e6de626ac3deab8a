package org.krabc.baselines.bo;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.space.Coordinates;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/**
 * The search region as a unit cube. A side ends at the parameter's limit; where there is none, or the prior only tails
 * off towards it, at the quantile that is so many standard deviations out for a normal prior.
 */
final class Box {
    private final Coordinates coordinates;
    private final double[] low;
    private final double[] width;

    Box(ParameterSpace space, double deviations) {
        double tail = Erf.erfc(deviations / Math.sqrt(2)) / 2;
        coordinates = space.coordinates();
        low = new double[coordinates.dimension()];
        width = new double[low.length];
        for (int j = 0; j < low.length; j++) {
            Parameter parameter = coordinates.parameter(j);
            low[j] = coordinates.lower(j);
            double high = coordinates.upper(j);
            if (parameter.prior() instanceof Prior.Scalar prior) {
                boolean logOfZero = prior.logarithmic() && Math.abs(parameter.min()) <= Double.MIN_NORMAL;
                if (logOfZero
                        || Double.isInfinite(parameter.min())
                        || prior.distribution().getSupportLowerBound() == Double.NEGATIVE_INFINITY) {
                    low[j] = coordinates.coordinate(j, parameter.quantile(tail));
                }
                if (Double.isInfinite(parameter.max())
                        || prior.distribution().getSupportUpperBound() == Double.POSITIVE_INFINITY) {
                    high = coordinates.coordinate(j, parameter.quantile(1 - tail));
                }
            }
            width[j] = high > low[j] ? high - low[j] : 1;
        }
    }

    int dimension() {
        return low.length;
    }

    /** A valid point, spread evenly but for the constraint and with flat Dirichlet weights. */
    double[] draw(UniformRandomProvider random) {
        double[] point = new double[low.length];
        for (int from = 0;
                from < point.length;
                from += coordinates.parameter(from).size()) {
            int size = coordinates.parameter(from).size();
            if (size == 1) {
                point[from] = random.nextDouble();
            } else {
                double[] draws =
                        ZigguratSampler.Exponential.of(random).samples(size).toArray();
                System.arraycopy(MathArrays.normalizeArray(draws, 1), 0, point, from, size);
            }
        }
        return nearest(point);
    }

    /** The valid point nearest to any. */
    double[] nearest(double[] point) {
        double[] valid = new double[point.length];
        for (int j = 0; j < valid.length; j++) {
            valid[j] = low[j] + width[j] * Math.max(0, Math.min(1, point[j]));
        }
        coordinates.project(valid);
        for (int j = 0; j < valid.length; j++) {
            valid[j] = (valid[j] - low[j]) / width[j];
        }
        return valid;
    }

    Theta theta(double[] point) {
        return coordinates.theta(MathArrays.ebeAdd(low, MathArrays.ebeMultiply(width, point)));
    }
}
