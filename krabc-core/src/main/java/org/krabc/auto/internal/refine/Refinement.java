package org.krabc.auto.internal.refine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.simple.SimpleMatrix;
import org.krabc.auto.internal.Distance;
import org.krabc.auto.internal.LocalFit;
import org.krabc.auto.internal.RunState;
import org.krabc.auto.internal.Solution;
import org.krabc.auto.internal.locate.Search;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.run.Schedule;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.Simulated;

/**
 * Goes on from a search. Each round simulates around the estimate, a little wider than its own uncertainty, learns
 * features from every simulation that lies there, and moves to their {@link LocalFit}.
 */
public final class Refinement {

    /** In the region's deviations: a longer step would rest on no simulation. */
    private static final double LONGEST_STEP = 3;
    /** In standard errors: a last move beyond this is more than the noise of a fit. */
    public static final double SETTLED_MOVE = 1.5;

    /** A change in the logarithm of a standard error that is more than the noise of a short round. */
    private static final double RESIZED = 0.5;

    /** In the prior's deviations: a standard error this large may only mean that the region is too wide to fit. */
    private static final double WIDE = 0.6;

    private static final int MOST_SETTLING_ROUNDS = 6;
    private static final int FINISHING_ROUNDS = 4;
    /** A large budget gets more rounds, so that fewer simulations are held at a time. */
    private static final int LARGE_ROUND = 1500;

    private static final int MOST_FINISHING_ROUNDS = 40;
    /** A round of fewer simulations adds too little to be worth a fit. */
    private static final int SMALLEST_ROUND = 16;

    private final RunState work;

    private final Learner learner;
    private final ActiveSet activeSet;
    private final TrustRadius radius;
    private final Distance distance;
    private final List<Simulated> elite;
    private final ContinuousSampler normal;
    private Optional<LocalFit> fit = Optional.empty();
    private Gaussian gaussian;
    /** The last estimate around which simulations came close to the data. */
    private Gaussian sound;
    /** The simulations of the last round that did, best first. */
    private List<Simulated> latest;

    private double lastMove;
    /** The last step if it was long. The next region is stretched along it, so that a long way takes few rounds. */
    private double[] stride;
    /** Whether the last round gave a fit. */
    private boolean fresh;

    private boolean wellFounded;
    private int rounds;

    public Refinement(RunState work, Search search) {
        this.work = work;

        learner = work.thoroughLearner();
        activeSet = new ActiveSet(work);
        distance = search.distance();
        normal = ZigguratSampler.NormalizedGaussian.of(work.task().random());
        elite = search.elite();
        latest = elite;
        radius = new TrustRadius(search, work.geometry().hasSparseWeights());
        gaussian = activeSet.start(search.gaussian());
        sound = gaussian;
        stride = new double[gaussian.mean().length];
        moveTo(gaussian);
    }

    public Gaussian gaussian() {
        return gaussian;
    }

    public double[] estimate() {
        return work.geometry().whole(gaussian).mean();
    }

    /** Empty if no round has given one. */
    public Optional<LocalFit> fit() {
        return fit;
    }

    /** Whether some fit rested on enough simulations, or the last needs few, or there was nothing to fit. */
    public boolean isWellFounded() {
        return wellFounded || fit.map(LocalFit::needsFew).orElse(true);
    }

    /** See {@link ActiveSet#doubt}. */
    public double doubt(int j) {
        return activeSet.doubt(j);
    }

    public Learner learner() {
        return learner;
    }

    public double radius() {
        return radius.errors();
    }

    public Distance distance() {
        return distance;
    }

    public List<Simulated> latest() {
        return latest;
    }

    /** Runs short rounds until the region has stopped moving and changing size, for as long as the search's budget allows. */
    public void settle() {
        // The costly families only add precision, which is wasted on a region that still moves.
        settleWith(work.quickLearner(), MOST_SETTLING_ROUNDS);
        if (!work.geometry().hasSparseWeights() && work.schedule().leftForSearch() >= 3 * shortRound() && zoomsIn()) {
            advance(shortRound(), learner);
        }
        settleWith(learner, 2);
    }

    /**
     * A region may be too wide for any straight fit, and a poor fit keeps it wide. So one that is about as wide as the prior is
     * shrunk once, about its best simulations. If the data really say so little, it soon grows back.
     */
    private boolean zoomsIn() {
        if (IntStream.range(0, stride.length).allMatch(j -> gaussian.sd(j) < WIDE)) {
            return false;
        }
        List<Simulated> best = Simulated.ranked(
                Stream.concat(elite.stream(), latest.stream()).distinct().toList(), distance::toData);
        double[][] places = Matrices.transpose(Simulated.points(best.subList(0, 1 + best.size() / 16)));
        Gaussian narrow = new Gaussian(
                Arrays.stream(places)
                        .mapToDouble(place -> Columns.quantile(place, 0.5))
                        .toArray(),
                gaussian.covariance());
        for (int j = 0; j < stride.length; j++) {
            narrow = narrow.narrowedTo(j, WIDE / 4);
        }
        moveTo(narrow);
        sound = gaussian;
        MathArrays.scaleInPlace(0, stride);
        return true;
    }

    private int shortRound() {
        return Schedule.inFullWaves(work.schedule().batch() * 3 / 2);
    }

    private void settleWith(Learner chosen, int mostRounds) {
        int size = shortRound();
        boolean changing = true;
        for (int round = 0; round < mostRounds && changing && work.schedule().leftForSearch() >= size; round++) {
            Gaussian before = gaussian;
            advance(size, chosen);
            changing = !hasSettled()
                    || IntStream.range(0, stride.length)
                            .anyMatch(j -> Math.abs(Math.log(gaussian.sd(j) / before.sd(j))) > RESIZED);
        }
    }

    /** Spends what is left but for the checks. */
    public void finish() {
        int planned = Math.max(
                FINISHING_ROUNDS + Math.max(0, 2 - rounds),
                Math.min(MOST_FINISHING_ROUNDS, work.remaining() / LARGE_ROUND));
        int count = Math.max(
                work.task().earlier().isEmpty() ? 1 : FINISHING_ROUNDS,
                Math.min(planned, work.schedule().leftForRounds() / SMALLEST_ROUND));
        for (int left = Math.max(1, Math.min(count, work.task().simulator().roundsLeft() - 1)); left > 0; left--) {
            if (left <= 2 && count == planned) {
                fit.filter(last -> !blind().isEmpty()).ifPresent(this::closeIn);
            }
            advance(work.schedule().shareOf(left), learner);
        }
    }

    /** The coordinates of which the data say next to nothing. */
    public BitSet blind() {
        BitSet blind = fit.map(LocalFit::blind).orElseGet(BitSet::new);
        // A coordinate also seems to have no effect in a region that is too narrow. That counts only if the region
        // cannot grow.
        IntStream.range(0, stride.length)
                .filter(j -> !radius.isHeldIn() && gaussian.sd(j) < Solution.VAGUE)
                .forEach(blind::clear);
        blind.or(activeSet.open());
        return blind;
    }

    /** Whether a simulation, were it the data, would give about this estimate. */
    public boolean looksLikeData(Simulated one) {
        return (one.output().isPresent() || !work.archive().keepsOutputs())
                && fit.filter(last -> gaussian.within(1).test(last.estimate(one, one.point())))
                        .isPresent();
    }

    public boolean hasSettled() {
        return fresh && lastMove <= SETTLED_MOVE;
    }

    private TrustRegion region() {
        return new TrustRegion(
                activeSet.decideWholeNumbers(
                        gaussian.widened(rounds == 0 ? 1 : radius.errors()).stretched(stride), rounds <= 2),
                work.coordinates());
    }

    private void advance(int count, Learner learner) {
        TrustRegion region = region();
        List<Simulated> batch = work.archive()
                .simulate(Stream.generate(() -> work.propose(
                                () -> region.draw(normal, work.geometry()), point -> true, region.scales()))
                        .limit(count)
                        .toList());
        List<Simulated> drawn = Simulated.succeeded(batch);
        List<Simulated> nearby = Simulated.withoutOutliers(
                work.extinction().survivors(region.covered(drawn, work.archive().batches())));
        List<Simulated> judged =
                count < SMALLEST_ROUND ? nearby : work.extinction().survivors(drawn);
        rounds++;
        fresh = false;
        if (radius.retreatsFrom(judged)) {
            moveTo(sound.widened(TrustRadius.RETREAT));
            MathArrays.scaleInPlace(0, stride);
            sound = gaussian;
        } else if (LocalFit.isPossible(nearby)) {

            sound = gaussian;
            latest = Simulated.ranked(judged, distance::toData);
            LocalFit next = new LocalFit(learner.summarise(nearby));
            radius.adapt(judged, next, rounds > 1);
            follow(next, region);
        } else {
            // Whole numbers that are all settled leave nothing to fit.
            fresh = nearby.size() >= SMALLEST_ROUND;
            lastMove = 0;
        }
        work.note(gaussian.mean(), batch, Map.of("move", lastMove));
    }

    private void follow(LocalFit next, TrustRegion region) {
        fit = Optional.of(next);
        wellFounded |= next.isWellFounded(work.archive().visits().size());
        fresh = true;
        activeSet.reconsider(next);
        double[] from = gaussian.mean();
        double[] target = next.estimate(from);
        double[] estimate = region.towards(target, LONGEST_STEP);
        SimpleMatrix covariance = work.geometry().hasSparseWeights() ? next.covariance() : next.covarianceAtCentre();
        moveTo(activeSet.withoutIdleWeight(activeSet.towardsPrior(new Gaussian(estimate, covariance), next.blind())));
        double share = lastMove <= LONGEST_STEP ? 0 : region.reaches(target, LONGEST_STEP) ? 0.1 : 0.7;
        stride = MathArrays.scale(share, MathArrays.ebeSubtract(gaussian.mean(), from));
    }

    private void closeIn(LocalFit last) {
        Gaussian narrow = activeSet.closeIn(gaussian, last, blind());
        gaussian = radius.isHeldIn() ? new Gaussian(latest.get(0).point(), narrow.covariance()) : narrow;
        sound = gaussian;
    }

    private void moveTo(Gaussian next) {
        Gaussian moved = work.geometry().inside(next);
        lastMove = Matrices.rootMeanSquare(moved.whitening().whiten(gaussian.mean()));
        gaussian = moved;
    }
}
