package org.krabc.kernel;

import java.util.Optional;
import org.krabc.kernel.internal.Loops;
import org.krabc.kernel.internal.PanelCholesky;

/**
 * Conjugate gradients where they are quicker, and else a Cholesky factor.
 *
 * @param bytesForProducts how much of the matrix is kept from one product to the next
 */
record PanelGramSolver(Loops loops, long bytesForProducts) implements GramSolver {
    /** Below this size, the factor costs no more than the products would. */
    private static final int FEWEST_POINTS = 800;

    /** The condition number is up to 1 / δ, so with a smaller δ rounding could keep the residual from its goal. */
    private static final double LEAST_DELTA = 1e-6;

    @Override
    public Optional<double[]> solve(double[][] points, double ridge, double[] target) {
        int n = points.length;
        GramMatrix gram = new GramMatrix(loops, points, ridge, bytesForProducts);
        Optional<double[]> iterated = n >= FEWEST_POINTS && ridge >= n * LEAST_DELTA
                ? new ConjugateGradients(loops, gram::times, new NystromPreconditioner(loops, points, ridge)::solve)
                        .solve(target, ridge, productsWorthAFactor(n))
                : Optional.empty();
        return iterated.or(() -> GramSolver.withinMemory(
                n,
                GramMatrix.bytesFor(n),
                () -> PanelCholesky.of(loops, gram.panels()).map(factor -> factor.solve(target))));
    }

    /** Measured with AVX-512, where the factor is cheapest. Small matrices stay in a cache, and get more for their size. */
    private static int productsWorthAFactor(int n) {
        return 20 + n / 75;
    }
}
