package org.krabc.internal.run;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.Caveat;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.run.Archive.Visit;
import org.krabc.learn.internal.surrogate.SuccessChance;
import org.krabc.space.Coordinates;

/** Where a run's simulator fails, as far as its archive shows: to steer by, to weigh by, and to tell the user. */
public final class FailureModel {
    /** Only the latest simulations are asked whether a place fails, so that the cost stays level. */
    private static final int MOST_NEIGHBOURS = 1000;

    /** Enough to steer away from a region that fails, yet now and then to try it again. */
    private static final int MOST_REDRAWS = 4;

    private static final double CLEAR_SEPARATION = 0.5;
    private static final int FEWEST_FAILURES = 3;

    /**
     * A threshold on one coordinate.
     *
     * @param separation the share of the failed simulations on its bad side, less the share of the others there
     */
    private record Stump(int coordinate, double threshold, boolean above, double separation) {}

    private final Archive archive;

    public FailureModel(Archive archive) {
        this.archive = archive;
    }

    /** A proposal, drawn again a few times while it is unwanted or the simulation nearest to it is a failed one. */
    public double[] avoid(Supplier<double[]> proposals, Predicate<double[]> wanted, double[] scales) {
        double[] point = proposals.get();
        for (int redraw = 0; redraw < MOST_REDRAWS && (!wanted.test(point) || isLikelyAt(point, scales)); redraw++) {
            point = proposals.get();
        }
        return point;
    }

    /** Whether the simulation nearest to a point failed, with each coordinate in its own scale. */
    boolean isLikelyAt(double[] point, double[] scales) {
        List<Visit> visits = archive.visits();
        Visit nearest = visits.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (int i = Math.max(0, visits.size() - MOST_NEIGHBOURS); i < visits.size() && archive.hasFailures(); i++) {
            double squared = Geometry.squaredGap(visits.get(i).point(), point, scales);
            nearest = squared < least ? visits.get(i) : nearest;
            least = Math.min(least, squared);
        }
        return !nearest.succeeded();
    }

    /** Of all calls so far. */
    public double shareOfSuccesses() {
        return archive.visits().stream()
                .mapToDouble(visit -> visit.succeeded() ? 1 : 0)
                .average()
                .orElse(1);
    }

    /** A smooth chance of success as a function of some regressors, learnt from some of the calls. */
    public static SuccessChance learn(
            List<Visit> visits, UnaryOperator<double[][]> regressors, UniformRandomProvider random) {
        double[][] points = visits.stream().map(Visit::point).toArray(double[][]::new);
        return SuccessChance.learn(regressors.apply(points), i -> visits.get(i).succeeded(), random);
    }

    /** Says where simulations failed, if any did, and then what the method made of that. */
    public Optional<Caveat> caveat(String consequence) {
        List<Visit> all = archive.visits();
        int failed = (int) all.stream().filter(visit -> !visit.succeeded()).count();
        if (failed == 0) {
            return Optional.empty();
        }
        Coordinates coordinates = archive.coordinates();
        Stump best = new Stump(0, 0, true, 0);
        for (int j = 0; j < coordinates.dimension(); j++) {
            Stump stump = along(j, all, failed);
            best = stump.separation > best.separation ? stump : best;
        }
        boolean clear = failed >= FEWEST_FAILURES && best.separation >= CLEAR_SEPARATION;
        String label = archive.task().space().labels().get(best.coordinate);
        String where = clear
                ? String.format(
                        Locale.ROOT,
                        "mostly where %s is %s %.4g",
                        label,
                        best.above ? "above" : "below",
                        coordinates.value(best.coordinate, best.threshold))
                : "in no one region";
        return Optional.of(new Caveat(
                Caveat.Kind.FAILURES,
                clear ? List.of(label) : List.of(),
                failed + " of " + all.size() + " simulations failed, " + where + ". " + consequence));
    }

    /** The threshold on coordinate {@code j} that best separates failed simulations from the others. */
    private static Stump along(int j, List<Visit> all, int failed) {
        List<Visit> sorted = all.stream()
                .sorted(Comparator.comparingDouble(visit -> visit.point()[j]))
                .toList();
        Stump best = new Stump(j, 0, true, 0);
        double excessBelow = 0;
        for (int i = 0; i + 1 < sorted.size(); i++) {
            excessBelow += sorted.get(i).succeeded() ? -1.0 / (all.size() - failed) : 1.0 / failed;
            double here = sorted.get(i).point()[j];
            double next = sorted.get(i + 1).point()[j];
            if (here < next && Math.abs(excessBelow) > best.separation) {
                boolean above = excessBelow < 0;
                best = new Stump(j, (here + next) / 2, above, Math.abs(excessBelow));
            }
        }
        return best;
    }
}
