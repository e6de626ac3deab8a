package org.krabc.auto.internal.refine;

import java.util.List;
import org.krabc.auto.internal.Distance;
import org.krabc.auto.internal.LocalFit;
import org.krabc.auto.internal.locate.Search;
import org.krabc.learn.internal.Simulated;

/** Across how many standard errors a refinement simulates. A wider region shows its slope better, but only if that is straight. */
final class TrustRadius {
    /** What a radius is multiplied by when its region fits too badly. */
    static final double RETREAT = 0.8;

    private static final double FIRST = 1.6;
    /** A narrower region would hide its slope in noise. */
    private static final double NARROWEST = 1;
    /** Only a wide region shows that a weight could be 0. */
    private static final double NARROWEST_WITH_SPARSE_WEIGHTS = 2;
    /** A wider one gains little, as it already leaves only a seventh unexplained. */
    private static final double WIDEST = 2.5;
    /** A region that causes more than this share of the errors narrows, and one that causes next to none widens. */
    private static final double BENT = 0.04;
    /** A sound round's best simulations lie within about 1.3 times the distance of the best round's. */
    private static final double BAD_FIT = 1.4;
    /** Beyond this many times that distance, the trust region has left what fits. */
    private static final double STRAYED = 2.5;

    private final Distance distance;
    private final double narrowest;
    private double errors;
    private double leastDistance;
    private boolean hasFitBadly;

    TrustRadius(Search search, boolean sparseWeights) {
        narrowest = sparseWeights ? NARROWEST_WITH_SPARSE_WEIGHTS : NARROWEST;
        errors = Math.max(FIRST, narrowest);
        distance = search.distance();
        leastDistance = distance.toData(search.elite(), 50);
    }

    double errors() {
        return errors;
    }

    /** Whether a bend or a bad fit has kept the region from growing, as on a curved ridge. */
    boolean isHeldIn() {
        return hasFitBadly || errors <= narrowest;
    }

    /** Narrows if these draws came nowhere near the data, and says so. A wider region would carry the estimate off. */
    boolean retreatsFrom(List<Simulated> drawn) {
        boolean strayed = !(distance.toData(drawn, 10) <= STRAYED * usual());
        if (strayed) {
            hasFitBadly = true;
            errors = Math.max(narrowest, RETREAT * errors);
        }
        return strayed;
    }

    /** Takes the draws of a round that did not stray, and their fit. */
    void adapt(List<Simulated> drawn, LocalFit fit, boolean mayWiden) {
        double reached = distance.toData(drawn, 10);
        boolean far = reached > BAD_FIT * usual();
        hasFitBadly |= far;
        if (far || fit.bend() > BENT) {
            errors = Math.max(narrowest, RETREAT * errors);
        } else if (mayWiden && fit.bend() < BENT / 4) {
            errors = Math.min(WIDEST, errors / Math.sqrt(RETREAT));
        }
        // Among few features the best simulations come arbitrarily close, so the median sets a floor.
        leastDistance = Math.min(leastDistance, Math.max(reached, distance.toData(drawn, 50) / 2));
    }

    private double usual() {
        return Math.max(distance.noise(), leastDistance);
    }
}
