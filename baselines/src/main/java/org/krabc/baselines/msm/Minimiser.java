package org.krabc.baselines.msm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.krabc.Estimate;
import org.krabc.Task;
import org.krabc.baselines.internal.Distances;
import org.krabc.baselines.internal.Mirror;
import org.krabc.space.Coordinates;
import org.krabc.space.Theta;

/**
 * Spends a tenth of the budget on prior draws, and the rest on searches from the best points. Each search follows the
 * slope as far as the criterion is smooth, and goes on with Nelder-Mead, which needs no slope.
 */
final class Minimiser {
    private static final double FIRST_STEP = 0.5;
    /** A search ends when ln Q changes by less than this at every corner. */
    private static final double SETTLED = 1e-4;

    private static final int CHUNK = 256;

    private final Task task;
    private final Objective objective;
    private final Coordinates coordinates;

    Minimiser(Task task, Objective objective) {
        this.task = task;
        this.objective = objective;
        coordinates = task.space().coordinates();
    }

    Estimate run() {
        List<Theta> starts = task.space().draw(Math.max(1, objective.evaluationsLeft() / 10), task.random());
        int[] ranking = Distances.ranking(IntStream.iterate(0, from -> from < starts.size(), from -> from + CHUNK)
                .mapToObj(from -> objective.at(starts.subList(from, Math.min(starts.size(), from + CHUNK))))
                .flatMap(List::stream)
                .mapToDouble(Criterion.Misfit::logLoss)
                .toArray());
        int next = 0;
        boolean improved = false;
        while (objective.evaluationsLeft() > 0) {
            // A simplex can collapse short of a minimum, so a search that gained is repeated from where it ended.
            double before = objective.lowest();
            Theta start = improved ? objective.best() : starts.get(ranking[next++ % ranking.length]);
            nelderMead(new GaussNewton(objective, coordinates, start).descend());
            improved = objective.lowest() < before - SETTLED;
        }
        return objective.conclude();
    }

    private void nelderMead(double[] start) {
        if (objective.evaluationsLeft() == 0) {
            return;
        }
        Mirror mirror = new Mirror(coordinates);
        double[] steps = new double[start.length];
        Arrays.setAll(steps, j -> task.random().nextBoolean() ? FIRST_STEP : -FIRST_STEP);
        try {
            new SimplexOptimizer(1e-12, SETTLED)
                    .optimize(
                            new ObjectiveFunction(point -> mirror.penalised(
                                    point, objective.at(mirror.theta(point)).logLoss())),
                            GoalType.MINIMIZE,
                            new MaxEval(objective.evaluationsLeft()),
                            new InitialGuess(start),
                            new NelderMeadSimplex(steps));
        } catch (TooManyEvaluationsException budgetSpent) {
            // The objective has kept the best point.
        }
    }
}
