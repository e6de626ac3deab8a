package org.krabc.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.Interval;
import org.krabc.Uncertainty;
import org.krabc.data.Data;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.math.Whitening;
import org.krabc.noise.Noise;
import org.krabc.space.Coordinates;
import org.krabc.space.Theta;

/** The error of a point estimate: about each mode a normal law, stretched on either side to reach the intervals' ends. */
final class NormalApproximation implements Uncertainty {

    /** In the prior's deviations: how far an open end is taken to reach. */
    private static final double OPEN = 1e3;

    private record Mode(Gaussian gaussian, Whitening whitening, List<HalfWidths> halfWidths) {}

    private final Coordinates coordinates;
    private final Geometry geometry;
    private final List<Mode> modes = new ArrayList<>();
    private final Optional<Data> noise;
    private final Optional<Noise> law;

    /** The modes fit alike, and so get equal shares. */
    NormalApproximation(Geometry geometry, Solution solution, List<Gaussian> others) {
        this.geometry = geometry;
        coordinates = geometry.coordinates();
        noise = solution.noise();
        law = solution.law();
        Gaussian first = solution.gaussian();
        List<HalfWidths> halfWidths = new ArrayList<>(solution.halfWidths());
        for (int j = 0; j < halfWidths.size(); j++) {
            // What goes with an undetermined number widens with it, so that draws stay on the ridge that fits.
            if (solution.isUndetermined(j) && !coordinates.parameter(j).isSimplex()) {
                first = first.withSd(j, Math.min(2, Math.max(1, first.sd(j))));
            }
        }
        for (int j = 0; j < halfWidths.size() && !solution.undetermined().isEmpty(); j++) {
            halfWidths.set(j, solution.isUndetermined(j) ? HalfWidths.of(first).get(j) : halfWidths.get(j));
        }
        modes.add(new Mode(first, first.whitening(), halfWidths));
        others.forEach(other -> modes.add(new Mode(other, other.whitening(), HalfWidths.of(other))));
    }

    @Override
    public List<Theta> draw(int count, UniformRandomProvider random) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        return IntStream.range(0, count)
                .mapToObj(i -> draw(modes.get(i % modes.size()), normal))
                .toList();
    }

    private Theta draw(Mode mode, ContinuousSampler normal) {
        Gaussian gaussian = mode.gaussian();
        double[] step = mode.whitening()
                .restoreStep(normal.samples(mode.whitening().rank()).toArray());
        double[] point = new double[step.length];
        Arrays.setAll(point, j -> {
            HalfWidths reach = mode.halfWidths().get(j);
            return gaussian.mean()[j]
                    + (gaussian.sd(j) > 0
                            ? step[j]
                                    / gaussian.sd(j)
                                    * Math.min(OPEN, step[j] < 0 ? reach.below() : reach.above())
                                    / Interval.NORMAL_REACH
                            : 0);
        });
        return coordinates.theta(geometry.whole(geometry.inside(new Gaussian(point, gaussian.covariance())))
                .mean());
    }

    @Override
    public Optional<Data> noise() {
        return noise;
    }

    @Override
    public Optional<Noise> law() {
        return law;
    }
}
