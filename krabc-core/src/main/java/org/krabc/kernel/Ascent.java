package org.krabc.kernel;

import java.util.function.Consumer;

/** Projected gradient ascent on a kernel sum, with Barzilai-Borwein steps. It can be paused, and started anew. */
final class Ascent {
    /** Bandwidths per step; without a limit, a step along a flat slope could land anywhere. */
    private static final double LONGEST_STEP = 2;

    private final KernelSum objective;
    private final Consumer<double[]> project;
    private final double[] x;
    private final double[] slope;
    private final double[] moved;
    private final double[] newSlope;
    private double value;
    private double step;
    private boolean arrived;

    /** Slopes are in units of the mass, which can be as small as 1e-300. */
    private double perMass;

    Ascent(KernelSum objective, Consumer<double[]> project, int dimension) {
        this.objective = objective;
        this.project = project;
        x = new double[dimension];
        slope = new double[dimension];
        moved = new double[dimension];
        newSlope = new double[dimension];
    }

    void startAt(double[] start) {
        System.arraycopy(start, 0, x, 0, x.length);
        value = objective.value(x);
        objective.gradient(x, value, slope);
        perMass = 1 / Math.max(objective.mass(), Double.MIN_NORMAL);
        step = 1;
        arrived = false;
    }

    /** Takes so many steps, or fewer if they become shorter than the tolerance. */
    void climb(int steps, double tolerance) {
        for (int left = steps; left > 0 && !arrived; left--) {
            arrived = !move(tolerance);
        }
    }

    double value() {
        return value;
    }

    double[] point() {
        return x.clone();
    }

    /** Whether another step is worth taking. */
    private boolean move(double tolerance) {
        double steepness = 0;
        for (double component : slope) {
            steepness += (component * perMass) * (component * perMass);
        }
        if (!(steepness > 0)) {
            return false;
        }
        step = Math.min(step, LONGEST_STEP / Math.sqrt(steepness));
        for (int j = 0; j < x.length; j++) {
            moved[j] = x[j] + step * (slope[j] * perMass);
        }
        project.accept(moved);
        double newValue = objective.value(moved);
        double squaredMove = 0;
        for (int j = 0; j < x.length; j++) {
            squaredMove += (moved[j] - x[j]) * (moved[j] - x[j]);
        }
        boolean tiny = squaredMove < tolerance * tolerance;
        if (!(newValue > value)) {
            step *= 0.3;
            return !tiny;
        }
        objective.gradient(moved, newValue, newSlope);
        double bend = 0;
        for (int j = 0; j < x.length; j++) {
            bend += (moved[j] - x[j]) * (slope[j] - newSlope[j]) * perMass;
            x[j] = moved[j];
            slope[j] = newSlope[j];
        }
        value = newValue;
        double last = step;
        step = bend > 0 ? squaredMove / bend : 4 * step;
        return !(tiny && step < 2 * last);
    }
}
