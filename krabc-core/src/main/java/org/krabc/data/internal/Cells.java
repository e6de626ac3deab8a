package org.krabc.data.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.data.Data;
import org.krabc.data.Inputs;

/** The cells that were observed, column after column, as one list. */
public final class Cells {
    private final int[] rows;
    private final int[] columns;
    private final int[] groups;

    /** The cells of these data that are not missing. */
    public Cells(Data observed) {
        this(observed, IntStream.range(0, observed.rows()).toArray());
    }

    /** The same, with the rows of each column in this order. */
    public Cells(Data observed, int[] order) {
        int height = observed.rows();
        int[] kept = IntStream.range(0, height * observed.columns())
                .filter(c -> !observed.isMissing(order[c % height], c / height))
                .toArray();
        rows = Arrays.stream(kept).map(c -> order[c % height]).toArray();
        columns = Arrays.stream(kept).map(c -> c / height).toArray();
        int[] starts = observed.inputs().groupStarts();
        groups = Arrays.stream(rows)
                .map(row -> Arrays.binarySearch(starts, row))
                .map(at -> at >= 0 ? at : -at - 2)
                .toArray();
    }

    /** Whether a row of a simulation answers to the same row of the data, as it does not in a plain sample. */
    public static boolean havePlaces(Data observed) {
        return observed.kind() != Data.Kind.SAMPLE || !observed.inputs().names().isEmpty();
    }

    /** The one input of numbers along which the independent rows of a sample lie, if there is just one. */
    public static Optional<String> covariate(Data observed) {
        Inputs inputs = observed.inputs();
        return inputs.names().stream()
                .findFirst()
                .filter(name -> observed.kind() == Data.Kind.SAMPLE
                        && inputs.names().size() == 1
                        && !inputs.isText(name)
                        && inputs.groupName().isEmpty());
    }

    /** The rows in the order in which a curve runs through them. */
    public static int[] course(Data observed) {
        double[] places =
                covariate(observed).map(observed.inputs()::numbers).orElseGet(() -> new double[observed.rows()]);
        return IntStream.range(0, places.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> places[row]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public int count() {
        return rows.length;
    }

    public int row(int cell) {
        return rows[cell];
    }

    public int column(int cell) {
        return columns[cell];
    }

    /** Whether two cells are of one column and one group. */
    public boolean areOfOneUnit(int a, int b) {
        return columns[a] == columns[b] && groups[a] == groups[b];
    }

    /** Their values in a data set of the observed shape. */
    public double[] of(Data data) {
        double[] values = new double[rows.length];
        for (int c = 0; c < values.length; c++) {
            values[c] = data.get(rows[c], columns[c]);
        }
        return values;
    }
}
