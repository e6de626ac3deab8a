package org.krabc.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.krabc.Normals;
import org.krabc.kernel.internal.Loops;
import org.krabc.simulation.Seeds;

class IndefiniteSolverTest {
    /** The matrix has eigenvalue 3 along (1, 1) and −1 along (1, −1). */
    @Test
    void dropsTheNegativePart() {
        assertThat(IndefiniteSolver.solve(Loops.fastest(), new double[][] {{}, {2}}, 1, new double[] {1, 0}))
                .containsExactly(new double[] {0.125, 0.125}, within(1e-12));
    }

    @Property(seed = "1", tries = 20)
    void agreesWithAllEigenvectorsOfCommonsMath(@ForAll @IntRange(min = 1, max = 40) int n) {
        UniformRandomProvider random = Seeds.generator(n);
        double[][] lower = new double[n][];
        Arrays.setAll(lower, i -> random.doubles(i).toArray());
        double[][] whole = new double[n][n];
        IntStream.range(0, n)
                .forEach(i -> Arrays.setAll(whole[i], k -> k == i ? 1 : lower[Math.max(i, k)][Math.min(i, k)]));
        RealVector target = new ArrayRealVector(random.doubles(n).toArray());
        EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(whole));
        RealVector expected = IntStream.range(0, n)
                .filter(i -> eigen.getRealEigenvalue(i) > 0)
                .mapToObj(i -> target.projection(eigen.getEigenvector(i)).mapDivide(eigen.getRealEigenvalue(i) + 0.01))
                .reduce(new ArrayRealVector(n), RealVector::add);

        assertThat(IndefiniteSolver.solve(Loops.fastest(), lower, 0.01, target.toArray()))
                .containsExactly(expected.toArray(), within(1e-8));
    }

    @Test
    void isTheUsualSolveOfALargeMatrixThatIsNotIndefinite() {
        double[][] points = Normals.cloud(400, 5, 2);
        ToDoubleBiFunction<double[], double[]> kernel = (x, y) -> Math.exp(-Math.pow(MathArrays.distance(x, y), 2) / 8);
        double[][] lower = new double[points.length][];
        Arrays.setAll(
                lower,
                i -> Arrays.stream(points, 0, i)
                        .mapToDouble(x -> kernel.applyAsDouble(x, points[i]))
                        .toArray());
        double[] target = Arrays.stream(points)
                .mapToDouble(x -> kernel.applyAsDouble(x, new double[5]))
                .toArray();

        assertThat(IndefiniteSolver.solve(Loops.fastest(), lower, 400 * 1e-4, target))
                .containsExactly(KernelAbc.plain().weights(points, new double[5], 2, 1e-4), within(1e-9));
    }

    @Test
    void identicalSimulationsShareTheWeightAndDataFarFromAllGiveNone() {
        double[][] ones = {{}, {1}, {1, 1}};

        assertThat(IndefiniteSolver.solve(Loops.fastest(), ones, 1, new double[] {1e-200, 1e-200, 1e-200}))
                .containsExactly(new double[] {0.25e-200, 0.25e-200, 0.25e-200}, within(1e-212));
        assertThat(IndefiniteSolver.solve(Loops.fastest(), ones, 1, new double[3]))
                .containsOnly(0);
    }
}
