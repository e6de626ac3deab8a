package org.krabc.auto;

import java.util.Arrays;
import java.util.List;
import org.krabc.auto.Archive.Simulation;
import org.krabc.internal.Matrices;
import org.krabc.kernel.Points;

/** How far a data set's features lie from the bulk of some simulations, in robust standard deviations. */
final class Typicality {
    private static final int MOST_FOR_SCALES = 300;
    private static final double OUTLIER = 8;

    private final double[] centres;
    private final double[] scales;

    /** Learns the bulk from the last few hundred of these. */
    Typicality(double[][] features) {
        double[][] some = Arrays.copyOfRange(features, Math.max(0, features.length - MOST_FOR_SCALES), features.length);
        centres = Points.median(some);
        scales = Metric.scales(some, centres);
    }

    /** The simulations that are not wildly unlike the others. */
    static List<Simulation> withoutOutliers(List<Simulation> simulations) {
        if (simulations.isEmpty()) {
            return simulations;
        }
        Typicality typicality = new Typicality(Archive.features(simulations));
        return simulations.stream()
                .filter(s -> typicality.meanGap(s.features()) < OUTLIER)
                .toList();
    }

    /** Each feature's gap, compressed where it is large; 0 for a feature that does not vary. */
    double[] gaps(double[] features) {
        double[] gaps = new double[features.length];
        Arrays.setAll(gaps, j -> scales[j] > 0 ? Math.abs(Metric.compress((features[j] - centres[j]) / scales[j])) : 0);
        return gaps;
    }

    /** The root mean square of the gaps: about 1 for a typical simulation. */
    double meanGap(double[] features) {
        double[] gaps = gaps(features);
        return Math.sqrt(Matrices.dot(gaps, gaps)
                / Math.max(1, Arrays.stream(scales).filter(scale -> scale > 0).count()));
    }
}
