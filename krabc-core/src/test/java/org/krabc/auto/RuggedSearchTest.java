package org.krabc.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.krabc.Estimate;
import org.krabc.LocalMinimum;
import org.krabc.Normals;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.noise.Noise;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.Seeds;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

/** A chain of reactions under priors of ten decades. Each rate has a plateau on either side, and most starts end on one. */
class RuggedSearchTest {
    private static final int STEPS = 40;
    private static final double[] TRUTH = {0.3, 0.05, 2, 0.02, 0.6};

    /** Four species pass into each other, and the last two leak back. Two are read. */
    private static double[] readings(double[] k) {
        SimpleMatrix rates = new SimpleMatrix(new double[][] {
            {-k[0], 0, k[3], k[4]}, {k[0], -k[1], 0, 0}, {0, k[1], -k[2] - k[3], 0}, {0, 0, k[2], -k[4]}
        });
        SimpleMatrix step = SimpleMatrix.identity(4).minus(rates).invert();
        return Stream.iterate(step.getColumn(0), step::mult)
                .limit(STEPS)
                .flatMapToDouble(state -> Arrays.stream(new double[] {state.get(0), state.get(3)}))
                .toArray();
    }

    @Test
    void theLeastSquaresAreFoundAmongPlateausAndTheOtherMinimaAreListed() {
        double[] data = MathArrays.ebeAdd(readings(TRUTH), Normals.draw(2 * STEPS, 0, 0.002, Seeds.generator(1)));
        Problem problem = new Problem(
                        ParameterSpace.of(IntStream.range(0, TRUTH.length)
                                .mapToObj(j -> Parameter.of("k" + j, Prior.logUniform(1e-5, 1e5)))
                                .toList()),
                        (theta, random) -> Data.series(readings(theta.values())),
                        Data.series(data))
                .withNoise(Noise.Part.PLAIN);

        List<Estimate> fits = IntStream.range(0, 8)
                .mapToObj(seed -> KernelRecursiveAbc.auto().estimate(problem, 2000, seed))
                .toList();

        // The least squares are no higher than the truth's.
        assertThat(fits)
                .filteredOn(fit -> MathArrays.distance(readings(fit.theta().values()), data)
                        <= MathArrays.distance(readings(TRUTH), data))
                .hasSizeGreaterThanOrEqualTo(7);
        assertThat(fits)
                .anyMatch(fit -> fit.minima().size() > 1)
                .allSatisfy(fit -> assertThat(fit.minima())
                        .extracting(LocalMinimum::deviance)
                        .isSorted()
                        .startsWith(0.0));
    }
}
