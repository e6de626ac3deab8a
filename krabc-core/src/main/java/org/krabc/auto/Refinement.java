package org.krabc.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.simple.SimpleMatrix;
import org.krabc.Task;
import org.krabc.auto.Archive.Simulation;
import org.krabc.internal.Matrices;
import org.krabc.space.Coordinates;

/**
 * Finishes the search. Each round simulates around the estimate, a little wider than its own uncertainty, and makes a
 * {@link LocalFit} to every simulation that lies there.
 */
final class Refinement {
    /** Standard errors across which to simulate: wide enough to show a slope, narrow enough for it to be straight. */
    private static final double WIDTH = 2;

    /** A cloud this many steps wide puts a fifth of its points on the neighbouring whole numbers. */
    private static final double NEIGHBOURS = 0.4;

    /** The normal 1.96, and a little for the error in the standard errors themselves. */
    private static final double ERRORS_IN_INTERVAL = 2;

    private static final double LONGEST_STEP = 3;
    private static final double SETTLED_MOVE = 1.5;
    /** A sound round's best simulations fit within about 1.3 times as badly as the best round's. */
    private static final double STRAINED = 1.4;

    private static final double STRAYED = 2.5;

    /** Removing a larger weight is too long a step for a linear fit. */
    private static final double LARGEST_IDLE_WEIGHT = 0.15;

    private final Task task;
    private final Coordinates coordinates;
    private final Archive archive;
    private final Limits limits;
    private final ContinuousSampler normal;
    private final Yardstick yardstick;
    private final double noise;
    /** The simulations that succeeded: those of the search, then each round's. */
    private final List<List<Simulation>> batches = new ArrayList<>();

    /** How far off a coordinate may be that is no longer explored: a weight set to 0, or an undetermined one. */
    private final double[] doubt;

    private final boolean[] undetermined;

    private LocalFit fit;
    private Belief belief;
    /** The last belief whose simulations came close to the data. */
    private Belief sound;

    private Design design;
    private double width = WIDTH;
    private boolean closingIn;
    private double leastMisfit;
    private double lastMove;
    private int roundsSinceFit = 1;

    Refinement(Task task, Coordinates coordinates, Archive archive, GlobalSearch search) {
        this.task = task;
        this.coordinates = coordinates;
        this.archive = archive;
        limits = new Limits(coordinates, task.random());
        normal = ZigguratSampler.NormalizedGaussian.of(task.random());
        yardstick = search.yardstick();
        noise = search.noise().under(yardstick);
        batches.add(archive.succeeded());
        doubt = new double[coordinates.dimension()];
        undetermined = new boolean[doubt.length];
        leastMisfit = misfit(search.leaders(), 50);
        fit = new LocalFit(search.leaders());
        belief = firstBelief(search.leaders());
        sound = belief;
        design = new Design(belief, coordinates);
    }

    private Belief firstBelief(List<Simulation> leaders) {
        int count = Math.min(leaders.size(), Math.max(leaders.size() / 3, 2 * doubt.length));
        SimpleMatrix covariance = Matrices.covariance(Archive.points(leaders.subList(0, count)));
        double[] best = leaders.get(0).point();
        for (int j = 0; j < best.length; j++) {
            // Leaders descend from one another, so their cloud can be far too thin in some direction.
            double extra = coordinates.parameter(j).isSimplex() ? 0 : covariance.get(j, j) / 4;
            covariance.set(j, j, covariance.get(j, j) + extra + Math.pow(NEIGHBOURS * limits.wholeStep(j, best[j]), 2));
        }
        Belief first = new Belief(best, covariance);
        for (int j : limits.sparse()) {
            first = best[j] == 0 ? withoutWeight(first, j) : first;
        }
        return first;
    }

    Belief belief() {
        return belief;
    }

    boolean[] undetermined() {
        boolean[] now = fit.undetermined();
        IntStream.range(0, now.length).forEach(j -> now[j] |= undetermined[j]);
        return now;
    }

    /** Half the width of the 95% interval of a coordinate. */
    double reach(int j) {
        // After a round that strayed, the belief has been narrowed for safety and not by evidence.
        double sd = roundsSinceFit == 0 ? belief.sd(j) : new Belief(belief.mean(), fit.covariance()).sd(j);
        return Math.max(doubt[j], ERRORS_IN_INTERVAL * sd);
    }

    /** The estimate's last move, as a root mean square over the coordinates in standard errors. */
    double lastMove() {
        return lastMove;
    }

    /**
     * Stops exploring what the data leave undetermined. If that is a curved ridge, only a cloud that is short along it can
     * place the estimate on it.
     */
    void closeIn() {
        closingIn = true;
        boolean[] blind = fit.undetermined();
        for (int j = 0; j < blind.length; j++) {
            undetermined[j] |= blind[j];
            doubt[j] = blind[j] ? Math.max(doubt[j], ERRORS_IN_INTERVAL * belief.sd(j)) : doubt[j];
        }
        if (IntStream.range(0, blind.length).anyMatch(j -> blind[j])) {
            Belief narrow = new Belief(belief.mean(), fit.covarianceShrinkingBlind(0.1));
            for (int j = 0; j < blind.length; j++) {
                narrow = narrow.narrowedTo(j, belief.sd(j));
            }
            double[] best =
                    Archive.ranked(batches.get(batches.size() - 1), s -> yardstick.misfit(s.features())).stream()
                            .findFirst()
                            .map(Simulation::point)
                            .orElse(belief.mean());
            belief = width < WIDTH ? new Belief(best, narrow.covariance()) : narrow;
            sound = belief;
            design = new Design(decideWholeNumbers(belief.widened(width)), coordinates);
        }
    }

    /** Whether the last round gave a fit, and the estimate has all but stopped moving. */
    boolean hasSettled() {
        return roundsSinceFit == 0 && lastMove <= SETTLED_MOVE;
    }

    /** Runs one round. */
    List<Simulation> advance(int count) {
        List<Simulation> batch =
                archive.simulate(Stream.generate(this::draw).limit(count).toList());
        batches.add(Archive.succeeded(batch));
        roundsSinceFit++;
        List<Simulation> nearby = Typicality.withoutOutliers(design.covered(batches));
        double misfit = misfit(Archive.succeeded(batch), 10);
        if (!(misfit <= STRAYED * Math.max(noise, leastMisfit))) {
            // On a curved ridge a wider cloud fits worse, which would widen it further and carry the estimate off.
            width = Math.max(1, 0.8 * width);
            moveTo(sound.widened(0.7));
            sound = belief;
        } else if (nearby.size() >= design.rank() + 4) {
            width = misfit > STRAINED * Math.max(noise, leastMisfit) ? Math.max(1.2, 0.8 * width) : width;
            leastMisfit = Math.min(leastMisfit, misfit);
            sound = belief;
            fit = new LocalFit(nearby);
            roundsSinceFit = 0;
            double[] estimate = design.towards(fit.estimate(task.observedFeatures(), belief.mean()), 1, LONGEST_STEP);
            moveTo(withoutIdleWeight(towardsPrior(new Belief(estimate, fit.covariance()))));
        }
        design = new Design(decideWholeNumbers(belief.widened(width)), coordinates);
        return batch;
    }

    /**
     * The search may have settled on a whole number by chance, so its neighbours get a few more tries. After that, one
     * that is clear is held fixed: a stray neighbour or two would only look like noise.
     */
    private Belief decideWholeNumbers(Belief spread) {
        Belief decided = spread;
        for (int j = 0; j < doubt.length; j++) {
            double least = NEIGHBOURS * limits.wholeStep(j, spread.mean()[j]);
            if (decided.sd(j) < least) {
                decided = batches.size() <= 3
                        ? decided.withSd(j, least)
                        : decided.given(j, limits.whole(decided).mean()[j]);
            }
        }
        return decided;
    }

    /** Rounds the estimate where whole numbers are due. */
    void round() {
        belief = limits.whole(belief);
        design = new Design(belief.widened(width), coordinates);
    }

    /**
     * Corrects the estimate by simulations at the estimate itself. What the fit makes of those should be the estimate
     * again, and any gap beyond their noise is the fit's bias from curvature.
     */
    void correct(List<Simulation> atEstimate) {
        List<Simulation> usable = Typicality.withoutOutliers(Archive.succeeded(atEstimate));
        double[] at = belief.mean();
        if (usable.isEmpty() && !atEstimate.isEmpty()) {
            moveTo(new Belief(
                    Archive.nearest(archive.succeeded(), at, design.scales()).point(), belief.covariance()));
        } else if (usable.size() >= Misfit.FEWEST_SIMULATIONS) {
            double[] again = Matrices.mean(
                    usable.stream().map(s -> fit.estimate(s.features(), at)).toArray(double[][]::new));
            double[] bias = MathArrays.ebeSubtract(again, fit.estimate(task.observedFeatures(), at));
            double[] corrected = MathArrays.ebeSubtract(usable.get(0).point(), bias);
            double size = Matrices.rootMeanSquare(belief.whitening().whiten(corrected));
            double beyondNoise = Math.max(0, 1 - 1 / (usable.size() * size * size));
            double before = lastMove;
            moveTo(new Belief(design.towards(corrected, beyondNoise, 1), belief.covariance()));
            lastMove = Math.max(before, lastMove);
        }
    }

    private double[] draw() {
        return archive.avoidingFailures(() -> design.draw(normal, limits), design.scales());
    }

    private double misfit(List<Simulation> simulations, double percentile) {
        return StatUtils.percentile(
                simulations.stream()
                        .mapToDouble(s -> yardstick.misfit(s.features()))
                        .toArray(),
                percentile);
    }

    private void moveTo(Belief next) {
        Belief inside = next;
        for (int j = 0; j < doubt.length; j++) {
            double allowed = Math.max(coordinates.lower(j), Math.min(coordinates.upper(j), inside.mean()[j]));
            inside = allowed == inside.mean()[j] ? inside : inside.given(j, allowed);
        }
        double[] mean = inside.mean().clone();
        coordinates.project(mean);
        Belief moved = new Belief(mean, next.covariance());
        lastMove = Matrices.rootMeanSquare(moved.whitening().whiten(belief.mean()));
        belief = moved;
    }

    /** Where the data are silent the prior decides, by steps short enough to notice if the data speak up again. */
    private Belief towardsPrior(Belief fitted) {
        boolean[] blind = fit.undetermined();
        Belief pulled = fitted;
        for (int j = 0; j < blind.length && !closingIn; j++) {
            if (blind[j] && pulled.sd(j) > 0.3 && !coordinates.parameter(j).isSimplex()) {
                double at = pulled.mean()[j];
                pulled = pulled.movedTo(j, at - Math.copySign(Math.min(Math.abs(at), pulled.sd(j) / 2), at));
            }
        }
        return pulled;
    }

    /** Sets to 0 the sparse weight that the data need least, if it is within two standard errors of 0. */
    private Belief withoutIdleWeight(Belief fitted) {
        int idle = -1;
        double least = 2;
        for (int j : limits.sparse()) {
            double weight = fitted.mean()[j];
            if (fitted.sd(j) > 1e-9
                    && weight / fitted.sd(j) < least
                    && weight < LARGEST_IDLE_WEIGHT * coordinates.upper(j)) {
                idle = j;
                least = weight / fitted.sd(j);
            }
        }
        return idle < 0 ? fitted : withoutWeight(fitted, idle);
    }

    private Belief withoutWeight(Belief with, int j) {
        doubt[j] = Math.max(0, with.mean()[j]) + ERRORS_IN_INTERVAL * with.sd(j);
        return with.given(j, 0);
    }
}
