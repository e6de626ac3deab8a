package org.krabc.internal.leastsquares;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.krabc.Uncertainty;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.refine.HalfWidths;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Parameter;

/** The ends of all intervals, each by its profile likelihood. They are looked for together, a batch at a time. */
final class Profiles {
    /** A standard error that the residuals' curvature cuts to this share of what the slopes say is the better guide. */
    private static final double BENT = 0.7;

    private final ProfileEnd.Centre centre;
    private final Gaussian gaussian;
    private final double[] levels;
    /** By coordinate, the lower end and the upper; none for a whole number or a weight, which keeps what its slopes say. */
    private final List<List<ProfileEnd>> ends = new ArrayList<>();

    private Simulated lowest;

    /**
     * Plans the ends about a minimum.
     *
     * @param slopes the error of the estimate, by its slopes
     * @param curved the same, with the curvature of the residuals
     * @param levels for each coordinate, the root of the deviance at the ends of its interval
     */
    Profiles(ProfileEnd.Centre centre, Gaussian slopes, Gaussian curved, double[] levels) {
        this.centre = centre;
        this.levels = levels;
        lowest = centre.best();
        gaussian = withinPrior(slopes);
        Gaussian narrow = withinPrior(curved);
        for (int j = 0; j < levels.length; j++) {
            int coordinate = j;
            Parameter parameter = centre.geometry().coordinates().parameter(j);
            boolean bent = narrow.sd(j) > 0 && narrow.sd(j) < BENT * gaussian.sd(j);
            Gaussian guide = bent ? narrow : gaussian;
            ends.add(
                    parameter.isInteger() || parameter.isSimplex() || !(guide.sd(j) > 0)
                            ? List.of()
                            : Stream.of(-1, 1)
                                    .map(side ->
                                            new ProfileEnd(centre, coordinate, side, levels[coordinate], guide, bent))
                                    .toList());
        }
    }

    /** Slopes say nothing of what lies many of the prior's deviations away, so no direction is left longer than a few. */
    static Gaussian withinPrior(Gaussian wide) {
        SimpleMatrix covariance = wide.covariance();
        SimpleMatrix narrowed = covariance
                .divide(Geometry.PRIOR_DEVIATIONS)
                .plus(SimpleMatrix.identity(covariance.getNumRows()))
                .solve(covariance);
        return new Gaussian(wide.mean(), narrowed.plus(narrowed.transpose()).divide(2));
    }

    /** Runs until all ends are found, or so many calls are spent. */
    void run(int calls, Function<List<double[]>, List<Simulated>> simulate) {
        for (int left = calls; ; ) {
            List<double[]> points = new ArrayList<>();
            List<ProfileEnd> asking = new ArrayList<>();
            List<Integer> bounds = new ArrayList<>(List.of(0));
            for (ProfileEnd end : all().filter(each -> !each.isDone()).toList()) {
                List<double[]> asked = end.ask();
                if (points.size() + asked.size() <= left) {
                    points.addAll(asked);
                    asking.add(end);
                    bounds.add(points.size());
                }
            }
            if (points.isEmpty()) {
                return;
            }
            List<Simulated> batch = simulate.apply(points);
            left -= points.size();
            IntStream.range(0, asking.size())
                    .forEach(k -> asking.get(k).tell(batch.subList(bounds.get(k), bounds.get(k + 1))));
            lowest = Stream.concat(Stream.of(lowest), batch.stream())
                    .min(Comparator.comparingDouble(centre.residuals()::loss))
                    .orElseThrow();
        }
    }

    /** A simulation on the way that fits clearly better than the estimate, if there was one. */
    Optional<Simulated> better() {
        return Optional.of(lowest)
                .filter(one ->
                        centre.residuals().loss(one) < centre.residuals().loss(centre.best()) - centre.variance() / 2);
    }

    /** Whether the budget ended before a profile that was being followed. */
    boolean areUnfinished() {
        return all().anyMatch(end -> end.wasFollowed() && !end.isDone());
    }

    /** A coordinate's interval, if its profile has shown more than its slopes did. */
    Optional<HalfWidths> interval(int j) {
        List<ProfileEnd> own = ends.get(j);
        return own.stream().anyMatch(ProfileEnd::wasFollowed)
                ? Optional.of(new HalfWidths(own.get(0).reach(), own.get(1).reach()))
                : Optional.empty();
    }

    /** Whether a coordinate may go to both of its limits. */
    boolean isOpen(int j) {
        return ends.get(j).stream().allMatch(ProfileEnd::isOpen);
    }

    /** Whether the data set no lower end (0), or no upper one (1). */
    boolean isUnbounded(int j, int end) {
        return !ends.get(j).isEmpty() && ends.get(j).get(end).isUnbounded();
    }

    /** Draws along the longest profile that was followed, if any was. */
    Optional<Uncertainty> ridge(List<HalfWidths> intervals) {
        return IntStream.range(0, ends.size())
                .filter(j -> interval(j).isPresent())
                .boxed()
                .max(Comparator.comparingDouble(j -> ends.get(j).stream()
                        .mapToDouble(
                                end -> end.path().get(end.path().size() - 1).distance())
                        .sum()))
                .map(j -> new RidgeDraws(
                        centre, j, ends.get(j), levels[j], gaussian.given(j, gaussian.mean()[j]), intervals));
    }

    private Stream<ProfileEnd> all() {
        return ends.stream().flatMap(List::stream);
    }
}
