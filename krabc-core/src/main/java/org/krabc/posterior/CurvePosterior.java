package org.krabc.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.DiscreteProbabilityCollectionSampler;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Task;
import org.krabc.Uncertainty;
import org.krabc.internal.geometry.Bijector;
import org.krabc.internal.geometry.Bijector.Position;
import org.krabc.internal.leastsquares.LeastSquares;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Svd;
import org.krabc.internal.math.Whitening;
import org.krabc.internal.run.Archive;
import org.krabc.space.Theta;

/**
 * The posterior of a simulator that has no noise, under the likelihood that least squares has found for its residuals. It is drawn
 * by adaptive multiple importance sampling (Cornuet et al. 2012), from Student's laws that start about the best fit.
 */
final class CurvePosterior {
    private static final int FREEDOM = 5;
    private static final int ROUND = 250;
    /** So many effective simulations put the ends of an interval within a few percent of its width. */
    private static final double ENOUGH = 800;

    private static final double FEW = 100;
    /** In the posterior's deviations: the blur that makes a few hundred simulations into any number of different draws. */
    private static final double BLUR = 0.15;

    /** A Student's law, and how many points were drawn from it. */
    private record Proposal(Whitening shape, double logVolume, int count) {
        double density(double[] point) {
            double[] white = shape.whiten(point);
            return count
                    * Math.exp(-logVolume
                            - (FREEDOM + white.length) / 2.0 * Math.log1p(Matrices.dot(white, white) / FREEDOM));
        }
    }

    private final Task task;
    private final LeastSquares squares;
    private final Estimate fit;
    private final Bijector bijector;
    private final UniformRandomProvider random;
    private final ContinuousSampler normal;
    private final List<Proposal> proposals = new ArrayList<>();
    private final List<Position> positions = new ArrayList<>();
    private double[] logPosteriors = new double[0];
    private double[] weights = new double[0];

    private CurvePosterior(Task task, LeastSquares squares, Estimate fit) {
        this.task = task;
        this.squares = squares;
        this.fit = fit;
        bijector = new Bijector(task.space(), Bijector.Reference.FIRST).unrolledAbout(fit.theta());
        random = task.random();
        normal = ZigguratSampler.NormalizedGaussian.of(random);
    }

    /** Empty if the simulator has noise after all, or its residuals are no measurements' errors. */
    static Optional<Estimate> of(Archive archive, int draws) {
        LeastSquares squares = new LeastSquares(archive);
        return squares.fit()
                .filter(fit -> fit.noise().isPresent())
                .map(fit -> new CurvePosterior(archive.task(), squares, fit).estimate(draws));
    }

    private Estimate estimate(int draws) {
        Uncertainty first = fit.uncertainty().orElseThrow();
        List<Theta> start = first.draw(Posterior.DEFAULT_DRAWS / 10, random).stream()
                .filter(theta -> Double.isFinite(task.space().logDensity(theta)))
                .toList();
        // The best fit may lie beyond the prior, where the posterior cannot.
        double[][] cloud = points(start.size() > FEW ? start : task.space().draw(ROUND, random));
        for (int round = 0;
                task.simulator().remaining() > 0
                        && effective() < ENOUGH
                        && round < task.simulator().budget();
                round++) {
            simulate(
                    Whitening.of(cloud),
                    Math.min(
                            task.simulator().remaining(),
                            Math.max(
                                    ROUND,
                                    task.simulator().remaining()
                                            / Math.max(1, task.simulator().roundsLeft()))));
            cloud = effective() > 5 * cloud[0].length ? resampled(Posterior.DEFAULT_DRAWS / 10) : cloud;
        }
        List<Caveat> caveats = new ArrayList<>(fit.caveats());
        if (effective() < FEW) {
            caveats.add(new Caveat(
                    Caveat.Kind.UNSETTLED,
                    "The posterior rests on the worth of only " + Math.round(effective())
                            + " simulations. Continue with a larger budget."));
        }
        int count = Math.max(draws, Posterior.DEFAULT_DRAWS);
        Particles given = new Particles(
                bijector,
                effective() > 5 * cloud[0].length ? blurred(Whitening.of(cloud), count) : first.draw(count, random));
        return given.estimate(task, fit.modes(), draws)
                .withUncertainty(first.drawnBy(Uncertainty.of(given.thetas())))
                .withCaveats(caveats);
    }

    private double[][] points(List<Theta> thetas) {
        return Arrays.stream(Matrices.transpose(bijector.points(thetas, random)))
                .filter(point -> Arrays.stream(point).allMatch(Double::isFinite))
                .toArray(double[][]::new);
    }

    private void simulate(Whitening shape, int count) {
        ContinuousSampler scale = AhrensDieterMarsagliaTsangGammaSampler.of(random, FREEDOM / 2.0, 2.0 / FREEDOM);
        List<Position> fresh = IntStream.range(0, count)
                .mapToObj(i -> shape.restore(MathArrays.scale(
                        1 / Math.sqrt(scale.sample()),
                        normal.samples(shape.rank()).toArray())))
                .flatMap(point -> bijector.allowedAt(point).stream())
                .toList();
        double[][] axes = IntStream.range(0, shape.rank())
                .mapToObj(k -> shape.restoreStep(IntStream.range(0, shape.rank())
                        .mapToDouble(i -> i == k ? 1 : 0)
                        .toArray()))
                .toArray(double[][]::new);
        proposals.add(new Proposal(
                shape,
                Arrays.stream(Svd.ofColumns(axes).values()).map(Math::log).sum(),
                count));
        double[] logs =
                squares.logLikelihoods(fresh.stream().map(Position::theta).toList());
        Arrays.setAll(logs, i -> logs[i] + fresh.get(i).logPrior());
        positions.addAll(fresh);
        logPosteriors = MathArrays.concatenate(logPosteriors, logs);
        double[] ratios = IntStream.range(0, positions.size())
                .mapToDouble(i -> logPosteriors[i]
                        - Math.log(proposals.stream()
                                .mapToDouble(
                                        each -> each.density(positions.get(i).point()))
                                .sum()))
                .toArray();
        double most = Arrays.stream(ratios).filter(Double::isFinite).max().orElse(0);
        weights = Arrays.stream(ratios)
                .map(ratio -> Double.isFinite(ratio) ? Math.exp(ratio - most) : 0)
                .toArray();
    }

    /** Kish's effective sample size. */
    private double effective() {
        return Math.pow(Arrays.stream(weights).sum(), 2)
                / (Arrays.stream(weights).map(weight -> weight * weight).sum() + Double.MIN_NORMAL);
    }

    private double[][] resampled(int count) {
        return new DiscreteProbabilityCollectionSampler<>(random, positions, weights)
                .samples(count)
                .map(Position::point)
                .toArray(double[][]::new);
    }

    /** Each draw is pulled towards the centre by as much as its blur adds, so the spread stays. A curved posterior gets less. */
    private List<Theta> blurred(Whitening shape, int count) {
        double blur = BLUR * effective() / positions.size();
        return Arrays.stream(resampled(count))
                .map(point -> {
                    double[] white = shape.whiten(point);
                    Arrays.setAll(white, k -> Math.sqrt(1 - blur * blur) * white[k] + blur * normal.sample());
                    return bijector.allowedAt(shape.restore(white))
                            .orElseGet(() -> bijector.at(point))
                            .theta();
                })
                .toList();
    }
}
