package org.krabc.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.krabc.kernel.internal.Loops;

/** Preconditioned conjugate gradients, which give up as soon as their pace says that they will take too long. */
record ConjugateGradients(Loops loops, UnaryOperator<double[]> matrix, UnaryOperator<double[]> preconditioner) {
    /** The true residual drifts from the computed one by less than this, and so stays under 1e-9. */
    private static final double RELATIVE_RESIDUAL = 5e-10;

    /** With a small ridge a small residual is not enough, so the solution's own error is bounded too. */
    private static final double RELATIVE_ERROR = 1e-7;

    /** The first iterations say little about the pace. */
    private static final int BEFORE_JUDGING = 4;

    /**
     * The solution; empty if it would take more than about so many products.
     *
     * @param leastEigenvalue a lower bound for those of the matrix
     */
    Optional<double[]> solve(double[] target, double leastEigenvalue, int mostProducts) {
        // Targets can be as small as 1e-300, where their squares vanish.
        double scale = Arrays.stream(target).map(Math::abs).max().orElse(0);
        double[] x = new double[target.length];
        if (scale == 0) {
            return Optional.of(x);
        }
        double[] residual = Arrays.stream(target).map(value -> value / scale).toArray();
        double first = Math.sqrt(dot(residual, residual));
        List<Double> leastNorms = new ArrayList<>(List.of(first));
        double[] direction = preconditioner.apply(residual);
        double alignment = dot(residual, direction);
        for (int products = 1; ; products++) {
            double[] image = matrix.apply(direction);
            double step = alignment / dot(direction, image);
            loops.addScaled(x, step, direction, x.length);
            loops.addScaled(residual, -step, image, x.length);
            double norm = Math.sqrt(dot(residual, residual));
            double goal = Math.min(RELATIVE_RESIDUAL * first, RELATIVE_ERROR * leastEigenvalue * Math.sqrt(dot(x, x)));
            if (norm <= goal) {
                return Optional.of(Arrays.stream(x).map(value -> value * scale).toArray());
            }
            leastNorms.add(Math.min(norm, leastNorms.get(products - 1)));
            if (products >= BEFORE_JUDGING && isTooSlow(leastNorms, goal, mostProducts)) {
                return Optional.empty();
            }
            double[] next = preconditioner.apply(residual);
            double nextAlignment = dot(residual, next);
            loops.addScaled(next, nextAlignment / alignment, direction, x.length);
            direction = next;
            alignment = nextAlignment;
        }
    }

    /**
     * By the pace of the later half, since the first iterations are the quickest. It is strict while giving up wastes
     * little, and lenient after that.
     */
    private static boolean isTooSlow(List<Double> norms, double goal, int mostProducts) {
        int done = norms.size() - 1;
        double pace = Math.log(norms.get(done / 2) / norms.get(done)) / (done - done / 2);
        double toCome = Math.log(norms.get(done) / goal) / pace;
        return !(toCome <= mostProducts * (done <= mostProducts / 4 ? 0.5 : 1));
    }

    private double dot(double[] a, double[] b) {
        return loops.dot(a, 0, b, a.length);
    }
}
