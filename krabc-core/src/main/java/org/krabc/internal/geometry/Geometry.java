package org.krabc.internal.geometry;

import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.space.Coordinates;
import org.krabc.space.Parameter;
import org.krabc.space.Prior;

/** What a method needs to know of each coordinate beyond its scale: limits, whole numbers, periods and weights. */
public final class Geometry {
    /** A normal prior puts under one draw in 100,000 further out. */
    public static final double PRIOR_DEVIATIONS = 4.5;

    /** Small enough to matter only where the data are silent. */
    private static final double COST_OF_STRAYING = 0.05;

    /** A deviation under this, on the coordinates' scale of about 1, is rounding error. */
    private static final double ROUNDING = 1e-12;

    /** A gap of more deviations than this is none that a Gaussian could account for. */
    private static final double MOST_DEVIATIONS = 1000;

    private final Coordinates coordinates;
    private final UniformRandomProvider random;
    private final Weights weights;

    public Geometry(Coordinates coordinates, UniformRandomProvider random) {
        this.coordinates = coordinates;
        this.random = random;
        weights = new Weights(coordinates, random);
    }

    public Coordinates coordinates() {
        return coordinates;
    }

    public Weights weights() {
        return weights;
    }

    /**
     * Whether some weights have a prior that favours 0. A weight of 0 switches other parameters off, and they can then take
     * any value. So no single regression holds everywhere, and the distance between two answers means nothing.
     */
    public boolean hasSparseWeights() {
        return weights.areSparse();
    }

    /** What breaks near ties, in units of the simulator's noise: weights in use, and straying far from the prior. */
    public double penalty(double[] point) {
        double penalty = weights.penalty(point);
        for (double coordinate : point) {
            penalty += Math.abs(coordinate) > 3 ? COST_OF_STRAYING * Math.log(Math.abs(coordinate) / 3) : 0;
        }

        return penalty;
    }

    /** A Gaussian moved to whole numbers where they are due, with the other coordinates making up for the rounding. */
    public Gaussian whole(Gaussian gaussian) {
        Gaussian rounded = gaussian;
        for (int j = 0; j < coordinates.dimension(); j++) {
            if (coordinates.parameter(j).isInteger()) {
                rounded = rounded.given(j, coordinates.coordinate(j, coordinates.value(j, rounded.mean()[j])));
            }
        }
        return new Gaussian(rounded.mean(), gaussian.covariance());
    }

    /** The distance to the next whole number on coordinate {@code j}, or 0 if it is continuous. */
    public double wholeStep(int j, double at) {
        if (!coordinates.parameter(j).isInteger()) {
            return 0;
        }
        double value = coordinates.value(j, at);
        return coordinates.coordinate(j, value + 1) - coordinates.coordinate(j, value);
    }

    /**
     * Moves a proposal, in place, to a valid point. A continuous value that oversteps a limit lands between it and
     * where it came from, not on it: simulators often fail at a limit, and a cloud flattened onto one cannot leave.
     */
    public double[] confine(double[] proposal, double[] from) {
        for (int j = 0; j < proposal.length; j++) {
            Parameter parameter = coordinates.parameter(j);
            boolean above = proposal[j] > coordinates.upper(j);
            if ((above || proposal[j] < coordinates.lower(j)) && !parameter.isSimplex() && !parameter.isInteger()) {
                double limit = above ? coordinates.upper(j) : coordinates.lower(j);
                proposal[j] = limit + (from[j] - limit) * Math.pow(random.nextDouble(), 2);
            }
        }
        coordinates.project(proposal);
        return proposal;
    }

    /** A Gaussian moved to a valid point, with the other coordinates making up for those that a limit stops. */
    public Gaussian inside(Gaussian gaussian) {
        Gaussian inside = gaussian;
        for (int j = 0; j < coordinates.dimension(); j++) {
            double allowed = Math.max(coordinates.lower(j), Math.min(coordinates.upper(j), inside.mean()[j]));
            double gap = Math.abs(allowed - inside.mean()[j]);
            inside = gap > 0 && varies(inside.sd(j), gap) ? inside.given(j, allowed) : inside;
        }
        double[] mean = inside.mean().clone();
        coordinates.project(mean);
        return new Gaussian(mean, gaussian.covariance());
    }

    /**
     * Whether a deviation is more than rounding, and could account for a gap. That of a weight near 1e-100 is not, nor that of one
     * which the others determine. The correlations of such a coordinate mean nothing, and would throw the others far away.
     */
    private static boolean varies(double sd, double gap) {
        return sd > ROUNDING + gap / MOST_DEVIATIONS;
    }

    /** Whether a number's limits reach beyond its prior, which then only says where to start. */
    public static boolean widenPrior(Parameter number) {
        return number.prior() instanceof Prior.Scalar scalar
                && (number.min() < scalar.distribution().getSupportLowerBound()
                        || number.max() > scalar.distribution().getSupportUpperBound());
    }

    /** The shortest move from one point to another, which for a periodic parameter may cross its seam. */
    public double[] move(double[] from, double[] to) {
        double[] move = MathArrays.ebeSubtract(to, from);
        for (int j = 0; j < move.length; j++) {
            double period = coordinates.period(j);
            move[j] -= period > 0 ? period * Math.rint(move[j] / period) : 0;
        }
        return move;
    }

    /** The squared distance between two points, with each coordinate in its own scale. */
    public static double squaredGap(double[] a, double[] b, double[] scales) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            double gap = (a[j] - b[j]) / (scales[j] + 1e-100);
            sum += gap * gap;
        }
        return sum;
    }
}
