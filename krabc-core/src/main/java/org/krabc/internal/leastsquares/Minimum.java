package org.krabc.internal.leastsquares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.simple.SimpleMatrix;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Svd;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Theta;

/**
 * The end of a descent, looked at closely: its slopes from central differences on the scale of its standard errors, or beyond
 * the roughness if that is more. So the intervals are those of the smooth curve, whatever its last digits do.
 */
final class Minimum {
    /** In standard errors: where slopes are taken if the simulator is smooth. */
    private static final double NEAR = 0.1;

    /** A step that gains less than this share of a residual's variance moves the estimate by under 0.04 standard errors. */
    private static final double GAIN = 1.5e-3;

    /** In the prior's deviations: the line on which the roughness is measured has no longer steps. */
    private static final double LONGEST_SPACING = 0.05;

    private final Geometry geometry;
    private final Residuals residuals;
    private final LevenbergMarquardt descent;
    private final Linearisation model;
    private final Roughness roughness;
    private final boolean wellScaled;
    private final List<Simulated> batch;
    private final List<Simulated> extras;
    /** For each slope, the simulation ahead and the one behind. */
    private final List<Simulated> pairs = new ArrayList<>();

    /** The calls that it makes, besides any extra ones. */
    static int calls(int dimension) {
        return 2 * dimension + 6;
    }

    /**
     * Simulates about the end of a descent, and in the same batch at some other values.
     *
     * @param simulate may stop short, where the budget ends
     */
    Minimum(
            Geometry geometry,
            Function<List<Theta>, List<Simulated>> simulate,
            Residuals residuals,
            LevenbergMarquardt descent,
            Optional<Linearisation> known,
            Roughness before,
            List<Theta> others) {
        this.geometry = geometry;
        this.residuals = residuals;
        this.descent = descent;
        double[] point = descent.best().point().clone();
        double deviation = Math.max(Math.sqrt(descent.variance()), 1e-6 * residuals.size());
        List<double[]> moves = Stencil.moves(geometry, point, known, NEAR * deviation, before.times(0.5));
        List<double[]> points = new ArrayList<>();
        moves.forEach(
                move -> points.addAll(List.of(MathArrays.ebeAdd(point, move), MathArrays.ebeSubtract(point, move))));
        points.addAll(Roughness.line(geometry.coordinates(), point, spacing(moves, before.length(), deviation)));
        batch = simulate.apply(Stream.concat(points.stream().map(geometry.coordinates()::theta), others.stream())
                .toList());

        extras = batch.subList(Math.min(batch.size(), points.size()), batch.size());
        if (batch.size() < points.size()) {
            model = known.orElseGet(
                    () -> new Linearisation(geometry.coordinates(), point, descent.left(), List.of(), List.of()));
            roughness = before;
            wellScaled = false;
            return;
        }
        List<double[]> made = new ArrayList<>();
        List<double[]> changes = new ArrayList<>();
        for (int k = 0; k < moves.size(); k++) {
            Simulated ahead = orMiddle(batch.get(2 * k));
            Simulated behind = orMiddle(batch.get(2 * k + 1));
            pairs.addAll(List.of(ahead, behind));
            made.add(geometry.move(behind.point(), ahead.point()));
            changes.add(MathArrays.ebeSubtract(leftOf(ahead), leftOf(behind)));
        }
        model = new Linearisation(geometry.coordinates(), point, descent.left(), made, changes);
        roughness = Roughness.of(residuals, descent.left(), batch.subList(2 * moves.size(), points.size()))
                .atLeast(before);
        List<double[]> wanted =
                Stencil.moves(geometry, point, Optional.of(model), NEAR * deviation, roughness.times(0.5));
        // Each step that is wanted now must lie about within those that were made, and the other way round.
        wellScaled = ratio(wanted, moves) < 2.5 && ratio(moves, wanted) < 30;
    }

    /** The line crosses the whole region that the slopes or the intervals span, in all directions at once. */
    private static double[] spacing(List<double[]> moves, double roughness, double deviation) {
        double stretch = Math.max(1 / 3.0, deviation / Math.max(NEAR * deviation, Stencil.CLEAR * roughness / 2));
        double[] spacing = new double[moves.size()];
        for (double[] move : moves) {
            double factor = Math.min(stretch, LONGEST_SPACING / MathArrays.safeNorm(move)) / Math.sqrt(moves.size());
            Arrays.setAll(spacing, j -> spacing[j] + factor * move[j]);
        }
        return spacing;
    }

    private static double ratio(List<double[]> moves, List<double[]> basis) {
        double[][] inverse = Svd.ofColumns(basis.toArray(double[][]::new)).pseudoInverse(1e-15);
        return moves.stream()
                .mapToDouble(move -> MathArrays.safeNorm(Matrices.times(inverse, move)))
                .max()
                .orElse(0);
    }

    private Simulated orMiddle(Simulated one) {
        return residuals.of(one).isPresent() ? one : descent.best();
    }

    private double[] leftOf(Simulated one) {
        return residuals.of(one).orElse(descent.left());
    }

    /** For each coordinate, the slope of something else that the simulations have; none if there were too few. */
    Optional<double[][]> slopesOf(Function<Simulated, Optional<double[]>> values) {
        List<double[]> all =
                pairs.stream().flatMap(one -> values.apply(one).stream()).toList();
        if (all.isEmpty() || all.size() < pairs.size()) {
            return Optional.empty();
        }
        List<double[]> moves = new ArrayList<>();
        List<double[]> changes = new ArrayList<>();
        for (int k = 0; k < pairs.size(); k += 2) {
            moves.add(geometry.move(pairs.get(k + 1).point(), pairs.get(k).point()));
            changes.add(MathArrays.ebeSubtract(all.get(k), all.get(k + 1)));
        }
        return Optional.of(
                new Linearisation(geometry.coordinates(), model.point(), all.get(0), moves, changes).slopes());
    }

    List<Simulated> batch() {
        return batch;
    }

    LevenbergMarquardt descent() {
        return descent;
    }

    Linearisation model() {
        return model;
    }

    Roughness roughness() {
        return roughness;
    }

    /** The share of a slope that may be roughness. */
    double slopeError() {
        return Math.min(2 / Stencil.CLEAR, roughness.length() / (NEAR * Math.sqrt(descent.variance())));
    }

    /** The simulations at the other values. */
    List<Simulated> extras() {
        return extras;
    }

    /** Whether the slopes were taken over steps that suit what they showed. */
    boolean isWellScaled() {
        return wellScaled;
    }

    /** Whether these slopes promise no more than the roughness hides. */
    boolean isStationary() {
        return model.gain(model.step(1)) <= GAIN * descent.variance() + hidden();
    }

    /** How much of the sum of squares may be roughness. */
    double hidden() {
        return 4 * roughness.length() * Math.sqrt(descent.loss() / descent.left().length)
                + Math.pow(roughness.length(), 2) / descent.left().length * model.point().length * 4;
    }

    /** Residuals less the directions that were fitted. */
    int freedom() {
        return descent.left().length - model.rank();
    }

    /** Where the smooth curve fits best, with the usual covariance of least squares, and what the roughness adds to that. */
    Gaussian gaussian() {
        double[][] influence = model.influence();
        // The lowest of rough values is low by luck, so the slopes have the last word.
        double[] step = model.step(1);
        boolean rough = hidden() > GAIN * descent.variance() && isStationary();
        double[] mean =
                rough ? MathArrays.ebeAdd(model.point(), step) : model.point().clone();
        geometry.coordinates().project(mean);
        return new Gaussian(mean, new SimpleMatrix(Matrices.gram(influence)).scale(variance()))
                .stretched(Matrices.times(influence, roughness.sample()));
    }

    /** The covariance that the sum of squares itself has here, which is narrower where the residuals' curvature counts. */
    Gaussian curved() {
        List<double[]> moves = new ArrayList<>();
        List<Double> costs = new ArrayList<>();
        // A bend that other moves can make up for is that of a ridge, and costs nothing.
        double[] rest = model.after(model.step(1));
        for (int k = 0; k < pairs.size(); k += 2) {
            double[] ahead = geometry.move(model.point(), pairs.get(k).point());
            double[] behind = geometry.move(pairs.get(k + 1).point(), model.point());
            double[] bend = MathArrays.ebeSubtract(
                    MathArrays.ebeAdd(leftOf(pairs.get(k)), leftOf(pairs.get(k + 1))),
                    MathArrays.scale(2, descent.left()));
            boolean even = MathArrays.distance(ahead, behind) < 1e-6 * MathArrays.safeNorm(ahead);
            moves.add(MathArrays.scale(0.5, MathArrays.ebeAdd(ahead, behind)));
            costs.add(even ? Math.max(0, Matrices.dot(bend, rest) - hidden()) : 0);
        }
        if (moves.isEmpty()) {
            return gaussian();
        }
        double[][] duals = Svd.ofColumns(moves.toArray(double[][]::new)).pseudoInverse(1e-15);
        Curvature curvature = new Curvature(IntStream.range(0, duals.length)
                .mapToObj(k -> MathArrays.scale(Math.sqrt(costs.get(k)), duals[k]))
                .toList());
        return new Gaussian(
                model.point(),
                new SimpleMatrix(Matrices.gram(model.with(curvature).influence())).scale(variance()));
    }

    /** That of one residual, in its noise level. */
    double variance() {
        return residuals.areRelative()
                ? descent.variance()
                        * Math.max(1, descent.left().length - model.point().length)
                        / Math.max(1, freedom())
                : 1;
    }
}
