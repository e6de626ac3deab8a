package org.krabc.baselines.noisy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.krabc.baselines.internal.Means;
import org.krabc.space.Coordinates;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/**
 * Stochastic Fisher scoring. The mean score is divided by the running covariance of the scores, so that the steps suit
 * any scale and any parametrisation.
 */
final class GradientAscent {
    private static final double DECAY = 0.6;
    private static final double LEAST_FORGETTING = 0.05;
    /** The longest step, in the standard errors of a single row. */
    private static final double LONGEST_STEP = 3;
    /** The longest step in any coordinate, in the prior's standard deviations. */
    private static final double LONGEST_MOVE = 0.5;

    private final ParameterSpace space;
    private final Coordinates coordinates;
    private final List<Theta> visited = new ArrayList<>();
    private SimpleMatrix information;

    GradientAscent(ParameterSpace space) {
        this.space = space;
        coordinates = space.coordinates();
        information = new SimpleMatrix(space.dimension(), space.dimension());
    }

    /** The next point, given the scores of some rows at this one, row after row. */
    Theta step(Theta theta, double[] scores) {
        visited.add(theta);
        int p = space.dimension();
        int rows = scores.length / p;
        SimpleMatrix each = new SimpleMatrix(rows, p, true, scores);
        SimpleMatrix mean = each.transpose().mult(SimpleMatrix.ones(rows, 1)).divide(rows);
        SimpleMatrix spread =
                rows == 1 ? each : each.minus(SimpleMatrix.ones(rows, 1).mult(mean.transpose()));
        // Earlier steps alone set the scale of this one: its own scores would bias it.
        Theta next = visited.size() == 1 ? theta : move(theta, direction(mean));
        double forgetting = Math.max(LEAST_FORGETTING, 1.0 / visited.size());
        information = information
                .scale(1 - forgetting)
                .plus(forgetting / rows, spread.transpose().mult(spread));
        return next;
    }

    private double[] direction(SimpleMatrix score) {
        SimpleMatrix ridged = information.copy();
        for (int j = 0; j < ridged.getNumRows(); j++) {
            ridged.set(j, j, information.get(j, j) * (1 + 1e-6) + 1e-100);
        }
        DMatrixRMaj step = new DMatrixRMaj(score.getNumRows(), 1);
        if (!CommonOps_DDRM.solveSPD(ridged.getDDRM(), score.getDDRM(), step)) {
            return new double[score.getNumRows()];
        }
        double length = Math.sqrt(CommonOps_DDRM.dot(step, score.getDDRM()));
        return length > 0 && Double.isFinite(length)
                ? MathArrays.scale(Math.pow(visited.size(), -DECAY) * Math.min(1, LONGEST_STEP / length), step.data)
                : new double[score.getNumRows()];
    }

    /** Goes half way to the valid point nearest to twice the step, so never onto an edge, where scores blow up. */
    private Theta move(Theta theta, double[] step) {
        double[] from = coordinates.of(theta);
        double[] twice = MathArrays.ebeAdd(theta.values(), MathArrays.scale(2, step));
        double[] far = coordinates.of(space.theta(twice));
        coordinates.project(far);
        double share = Math.min(0.5, LONGEST_MOVE / MathArrays.distanceInf(from, far));
        return coordinates.theta(MathArrays.ebeAdd(from, MathArrays.scale(share, MathArrays.ebeSubtract(far, from))));
    }

    /** The last point at which the simulator worked. */
    Optional<Theta> lastVisited() {
        return visited.isEmpty() ? Optional.empty() : Optional.of(visited.get(visited.size() - 1));
    }

    /** The mean of the second half of the path. */
    Theta average() {
        return Means.of(space, visited.subList(visited.size() / 2, visited.size()));
    }
}
