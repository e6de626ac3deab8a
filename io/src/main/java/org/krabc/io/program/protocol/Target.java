package org.krabc.io.program.protocol;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.io.Remedies;
import org.krabc.io.table.Dates;
import org.krabc.io.table.Labels;

/**
 * What is sought in an output.
 *
 * @param hasCountingRow whether an observed row is 0, 1, 2 and so on, as a header that pandas makes up is
 * @param others the names of the data file's columns that are not fitted
 */
public record Target(
        Data.Kind kind,
        int rows,
        boolean rowsVary,
        boolean hasCountingRow,
        List<Wanted> columns,
        Inputs inputs,
        @Nullable ObservedTimes clock,
        List<String> others,
        Remedies remedies)
        implements Serializable {

    /**
     * An observed column.
     *
     * @param name empty if it has none
     * @param words its categories, if it has any
     * @param missing the rows that were not observed
     */
    public record Wanted(String name, List<String> words, BitSet missing) implements Serializable {}

    /** Plain columns of numbers. */
    public static Target of(Data.Kind kind, int rows, List<String> names) {
        List<Wanted> columns = names.stream()
                .map(name -> new Wanted(name, List.of(), new BitSet()))
                .toList();
        return new Target(kind, rows, false, false, columns, Inputs.NONE, null, List.of(), Remedies.PLAIN);
    }

    /** The counterpart of these data. */
    public static Target of(Data observed, List<String> names) {
        List<Wanted> columns = IntStream.range(0, names.size())
                .mapToObj(j -> j < observed.columns()
                        ? new Wanted(names.get(j), observed.categories(j), missing(observed, j))
                        : new Wanted(names.get(j), List.of(), new BitSet()))
                .toList();
        Inputs inputs = observed.inputs();
        ObservedTimes clock = inputs.timeName()
                .map(name -> new ObservedTimes(
                        name,
                        inputs.numbers(name),
                        Double.NaN,
                        Dates.Order.DMY,
                        true,
                        Labels.isEvenlySpaced(inputs.numbers(name)),
                        -1))
                .orElse(null);
        return new Target(
                observed.kind(),
                observed.rows(),
                observed.rowsVary(),
                IntStream.range(0, observed.rows())
                        .anyMatch(
                                row -> IntStream.range(0, observed.columns()).allMatch(j -> observed.get(row, j) == j)),
                columns,
                inputs,
                clock,
                List.of(),
                Remedies.PLAIN);
    }

    /** This target, with what else the data's file shows. */
    public Target with(@Nullable ObservedTimes times, List<String> leftOut, Remedies byKeys) {
        return new Target(kind, rows, rowsVary, hasCountingRow, columns, inputs, times, List.copyOf(leftOut), byKeys);
    }

    /** This target, for rows of which other things are known. */
    public Target at(Inputs known, @Nullable ObservedTimes times) {
        return new Target(kind, rows, rowsVary, hasCountingRow, columns, known, times, others, remedies);
    }

    /** This target, for so many other rows, none of which is missing. */
    public Target forRows(int count, Inputs known, @Nullable ObservedTimes times) {
        List<Wanted> whole = columns.stream()
                .map(column -> new Wanted(column.name(), column.words(), new BitSet()))
                .toList();
        return new Target(kind, count, rowsVary, hasCountingRow, whole, known, times, others, remedies);
    }

    public List<String> names() {
        return columns.stream().map(Wanted::name).toList();
    }

    Target without(int column) {
        List<Wanted> rest = new ArrayList<>(columns);
        rest.remove(column);
        return new Target(kind, rows, rowsVary, hasCountingRow, rest, inputs, clock, others, remedies);
    }

    boolean isOneRow() {
        return rows == 1 && !rowsVary;
    }

    String label(int column) {
        String name = columns.get(column).name();
        return name.isEmpty() ? "column " + (column + 1) : name;
    }

    /** The fault of an output of another shape. */
    Mismatch unlike(int givenRows, int givenColumns, String advice) {
        return new Mismatch("it gave " + shape(givenRows, givenColumns) + ", but the observed data have "
                + shape(rows, columns.size()) + advice);
    }

    private static String shape(int rows, int columns) {
        return rows + (rows == 1 ? " row of " : " rows of ") + columns + (columns == 1 ? " column" : " columns");
    }

    private static BitSet missing(Data data, int column) {
        return IntStream.range(0, data.rows())
                .filter(row -> data.isMissing(row, column))
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
