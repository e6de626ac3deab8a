package org.krabc.learn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.LogisticDistribution;
import org.junit.jupiter.api.Test;
import org.krabc.Normals;
import org.krabc.Problem;
import org.krabc.Tasks;
import org.krabc.data.Data;
import org.krabc.internal.Parts;
import org.krabc.internal.math.Whitening;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;

class RowLikelihoodTest {
    private static double loss(double low, double high, float[] outputs, float[] slopes) {
        return new LogisticMixture(new double[][] {{low}, {high}}).of(0, outputs, slopes, 0);
    }

    @Test
    void equalPartsGiveAnIntervalItsLogisticChance() {
        float[] outputs = {0, 1, 0, 2, 1, 0, -1, 1, 0};
        double chance = LogisticDistribution.of(1, Math.sqrt(3) / Math.PI).probability(-0.5, 0.3);

        assertThat(loss(-0.5, 0.3, outputs, new float[outputs.length])).isCloseTo(-Math.log(chance), within(1e-9));
    }

    @Test
    void theMixturesSlopesAreThoseOfDifferences() {
        UniformRandomProvider random = Seeds.generator(1);
        for (double[] ends : new double[][] {{0.3, 0.31}, {-1, 0.5}, {-1000, 0}, {0.5, 1000}}) {
            float[] outputs = new float[LogisticMixture.OUTPUTS];
            IntStream.range(0, outputs.length).forEach(k -> outputs[k] = 2 * random.nextFloat() - 1);
            float[] slopes = new float[outputs.length];
            double here = loss(ends[0], ends[1], outputs, slopes);
            for (int k = 0; k < outputs.length; k++) {
                float[] nudged = outputs.clone();
                nudged[k] += 1e-4f;
                double rise = loss(ends[0], ends[1], nudged, new float[outputs.length]) - here;
                assertThat((double) slopes[k]).isCloseTo(rise / (nudged[k] - outputs[k]), within(2e-3));
            }
        }
    }

    @Test
    void theIntervalsOfCountsMeetAndLeaveNothingOut() {
        CellScale scale = CellScale.of(0, Data.sample(0, 1, 1, 2, 9), List.of(Data.sample(0, 3, 12, 4, 0)));

        assertThat(scale.below(0)).isLessThan(-100);
        assertThat(scale.above(12)).isGreaterThan(100);
        IntStream.range(0, 12)
                .forEach(count -> assertThat(scale.above(count)).isCloseTo(scale.below(count + 1), within(1e-4)));
    }

    @Test
    void theEmulatorFindsACovariateThatOnlyTheSimulatorKnows() {
        UniformRandomProvider random = Seeds.generator(2);
        double[] covariate = Normals.draw(200, 0, 1, random);
        double[][] points = Normals.cloud(40, 2, 3);
        Whitening cloud = Whitening.of(points);
        double[][] cells = Arrays.stream(points)
                .map(x -> MathArrays.ebeAdd(MathArrays.scale(x[0], covariate), Normals.draw(200, 0, 1, random)))
                .toArray(double[][]::new);
        double[][] places = cloud.whiten(points);
        CellEmulator emulator = new CellEmulator(cloud, places, cells, new int[200]);

        double[] means = emulator.predict(cloud.whiten(new double[] {1, 0}), CellEmulator.NONE)[0];
        // Forty simulations give each cell's slope to 1 / √40, which allows a correlation of 0.988.
        assertThat(new PearsonsCorrelation().correlation(means, covariate)).isGreaterThan(0.98);

        double[] noise = MathArrays.ebeSubtract(cells[0], MathArrays.scale(points[0][0], covariate));
        double[] error =
                MathArrays.ebeSubtract(emulator.predict(places[0], 0)[0], MathArrays.scale(points[0][0], covariate));
        assertThat(new PearsonsCorrelation().correlation(error, noise)).isCloseTo(0, within(0.2));
    }

    @Test
    void thirtySimulationsGiveTheMeanOfASampleAndItsError() {
        Simulator simulator = (theta, random) -> Data.sample(Normals.draw(100, theta.values()[0], 1, random));
        Data observed = Data.sample(Normals.draw(100, 0.1, 1, Seeds.generator(4)));
        Parts parts = Parts.of(new Problem(Tasks.standard(1), simulator, observed), 30);
        List<Simulated> cloud = parts.around(new double[] {0}, 0.5, 30);

        RowLikelihood.Estimates learnt = new RowLikelihood(observed, cloud.size(), () -> cloud, 5).learn(cloud);

        assertThat(learnt.source().observed()[0]).isCloseTo(StatUtils.mean(observed.column(0)), within(0.06));
        assertThat(Math.sqrt(learnt.covariance().get(0, 0))).isCloseTo(0.1, withinPercentage(25));
    }
}
