package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.data.internal.Cells;
import org.krabc.internal.math.Matrices;

/**
 * The cells of a data set whose rows each have a place, by time, group or inputs: all of a short one, and the means of
 * neighbours in a long one, and then each column's product with each input. Before anything is learnt, this is what tells one curve from another.
 */
final class BinnedCells implements Features {

    private final Cells cells;
    private final int length;
    private final double[][] inputs;

    BinnedCells(Data observed, int most) {
        cells = new Cells(observed);
        // Of fewer than four rows, the automatic features are the cells already.
        length = Cells.havePlaces(observed) && observed.rows() >= 4 ? Math.min(most, cells.count()) : 0;
        inputs = observed.inputs().names().stream()
                .filter(name -> !observed.inputs().isText(name))
                .limit(most / 2 / observed.columns())
                .map(observed.inputs()::numbers)
                .map(values -> StatUtils.variance(values) > 0 ? StatUtils.normalize(values) : values)
                .toArray(double[][]::new);
    }

    @Override
    public double[] of(Data data) {
        if (length == 0) {
            return new double[0];
        }
        DoubleStream slopes = IntStream.range(0, inputs.length == 0 ? 0 : data.columns())
                .mapToObj(j -> Matrices.times(inputs, data.column(j)))
                .flatMapToDouble(Arrays::stream);
        return MathArrays.concatenate(
                Features.timeMeans(length).of(Data.ofColumns(Data.Kind.SERIES, cells.of(data))), slopes.toArray());
    }
}
