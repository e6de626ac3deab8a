package org.krabc.bench.fit.internal.folder;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.krabc.data.Data;

/**
 * As much of a data set as a chart can show, for each of its first columns: quantiles of a sample, evenly spaced rows
 * of a series, or the statistic of a summary. Values are kept as differences from an observed one, so that a float
 * resolves them wherever they lie.
 */
public final class Sketch {
    private static final int MOST_COLUMNS = 6;
    private static final int MOST_STATISTICS = 24;
    private static final int MOST_QUANTILES = 100;
    private static final int MOST_TIMES = 250;
    private static final int MOST_SORTED = 20_000;

    private final Data observed;
    private final double[] origins;
    private final int[] rows;

    public Sketch(Data observed) {
        this.observed = observed;
        int columns =
                Math.min(observed.columns(), observed.kind() == Data.Kind.SUMMARY ? MOST_STATISTICS : MOST_COLUMNS);
        int count = Math.min(observed.rows(), isSample() ? MOST_QUANTILES : MOST_TIMES);
        rows = IntStream.range(0, count)
                .map(i -> (int) ((i + 0.5) * observed.rows() / count))
                .toArray();
        origins = IntStream.range(0, columns)
                .mapToDouble(j -> thinned(observed, j)[count / 2])
                .toArray();
    }

    public int columns() {
        return origins.length;
    }

    /** For each kept value, the share of a sample below it, or its row in a series. */
    public double[] places() {
        return Arrays.stream(rows)
                .mapToDouble(row -> isSample() ? (row + 0.5) / observed.rows() : row + 1)
                .toArray();
    }

    public float[][] of(Data data) {
        float[][] sketch = new float[origins.length][rows.length];
        for (int j = 0; j < sketch.length; j++) {
            double[] values = thinned(data, j);
            for (int i = 0; i < rows.length; i++) {
                sketch[j][i] = (float) (values[i] - origins[j]);
            }
        }
        return sketch;
    }

    public double[] values(float[][] sketch, int column) {
        return IntStream.range(0, rows.length)
                .mapToDouble(i -> origins[column] + sketch[column][i])
                .toArray();
    }

    public double[] observedValues(int column) {
        return thinned(observed, column);
    }

    private double[] thinned(Data data, int column) {
        if (!isSample()) {
            return Arrays.stream(rows).mapToDouble(row -> data.get(row, column)).toArray();
        }
        int stride = 1 + (data.rows() - 1) / MOST_SORTED;
        double[] sorted = IntStream.iterate(0, row -> row < data.rows(), row -> row + stride)
                .mapToDouble(row -> data.get(row, column))
                .sorted()
                .toArray();
        return Arrays.stream(rows).mapToDouble(row -> sorted[row / stride]).toArray();
    }

    private boolean isSample() {
        return observed.kind() == Data.Kind.SAMPLE;
    }
}
