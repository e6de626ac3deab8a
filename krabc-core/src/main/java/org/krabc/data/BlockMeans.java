package org.krabc.data;

import java.util.Arrays;
import org.krabc.internal.math.Sums;

/** The means of equal blocks of each column, sorted first or left in row order. */
record BlockMeans(int blocks, boolean sorted) implements Features {

    BlockMeans {
        if (blocks < 1) {
            throw new IllegalArgumentException("features need at least 1 block, but got " + blocks);
        }
    }

    @Override
    public double[] of(Data data) {
        int rows = data.rows();
        int count = Math.min(blocks, rows);
        double[] means = new double[count * data.columns()];
        for (int j = 0; j < data.columns(); j++) {
            double[] column = data.view(j);
            if (sorted && count > 1) {
                column = column.clone();
                Arrays.sort(column);
            }
            for (int block = 0; block < count; block++) {
                means[j * count + block] =
                        mean(column, (int) ((long) block * rows / count), (int) ((block + 1L) * rows / count));
            }
        }
        return means;
    }

    static double mean(double[] values, int from, int to) {
        return Sums.of(values, from, to) / (to - from);
    }
}
