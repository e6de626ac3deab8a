package org.krabc.internal.refine;

import java.util.List;
import org.krabc.internal.locate.Distance;
import org.krabc.internal.locate.Elite;
import org.krabc.internal.locate.LocalFit;
import org.krabc.learn.internal.Simulated;

/**
 * Across how many standard errors a refinement simulates. A wider region shows its slope better, but only if that is straight,
 * which it is not for a GARCH or a hidden Markov model.
 *
 * @param distance that of the search, by which rounds are compared
 * @param leastDistance how near the best round came to the data
 */
record TrustRadius(double errors, double narrowest, Distance distance, double leastDistance, boolean hasFitBadly) {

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

    static TrustRadius after(Elite elite, boolean sparseWeights) {
        double narrowest = sparseWeights ? NARROWEST_WITH_SPARSE_WEIGHTS : NARROWEST;
        return new TrustRadius(
                Math.max(FIRST, narrowest),
                narrowest,
                elite.distance(),
                elite.distance().toData(elite.members(), 50),
                false);
    }

    /** Whether a bend or a bad fit has kept the region from growing, as on a curved ridge. */
    boolean isHeldIn() {
        return hasFitBadly || errors <= narrowest;
    }

    /** Whether these draws came nowhere near the data, or all failed. To follow them would carry the estimate off. */
    boolean rejects(List<Simulated> drawn) {
        return !(distance.toData(drawn, 10) <= STRAYED * usual());
    }

    /** The radius after a round that it rejects. */
    TrustRadius retreated() {
        return new TrustRadius(Math.max(narrowest, RETREAT * errors), narrowest, distance, leastDistance, true);
    }

    /** The radius after any other round, from its draws and their fit. */
    TrustRadius adapted(List<Simulated> drawn, LocalFit fit, boolean mayWiden) {
        double reached = distance.toData(drawn, 10);
        boolean far = reached > BAD_FIT * usual();
        double next = errors;
        if (far || fit.bend() > BENT) {
            next = Math.max(narrowest, RETREAT * errors);
        } else if (mayWiden && fit.bend() < BENT / 4) {
            next = Math.min(WIDEST, errors / Math.sqrt(RETREAT));
        }
        // Among few features the best simulations come arbitrarily close, so the median sets a floor.
        double least = Math.min(leastDistance, Math.max(reached, distance.toData(drawn, 50) / 2));
        return new TrustRadius(next, narrowest, distance, least, hasFitBadly || far);
    }

    private double usual() {
        return Math.max(distance.noise(), leastDistance);
    }
}
