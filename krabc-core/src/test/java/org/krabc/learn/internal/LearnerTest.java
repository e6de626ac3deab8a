package org.krabc.learn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.krabc.Estimator;
import org.krabc.Normals;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.run.Archive;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

class LearnerTest {
    private static final int ROWS = 300;
    private static final int SIMULATIONS = 800;

    /** The share of each parameter's variance that the summary of a cloud of standard normal parameters leaves unexplained. */
    private static double[] unexplained(int parameters, Simulator simulator) {
        ParameterSpace space =
                ParameterSpace.of(Parameter.of("x", Prior.normal(0, 1)).withSize(parameters));
        Summary[] learnt = new Summary[1];
        Estimator learning = task -> {
            Archive archive = new Archive(task);
            learnt[0] = Learner.thorough(task.observed(), archive.observed())
                    .summarise(archive.simulateAt(space.draw(SIMULATIONS, task.random())));
            return task.conclude(space.centre());
        };
        learning.estimate(
                new Problem(space, simulator, simulator.simulate(space.centre(), Seeds.generator(1))), SIMULATIONS, 2);
        Summary summary = learnt[0];
        double[][] errors = IntStream.range(0, SIMULATIONS)
                .mapToObj(i -> MathArrays.ebeSubtract(
                        summary.simulations().get(i).point(),
                        summary.whitening().restore(summary.leftOut()[i])))
                .toArray(double[][]::new);
        return Arrays.stream(Matrices.transpose(errors))
                .mapToDouble(StatUtils::variance)
                .toArray();
    }

    /** With information I and a prior variance of 1, no estimator leaves less than 1 / (1 + I). */
    private static void assertNearlyBest(double share, double information) {
        assertThat(share).isBetween(0.85 / (1 + information), 1.3 / (1 + information));
    }

    @Test
    void findsAPatternThatNoFixedFeatureShows() {
        double[] pattern = MathArrays.scale(
                Math.sqrt(9.0 / ROWS), StatUtils.normalize(Normals.draw(ROWS, 0, 1, Seeds.generator(3))));

        double[] shares = unexplained(
                1,
                (theta, random) -> Data.series(MathArrays.ebeAdd(
                        MathArrays.scale(theta.values()[0], pattern), Normals.draw(ROWS, 0, 1, random))));

        assertNearlyBest(shares[0], 9);
    }

    @Test
    void findsAMemoryAtALagThatNoFixedFeatureHas() {
        int lag = 13;

        double[] shares = unexplained(1, (theta, random) -> {
            double[] series = Normals.draw(ROWS, 0, 1, random);
            IntStream.range(lag, ROWS).forEach(t -> series[t] += (0.4 + 0.1 * theta.values()[0]) * series[t - lag]);
            return Data.series(series);
        });

        assertNearlyBest(shares[0], 0.01 * (ROWS - lag) / (1 - 0.4 * 0.4));
    }

    @Test
    void explainsNothingOfParametersThatHaveNoEffect() {
        double[] shares = unexplained(12, (theta, random) -> Data.series(Normals.draw(ROWS, 0, 1, random)));

        assertThat(StatUtils.mean(shares)).isCloseTo(1, withinPercentage(12));
    }

    @Test
    void findsTheSlopeOfANumericInput() {
        double[] dose = MathArrays.scale(
                Math.sqrt(9.0 / ROWS), StatUtils.normalize(Normals.draw(ROWS, 0, 1, Seeds.generator(3))));
        Inputs inputs = Inputs.NONE.with("dose", dose);

        double[] shares = unexplained(
                1,
                (theta, random) -> Data.sample(MathArrays.ebeAdd(
                                MathArrays.scale(theta.values()[0], dose), Normals.draw(ROWS, 0, 1, random)))
                        .withInputs(inputs));

        assertNearlyBest(shares[0], 9);
    }
}
