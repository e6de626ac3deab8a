package org.krabc.kernel;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.kernel.internal.Loops;

/**
 * Kernel ABC weights, w = (G + n δ I)⁻¹ k(y*). They keep their signs and are not normalised: a sum near 0 says that no
 * simulation resembles the observed data. No argument is changed.
 */
public final class KernelAbc {
    private final GramSolver solver;

    private KernelAbc(GramSolver solver) {
        this.solver = solver;
    }

    /**
     * On vector instructions where they are available. A large solve also uses the idle threads of the common pool, up to a total that the
     * system property {@code krabc.solver.threads} may limit. Their number does not change the result.
     */
    public static KernelAbc fastest() {
        return new KernelAbc(
                new PanelGramSolver(Loops.fastest(), Runtime.getRuntime().maxMemory() / 2));
    }

    /** In scalar Java with EJML. */
    public static KernelAbc plain() {
        return new KernelAbc(new EjmlGramSolver());
    }

    /**
     * The weights under a Gaussian kernel on feature vectors. If δ is so small that rounding leaves the matrix
     * indefinite, the ridge grows until it is not.
     *
     * @throws IllegalArgumentException if the solve needs more memory than Java has
     */
    public double[] weights(double[][] features, double[] observed, double bandwidth, double delta) {
        if (!(bandwidth > 0 && delta >= 0)) {
            throw new IllegalArgumentException(
                    "need bandwidth > 0 and delta >= 0, but got " + bandwidth + ", " + delta);
        }
        int n = features.length;
        if (n == 0) {
            return new double[0];
        }
        double[][] points = Points.rescaled(features, new double[observed.length], bandwidth);
        double[] target = new double[n];
        Arrays.setAll(
                target, i -> Math.exp(-0.5 * Math.pow(MathArrays.distance(features[i], observed) / bandwidth, 2)));
        for (double ridge = n * delta; ; ridge = Math.max(1e-11, 100 * ridge)) {
            Optional<double[]> weights = solver.solve(points, ridge, target);
            if (weights.isPresent()) {
                return weights.get();
            }
        }
    }
}
