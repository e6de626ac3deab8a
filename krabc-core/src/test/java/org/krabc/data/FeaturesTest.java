package org.krabc.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.krabc.Normals;
import org.krabc.simulation.Seeds;

class FeaturesTest {
    private static final Data FOUR = Data.series(7, -1, 2.5, 0.5);

    @Test
    void histogramsKeepWhatFallsOutside() {
        assertThat(Features.histogram(0, 4, 2).of(FOUR)).containsExactly(0.25, 0.25, 0.25, 0.25);
        assertThat(Features.cumulativeHistogram(0, 4, 2).of(FOUR)).containsExactly(0.25, 0.5, 0.75, 1);
        assertThat(Features.histogram(0, 1, 1).of(Data.sample(-1e300, 1e300))).containsExactly(0.5, 0, 0.5);
    }

    @Test
    void quantileMeansSortAndTimeMeansDoNot() {
        assertThat(Features.quantileMeans(2).of(FOUR)).containsExactly(-0.25, 4.75);
        assertThat(Features.timeMeans(2).of(FOUR)).containsExactly(3, 1.5);
    }

    @Property(seed = "1", tries = 60)
    void automaticFeaturesOfASampleHaveNoUnits(@ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int columns) {
        double[][] observed = Normals.cloud(80, columns, seed);
        double[][] other = Normals.cloud(80, columns, seed + 1);

        assertThat(automatic(observed, other, 0x1p-40))
                .containsExactly(automatic(observed, other, 0x1p30), within(1e-6));
    }

    private static double[] automatic(double[][] observed, double[][] other, double unit) {
        return Features.automatic(scaled(observed, unit)).of(scaled(other, unit));
    }

    private static Data scaled(double[][] rows, double unit) {
        return Data.sample(
                Arrays.stream(rows).map(row -> MathArrays.scale(unit, row)).toArray(double[][]::new));
    }

    @Property(seed = "2", tries = 200)
    void automaticFeaturesAreFiniteAndOfOneLength(
            @ForAll @IntRange(min = 1, max = 60) int rows,
            @ForAll @IntRange(min = 1, max = 7) int columns,
            @ForAll boolean series) {
        Data.Kind kind = series ? Data.Kind.SERIES : Data.Kind.SAMPLE;
        double[][] wild = Normals.cloud(rows, columns, rows);
        wild[0][0] = 1e30;
        List<Data> all = Stream.of(Normals.cloud(rows, columns, 0), new double[rows][columns], wild)
                .map(table -> Data.ofRows(kind, table))
                .toList();

        for (Data observed : all) {
            Features features = Features.automatic(observed);
            assertThat(all.stream().map(features::of)).allSatisfy(values -> {
                assertThat(values).hasSameSizeAs(features.of(observed));
                assertThat(Data.summary(values).isFinite()).isTrue();
            });
        }
    }

    @Test
    void automaticFeaturesOfASeriesSeeTheOrder() {
        double[] values = Normals.draw(400, 0, 1, Seeds.generator(5));
        double[] sorted = Arrays.stream(values).sorted().toArray();
        Features ofSeries = Features.automatic(Data.series(values));
        Features ofSample = Features.automatic(Data.sample(values));

        assertThat(MathArrays.distance(ofSeries.of(Data.series(values)), ofSeries.of(Data.series(sorted))))
                .isGreaterThan(3);
        assertThat(ofSample.of(Data.sample(sorted))).containsExactly(ofSample.of(Data.sample(values)), within(0.1));
    }

    @Property(seed = "3", tries = 200)
    void compressingIsUndoneByExpanding(@ForAll @DoubleRange(min = -1e12, max = 1e12) double x) {
        assertThat(ColumnTransforms.expand(ColumnTransforms.compress(x)))
                .isCloseTo(x, within(1e-13 * (1 + Math.abs(x))));
    }
}
