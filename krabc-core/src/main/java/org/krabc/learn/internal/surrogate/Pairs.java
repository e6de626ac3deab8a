package org.krabc.learn.internal.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Columns;

/** Parameters, about white, and the outputs that were simulated from them. Both are held as columns. */
public record Pairs(double[][] inputs, double[][] outputs) {
    /** One pair in this many is held out of a fit, to judge it by. */
    static final int FOLDS = 4;

    /** These pairs, one part after another. */
    static Pairs concatenated(List<Pairs> parts) {
        return new Pairs(endToEnd(parts, Pairs::inputs), endToEnd(parts, Pairs::outputs));
    }

    private static double[][] endToEnd(List<Pairs> parts, Function<Pairs, double[][]> side) {
        return IntStream.range(0, side.apply(parts.get(0)).length)
                .mapToObj(j -> MathArrays.concatenate(
                        parts.stream().map(part -> side.apply(part)[j]).toArray(double[][]::new)))
                .toArray(double[][]::new);
    }

    /** How many pairs there are. */
    public int size() {
        return inputs[0].length;
    }

    /** The pairs at these places. */
    public Pairs select(int[] places) {
        return new Pairs(Columns.select(inputs, places), Columns.select(outputs, places));
    }

    /** The places of the pairs in one fold. */
    int[] fold(int fold) {
        return IntStream.range(0, size()).filter(i -> i % FOLDS == fold).toArray();
    }

    /** The pairs of one fold. */
    public Pairs within(int fold) {
        return select(fold(fold));
    }

    Pairs without(int fold) {
        return select(IntStream.range(0, size()).filter(i -> i % FOLDS != fold).toArray());
    }

    /** The inputs, and then the outputs. */
    double[][] joined() {
        return Stream.concat(Arrays.stream(inputs), Arrays.stream(outputs)).toArray(double[][]::new);
    }
}
