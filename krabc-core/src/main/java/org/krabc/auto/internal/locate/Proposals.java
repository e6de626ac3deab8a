package org.krabc.auto.internal.locate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.auto.internal.RunState;
import org.krabc.internal.math.Ridge;
import org.krabc.internal.math.Whitening;
import org.krabc.kernel.Herding;
import org.krabc.kernel.KernelAbc;
import org.krabc.kernel.Points;
import org.krabc.learn.internal.Relevance;
import org.krabc.learn.internal.Simulated;

/** The proposals of a search: by herding, by regression and by mutation. The kinds that succeed get more of the next batch. */
final class Proposals {
    /** Of a batch, for each kind however it fares. */
    private static final double LEAST_SHARE = 0.15;
    /** The regulariser of kernel ABC, within the range that tuning picks for it. */
    private static final double DELTA = 1e-3;
    /** Somewhat below the median heuristic, so that herding tells modes apart. */
    private static final double BANDWIDTH_IN_MEDIANS = 0.7;

    private final RunState work;

    private final UniformRandomProvider random;
    private final ContinuousSampler normal;
    private final double[] successes = {1, 1, 1};
    private final int[] counts = new int[successes.length];
    private double weightSum;

    Proposals(RunState work) {
        this.work = work;

        random = work.task().random();
        normal = ZigguratSampler.NormalizedGaussian.of(random);
    }

    /** The sum of the last kernel ABC weights: near 0 while no simulation resembles the data. */
    double weightSum() {
        return weightSum;
    }

    /** The next batch, from the elite, best first. */
    List<double[]> propose(List<Simulated> elite, Relevance relevance, Predicate<double[]> region, int count) {
        double total = StatUtils.sum(successes);
        Arrays.setAll(counts, kind ->
                (int) (count * (LEAST_SHARE + (1 - counts.length * LEAST_SHARE) * successes[kind] / total)));
        if (!work.herds()) {
            counts[1] += counts[0] / 2;
            counts[0] = 0;
        }
        counts[2] = count - counts[0] - counts[1];
        LocalModel model =
                new LocalModel(Simulated.points(elite), relevance, relevance.compressed(Simulated.features(elite)));
        double[] scales = model.whitening.scales();
        Mutations mutations = new Mutations(work, model.points, scales);
        List<double[]> points = new ArrayList<>(model.herded(counts[0]));
        IntStream.range(0, counts[1]).forEach(i -> points.add(work.propose(model::regressed, region, scales)));
        IntStream.range(0, counts[2]).forEach(i -> points.add(work.propose(mutations::propose, region, scales)));
        return points;
    }

    /** Credits each kind with those of its last proposals that are now among the best. Older credit fades. */
    void reward(List<Simulated> batch, List<Simulated> best) {
        int from = 0;
        for (int kind = 0; kind < counts.length; kind++) {
            long hits = batch.subList(from, from + counts[kind]).stream()
                    .filter(best::contains)
                    .count();
            successes[kind] = successes[kind] / 3 + (hits + 0.1) / (counts[kind] + 1);
            from += counts[kind];
        }
    }

    /** An index among the elite; half of the draws fall on the best eighth. */
    static int favouringBest(int count, UniformRandomProvider random) {
        return (int) (count * Math.pow(random.nextDouble(), 3));
    }

    /** What the features of one round's elite say of the way to the data. */
    private final class LocalModel {
        private final double[][] points;
        private final Whitening whitening;
        private final double[][] white;
        private final double[] weights;
        private final double[][] errors;
        /** Where the regression puts the data: with far features compressed, and extrapolating in full. */
        private final double[][] targets;

        LocalModel(double[][] points, Relevance relevance, double[][] features) {
            this.points = points;
            whitening = Whitening.of(points);
            white = whitening.whiten(points);
            double[] observed = work.archive().observed();
            weights = KernelAbc.fastest()
                    .weights(features, relevance.linear(observed), Points.medianDistance(features, 1), DELTA);
            weightSum = Arrays.stream(weights).sum();
            Ridge ridge = new Ridge(features, white);
            errors = ridge.leftOutErrors();
            targets = new double[][] {
                ridge.predict(relevance.compressed(observed)), ridge.predict(relevance.linear(observed))
            };
        }

        /** A step of KR-ABC in whitened coordinates. It keeps several modes, and spreads out when nothing fits. */
        List<double[]> herded(int count) {
            double bandwidth = BANDWIDTH_IN_MEDIANS * Points.medianDistance(white, 1);
            List<double[]> herded = new ArrayList<>();
            for (double[] point : Herding.fastest().herd(white, weights, bandwidth, count, anywhere -> {}, random)) {
                // Herding may return one point many times.
                Arrays.setAll(point, k -> point[k] + 0.1 * normal.sample());
                herded.add(work.geometry().confine(whitening.restore(point), points[0]));
            }
            return herded;
        }

        /** One of the elite, moved to where the regression puts the data, or from an eighth to four times the way, since it is local. */
        double[] regressed() {
            int i = favouringBest(points.length, random);
            double[] target = targets[random.nextInt(targets.length)];
            double reach = random.nextBoolean() ? 1 : Math.pow(2, random.nextDouble(-3, 2));
            int other = random.nextInt(points.length);
            double blur = random.nextDouble(0.5);
            double[] moved = new double[target.length];
            Arrays.setAll(
                    moved,
                    k -> white[i][k] + reach * (target[k] + errors[k][i] - white[i][k]) + blur * errors[k][other]);
            return work.geometry().confine(whitening.restore(moved), points[i]);
        }
    }
}
