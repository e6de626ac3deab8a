package org.krabc.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.kernel.internal.Loops;
import org.krabc.kernel.internal.LoopsTest;
import org.krabc.simulation.Seeds;

class EnergyMatrixTest {
    /** The last formula of the paper, as it is printed. */
    private static double formula(Data x, Data y) {
        return IntStream.range(0, x.rows() / 2)
                .mapToDouble(i -> MathArrays.distance(x.row(2 * i), y.row(2 * i + 1))
                        + MathArrays.distance(x.row(2 * i + 1), y.row(2 * i))
                        - MathArrays.distance(x.row(2 * i), x.row(2 * i + 1))
                        - MathArrays.distance(y.row(2 * i), y.row(2 * i + 1)))
                .average()
                .orElseThrow();
    }

    private static double[][] between(Loops loops, Data... sets) {
        EnergyMatrix matrix = new EnergyMatrix(sets[0], loops);
        return matrix.between(Arrays.stream(sets).map(matrix::keep).toArray(double[][]::new));
    }

    private static Data[] draw(int count, int rows, int columns, Supplier<IntToDoubleFunction> column) {
        return Stream.generate(() -> Data.ofColumns(
                        Data.Kind.SERIES,
                        Stream.generate(() -> IntStream.range(0, rows)
                                        .mapToDouble(column.get())
                                        .toArray())
                                .limit(columns)
                                .toArray(double[][]::new)))
                .limit(count)
                .toArray(Data[]::new);
    }

    private static void assertAgrees(Data[] sets, double tolerance) throws ReflectiveOperationException {
        double[][] fused = between(LoopsTest.scalars(), sets);
        double[][] plain = between(Loops.plain(), sets);

        assertThat(between(LoopsTest.vectors(), sets)).isDeepEqualTo(fused);
        for (int i = 0; i < sets.length; i++) {
            Data own = sets[i];
            double[] expected = Arrays.stream(sets, 0, i)
                    .mapToDouble(other -> formula(own, other))
                    .toArray();
            assertThat(fused[i]).containsExactly(expected, within(tolerance));
            assertThat(plain[i]).containsExactly(expected, within(tolerance));
        }
    }

    @Property(seed = "1", tries = 12)
    void agreesWithTheFormulaInSinglePrecision(
            @ForAll @IntRange(min = 2, max = 70) int count,
            @ForAll @IntRange(min = 2, max = 70) int rows,
            @ForAll @IntRange(min = 1, max = 4) int columns)
            throws ReflectiveOperationException {
        UniformRandomProvider random = Seeds.generator(count);

        assertAgrees(draw(count, rows, columns, () -> row -> random.nextDouble(-1, 1)), 1e-6);
    }

    @Property(seed = "2", tries = 12)
    void agreesWithTheFormulaFarFromZero(
            @ForAll @IntRange(min = 2, max = 70) int count,
            @ForAll @IntRange(min = 2, max = 70) int rows,
            @ForAll @IntRange(min = 1, max = 4) int columns)
            throws ReflectiveOperationException {
        UniformRandomProvider random = Seeds.generator(count);

        assertAgrees(draw(count, rows, columns, () -> row -> 1e9 + random.nextDouble()), 1e-13);
    }

    @Property(seed = "3", tries = 10)
    void agreesWithTheFormulaOnCountsThatAreMostlyZero(@ForAll long seed) throws ReflectiveOperationException {
        UniformRandomProvider random = Seeds.generator(seed);
        Supplier<IntToDoubleFunction> visit = () -> {
            int arrival = random.nextInt(500);
            return row -> row >= arrival && row < arrival + 70 ? random.nextInt(9) : 0;
        };

        assertAgrees(draw(12, 331, 3, visit), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1e30})
    void worksInAnyUnit(double unit) throws ReflectiveOperationException {
        UniformRandomProvider random = Seeds.generator(4);

        assertAgrees(draw(5, 20, 2, () -> row -> unit * random.nextDouble()), 1e-13 * unit);
    }

    @Test
    void aHugeRowDoesNotSwallowTheOthers() {
        Data tame = Data.sample(0, 0, 1, 2);
        Data wild = Data.sample(1e60, 0, 7, 9);

        // The first pair's term is 0, and the second's is 8 + 5 - 1 - 2.
        assertThat(between(Loops.fastest(), tame, wild)[1][0]).isEqualTo(5);
        assertThat(Discrepancy.linearEnergy().between(tame, wild)).isEqualTo(5);
    }

    @Test
    void zerosTakeNextToNoMemory() {
        double[] counts = new double[4200];
        Arrays.fill(counts, 1000, 1100, 3);
        Data data = Data.ofColumns(Data.Kind.SERIES, counts, new double[4200]);

        assertThat(new EnergyMatrix(data, Loops.plain()).keep(data)).hasSizeLessThan(300);
    }
}
