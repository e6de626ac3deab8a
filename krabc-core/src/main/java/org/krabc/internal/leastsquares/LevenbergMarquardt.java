package org.krabc.internal.leastsquares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.math.Matrices;
import org.krabc.learn.internal.Simulated;

/**
 * One descent of the sum of squares, in a trust region (Moré 1978). It only says where to simulate and is told the outcome, so
 * that several descents can share each batch.
 */
final class LevenbergMarquardt {
    /** It has converged when a full step would gain less than this share of one residual's variance: 0.01 standard errors. */
    private static final double GAIN = 1e-4;

    /** A slope is taken over this share of a residual's deviation. */
    private static final double SLOPE_OVER = 0.01;

    /** A step that gains this share of what was foreseen is a good one. */
    private static final double GOOD = 0.6;

    /** While an iteration gains this share of what is left, the residuals' curvature is passing (Fletcher and Xu 1987). */
    private static final double QUICK = 0.25;

    private static final int MOST_CORRECTIONS = 3;

    private enum Phase {
        SLOPES,
        TRIALS,
        CONVERGED
    }

    /** A step under trial, and the radius that it was made for. */
    private record Trial(double[] move, double radius, double foreseen) {}

    private final Geometry geometry;
    private final Residuals residuals;
    private final Roughness roughness;
    private final List<Double> losses = new ArrayList<>();
    private Simulated best;
    private double[] left;
    private Optional<Linearisation> model;
    private Curvature curvature = Curvature.NONE;
    /** The latest slopes with the curvature, by which steps are chosen. */
    private Optional<Linearisation> stepping = Optional.empty();

    private Phase phase = Phase.SLOPES;
    private double radius = 1;
    private List<Trial> trials = List.of();
    private Optional<Trial> taken = Optional.empty();
    private int corrections;
    private boolean trusted;

    /** Starts at a simulation that has residuals, with the slopes there if they are about known. */
    LevenbergMarquardt(
            Geometry geometry,
            Residuals residuals,
            Simulated start,
            Optional<Linearisation> model,
            Roughness roughness) {
        this.geometry = geometry;
        this.residuals = residuals;
        this.roughness = roughness;
        this.model = model;
        best = start;
        left = residuals.of(start).orElseThrow();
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

    /** The sum of squares of the data themselves. */
    double scale() {
        return Math.pow(residuals.size(), 2);
    }

    /** The latest slopes. */
    Optional<Linearisation> model() {
        return model;
    }

    /** Whether some number could move by a prior's deviation, by its slope, and hardly change the fit. */
    boolean isOnPlateau() {
        return model.stream()
                .flatMap(known -> Arrays.stream(known.slopes()))
                .anyMatch(slope -> Matrices.dot(slope, slope) < variance());
    }

    boolean hasConverged() {
        return phase == Phase.CONVERGED;
    }

    int iterations() {
        return losses.size();
    }

    /** What each of the last three iterations has gained, on average. */
    double pace() {
        return losses.size() <= 3 ? Double.POSITIVE_INFINITY : (losses.get(losses.size() - 4) - loss()) / 3;
    }

    /** What the last finished iteration has gained; infinite during one. */
    double lastGain() {
        return losses.isEmpty() || phase != Phase.SLOPES
                ? Double.POSITIVE_INFINITY
                : losses.get(losses.size() - 1) - loss();
    }

    /** That of one residual, by these residuals; never below the rounding of the data. */
    double variance() {
        return residuals.areRelative()
                ? Math.max(loss(), Math.pow(1e-16 * residuals.size(), 2))
                        / Math.max(1, left.length - best.point().length)
                : Math.max(1, loss() / left.length);
    }

    /** Whether the residuals are nearly linear from here to another descent, which then has nowhere else to end. */
    boolean attracts(LevenbergMarquardt other) {
        return attracts(other.best.point(), other.left);
    }

    /** The same, for a point with its residuals. */
    boolean attracts(double[] point, double[] there) {
        return model.filter(known -> {
                    double[] foreseen = known.after(geometry.move(known.point(), point));
                    return MathArrays.distance(foreseen, there)
                            <= 0.2 * MathArrays.distance(left, there)
                                    + Math.sqrt(variance()) / 2
                                    + 3 * roughness.length()
                                    + 1e-9 * residuals.size();
                })
                .isPresent();
    }

    /** The points of its next batch. */
    List<double[]> ask() {
        if (phase == Phase.SLOPES) {
            double change = Math.max(SLOPE_OVER * Math.sqrt(variance()), 1e-9 * residuals.size());
            return Stencil.moves(geometry, best.point(), model, change, roughness).stream()
                    .map(move -> MathArrays.ebeAdd(best.point(), move))
                    .toList();
        }
        return trials.stream()
                .map(trial -> MathArrays.ebeAdd(model.orElseThrow().point(), trial.move()))
                .toList();
    }

    void tell(List<Simulated> batch) {
        if (phase == Phase.SLOPES) {
            takeSlopes(batch);
        } else {
            judge(batch);
        }
    }

    private void takeSlopes(List<Simulated> probes) {
        List<double[]> moves = new ArrayList<>();
        List<double[]> changes = new ArrayList<>();
        probes.forEach(probe -> residuals.of(probe).ifPresent(there -> {
            moves.add(geometry.move(best.point(), probe.point()));
            changes.add(MathArrays.ebeSubtract(there, left));
        }));
        boolean first = model.isEmpty();
        Linearisation here =
                new Linearisation(geometry.coordinates(), best.point().clone(), left, moves, changes);
        if (!losses.isEmpty()) {
            Linearisation old = model.orElseThrow();
            curvature = lastGain() > QUICK * loss()
                    ? Curvature.NONE
                    : curvature.after(
                            geometry.move(old.point(), here.point()),
                            MathArrays.ebeSubtract(
                                    Matrices.times(here.slopes(), left), Matrices.times(old.slopes(), left)));
        }
        model = Optional.of(here);
        stepping = Optional.of(here.with(curvature));
        losses.add(loss());
        taken = Optional.empty();
        // A neighbouring whole number or stair may be better, where no slope says so.
        Simulated lowest = Collections.min(probes, Comparator.comparingDouble(residuals::loss));
        if (!plan(stepping.get())) {
            boolean onward = residuals.loss(lowest) < loss() - enough();
            if (onward) {
                moveTo(lowest);
            }
            phase = onward || (first && !here.blind().isEmpty()) ? Phase.SLOPES : Phase.CONVERGED;
        }
    }

    /** Chooses the steps to try, and says whether any is worth it. */
    private boolean plan(Linearisation here) {
        double[] move = here.step(radius);
        double length = Math.min(radius, MathArrays.safeNorm(move));
        double[] shorter = here.step(length / 4);
        Trial whole = new Trial(move, length < 0.99 * radius ? 1.01 * length : radius, here.gain(move));
        trials = trusted ? List.of(whole) : List.of(whole, new Trial(shorter, length / 4, here.gain(shorter)));
        corrections = 0;
        phase = Phase.TRIALS;
        return whole.foreseen() > enough()
                || (taken.isEmpty()
                        && radius > 1e-9
                        && here.gain(here.step(4 * radius + 1)) > 100 * enough()
                        && whole.foreseen() > 1e-3 * enough());
    }

    private void judge(List<Simulated> batch) {
        Linearisation here = stepping.orElseThrow();
        double before = losses.get(losses.size() - 1);
        for (int k = 0; k < batch.size(); k++) {
            if (residuals.loss(batch.get(k)) < loss()) {
                moveTo(batch.get(k));
                taken = Optional.of(trials.get(k));
            }
        }
        Trial longest = trials.get(0);
        Optional<double[]> there = residuals.of(batch.get(0));
        boolean good = before - residuals.loss(batch.get(0)) > GOOD * longest.foreseen();
        if (!good && there.isPresent() && corrections++ < MOST_CORRECTIONS) {
            double[] move = geometry.move(here.point(), batch.get(0).point());
            double[] seen = here.after(move, there.get());
            double[] corrected = here.corrected(move, seen, longest.radius());
            double[] hoped = MathArrays.ebeAdd(seen, MathArrays.ebeSubtract(here.after(corrected), here.after(move)));
            if (MathArrays.distance(corrected, move) < 0.5 * longest.radius()
                    && Matrices.dot(hoped, hoped) < loss() - 0.3 * (before - loss()) - enough()) {
                trials = List.of(new Trial(corrected, longest.radius(), longest.foreseen()));
                return;
            }
        }
        finish(here, before, longest, good);
    }

    private void finish(Linearisation here, double before, Trial longest, boolean good) {
        boolean full = longest.radius() < radius;
        trusted = good && full && corrections == 0;
        if (taken.isEmpty()) {
            radius = longest.radius() / 10;
            phase = plan(here) ? Phase.TRIALS : Phase.CONVERGED;
            return;
        }
        double gain = before - loss();
        radius = taken.get().radius()
                * (good
                        ? 3
                        : gain > GOOD * taken.get().foreseen()
                                ? 2
                                : gain > 0.2 * taken.get().foreseen() ? 1 : 0.5);
        // After a full step that went as foreseen, what is left is far smaller again.
        boolean done = trusted && gain < 1000 * enough() && Math.abs(gain / longest.foreseen() - 1) < 0.05;
        phase = done ? Phase.CONVERGED : Phase.SLOPES;
    }

    /** The least gain that is worth a step, and that the roughness could not give by itself. */
    private double enough() {
        return Math.max(GAIN * variance(), roughness.length() * Math.sqrt(loss() / left.length) / 4);
    }

    private void moveTo(Simulated next) {
        best = next;
        left = residuals.of(next).orElseThrow();
    }
}
