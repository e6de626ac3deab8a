package org.krabc.learn.internal.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.krabc.internal.math.Columns;

/**
 * Takes the density of a table as the product of its rows' densities, each given the rows just before it. Every row of
 * every simulation then teaches the same small model. A table's outputs are its cells, row after row.
 *
 * @param lags how many earlier rows a row depends on: none in a sample
 */
public record RowByRow(int rows, int columns, int lags) {
    /** One pair for each row of each table, without the earlier rows. The first rows of all tables come first. */
    public Pairs pooled(Pairs tables) {
        return Pairs.concatenated(IntStream.range(0, rows)
                .mapToObj(row -> new Pairs(tables.inputs(), cells(tables, row)))
                .toList());
    }

    /** The tables' outputs, from those of {@link #pooled}. */
    public double[][] unpooled(double[][] pooled) {
        int size = pooled[0].length / rows;
        double[][] outputs = new double[rows * columns][];
        Arrays.setAll(
                outputs,
                cell -> Arrays.copyOfRange(pooled[cell % columns], cell / columns * size, (cell / columns + 1) * size));
        return outputs;
    }

    /** The choice among models of one row. A table is held out whole or not at all. */
    public ModelSelection selection(Pairs tables, double[] weights) {
        int[] whole =
                IntStream.range(0, tables.size() / Pairs.FOLDS * Pairs.FOLDS).toArray();
        Pairs kept = tables.select(whole);
        return new ModelSelection(
                Pairs.concatenated(IntStream.range(0, rows)
                        .mapToObj(row -> step(kept, row))
                        .toList()),
                IntStream.range(0, rows * whole.length)
                        .mapToDouble(i -> weights[i % whole.length])
                        .toArray());
    }

    /** The density of tables, from that of one row. */
    public Surrogate joined(Surrogate ofRow) {
        return tables -> {
            double[] logs = new double[tables.size()];
            for (int row = 0; row < rows; row++) {
                Columns.add(logs, 1, ofRow.logDensity(step(tables, row)));
            }
            return logs;
        };
    }

    /** A row, given the parameters, the earlier rows and, since those are 0 before the start, how near that is. */
    private Pairs step(Pairs tables, int row) {
        List<double[]> inputs = new ArrayList<>(Arrays.asList(tables.inputs()));
        for (int lag = 1; lag <= lags; lag++) {
            inputs.addAll(Arrays.asList(row >= lag ? cells(tables, row - lag) : new double[columns][tables.size()]));
        }
        if (lags > 0) {
            inputs.add(Columns.constant(Math.max(0, lags - row), tables.size()));
        }
        return new Pairs(inputs.toArray(double[][]::new), cells(tables, row));
    }

    private double[][] cells(Pairs tables, int row) {
        return Arrays.copyOfRange(tables.outputs(), row * columns, (row + 1) * columns);
    }
}
