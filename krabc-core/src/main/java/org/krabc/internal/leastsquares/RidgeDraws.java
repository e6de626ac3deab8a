package org.krabc.internal.leastsquares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.simple.SimpleMatrix;
import org.krabc.Interval;
import org.krabc.Uncertainty;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Whitening;
import org.krabc.internal.refine.HalfWidths;
import org.krabc.space.Coordinates;
import org.krabc.space.Theta;

/**
 * Draws that follow one coordinate's profile: the signed root of the deviance is normal, and about that point of the profile the
 * other coordinates are normal too. Its points are joined on the scale on which they are straighter: that of the values, as for
 * a known sum, or that of their logarithms, as for a known product.
 */
final class RidgeDraws implements Uncertainty {

    /** No draw lies further out than so many times an interval's reach. */
    private static final double FURTHEST = 2;

    /** A point of the profile, with the nearest point at which the spread across it is known. */
    private record Stop(double[] point, double[] values, double root, Whitening across) {}

    private final Coordinates coordinates;
    private final double stretch;
    private final boolean inLogs;
    private final List<Boolean> open;
    private final List<HalfWidths> intervals;
    /** To either side, from the estimate outwards. */
    private final List<List<Stop>> sides = new ArrayList<>();

    /** {@code held} is the error of the estimate, given the coordinate. */
    RidgeDraws(
            ProfileEnd.Centre centre,
            int coordinate,
            List<ProfileEnd> ends,
            double level,
            Gaussian held,
            List<HalfWidths> intervals) {

        this.intervals = intervals;
        coordinates = centre.geometry().coordinates();
        stretch = level / Interval.NORMAL_REACH;
        open = ends.stream().map(ProfileEnd::isOpen).toList();
        for (ProfileEnd end : ends) {
            List<Stop> stops = new ArrayList<>();
            // On a level ridge the root hardly grows, and all draws would land at its end.
            double length = end.path().get(end.path().size() - 1).distance();
            double pace = length > 0 ? (end.isOpen() ? 1.3 : 0.9) * level / length : 0;
            for (ProfileEnd.Node node : end.path()) {
                Stop before = stops.isEmpty() ? null : stops.get(stops.size() - 1);
                double[] values = coordinates.theta(node.point()).values();
                double root = Math.max(
                        Math.max(node.root(), pace * node.distance()), before == null ? 0 : before.root() + 1e-6);
                if (before != null && node.slopes().isEmpty()) {
                    stops.add(new Stop(before.point(), values, root, before.across()));
                } else {
                    Gaussian across = node.slopes()
                            .map(slopes -> Profiles.withinPrior(new Gaussian(
                                            node.point(),
                                            new SimpleMatrix(Matrices.gram(slopes.influence()))
                                                    .scale(centre.variance())))
                                    .given(coordinate, node.point()[coordinate]))
                            .orElse(held);
                    stops.add(new Stop(node.point(), values, root, across.whitening()));
                }
            }
            sides.add(stops);
        }
        inLogs = bend(coordinate, true) <= bend(coordinate, false);
    }

    /** How far the profile's points lie from the lines between their neighbours. */
    private double bend(int held, boolean logs) {
        List<Stop> all = new ArrayList<>(sides.get(0).subList(1, sides.get(0).size()));
        Collections.reverse(all);
        all.addAll(sides.get(1));
        double bend = 0;
        for (int k = 1; k + 1 < all.size(); k++) {
            double[] from = all.get(k - 1).values();
            double[] middle = all.get(k).values();
            double[] to = all.get(k + 1).values();
            double share = logs && areScales(held, from, to)
                    ? Math.log(middle[held] / from[held]) / Math.log(to[held] / from[held])
                    : (middle[held] - from[held]) / (to[held] - from[held]);
            for (int j = 0; j < middle.length && Double.isFinite(share); j++) {
                bend += Math.abs(coordinates.coordinate(j, between(j, from, to, share, logs))
                        - coordinates.coordinate(j, middle[j]));
            }
        }
        return bend;
    }

    private boolean areScales(int j, double[] from, double[] to) {
        return from[j] > 0 && to[j] > 0 && coordinates.period(j) == 0;
    }

    /** How many numbers are on a limit. */
    private long limitsAt(Stop stop) {
        return IntStream.range(0, stop.values().length)
                .filter(j -> {
                    double at = coordinates.coordinate(j, stop.values()[j]);
                    return Math.min(at - coordinates.lower(j), coordinates.upper(j) - at) < 1e-6;
                })
                .count();
    }

    private double between(int j, double[] from, double[] to, double share, boolean logs) {
        return logs && areScales(j, from, to)
                ? from[j] * Math.pow(to[j] / from[j], share)
                : from[j] + share * (to[j] - from[j]);
    }

    @Override
    public List<Theta> draw(int count, UniformRandomProvider random) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        return IntStream.range(0, count).mapToObj(i -> draw(normal)).toList();
    }

    private Theta draw(ContinuousSampler normal) {
        double root = stretch * normal.sample();
        List<Stop> stops = sides.get(root < 0 ? 0 : 1);
        int next = Math.min(stops.size() - 1, Math.max(1, (int)
                stops.stream().filter(stop -> stop.root() < Math.abs(root)).count()));
        Stop from = stops.get(Math.max(0, next - 1));
        Stop to = stops.get(next);
        // Past the last point it goes on as the last stretch did, unless that led to a limit.
        double beyond = open.get(root < 0 ? 0 : 1) || limitsAt(to) > limitsAt(from) ? 1 : FURTHEST;
        double share = next == 0 ? 0 : Math.min(beyond, (Math.abs(root) - from.root()) / (to.root() - from.root()));
        Stop near = share < 0.5 ? from : to;
        double[] step = near.across()
                .restoreStep(MathArrays.scale(
                        stretch, normal.samples(near.across().rank()).toArray()));
        double[] origin = stops.get(0).point();
        double[] point = new double[step.length];
        Arrays.setAll(point, j -> {
            double at = coordinates.value(j, near.point()[j]);
            double moved = coordinates.value(j, near.point()[j] + step[j]);
            double centre = between(j, from.values(), to.values(), share, inLogs);
            double value = inLogs && at > 0 && areScales(j, from.values(), to.values())
                    ? centre * moved / at
                    : centre + moved - at;
            HalfWidths reach = intervals.get(j);
            return Math.max(
                    origin[j] - FURTHEST * reach.below(),
                    Math.min(origin[j] + FURTHEST * reach.above(), coordinates.coordinate(j, value)));
        });
        return coordinates.theta(point);
    }
}
