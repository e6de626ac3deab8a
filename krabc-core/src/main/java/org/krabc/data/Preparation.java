package org.krabc.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns the observed data and every output alike into finite numbers of one shape, which is all that an estimator sees.
 * A column of categories becomes a column of 0 and 1 for each word. The cells that were not observed are filled from the
 * others. Where rows vary, they are repeated or thinned evenly to a fixed number, and their count is a last column.
 */
public final class Preparation {
    /** A short sample is stretched to about this many rows, so that a longer output loses none of its own. */
    private static final int ROOMY = 400;

    private static final int NUMBERS = -1;
    private static final int CENSORED = -2;

    /** A prepared column: a given one as it is, or whether that holds one category, or is censored. */
    private record Source(int column, int category, BitSet missing) {}

    private final Data given;
    private final List<Source> sources = new ArrayList<>();
    private final Gaps gaps;
    private final MeasurementProcess instrument;
    private final int rows;
    private final Annotations notes;
    private final Data observed;

    private Preparation(Data given) {
        this.given = given;
        instrument = new MeasurementProcess(given);
        List<String> labels = new ArrayList<>();
        for (int j = 0; j < given.columns(); j++) {
            BitSet missing = missingRows(given, j);
            List<String> words = given.categories(j);
            for (int k = words.isEmpty() ? NUMBERS : 0; k < words.size(); k++) {
                sources.add(new Source(j, k, missing));
                labels.add(given.columnLabel(j) + (k == NUMBERS ? "" : " = " + words.get(k)));
            }
            if (given.kind() == Data.Kind.SAMPLE && given.inputs().isEmpty() && instrument.hasSeveralLimits(j)) {
                sources.add(new Source(j, CENSORED, missing));
                labels.add(given.columnLabel(j) + " is censored");
            }
        }
        List<BitSet> filled =
                new ArrayList<>(sources.stream().map(Source::missing).toList());
        RowNames rowNames = given.notes().rowNames();
        rows = given.rowsVary() ? fixedRows(given) : given.rows();
        if (given.rowsVary()) {
            labels.add("the number of rows");
            filled.add(new BitSet());
            rowNames = rowNames.select(picks(given.rows()));
        }
        gaps = new Gaps(given);
        Measurements measurements = given.notes()
                .measurements()
                .ofColumns(sources.stream()
                        .map(source -> source.category() == NUMBERS ? source.column() : -1)
                        .toList());
        notes = new Annotations(given.inputs(), labels, rowNames, Map.of(), given.rowsVary(), filled, measurements);
        observed = apply(given);
    }

    /** The preparation for these observed data, which must pass {@link #check}. */
    public static Preparation of(Data observed) {
        check(observed);
        return new Preparation(observed);
    }

    /** Throws an {@link IllegalArgumentException} if these observed data cannot be fitted. */
    public static void check(Data observed) {
        long present = 0;
        for (int j = 0; j < observed.columns(); j++) {
            for (double value : observed.view(j)) {
                if (Double.isInfinite(value)) {
                    throw new IllegalArgumentException(
                            "the observed data hold an infinite value; remove its row, or put NaN for a missing one");
                }
                present += Double.isNaN(value) ? 0 : 1;
            }
        }
        if (!observed.rowsVary() && present == 0) {
            throw new IllegalArgumentException("the observed data are empty; they need at least one value");
        }
        if (observed.rowsVary()
                && !(observed.isFinite() && observed.inputs().isEmpty() && !observed.hasMeasurements())) {
            throw new IllegalArgumentException(
                    "where rows vary, no simulated row stands for an observed one, so the"
                            + " data can have neither inputs nor missing values, nor known errors or censored cells; remove them");
        }
    }

    /** The observed data, prepared. */
    public Data observed() {
        return observed;
    }

    /** Whether every output keeps its numbers. */
    public boolean changesNothing() {
        return !given.rowsVary()
                && !given.hasMeasurements()
                && sources.stream()
                        .allMatch(source ->
                                source.category() == NUMBERS && source.missing().isEmpty());
    }

    /**
     * An output, prepared. It has the labels, inputs and missing cells of the observed data.
     *
     * @throws IllegalArgumentException if it has another shape, or a value that counts and is not finite
     */
    public Data apply(Data output) {
        requireUsable(output);
        List<double[]> columns = new ArrayList<>();
        for (Source source : sources) {
            columns.add(
                    given.rowsVary() ? stretched(output, source) : gaps.fill(values(output, source), source.missing()));
        }
        if (given.rowsVary()) {
            columns.add(constant(output.rows()));
        }
        return new Data(given.kind(), columns.toArray(double[][]::new), notes).preparedFrom(output);
    }

    /** As {@link #apply(Data)}, once the output has been measured as the data were: with their errors, and their limits. */
    public Data apply(Data output, long seed) {
        Data exact = apply(output);
        return given.hasMeasurements() ? apply(measure(output, seed)).measuredFrom(exact) : exact;
    }

    /** An output of the right shape with the data's errors added and their limits applied, and no other change. */
    public Data measure(Data output, long seed) {
        return given.hasMeasurements() ? instrument.measure(output, seed) : output;
    }

    /** An output as data that might have been observed in place of the real ones: with their inputs, gaps, errors and limits. */
    public Data asObserved(Data output, long seed) {
        requireUsable(output);
        Data made = withGaps(measure(output, seed));
        Data data = made.withInputs(given.inputs());
        data = given.columnLabels().isEmpty() ? data : data.withColumnLabels(given.columnLabels());
        for (int j = 0; j < given.columns(); j++) {
            data = given.categories(j).isEmpty() ? data : data.withCategories(j, given.categories(j));
            data = instrument.annotate(data, j);
        }
        return given.rowsVary() ? data.withVaryingRows() : data;
    }

    /**
     * Features of prepared data, from summaries of those data as they were given: with their own rows and categories, and NaN
     * in the cells that were not observed. Each is scaled by its observed value.
     */
    public Features ofSummaries(Features summaries) {
        double[] seen = summaries.of(given);
        if (seen.length == 0 || !Arrays.stream(seen).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("the summaries of the observed data are empty or not finite; mend them");
        }
        Features scaled = Features.automatic(Data.summary(seen));
        return prepared -> {
            double[] values = summaries.of(withGaps(prepared.unprepared()));
            if (values.length != seen.length || !Arrays.stream(values).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException(
                        "its summaries are not " + seen.length + " finite numbers, as those of the data are");
            }
            return scaled.of(Data.summary(values));
        };
    }

    private Data withGaps(Data output) {
        double[][] columns = new double[output.columns()][];
        Arrays.setAll(columns, output::column);
        sources.forEach(source -> source.missing().stream().forEach(row -> columns[source.column()][row] = Double.NaN));
        return Data.ofColumns(output.kind(), columns);
    }

    /** The i-th of {@code count} evenly spaced places among {@code available}. */
    static int evenly(int i, int count, int available) {
        return (int) ((2L * i + 1) * available / (2L * count));
    }

    private void requireUsable(Data output) {
        if (given.rowsVary() && output.rows() == 0) {
            return;
        }
        if (output.columns() != given.columns() || (output.rows() != given.rows() && !given.rowsVary())) {
            throw new IllegalArgumentException("it gave " + output.rows() + " rows of " + output.columns()
                    + " columns, but the observed data have " + given.rows() + " rows of " + given.columns());
        }
        if (output.isFinite()) {
            return;
        }
        for (Source source : sources) {
            double[] column = output.view(source.column());
            for (int row = 0; row < column.length; row++) {
                if (!Double.isFinite(column[row]) && !source.missing().get(row)) {
                    throw new IllegalArgumentException("it gave NaN or an infinite value");
                }
            }
        }
    }

    private double[] values(Data data, Source source) {
        if (source.category() == CENSORED) {
            return instrument.areCensored(data, source.column());
        }
        double[] column = data.view(source.column());
        return source.category() == NUMBERS
                ? column
                : Arrays.stream(column)
                        .map(code -> code == source.category() ? 1 : 0)
                        .toArray();
    }

    private double[] stretched(Data output, Source source) {
        if (output.rows() == 0) {
            // Any fixed value would do. One amid the data leaves it to the count to say how far off this is.
            double[] sorted = Arrays.stream(values(given, source)).sorted().toArray();
            return constant(sorted.length == 0 ? 0 : sorted[sorted.length / 2]);
        }
        double[] column = values(output, source);
        return Arrays.stream(picks(column.length))
                .mapToDouble(row -> column[row])
                .toArray();
    }

    private int[] picks(int available) {
        return IntStream.range(0, rows).map(i -> evenly(i, rows, available)).toArray();
    }

    private double[] constant(double value) {
        double[] column = new double[rows];
        Arrays.fill(column, value);
        return column;
    }

    /** A whole multiple weighs the observed rows equally. A series keeps its length, and so the meaning of a lag. */
    private static int fixedRows(Data observed) {
        int count = Math.max(1, observed.rows());
        return observed.kind() == Data.Kind.SERIES ? count : count * Math.max(2, ROOMY / count);
    }

    private static BitSet missingRows(Data data, int column) {
        return IntStream.range(0, data.rows())
                .filter(row -> data.isMissing(row, column))
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
