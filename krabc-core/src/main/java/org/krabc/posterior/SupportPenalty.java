package org.krabc.posterior;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.internal.math.Columns;
import org.krabc.learn.internal.surrogate.GaussianMixture;

/**
 * Keeps draws near the simulations. Far from them a surrogate is not to be believed: one that was fitted to two modes
 * would invent a third between them. The penalty is soft, so the rounds can still travel.
 */
record SupportPenalty(GaussianMixture cover, double edge) {
    private static final int MOST_COMPONENTS = 16;
    private static final int MOST_FITTED = 3000;
    private static final double SHARE_OUTSIDE = 0.004;
    private static final double STEEPNESS = 2;

    /** The penalty around these places, which are columns. */
    static SupportPenalty around(double[][] places, UniformRandomProvider random) {
        int size = places[0].length;
        int count = Math.min(MOST_FITTED, size);
        int[] some = IntStream.range(0, count).map(i -> i * size / count).toArray();
        GaussianMixture cover = GaussianMixture.fitAtMost(Columns.select(places, some), MOST_COMPONENTS, random);
        return new SupportPenalty(cover, Columns.quantile(cover.logDensity(places), SHARE_OUTSIDE));
    }

    /** What is added to the log likelihood at each place: 0 inside, and less further out. */
    double[] penalties(double[][] places) {
        double[] logs = cover.logDensity(places);
        Arrays.setAll(logs, i -> STEEPNESS * Math.min(0, logs[i] - edge));
        return logs;
    }
}
