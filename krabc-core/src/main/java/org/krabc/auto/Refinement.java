package org.krabc.auto;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.internal.Matrices;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.Scale;
import org.krabc.learn.internal.Simulated;

/**
 * Goes on from a search. Each round simulates around the estimate, a little wider than its own uncertainty, learns
 * features from every simulation that lies there, and moves to their {@link LocalFit}.
 */
final class Refinement {
    /** Standard errors across which to simulate at first. A wider cloud shows its slope better, but only if that is straight. */
    private static final double WIDTH = 1.6;
    /** A narrower cloud would hide its slope in noise. */
    private static final double NARROWEST = 1;

    private static final double WIDEST = 2.5;
    /** A cloud that causes more than this share of the errors narrows, and one that causes none widens. */
    private static final double BENT = 0.04;
    /** In the cloud's deviations: a longer step would rest on no simulation. */
    private static final double LONGEST_STEP = 3;
    /** In standard errors: a last move beyond this is more than the noise of a fit. */
    private static final double SETTLED_MOVE = 1.5;
    /** A sound round's best simulations lie within about 1.3 times the distance of the best round's. */
    private static final double STRAINED = 1.4;
    /** Beyond this many times that distance, the cloud has left the region that fits. */
    private static final double STRAYED = 2.5;
    /** What a cloud's width is multiplied by when it fits too badly. */
    private static final double RETREAT = 0.8;
    /** A simulation whose features lie this many deviations out, on average, has gone wild. */
    private static final double WILD = 8;

    /** A change in the logarithm of a standard error that is more than the noise of a short round. */
    private static final double RESIZED = 0.5;

    private static final int MOST_SETTLING_ROUNDS = 6;
    private static final int FINISHING_ROUNDS = 4;
    /** A large budget gets more rounds, so that fewer simulations are held at a time. */
    private static final int LARGE_ROUND = 1500;

    private static final int MOST_FINISHING_ROUNDS = 40;
    /** A round of fewer simulations adds too little to be worth a fit. */
    private static final int SMALLEST_ROUND = 16;

    private final Workspace work;

    private final Learner learner;
    private final Pins pins;
    private final Distance distance;
    private final ContinuousSampler normal;
    private Optional<LocalFit> fit = Optional.empty();
    private Belief belief;
    /** The last belief whose simulations came close to the data. */
    private Belief sound;
    /** The simulations of the last round that did, best first. */
    private List<Simulated> latest;

    private double width = WIDTH;
    private double leastDistance;
    private double lastMove;
    /** The last step if it was long. The next cloud is stretched along it, so that a long way takes few rounds. */
    private double[] stride;
    /** Whether the last round gave a fit. */
    private boolean fresh;
    /** Whether a cloud has ever fitted too badly, as on a curved ridge. */
    private boolean strained;

    private boolean wellFounded;
    private int rounds;

    Refinement(Workspace work, Search search) {
        this.work = work;

        learner = Learner.thorough(work.task(), work.archive());
        pins = new Pins(work);
        distance = search.distance();
        normal = ZigguratSampler.NormalizedGaussian.of(work.task().random());
        latest = search.leaders();
        leastDistance = distance.toData(latest, 50);
        belief = pins.start(search.belief());
        sound = belief;
        stride = new double[belief.mean().length];
        moveTo(belief);
    }

    Belief belief() {
        return belief;
    }

    double[] estimate() {
        return work.limits().whole(belief).mean();
    }

    List<Simulated> latest() {
        return latest;
    }

    /** Runs short rounds until the cloud has stopped moving and changing size, for as long as the search's budget allows. */
    void settle() {
        // The costly families only add precision, which is wasted on a cloud that still moves.
        settleWith(Learner.quick(work.task(), work.archive()), MOST_SETTLING_ROUNDS);
        settleWith(learner, 2);
    }

    private void settleWith(Learner teacher, int mostRounds) {
        int size = Workspace.inFullWaves(work.batch() * 3 / 2);
        boolean changing = true;
        for (int round = 0; round < mostRounds && changing && work.leftForSearch() >= size; round++) {
            Belief before = belief;
            advance(size, teacher);
            changing = !hasSettled()
                    || IntStream.range(0, stride.length)
                            .anyMatch(j -> Math.abs(Math.log(belief.sd(j) / before.sd(j))) > RESIZED);
        }
    }

    /** Spends what is left but for the checks. */
    void finish() {
        int planned = Math.max(
                FINISHING_ROUNDS + Math.max(0, 2 - rounds),
                Math.min(MOST_FINISHING_ROUNDS, work.remaining() / LARGE_ROUND));
        int count = Math.max(
                work.task().earlier().isEmpty() ? 1 : FINISHING_ROUNDS,
                Math.min(planned, (work.remaining() - work.checks()) / SMALLEST_ROUND));
        for (int left = count; left > 0; left--) {
            if (left <= 2 && count == planned) {
                fit.filter(last -> !blind().isEmpty()).ifPresent(this::closeIn);
            }
            int share = Math.max(0, work.remaining() - work.checks()) / left;
            advance(left == 1 ? share : Workspace.inFullWaves(share), learner);
        }
    }

    /**
     * Spends the rest at the estimate, and returns those simulations. What the fit makes of them should be the estimate
     * again, so any gap beyond their noise is its bias from curvature, and is taken off.
     */
    List<Simulated> check() {
        belief = work.limits().whole(belief);
        double[] at = belief.mean();
        List<Simulated> batch = work.archive().simulate(Collections.nCopies(work.remaining(), at));
        List<Simulated> usable = tame(Simulated.succeeded(batch));
        if (usable.isEmpty() && !batch.isEmpty()) {
            double[] scales = cloud().scales();
            moveTo(new Belief(
                    Simulated.ranked(work.archive().succeeded(), one -> Limits.squaredGap(one.point(), at, scales))
                            .get(0)
                            .point(),
                    belief.covariance()));
        } else if (usable.size() >= Misfit.FEWEST_SIMULATIONS && fit.isPresent()) {
            removeBias(fit.get(), Simulated.alike(usable));
        }
        belief = work.limits().whole(belief);
        work.note(belief.mean(), batch, Map.of("move", lastMove));
        fresh &= usable.size() >= Misfit.FEWEST_SIMULATIONS;
        return Simulated.succeeded(batch);
    }

    /** The coordinates of which the data say next to nothing. */
    BitSet blind() {
        BitSet blind = fit.map(LocalFit::blind).orElseGet(BitSet::new);
        // A cloud that is merely too narrow shows nothing either, but unless a bend holds it in, it can still grow.
        IntStream.range(0, stride.length)
                .filter(j -> !strained && width > NARROWEST && belief.sd(j) < Finding.VAGUE)
                .forEach(blind::clear);
        blind.or(pins.open());
        return blind;
    }

    /** A stair of a simulator that rounds is blind too, but unlike on a ridge nothing far along it fits. */
    private BitSet undetermined() {
        BitSet blind = blind();
        if (!blind.isEmpty()) {
            double usual = distance.toData(latest, 75);
            List<Simulated> fitting = work.archive().succeeded().stream()
                    .filter(one -> distance.toData(one) <= usual)
                    .toList();
            IntStream.range(0, stride.length)
                    .filter(j -> fitting.stream()
                            .allMatch(one -> Math.abs(one.point()[j] - belief.mean()[j]) < Finding.VAGUE))
                    .forEach(blind::clear);
        }
        return blind;
    }

    Finding finding() {
        int dimension = belief.mean().length;
        // After a round that strayed, the belief has been narrowed for safety and not by evidence.
        Belief fitted = new Belief(belief.mean(), fit.map(LocalFit::covariance).orElse(belief.covariance()));
        List<Reach> reaches = fit.map(last -> Reach.of(last, fitted)).orElseGet(() -> Reach.of(fitted));
        return new Finding(
                belief.mean(),
                IntStream.range(0, dimension)
                        .mapToObj(j -> reaches.get(j).atLeast(pins.doubt(j)))
                        .toList(),
                undetermined(),
                hasSettled() && (wellFounded || fit.isEmpty()));
    }

    /** Whether a simulation, were it the data, would give about this estimate. */
    boolean looksLikeData(Simulated one) {
        return (one.output().isPresent() || !work.archive().keepsOutputs())
                && fit.filter(last -> belief.within(1).test(last.estimate(one, one.point())))
                        .isPresent();
    }

    boolean hasSettled() {
        return fresh && lastMove <= SETTLED_MOVE;
    }

    private Cloud cloud() {
        return new Cloud(
                pins.decideWholeNumbers(belief.widened(rounds == 0 ? 1 : width).stretched(stride), rounds <= 2),
                work.coordinates());
    }

    private void advance(int count, Learner learner) {
        Cloud cloud = cloud();
        List<Simulated> batch = work.archive()
                .simulate(Stream.generate(() ->
                                work.propose(() -> cloud.draw(normal, work.limits()), point -> true, cloud.scales()))
                        .limit(count)
                        .toList());
        List<Simulated> drawn = Simulated.succeeded(batch);
        List<Simulated> nearby = tame(cloud.covered(drawn, work.archive().batches()));
        double reached = distance.toData(count < SMALLEST_ROUND ? nearby : drawn, 10);
        double usual = Math.max(distance.noise(), leastDistance);
        rounds++;
        fresh = false;
        if (!(reached <= STRAYED * usual)) {
            // On a curved ridge a wider cloud fits worse, which would widen it further and carry the estimate off.
            width = Math.max(NARROWEST, RETREAT * width);
            strained = true;
            moveTo(sound.widened(RETREAT));
            MathArrays.scaleInPlace(0, stride);
            sound = belief;
        } else if (LocalFit.isPossible(nearby)) {

            // Among few features the best simulations come arbitrarily close, so the median sets a floor.
            leastDistance = Math.min(leastDistance, Math.max(reached, distance.toData(nearby, 50) / 2));
            sound = belief;
            latest = Simulated.ranked(drawn.isEmpty() ? nearby : drawn, distance::toData);
            LocalFit next = new LocalFit(learner.summarise(nearby));
            strained |= reached > STRAINED * usual;
            width = next.bend() > BENT || reached > STRAINED * usual
                    ? Math.max(NARROWEST, RETREAT * width)
                    : next.bend() < BENT / 4 && rounds > 1 ? Math.min(WIDEST, width / Math.sqrt(RETREAT)) : width;
            follow(next, cloud);
        } else {
            // Whole numbers that are all settled leave nothing to fit.
            fresh = nearby.size() >= SMALLEST_ROUND;
            lastMove = 0;
        }
        work.note(belief.mean(), batch, Map.of("move", lastMove));
    }

    private void follow(LocalFit next, Cloud cloud) {
        fit = Optional.of(next);
        wellFounded |= next.isWellFounded();
        fresh = true;
        double[] from = belief.mean();
        double[] target = next.estimate(from);
        double[] estimate = cloud.towards(target, 1, LONGEST_STEP);
        moveTo(pins.withoutIdleWeight(
                pins.towardsPrior(new Belief(estimate, next.covarianceAtCentre()), next.blind())));
        double share = lastMove <= LONGEST_STEP ? 0 : cloud.reaches(target, LONGEST_STEP) ? 0.1 : 0.7;
        stride = MathArrays.scale(share, MathArrays.ebeSubtract(belief.mean(), from));
    }

    private void closeIn(LocalFit last) {
        Belief narrow = pins.closeIn(belief, last, blind());
        belief = strained || width <= NARROWEST ? new Belief(latest.get(0).point(), narrow.covariance()) : narrow;
        sound = belief;
    }

    private void removeBias(LocalFit last, List<Simulated> atEstimate) {
        double[] at = belief.mean();
        double[] again = Matrices.mean(
                atEstimate.stream().map(one -> last.estimate(one, at)).toArray(double[][]::new));
        double[] corrected =
                MathArrays.ebeSubtract(atEstimate.get(0).point(), MathArrays.ebeSubtract(again, last.estimate(at)));
        double size = Matrices.rootMeanSquare(belief.whitening().whiten(corrected));
        double beyondNoise = Math.max(0, 1 - 1 / (atEstimate.size() * size * size));
        double before = lastMove;
        moveTo(new Belief(cloud().towards(corrected, beyondNoise, 1), belief.covariance()));
        lastMove = Math.max(before, lastMove);
    }

    private static List<Simulated> tame(List<Simulated> simulations) {
        if (simulations.isEmpty()) {
            return simulations;
        }
        Scale scale = new Scale(Simulated.features(simulations));
        return simulations.stream()
                .filter(one -> scale.oddness(one.features()) < WILD)
                .toList();
    }

    private void moveTo(Belief next) {
        Belief moved = work.limits().inside(next);
        lastMove = Matrices.rootMeanSquare(moved.whitening().whiten(belief.mean()));
        belief = moved;
    }
}
