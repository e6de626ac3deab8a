package org.krabc.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krabc.kernel.internal.Loops;

/**
 * A table of numbers, observed or simulated, and what its rows mean. In observed data, NaN is a missing value. Only
 * observed data need what the {@code with} methods add.
 */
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

    private final Annotations notes;
    private final @Nullable Data unmeasured;
    private final @Nullable Data unprepared;

    private Data(Kind kind, double[][] columns) {
        this(kind, columns, Annotations.NONE);
    }

    Data(Kind kind, double[][] columns, Annotations notes) {
        this(kind, columns, notes, null, null);
    }

    private Data(
            Kind kind, double[][] columns, Annotations notes, @Nullable Data unmeasured, @Nullable Data unprepared) {
        if (columns.length == 0) {
            throw new IllegalArgumentException("the data are empty; they need at least one column");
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
        this.notes = notes;
        this.unmeasured = unmeasured;
        this.unprepared = unprepared;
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

    /** A copy of the given rows. With none, the data have one empty column. */
    public static Data ofRows(Kind kind, double[][] rows) {
        double[][] columns = new double[rows.length == 0 ? 1 : rows[0].length][rows.length];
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

    /** These data, with what was known of each row beforehand. Rows must be in order of group, and then of time. */
    public Data withInputs(Inputs known) {
        known.requireFor(rows());
        return new Data(kind, columns, notes.withInputs(known));
    }

    /** These data, with a name for each column. */
    public Data withColumnLabels(List<String> labels) {
        requireOneEach(labels.size(), columns(), "column");
        return new Data(kind, columns, notes.withLabels(labels));
    }

    /** These data, with the line of a file that each row comes from, and either no times or one for each row, as in {@code day 12}. */
    public Data withLines(int[] lines, List<String> times) {
        requireOneEach(lines.length, rows(), "row");
        return new Data(kind, columns, notes.withRowNames(new RowNames(lines.clone(), List.copyOf(times))));
    }

    /**
     * These data, with a column of categories. Its cells hold places in {@code words}, from 0, and so do a simulator's.
     * Any other number from a simulator is a category that was not observed.
     */
    public Data withCategories(int column, List<String> words) {
        for (double code : columns[column]) {
            if (!Double.isNaN(code) && (code != Math.rint(code) || code < 0 || code >= words.size())) {
                throw new IllegalArgumentException(columnLabel(column) + " holds " + code + ", which is not a place in "
                        + words + "; number the categories from 0");
            }
        }
        return new Data(kind, columns, notes.withCategories(column, words));
    }

    /** These data, of which the number of rows is itself an outcome. A simulator may give any number, or none. */
    public Data withVaryingRows() {
        if (kind == Kind.SUMMARY) {
            throw new IllegalArgumentException("a summary is one row, so its rows cannot vary");
        }
        return new Data(kind, columns, notes.withVaryingRows());
    }

    /**
     * These data, with normal errors of measurement that the simulator leaves out. A simulator with no noise is then fitted
     * by weighted least squares; to the output of any other, that noise is added.
     *
     * @param deviations one for the whole column, or one for each row; that of a missing cell may be anything
     */
    public Data withErrors(int column, double... deviations) {
        return with(notes.measurements().withErrors(this, column, deviations));
    }

    /** These data, of which some cells hold only a limit that the true value is below. A simulator gives plain numbers. */
    public Data withCensoredBelow(int column, int... rows) {
        return with(notes.measurements().withCensored(this, column, rows, -1));
    }

    /** These data, of which some cells hold only a limit that the true value is above. */
    public Data withCensoredAbove(int column, int... rows) {
        return with(notes.measurements().withCensored(this, column, rows, 1));
    }

    private Data with(Measurements known) {
        return new Data(kind, columns, notes.withMeasurements(known));
    }

    /** The known standard deviation of a cell; 0 if it has none. */
    public double error(int row, int column) {
        double[] errors = notes.measurements().errors().get(column);
        return errors == null ? 0 : errors[row];
    }

    /** Whether a cell's true value is below the one that it holds (-1), above it (1), or that very one (0). */
    public int censoring(int row, int column) {
        double[] sides = notes.measurements().sides().get(column);
        return sides == null ? 0 : (int) sides[row];
    }

    /** Whether any cell has a known error, or is censored. */
    public boolean hasMeasurements() {
        return !notes.measurements().isEmpty();
    }

    /** A prepared output as the simulator gave it, with no error added and nothing censored. Other data are just these. */
    public Data beforeMeasurement() {
        return unmeasured == null ? this : unmeasured;
    }

    Data measuredFrom(Data exact) {
        return new Data(kind, columns, notes, exact, unprepared);
    }

    Data preparedFrom(Data given) {
        return new Data(kind, columns, notes, unmeasured, given);
    }

    /** What these data were before their {@link Preparation}, if they have had one. */
    public Data unprepared() {
        return unprepared == null ? this : unprepared;
    }

    /** What was known of each row beforehand. */
    public Inputs inputs() {
        return notes.inputs();
    }

    /** Whether the number of rows is an outcome. After a {@link Preparation}, the last column holds that number. */
    public boolean rowsVary() {
        return notes.rowsVary();
    }

    /** The words of a column of categories; none for a column of numbers. */
    public List<String> categories(int column) {
        return notes.categories().getOrDefault(column, List.of());
    }

    /** Whether this cell was not observed, even if a {@link Preparation} has filled it since. */
    public boolean isMissing(int row, int column) {
        return Double.isNaN(get(row, column)) || notes.isFilled(row, column);
    }

    /** The names that its columns were given; none if they have none. */
    public List<String> columnLabels() {
        return notes.labels();
    }

    /** What messages call a column: its name, or {@code column 2}. */
    public String columnLabel(int column) {
        return notes.labels().isEmpty()
                ? "column " + (column + 1)
                : notes.labels().get(column);
    }

    /** What messages call a row: {@code line 15 (day 12)} of its file, or {@code row 14}. */
    public String rowLabel(int row) {
        return notes.rowNames().of(row);
    }

    static void requireOneEach(int given, int needed, String what) {
        if (given != needed) {
            throw new IllegalArgumentException(
                    "give one for each " + what + ": the data have " + needed + ", but there are " + given);
        }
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
        return new Data(kind, selected, notes.select(kept));
    }

    /** Whether no value is NaN or infinite. */
    public boolean isFinite() {
        for (double[] column : columns) {
            // The sum of squares is much quicker, and leaves a doubt only where it overflows.
            double squares = Loops.fastest().dot(column, 0, column, column.length);
            if (!Double.isFinite(squares) && !Arrays.stream(column).allMatch(Double::isFinite)) {
                return false;
            }
        }
        return true;
    }

    Annotations notes() {
        return notes;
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
