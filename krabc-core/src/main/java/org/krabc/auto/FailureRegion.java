package org.krabc.auto;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.krabc.learn.internal.Archive.Visit;
import org.krabc.space.Coordinates;

/**
 * The one threshold on one parameter that best separates failed simulations from the others.
 *
 * @param separation the share of the failed ones on its bad side, less the share of the others there
 */
record FailureRegion(int coordinate, double threshold, boolean above, double separation) {
    private static final double CLEAR_SEPARATION = 0.5;
    private static final int FEWEST_FAILURES = 3;

    /** A warning that says where simulations failed, if any did. */
    static Optional<String> describe(List<Visit> all, Coordinates coordinates, List<String> labels) {
        int failed = (int) all.stream().filter(visit -> !visit.succeeded()).count();
        if (failed == 0) {
            return Optional.empty();
        }
        FailureRegion best = new FailureRegion(0, 0, true, 0);
        for (int j = 0; j < coordinates.dimension(); j++) {
            FailureRegion region = along(j, all, failed);
            best = region.separation > best.separation ? region : best;
        }
        String where = failed < FEWEST_FAILURES || best.separation < CLEAR_SEPARATION
                ? "in no one region"
                : String.format(
                        Locale.ROOT,
                        "mostly where %s is %s %.4g",
                        labels.get(best.coordinate),
                        best.above ? "above" : "below",
                        coordinates.value(best.coordinate, best.threshold));
        return Optional.of(failed + " of " + all.size() + " simulations failed, " + where
                + ". The search steered away from them.");
    }

    private static FailureRegion along(int j, List<Visit> all, int failed) {
        List<Visit> sorted = all.stream()
                .sorted(Comparator.comparingDouble(visit -> visit.point()[j]))
                .toList();
        FailureRegion best = new FailureRegion(j, 0, true, 0);
        double excessBelow = 0;
        for (int i = 0; i + 1 < sorted.size(); i++) {
            excessBelow += sorted.get(i).succeeded() ? -1.0 / (all.size() - failed) : 1.0 / failed;
            double here = sorted.get(i).point()[j];
            double next = sorted.get(i + 1).point()[j];
            if (here < next && Math.abs(excessBelow) > best.separation) {
                boolean above = excessBelow < 0;
                best = new FailureRegion(j, (here + next) / 2, above, Math.abs(excessBelow));
            }
        }
        return best;
    }
}
