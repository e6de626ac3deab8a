package org.krabc.internal.leastsquares;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Matrices;

/**
 * What Gauss and Newton's model leaves out of the sum of squares: each residual times its own second derivatives. Where two
 * parameters nearly stand in for each other, this is all that holds them, and without it a descent crawls. It is learnt from
 * how the slopes change, by a sized BFGS update (Dennis, Gay and Welsch 1981).
 *
 * @param rows a move costs the sum of the squares of its products with these
 */
record Curvature(List<double[]> rows) {
    static final Curvature NONE = new Curvature(List.of());

    /** After a move, over which the slopes' product with the present residuals has changed by so much. */
    Curvature after(double[] move, double[] change) {
        double seen = Matrices.dot(move, change);
        if (!(seen > 1e-6 * MathArrays.safeNorm(move) * MathArrays.safeNorm(change))) {
            return NONE;
        }
        List<double[]> next = new ArrayList<>();
        double[][] old = rows.toArray(double[][]::new);
        double[] along = Matrices.times(old, move);
        double foreseen = Matrices.dot(along, along);
        if (foreseen > 0) {
            double[] explained = Matrices.combine(old, along, move.length);
            double size = Math.sqrt(Math.min(1, seen / foreseen));
            for (int k = Math.max(0, old.length - move.length); k < old.length; k++) {
                next.add(MathArrays.scale(
                        size, MathArrays.ebeSubtract(old[k], MathArrays.scale(along[k] / foreseen, explained))));
            }
        }
        next.add(MathArrays.scale(1 / Math.sqrt(seen), change));
        return new Curvature(next);
    }
}
