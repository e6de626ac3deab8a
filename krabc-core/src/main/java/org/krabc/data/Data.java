package org.krabc.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table of numbers, observed or simulated, and what its rows mean. */
public final class Data implements Serializable {
    private static final long serialVersionUID = 1;

    /** What the rows mean. */
    public enum Kind {
        /** Independent rows, in no order. */
        SAMPLE,
        /** Rows in time order. */
        SERIES,
        /** One row of statistics. */
        SUMMARY
    }

    private final Kind kind;
    private final double[][] columns;

    private final Inputs inputs;

    private Data(Kind kind, double[][] columns) {
        this(kind, columns, Inputs.NONE);
    }

    private Data(Kind kind, double[][] columns, Inputs inputs) {
        if (columns.length == 0 || columns[0].length == 0) {
            throw new IllegalArgumentException("the data are empty; they need at least one row and one column");
        }
        for (double[] column : columns) {
            if (column.length != columns[0].length) {
                throw new IllegalArgumentException("the columns differ in length; give every column the same rows");
            }
        }
        if (kind == Kind.SUMMARY && columns[0].length != 1) {
            throw new IllegalArgumentException("a summary is one row, but these data have " + columns[0].length);
        }
        this.kind = kind;
        this.columns = columns;
        this.inputs = inputs;
    }

    /** Independent numbers. */
    public static Data sample(double... values) {
        return new Data(Kind.SAMPLE, new double[][] {values.clone()});
    }

    /** Independent rows. */
    public static Data sample(double[][] rows) {
        return ofRows(Kind.SAMPLE, rows);
    }

    /** Numbers in time order. */
    public static Data series(double... values) {
        return new Data(Kind.SERIES, new double[][] {values.clone()});
    }

    /** Rows in time order. */
    public static Data series(double[][] rows) {
        return ofRows(Kind.SERIES, rows);
    }

    /** One row of statistics. */
    public static Data summary(double... statistics) {
        return ofRows(Kind.SUMMARY, new double[][] {statistics});
    }

    /** A copy of the given rows. */
    public static Data ofRows(Kind kind, double[][] rows) {
        double[][] columns = new double[rows.length == 0 ? 0 : rows[0].length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != columns.length) {
                throw new IllegalArgumentException(
                        "row " + (i + 1) + " has " + rows[i].length + " values, but row 1 has " + columns.length);
            }
            for (int j = 0; j < columns.length; j++) {
                columns[j][i] = rows[i][j];
            }
        }
        return new Data(kind, columns);
    }

    /** The given columns themselves, with no copy: do not change them afterwards. */
    public static Data ofColumns(Kind kind, double[]... columns) {
        return new Data(kind, columns);
    }

    public Kind kind() {
        return kind;
    }

    public int rows() {
        return columns[0].length;
    }

    public int columns() {
        return columns.length;
    }

    public double get(int row, int column) {
        return columns[column][row];
    }

    /** These data, with what was known of each row beforehand. */
    public Data withInputs(Inputs known) {
        return new Data(kind, columns, known);
    }

    /** What was known of each row beforehand. */
    public Inputs inputs() {
        return inputs;
    }

    /** Whether this cell was not observed. */
    public boolean isMissing(int row, int column) {
        return Double.isNaN(get(row, column));
    }

    /** What messages call a column. */
    public String columnLabel(int column) {
        return "column " + (column + 1);
    }

    /** What messages call a row. */
    public String rowLabel(int row) {
        return "row " + (row + 1);
    }

    /** A copy of one column. */
    public double[] column(int column) {
        return columns[column].clone();
    }

    /** A copy of one row. */
    public double[] row(int row) {
        double[] values = new double[columns.length];
        Arrays.setAll(values, j -> columns[j][row]);
        return values;
    }

    /** The rows whose index passes a test, in order. */
    public Data select(IntPredicate keepRow) {
        int[] kept = IntStream.range(0, rows()).filter(keepRow).toArray();
        double[][] selected = new double[columns.length][kept.length];
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < kept.length; i++) {
                selected[j][i] = columns[j][kept[i]];
            }
        }
        return new Data(kind, selected);
    }

    /** Whether no value is NaN or infinite. */
    public boolean isFinite() {
        for (double[] column : columns) {
            for (double value : column) {
                if (!Double.isFinite(value)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The column itself, for this package's read-only loops. */
    double[] view(int column) {
        return columns[column];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Data that && kind == that.kind && Arrays.deepEquals(columns, that.columns);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(columns);
    }

    @Override
    public String toString() {
        return kind + " of " + rows() + " x " + columns();
    }
}
