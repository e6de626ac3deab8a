package org.krabc.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.simple.SimpleMatrix;
import org.krabc.internal.geometry.Belief;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Spectrum;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Coordinates;

/**
 * Levenberg and Marquardt's descent of a sum of squares. Slopes are taken from the steps that were really made, so limits,
 * constraints, weights and whole numbers need no cases of their own.
 */
final class LevenbergMarquardt {
    /** In the prior's deviations: well above the rounding of printed output, and short enough for a slope. */
    private static final double FIRST_STEP = 1e-2;

    private static final double SHORTEST_STEP = 1e-6;
    /** It ends when the next step would gain less than this share of one residual's variance: 0.03 standard errors. */
    private static final double GAIN = 1e-3;
    /** A loss below this share of the data's own squares is an exact fit. */
    private static final double EXACT = 1e-18;

    private static final int MOST_RETRIES = 6;
    private static final int MOST_ITERATIONS = 60;

    private final RunState work;
    private final Coordinates coordinates;
    private final Residuals residuals;
    private final double[] steps;
    private Simulated best;
    private double[] left;
    /** For each coordinate, how the residuals change with it. */
    private double[][] slopes;

    private double damping = 0.01;
    private boolean converged;

    LevenbergMarquardt(RunState work, Residuals residuals, Simulated start) {
        this.work = work;
        this.residuals = residuals;
        coordinates = work.coordinates();
        best = start;
        left = residuals.of(start).orElseThrow();
        steps = new double[coordinates.dimension()];
        Arrays.fill(steps, FIRST_STEP);
        slopes = new double[steps.length][left.length];
    }

    /** Goes on until it converges, the budget ends, or it reaches a place that is not worth going on from. */
    void run(Predicate<double[]> isKnown) {
        for (int iteration = 0;
                iteration < MOST_ITERATIONS
                        && !converged
                        && work.remaining() > steps.length
                        && !isKnown.test(best.point());
                iteration++) {
            List<Simulated> probes = measureSlopes();
            converged = isExact() || !(stepDown() || takeBestOf(probes));
            work.note(best.point(), probes, Map.of("loss", loss()));
        }
    }

    Simulated best() {
        return best;
    }

    double[] left() {
        return left;
    }

    double loss() {
        return Matrices.dot(left, left);
    }

    boolean hasConverged() {
        return converged;
    }

    boolean isExact() {
        return loss() <= EXACT * residuals.total();
    }

    /** Residuals less the directions that were fitted. */
    int freedom() {
        return left.length - information().rank();
    }

    double variance() {
        return Math.max(loss(), EXACT * residuals.total()) / Math.max(1, freedom());
    }

    /** The usual covariance of least squares, with none along the directions that move nothing. */
    Belief belief() {
        Spectrum information = information();
        double[] lengths = lengths();
        SimpleMatrix covariance = new SimpleMatrix(steps.length, steps.length);
        for (int k = 0; k < information.rank(); k++) {
            SimpleMatrix direction =
                    new SimpleMatrix(MathArrays.ebeDivide(information.vectors()[k], lengths));
            covariance = covariance.plus(variance() / information.values()[k], direction.mult(direction.transpose()));
        }
        return new Belief(best.point(), covariance);
    }

    /** The coordinates that can change, alone or with others, and leave the output as it is. */
    BitSet blind() {
        double[][] seen = information().vectors();
        return IntStream.range(0, steps.length)
                .filter(j -> !coordinates.parameter(j).isSimplex()
                        && Arrays.stream(seen)
                                        .mapToDouble(vector -> vector[j] * vector[j])
                                        .sum()
                                < 0.99)
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** Of slopes scaled to length 1. Two that differ by less than the error of a finite step count as one. */
    private Spectrum information() {
        double[] lengths = lengths();
        return Spectrum.of(
                Matrices.gram(IntStream.range(0, steps.length)
                        .mapToObj(j -> MathArrays.scale(1 / lengths[j], slopes[j]))
                        .toArray(double[][]::new)),
                1e-8);
    }

    private double[] lengths() {
        return Arrays.stream(slopes)
                .mapToDouble(slope -> Math.sqrt(Matrices.dot(slope, slope)) + 1e-100)
                .toArray();
    }

    /** A step that changes nothing is lengthened, for output that is rounded or moves in stairs. */
    private List<Simulated> measureSlopes() {
        List<Simulated> probes = new ArrayList<>(work.archive()
                .simulate(IntStream.range(0, steps.length).mapToObj(this::probe).toList()));
        double[][] moves = new double[steps.length][steps.length];
        double[][] changes = new double[steps.length][left.length];
        for (int j = 0; j < steps.length; j++) {
            for (int retry = 0; retry < 3 && !tells(probes.get(j)) && work.remaining() > 0; retry++) {
                steps[j] = probes.get(j).succeeded() ? Math.max(-1, Math.min(1, -10 * steps[j])) : -steps[j];
                probes.set(j, work.archive().simulate(List.of(probe(j))).get(0));
            }
            double length = MathArrays.distance(probes.get(j).point(), best.point());
            if (tells(probes.get(j)) && length > 0) {
                moves[j] = MathArrays.scale(
                        1 / length, MathArrays.ebeSubtract(probes.get(j).point(), best.point()));
                changes[j] = MathArrays.scale(
                        1 / length,
                        MathArrays.ebeSubtract(residuals.of(probes.get(j)).orElseThrow(), left));
            }
        }
        slopes = Matrices.product(new SimpleMatrix(moves).pseudoInverse().toArray2(), changes);
        return probes;
    }

    private boolean tells(Simulated probe) {
        return residuals.of(probe).filter(there -> !Arrays.equals(there, left)).isPresent();
    }

    private double[] probe(int j) {
        double[] point = best.point().clone();
        double step = Math.copySign(Math.max(Math.abs(steps[j]), work.limits().wholeStep(j, point[j])), steps[j]);
        point[j] += point[j] + step > coordinates.upper(j) || point[j] + step < coordinates.lower(j) ? -step : step;
        return point;
    }

    /** Returns whether it gained enough to go on. */
    private boolean stepDown() {
        double enough = GAIN * variance();
        for (int retry = 0; retry < MOST_RETRIES && work.remaining() > 0; retry++) {
            double[] target = target();
            double[] foreseen = MathArrays.ebeAdd(
                    left, Matrices.combine(slopes, MathArrays.ebeSubtract(target, best.point()), left.length));
            if (Math.abs(loss() - Matrices.dot(foreseen, foreseen)) < enough && damping <= 1e-3) {
                return false;
            }
            Simulated trial = work.archive().simulate(List.of(target)).get(0);
            double gain = loss() - residuals.loss(trial);
            damping = gain > 0 ? damping / 10 : Math.max(1e-3, damping * 8);
            if (gain > 0) {
                moveTo(trial);
                return gain > enough || damping > 1e-3;
            }
        }
        return false;
    }

    /** The damped step, at most two of the prior's deviations long or as long as the way come from it. */
    private double[] target() {
        double[][] normal = Matrices.gram(slopes);
        double largest = IntStream.range(0, steps.length)
                .mapToDouble(j -> normal[j][j])
                .max()
                .orElseThrow();
        IntStream.range(0, steps.length)
                .forEach(j -> normal[j][j] += damping * (normal[j][j] + 1e-3 * largest) + 1e-14 * largest + 1e-300);
        Optional<double[][]> inverted = Matrices.inverse(normal);
        if (inverted.isEmpty()) {
            // No slope at all, so there is nowhere to go.
            return best.point();
        }
        double[][] inverse = inverted.get();
        double[] step = Matrices.times(inverse, Matrices.times(slopes, left));
        double reach = 2 + 2 * Matrices.rootMeanSquare(best.point());
        MathArrays.scaleInPlace(Math.min(1, reach / (MathArrays.safeNorm(step) + 1e-300)), step);
        return work.limits()
                .whole(work.limits()
                        .inside(new Belief(MathArrays.ebeSubtract(best.point(), step), new SimpleMatrix(inverse))))
                .mean();
    }

    /** A neighbouring whole number or stair may be better, where no slope says so. */
    private boolean takeBestOf(List<Simulated> probes) {
        Simulated lowest = Collections.min(probes, Comparator.comparingDouble(residuals::loss));
        boolean better = residuals.loss(lowest) < loss() - GAIN * variance();
        if (better) {
            moveTo(lowest);
        }
        return better;
    }

    /** Slopes are then taken over a tenth of the move, or of a standard error if that is more. */
    private void moveTo(Simulated next) {
        double[] from = best.point();
        best = next;
        left = residuals.of(next).orElseThrow();
        double[] lengths = lengths();
        double noise = Math.sqrt(variance());
        Arrays.setAll(
                steps,
                j -> Math.copySign(
                        Math.max(
                                SHORTEST_STEP,
                                Math.min(
                                        FIRST_STEP,
                                        Math.max(Math.abs(next.point()[j] - from[j]), noise / lengths[j]) / 10)),
                        -steps[j]));
    }
}
