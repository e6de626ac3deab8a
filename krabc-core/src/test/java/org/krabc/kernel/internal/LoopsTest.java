package org.krabc.kernel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.krabc.Normals;

/** Also hands the paths that are otherwise hidden to the tests of other processors. */
public class LoopsTest {
    private static final Loops TUNED = Loops.fastest();
    private static final Loops PLAIN = Loops.plain();

    public static Loops scalars() {
        return new FusedLoops();
    }

    public static Loops vectors() throws ReflectiveOperationException {
        return (Loops) Class.forName("org.krabc.kernel.internal.VectorLoops")
                .getDeclaredConstructor()
                .newInstance();
    }

    @Test
    void theVectorPathIsBuiltAndLoads() throws ReflectiveOperationException {
        assumeTrue(Processor.fusesMultiplyAdd(), "this processor has no fused multiply-add");

        assertThat(vectors().isVectorised()).isTrue();
        assertThat(TUNED.isVectorised()).isTrue();
    }

    @Property(seed = "1", tries = 60)
    void sumsAgreeAtEveryLength(@ForAll @IntRange(min = 1, max = 70) int count) {
        double[][] arrays = Normals.cloud(2, 3 * count, count);
        double[] point = {0.5, -1, 2};
        double[] tuned = new double[count + 1];
        double[] plain = new double[count + 1];
        TUNED.squaredDistances(point, arrays[0], count, count, tuned, 1);
        PLAIN.squaredDistances(point, arrays[0], count, count, plain, 1);

        assertThat(tuned).containsExactly(plain, within(1e-12));
        assertThat(TUNED.dot(arrays[0], 2, arrays[1], count))
                .isCloseTo(PLAIN.dot(arrays[0], 2, arrays[1], count), within(1e-12));
    }

    @Test
    void expIsAccurateOverItsWholeRange() {
        double[] x =
                IntStream.range(0, 10_001).mapToDouble(i -> -699.9 + 0.1399 * i).toArray();
        double[] values = x.clone();
        TUNED.exp(values, 1, values.length);
        Arrays.setAll(values, i -> values[i] / Math.exp(x[i]) - 1);
        double[] far = {1500, 1e300, Double.POSITIVE_INFINITY};
        TUNED.exp(far, -0.5, far.length);

        assertThat(values).containsExactly(new double[x.length], within(1e-15));
        assertThat(far).containsOnly(0);
    }

    @Test
    void logIsAccurateOverItsWholeRangeAndAroundOne() {
        double[] x = IntStream.range(0, 20_000)
                .mapToDouble(i -> Math.exp((i % 2 == 0 ? 0.0709 : 1e-5) * (i - 9999.5)))
                .toArray();
        double[] values = x.clone();
        TUNED.log(values, values.length);
        Arrays.setAll(values, i -> values[i] / Math.log(x[i]) - 1);
        double[] odd = {0, 1, -1, Double.MIN_VALUE, Double.POSITIVE_INFINITY, Double.NaN};
        double[] expected = Arrays.stream(odd).map(Math::log).toArray();
        TUNED.log(odd, odd.length);

        assertThat(values).containsExactly(new double[x.length], within(1e-15));
        assertThat(odd).isEqualTo(expected);
    }

    @Test
    void resultsDoNotChangeOnceTheLoopsAreCompiled() throws ReflectiveOperationException {
        Loops vectors = TUNED.isVectorised() ? vectors() : TUNED;
        double[] input = Normals.cloud(1, 64, 1)[0];

        assertThat(IntStream.range(0, 40_000)
                        .mapToDouble(repeat -> {
                            double[] values = input.clone();
                            vectors.exp(values, -0.5, values.length);
                            return vectors.dot(values, 0, input, values.length);
                        })
                        .distinct())
                .hasSize(1);
    }
}
