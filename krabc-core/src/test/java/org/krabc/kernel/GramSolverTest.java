package org.krabc.kernel;

import static org.apache.commons.math3.util.MathArrays.distance;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;
import static org.apache.commons.math3.util.MathArrays.safeNorm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.Normals;
import org.krabc.kernel.internal.Loops;

class GramSolverTest {
    private static final Loops LOOPS = Loops.fastest();

    /** The products that one solve by conjugate gradients took, and what it gave. */
    private record Iterated(int products, Optional<double[]> solution) {}

    private static Iterated iterate(double[][] points, double bandwidth, double delta, int mostProducts) {
        double[][] scaled = Points.rescaled(points, points[0], bandwidth);
        double ridge = points.length * delta;
        GramMatrix gram = new GramMatrix(LOOPS, scaled, ridge, Long.MAX_VALUE);
        AtomicInteger products = new AtomicInteger();
        Optional<double[]> solution = new ConjugateGradients(
                        LOOPS,
                        x -> {
                            products.incrementAndGet();
                            return gram.times(x);
                        },
                        new NystromPreconditioner(LOOPS, scaled, ridge)::solve)
                .solve(kernels(scaled, scaled[0]), ridge, mostProducts);
        return new Iterated(products.get(), solution);
    }

    private static double[] kernels(double[][] points, double[] x) {
        return Arrays.stream(points)
                .mapToDouble(point -> Math.exp(-0.5 * Math.pow(distance(point, x), 2)))
                .toArray();
    }

    /** Over tuning's grid, with a third of the points repeated and some far off. */
    @Property(seed = "1", tries = 40)
    void agreesWithEjml(
            @ForAll @IntRange(min = 790, max = 850) int n,
            @ForAll @IntRange(min = 1, max = 20) int dimension,
            @ForAll @IntRange(min = -10, max = 10) int doublings,
            @ForAll @IntRange(min = -10, max = 2) int decades) {
        double[][] cloud = Normals.cloud(n, dimension, n);
        Arrays.setAll(cloud, i -> i % 3 == 2 ? cloud[i / 30] : MathArrays.scale(i % 40 == 1 ? 1e6 : 1, cloud[i]));
        double[][] points =
                Points.rescaled(cloud, new double[dimension], Math.scalb(Points.medianDistance(cloud, 1), doublings));
        double[] target = kernels(points, MathArrays.scale(0.999, points[0]));
        double delta = Math.pow(10, decades);
        double[] found = new PanelGramSolver(LOOPS, Long.MAX_VALUE)
                .solve(points, n * delta, target)
                .orElseThrow();
        double[] expected =
                new EjmlGramSolver().solve(points, n * delta, target).orElseThrow();
        double[] image = new double[n];
        Arrays.setAll(image, i -> Loops.plain().dot(kernels(points, points[i]), 0, found, n) + n * delta * found[i]);

        assertThat(safeNorm(ebeSubtract(image, target))).isLessThan(1e-9 * safeNorm(target));
        // Rounding alone moves either solution by the condition number times 1e-16.
        assertThat(safeNorm(ebeSubtract(found, expected))).isLessThan((2e-7 + 1e-14 / delta) * safeNorm(expected));
    }

    @ParameterizedTest
    @ValueSource(ints = {250, 810})
    void plainLoopsGiveTheSameSolution(int n) {
        double[][] points = Normals.cloud(n, 2, 1);
        double[] target = Normals.cloud(1, n, 2)[0];

        assertThat(new PanelGramSolver(Loops.plain(), Long.MAX_VALUE)
                        .solve(points, 10, target)
                        .orElseThrow())
                .containsExactly(new EjmlGramSolver().solve(points, 10, target).orElseThrow(), within(1e-8));
    }

    @Test
    void thePanelSolverAlsoWorksOnScalars() {
        double[][] points = Normals.cloud(250, 3, 1);
        double[] target = Normals.cloud(1, 250, 2)[0];
        double[] plain = new PanelGramSolver(Loops.plain(), Long.MAX_VALUE)
                .solve(points, 1, target)
                .orElseThrow();
        double[] fastest = new PanelGramSolver(LOOPS, Long.MAX_VALUE)
                .solve(points, 1, target)
                .orElseThrow();

        assertThat(plain).containsExactly(fastest, within(1e-10));
    }

    @Test
    void aTargetNearTheSmallestNumberKeepsItsDigits() {
        double[][] points = Normals.cloud(810, 2, 1);
        double[] target = kernels(points, new double[2]);
        GramSolver solver = new PanelGramSolver(LOOPS, Long.MAX_VALUE);
        double[] tiny =
                solver.solve(points, 10, MathArrays.scale(1e-290, target)).orElseThrow();

        assertThat(MathArrays.scale(1e290, tiny))
                .containsExactly(solver.solve(points, 10, target).orElseThrow(), within(1e-9));
        assertThat(solver.solve(points, 10, new double[810]).orElseThrow()).containsOnly(0);
    }

    @Test
    void aUsualSystemTakesFewProductsAndAHardOneIsGivenUpEarly() {
        double[][] points = Normals.cloud(1000, 20, 1);
        Iterated usual = iterate(points, 6, 1e-3, 33);
        Iterated hard = iterate(points, 6, 1e-6, 33);

        assertThat(usual.solution()).isPresent();
        assertThat(usual.products()).isLessThan(20);
        assertThat(hard.solution()).isEmpty();
        assertThat(hard.products()).isLessThanOrEqualTo(33 / 4);
    }
}
