package org.krabc.kernel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.simple.SimpleMatrix;
import org.krabc.simulation.Seeds;

class FloatProductTest {
    @Property(tries = 30, seed = "1")
    void bothPathsMultiplyATransposedMatrix(
            @ForAll @IntRange(min = 1, max = 9) int depth,
            @ForAll @IntRange(min = 1, max = 70) int width,
            @ForAll long seed) {
        UniformRandomProvider random = Seeds.generator(seed);
        int rows = 2 * Loops.FLOAT_ROWS;
        int columns = (width / 16 + 1) * 16;
        SimpleMatrix left = new SimpleMatrix(
                depth, rows, true, random.doubles((long) depth * rows).toArray());
        SimpleMatrix right = new SimpleMatrix(
                depth, columns, true, random.doubles((long) depth * columns).toArray());
        float[] fast = new float[rows * columns];
        float[] plain = new float[fast.length];

        Loops.fastest().multiply(floats(left), 1, rows, floats(right), fast, rows, depth, columns);
        (Processor.fusesMultiplyAdd() ? new FusedLoops() : Loops.plain())
                .multiply(floats(left), 1, rows, floats(right), plain, rows, depth, columns);

        assertThat(fast)
                .isEqualTo(plain)
                .containsExactly(floats(left.transpose().mult(right)), within(1e-5f));
    }

    private static float[] floats(SimpleMatrix matrix) {
        float[] floats = new float[matrix.getNumElements()];
        IntStream.range(0, floats.length).forEach(i -> floats[i] = (float) matrix.get(i));
        return floats;
    }
}
