package org.krabc.auto;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** A goodness-of-fit check that treats the data as one more simulation at the estimate, and asks if they stand out. */
final class Misfit {
    static final int FEWEST_SIMULATIONS = 8;

    /** How far beyond the oddest simulation the data must lie, so that a sound model is rarely blamed. */
    private static final double CLEAR = 1.5;

    private Misfit() {}

    static boolean isClear(double[] observed, double[][] simulated) {
        return exceeds(observed, simulated, CLEAR);
    }

    /** A hint only: a sound model raises it now and then. */
    static boolean isSuspected(double[] observed, double[][] simulated) {
        return exceeds(observed, simulated, 1);
    }

    private static boolean exceeds(double[] observed, double[][] simulated, double margin) {
        if (simulated.length < FEWEST_SIMULATIONS) {
            return false;
        }
        double[][] all = Arrays.copyOf(simulated, simulated.length + 1);
        all[simulated.length] = observed;
        Typicality typicality = new Typicality(all);
        double[] overall =
                Arrays.stream(simulated).mapToDouble(typicality::meanGap).toArray();
        double[] worst = Arrays.stream(simulated)
                .mapToDouble(features -> StatUtils.max(typicality.gaps(features)))
                .toArray();
        return standsOut(typicality.meanGap(observed) / margin, overall)
                || standsOut(StatUtils.max(typicality.gaps(observed)) / margin, worst);
    }

    /** The oddest few simulations are set aside, in case the simulator now and then goes wild. */
    private static boolean standsOut(double observed, double[] simulated) {
        return observed > StatUtils.percentile(simulated, 97);
    }
}
