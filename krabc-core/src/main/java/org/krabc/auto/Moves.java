package org.krabc.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.Task;
import org.krabc.auto.Archive.Simulation;
import org.krabc.internal.Ridge;
import org.krabc.internal.Whitening;
import org.krabc.kernel.Herding;
import org.krabc.kernel.KernelAbc;
import org.krabc.kernel.Points;

/** The proposals of the global search that learn from its leaders' features: herding, and regression. */
final class Moves {
    private static final double DELTA = 1e-3;
    private static final double BANDWIDTH_IN_MEDIANS = 0.7;

    private final Limits limits;
    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian normal;
    private final double[][] points;
    private final Whitening whitening;
    private final double[][] white;
    private final double[] weights;
    private final double[][] errors;
    /** Where the regression puts the data: with far features compressed, and extrapolating in full. */
    private final double[][] targets;

    Moves(Task task, Limits limits, List<Simulation> leaders, Noise noise) {
        this.limits = limits;
        random = task.random();
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        points = Archive.points(leaders);
        whitening = Whitening.of(points);
        white = whitening.whiten(points);
        Metric metric = new Metric(Archive.features(leaders), white, noise);
        double[][] features = metric.tamed(Archive.features(leaders));
        double[] observed = task.observedFeatures();
        weights = KernelAbc.fastest()
                .weights(features, metric.linear(observed), Points.medianDistance(features, 1), DELTA);
        Ridge ridge = new Ridge(features, white);
        errors = ridge.leftOutErrors();
        targets = new double[][] {ridge.predict(metric.tamed(observed)), ridge.predict(metric.linear(observed))};
    }

    double weightSum() {
        return Arrays.stream(weights).sum();
    }

    double[] scales() {
        return whitening.scales();
    }

    /** A step of KR-ABC in whitened coordinates. It keeps several modes, and spreads out when nothing fits. */
    List<double[]> herded(int count) {
        double bandwidth = BANDWIDTH_IN_MEDIANS * Points.medianDistance(white, 1);
        List<double[]> herded = new ArrayList<>();
        for (double[] point : Herding.fastest().herd(white, weights, bandwidth, count, anywhere -> {}, random)) {
            // Herding may return one point many times.
            Arrays.setAll(point, k -> point[k] + 0.1 * normal.sample());
            herded.add(limits.confine(whitening.restore(point), points[0]));
        }
        return herded;
    }

    /** A leader moved to where the regression puts the data, or some of the way, since the regression is local. */
    double[] regressed() {
        int i = favouringBest(points.length, random);
        double[] target = targets[random.nextInt(targets.length)];
        double reach = random.nextBoolean() ? 1 : Math.pow(2, random.nextDouble(-3, 2));
        int other = random.nextInt(points.length);
        double blur = random.nextDouble();
        double[] moved = new double[target.length];
        Arrays.setAll(
                moved,
                k -> white[i][k] + reach * (target[k] + errors[k][i] - white[i][k]) + 0.5 * blur * errors[k][other]);
        return limits.confine(whitening.restore(moved), points[i]);
    }

    /** An index among the leaders; half of the draws fall on the best eighth. */
    static int favouringBest(int count, UniformRandomProvider random) {
        return (int) (count * Math.pow(random.nextDouble(), 3));
    }
}
