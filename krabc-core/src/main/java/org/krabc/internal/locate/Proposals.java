package org.krabc.internal.locate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.math.Ridge;
import org.krabc.internal.math.Whitening;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.FailureModel;
import org.krabc.learn.internal.Relevance;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Prior;

/** The three kinds of proposal of one round of a search: about the elite as a whole, by regression, and by {@link Mutations}. */
final class Proposals {
    /** In the elite's deviations. */
    private static final double NUDGE = 0.1;

    private final Archive archive;
    private final UniformRandomProvider random;
    private final ContinuousSampler normal;
    private final double[][] points;
    private final Whitening whitening;
    private final double[][] white;
    private final double[][] errors;

    /** Where the regression puts the data: with far features compressed, and extrapolating in full. */
    private final double[][] targets;

    Proposals(Archive archive, Elite elite) {
        this.archive = archive;
        random = archive.task().random();
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        points = Simulated.points(elite.members());
        whitening = Whitening.of(points);
        white = whitening.whiten(points);
        Relevance relevance = elite.distance().relevance();
        Ridge ridge = new Ridge(relevance.compressed(Simulated.features(elite.members())), white);
        errors = ridge.leftOutErrors();
        targets = new double[][] {
            ridge.predict(relevance.compressed(archive.observed())), ridge.predict(relevance.linear(archive.observed()))
        };
    }

    /** So many points of each kind, in that order. */
    List<double[]> next(int[] counts, Predicate<double[]> region) {
        double[] scales = whitening.scales();
        List<Supplier<double[]>> kinds = List.of(
                archive.geometry().hasSparseWeights() ? this::nudged : this::drawn,
                this::regressed,
                new Mutations(archive, points, scales)::propose);
        FailureModel failures = new FailureModel(archive);
        List<double[]> proposals = new ArrayList<>();
        for (int kind = 0; kind < counts.length; kind++) {
            for (int i = 0; i < counts[kind]; i++) {
                proposals.add(failures.avoid(kinds.get(kind), region, scales));
            }
        }
        return proposals;
    }

    /** An index among the elite; half of the draws fall on the best eighth. */
    static int favouringBest(int count, UniformRandomProvider random) {
        return (int) (count * Math.pow(random.nextDouble(), 3));
    }

    /** A coordinate that leaves the prior by steps and not in one leap, since far beyond it simulators overflow. */
    static double cautious(double to, double from) {
        double furthest = Math.max(Geometry.PRIOR_DEVIATIONS, 2 * Math.abs(from));
        return Math.max(-furthest, Math.min(furthest, to));
    }

    /** From a Gaussian with the elite's covariance. It keeps the search wide while a narrow peak has yet to be found. */
    private double[] drawn() {
        return archive.geometry()
                .confine(whitening.restore(normal.samples(whitening.rank()).toArray()), points[0]);
    }

    /** Close to one of the best. Under sparse weights, as of a mixture, members use different components, and nothing between them fits. */
    private double[] nudged() {
        int i = favouringBest(points.length, random);
        double[] moved = normal.samples(whitening.rank()).toArray();
        Arrays.setAll(moved, k -> white[i][k] + NUDGE * moved[k]);
        return archive.geometry().confine(whitening.restore(moved), points[i]);
    }

    /** One of the elite, moved to where the regression puts the data, or from an eighth to four times the way, since it is local. */
    private double[] regressed() {
        int i = favouringBest(points.length, random);
        double[] target = targets[random.nextInt(targets.length)];
        double reach = random.nextBoolean() ? 1 : Math.pow(2, random.nextDouble(-3, 2));
        int other = random.nextInt(points.length);
        double blur = random.nextDouble(0.5);
        double[] moved = new double[target.length];
        Arrays.setAll(
                moved, k -> white[i][k] + reach * (target[k] + errors[k][i] - white[i][k]) + blur * errors[k][other]);
        double[] point = whitening.restore(moved);
        Arrays.setAll(point, j -> isLogarithmic(j) ? cautious(point[j], points[i][j]) : point[j]);
        return archive.geometry().confine(point, points[i]);
    }

    private boolean isLogarithmic(int j) {
        return archive.coordinates().parameter(j).prior() instanceof Prior.Scalar scalar && scalar.logarithmic();
    }
}
