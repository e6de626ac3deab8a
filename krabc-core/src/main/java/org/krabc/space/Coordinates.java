package org.krabc.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The coordinates that estimators search in, one per number of a {@link Theta}. Parameters whose prior is
 * {@link Prior.Scalar#logarithmic} are on a log scale, and each is standardised by its prior. Weights stay linear, so that
 * they can reach 0. Whole numbers are continuous here and are rounded by {@link #theta}.
 */
public final class Coordinates {
    private static final int BISECTIONS = 20;

    private final ParameterSpace space;
    private final Axis[] axes;
    private final double[] lower;
    private final double[] upper;
    private final double[] anchor;
    private final int[] simplexStarts;

    /** The values about which periodic parameters are unrolled; null where they end at their limits like any other. */
    private final double @Nullable [] middle;

    Coordinates(ParameterSpace space) {
        this(space, Axis::of, null);
    }

    private Coordinates(ParameterSpace space, Function<Parameter, Axis> axisOf, double @Nullable [] middle) {
        this.space = space;
        this.middle = middle;
        List<Axis> all = new ArrayList<>();
        List<Integer> starts = new ArrayList<>();
        for (Parameter parameter : space.parameters()) {
            if (parameter.isSimplex()) {
                starts.add(all.size());
            }
            parameter.elements().stream().map(axisOf).forEach(all::add);
        }
        axes = all.toArray(Axis[]::new);
        simplexStarts = starts.stream().mapToInt(Integer::intValue).toArray();
        lower = all.stream()
                .mapToDouble(axis -> axis.coordinate(
                        isUnrolled(axis)
                                ? Double.NEGATIVE_INFINITY
                                : axis.parameter().min()))
                .toArray();
        upper = all.stream()
                .mapToDouble(axis -> axis.coordinate(
                        isUnrolled(axis)
                                ? Double.POSITIVE_INFINITY
                                : axis.parameter().max()))
                .toArray();
        anchor = of(space.centre());
    }

    /** These coordinates with weights as they are, from 0 to 1, and not standardised. */
    public Coordinates withPlainWeights() {
        return new Coordinates(space, each -> each.isSimplex() ? new Axis(each, false, 0, 1) : Axis.of(each), middle);
    }

    /** These coordinates, in which periodic parameters have no limits, and take the image that is nearest to these values. */
    public Coordinates unrolledAbout(Theta theta) {
        return new Coordinates(space, Axis::of, theta.values());
    }

    /** The period of coordinate {@code j}, if it is unrolled; else 0. */
    public double period(int j) {
        return isUnrolled(axes[j]) ? (parameter(j).max() - parameter(j).min()) / axes[j].spread() : 0;
    }

    /** As {@link #value}, but not rolled back within a periodic parameter's limits: for the end of an interval. */
    public double unrolledValue(int j, double coordinate) {
        return period(j) > 0 ? axes[j].centre() + axes[j].spread() * coordinate : value(j, coordinate);
    }

    public int dimension() {
        return axes.length;
    }

    /** The parameter of coordinate {@code j}: a single number, or weights. See {@link Parameter#elements}. */
    public Parameter parameter(int j) {
        return axes[j].parameter();
    }

    /** The lower limit of coordinate {@code j}; huge but finite where the parameter has none. */
    public double lower(int j) {
        return lower[j];
    }

    /** The upper limit of coordinate {@code j}; huge but finite where the parameter has none. */
    public double upper(int j) {
        return upper[j];
    }

    /** Coordinate {@code j} of a value. */
    public double coordinate(int j, double value) {
        return axes[j].coordinate(
                middle != null && isUnrolled(axes[j]) ? parameter(j).imageNear(value, middle[j]) : value);
    }

    /** The allowed value nearest to a position on coordinate {@code j}. */
    public double value(int j, double coordinate) {
        Parameter parameter = parameter(j);
        return period(j) > 0
                ? parameter.nearest(
                        parameter.imageNear(unrolledValue(j, coordinate), (parameter.min() + parameter.max()) / 2))
                : axes[j].value(coordinate);
    }

    /** The point that stands for the given values. */
    public double[] of(Theta theta) {
        double[] point = theta.values();
        Arrays.setAll(point, j -> coordinate(j, point[j]));
        return point;
    }

    /** The valid values nearest to any point. */
    public Theta theta(double[] point) {
        double[] valid = point.clone();
        project(valid);
        return rounded(valid);
    }

    /**
     * Moves a point, in place, inside the limits and onto each simplex. If it then breaks the constraint, it is drawn
     * towards the prior's centre until it does not. A NaN becomes the centre's coordinate.
     */
    public void project(double[] point) {
        for (int j = 0; j < point.length; j++) {
            if (!Double.isFinite(point[j])) {
                point[j] = Double.isNaN(point[j]) ? anchor[j] : point[j] > 0 ? upper[j] : lower[j];
            }
        }
        for (int start : simplexStarts) {
            projectOntoSimplex(point, start, start + parameter(start).size(), upper[start]);
        }
        for (int j = 0; j < point.length; j++) {
            point[j] = point[j] < lower[j] ? lower[j] : point[j] > upper[j] ? upper[j] : point[j];
        }
        if (space.isConstrained() && !space.satisfiesConstraint(rounded(point))) {
            retreat(point);
        }
    }

    private boolean isUnrolled(Axis axis) {
        return middle != null && axis.parameter().isPeriodic();
    }

    private Theta rounded(double[] point) {
        double[] values = new double[point.length];
        Arrays.setAll(values, j -> value(j, point[j]));
        return space.theta(values);
    }

    private void retreat(double[] point) {
        double[] valid = anchor.clone();
        double[] middle = new double[point.length];
        for (int step = 0; step < BISECTIONS; step++) {
            Arrays.setAll(middle, j -> (valid[j] + point[j]) / 2);
            System.arraycopy(middle, 0, space.satisfiesConstraint(rounded(middle)) ? valid : point, 0, middle.length);
        }
        System.arraycopy(valid, 0, point, 0, point.length);
    }

    /** The Euclidean projection: all entries drop by one threshold and stop at 0. */
    private static void projectOntoSimplex(double[] point, int from, int to, double total) {
        double[] sorted = Arrays.copyOfRange(point, from, to);
        Arrays.sort(sorted);
        // Measured from the largest entry, so that a huge one does not swallow the total.
        double largest = sorted[sorted.length - 1];
        double sum = 0;
        double threshold = -total;
        for (int kept = 1; kept <= sorted.length && sorted[sorted.length - kept] - largest > threshold; kept++) {
            sum += sorted[sorted.length - kept] - largest;
            threshold = (sum - total) / kept;
        }
        double left = 0;
        for (int j = from; j < to; j++) {
            double kept = point[j] - largest - threshold;
            // Rounding must not revive a weight of 0.
            point[j] = kept > 1e-8 * total ? kept : 0;
            left += point[j];
        }
        for (int j = from; j < to; j++) {
            point[j] *= total / left;
        }
    }
}
