package org.krabc.learn.internal.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.krabc.internal.math.Columns;
import org.krabc.simulation.Seeds;

class SurrogateTest {
    private final ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(Seeds.generator(1));

    @Property(tries = 10, seed = "1")
    void theMixtureLossGivesItsOwnSlopes(@ForAll @IntRange(min = 1, max = 4) int dimension) {
        MixtureLoss loss = new MixtureLoss(new double[][] {normals(dimension)});
        float[] outputs = new float[loss.outputs()];
        IntStream.range(0, outputs.length).forEach(i -> outputs[i] = (float) (0.3 * normal.sample()));
        float[] slopes = new float[outputs.length];
        loss.of(0, outputs, slopes, 0);
        for (int i = 0; i < outputs.length; i++) {
            float[] moved = outputs.clone();
            moved[i] += 0.001f;
            double above = loss.of(0, moved, new float[moved.length], 0);
            moved[i] -= 0.002f;
            assertThat((above - loss.of(0, moved, new float[moved.length], 0)) / 0.002)
                    .isCloseTo(slopes[i], within(0.002));
        }
    }

    @Test
    void aContestFindsACurveWhoseNoiseFollowsTheInput() {
        double[] x = normals(2000);
        double[] y = Arrays.stream(x)
                .map(at -> at * at + Math.exp(at / 2) * normal.sample())
                .toArray();
        Surrogate found = new ModelSelection(
                        new Pairs(new double[][] {x}, new double[][] {y}), Columns.constant(1, x.length))
                .refitted();

        double[] at = {-1, 0, 1};
        double[] exact = Arrays.stream(at)
                .map(each -> -each / 2 - Math.pow(0.5 - each * each, 2) / Math.exp(each) / 2)
                .toArray();
        assertThat(found.logLikelihood(new double[][] {at}, new double[] {0.5})).containsExactly(exact, within(0.1));
    }

    @Test
    void screeningKeepsOutputsWhoseLevelOrSpreadFollowsTheInput() {
        double[] x = normals(500);
        double[][] outputs = Stream.generate(() -> normals(x.length)).limit(30).toArray(double[][]::new);
        Columns.add(outputs[3], 1, x);
        outputs[17] = Columns.product(outputs[17], x);

        assertThat(Screening.useful(new Pairs(new double[][] {x}, outputs))).containsExactly(3, 17);
    }

    @Test
    void matchingSeesWhenASurrogateIsTooSure() {
        double[] x = normals(400);
        Pairs pairs = new Pairs(new double[][] {x}, new double[][] {
            MathArrays.ebeAdd(x, MathArrays.scale(0.3, normals(x.length)))
        });
        HeldOutRanks right = HeldOutRanks.of(gaussian(0.3), pairs);
        HeldOutRanks narrow = HeldOutRanks.of(gaussian(0.1), pairs);

        assertThat(right.coverage()).isCloseTo(0.95, within(0.03));
        assertThat(right.information()).isCloseTo(Math.log1p(1 / 0.09) / 2, within(0.15));
        assertThat(narrow.coverage()).isLessThan(0.65);
    }

    @Test
    void aTableHasTheDensityOfItsRowsGivenTheEarlierOnes() {
        // The inputs of a row are the parameter, the row before, and whether it is the first.
        Surrogate step =
                rows -> new double[] {-Math.pow(rows.outputs()[0][0] - rows.inputs()[0][0] * rows.inputs()[1][0], 2)};

        assertThat(new RowByRow(3, 1, 1).joined(step).logLikelihood(new double[][] {{0.5}}, new double[] {2, 4, 7}))
                .containsExactly(-4 - 9 - 25);
    }

    private static Surrogate gaussian(double sd) {
        return pairs -> Arrays.stream(MathArrays.ebeSubtract(pairs.outputs()[0], pairs.inputs()[0]))
                .map(gap -> -gap * gap / (2 * sd * sd))
                .toArray();
    }

    private double[] normals(int count) {
        return normal.samples(count).toArray();
    }
}
