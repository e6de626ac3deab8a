package org.krabc.fit.internal.folder;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.io.Remedies;
import org.krabc.io.table.Column;
import org.krabc.io.table.Hints;
import org.krabc.io.table.Table;
import org.krabc.io.table.TableOptions;

/** Reads a table with a line for each row of each simulation. Any fault is an {@link InputException} with its line. */
final class SimulationTable {
    private static final Hints HINTS =
            new Hints(Optional.of(true), List.of("call"), List.of("call"), Set.of(), true, Remedies.PLAIN);

    /**
     * One simulation.
     *
     * @param place its file and first line
     * @param seed NaN if the table has none, as a parameter is
     * @param output absent if it failed
     * @param mayBeCut whether the file ends within its last line
     */
    record Entry(
            String call,
            String place,
            double seed,
            double[] parameters,
            String failure,
            @Nullable Data output,
            boolean mayBeCut) {}

    /** What the lines of one call have said so far. */
    private static final class Lines {
        final int first;
        final double seed;
        final double[] parameters;
        /** Its rows, once for each time that it is answered. */
        final List<List<double[]>> answers = new ArrayList<>();

        String failure = "";
        int last = -2;

        Lines(TableLine line) {
            first = line.row();
            seed = line.seed();
            parameters = line.parameters();
        }
    }

    private final Path file;
    private final Table table;
    private final Layout layout;
    private final Set<Integer> gaps;
    private final Map<String, Lines> calls = new LinkedHashMap<>();

    private SimulationTable(Path file, Table table, Layout layout, TableForm form) {
        this.file = file;
        this.table = table;
        this.layout = layout;
        gaps = Set.copyOf(form.gaps());
    }

    /** Each call once, in the order of their first lines. */
    static List<Entry> read(Path file, Layout layout, TableForm form, boolean needsParameters) {
        return Table.readIfAny(file, TableOptions.NONE, HINTS)
                .map(table -> new SimulationTable(file, table, layout, form).entries(form, needsParameters))
                .orElse(List.of());
    }

    /** Whether a printed number may be this one, rounded to its digits. */
    static boolean agrees(double printed, double value) {
        double lastDigit =
                BigDecimal.valueOf(printed).stripTrailingZeros().ulp().doubleValue();
        return Math.abs(printed - value) <= Math.max(TableLine.PRINTED * Math.abs(value), Math.min(lastDigit, 0.01));
    }

    private List<Entry> entries(TableForm form, boolean needsParameters) {
        List<String> names = table.columns().stream().map(Column::name).toList();
        TableHeader header;
        try {
            header = new TableHeader(names, layout, form, needsParameters);
        } catch (IllegalArgumentException e) {
            throw new InputException(file + ", the header: " + e.getMessage(), e);
        }
        table.forEachRow((cells, row) -> {
            try {
                // Files that were joined repeat their header.
                if (!cells.equals(names)) {
                    add(new TableLine(table.columns(), header, layout, form, cells, row));
                }
            } catch (InputException placed) {
                throw placed;
            } catch (IllegalArgumentException e) {
                throw new InputException(place(row) + ": " + e.getMessage(), e);
            }
        });
        boolean cut = table.mayBeCut();
        return calls.entrySet().stream()
                .map(call -> entry(call.getKey(), call.getValue(), cut && call.getValue().last == table.rows() - 1))
                .toList();
    }

    private void add(TableLine line) {
        String call = line.call();
        Lines own = calls.computeIfAbsent(call, unused -> new Lines(line));
        if (!Arrays.equals(own.parameters, line.parameters())) {
            throw new IllegalArgumentException(
                    "call " + call + " has other parameters than on its first line; number each simulation apart");
        }
        boolean adjoins = own.last == line.row() - 1;
        own.last = line.row();
        if (line.failure().isEmpty()) {
            addRow(own, line, adjoins);
        } else if (line.isFull()
                && (adjoins || layout.rowsVary() || layout.rows() == 1)
                && !line.failure().matches("(?i)true|t|yes|y|1")) {
            // The word may well mean that all went right.
            throw new IllegalArgumentException(
                    "call " + call + " has values and the failure '" + line.failure() + "'; empty one of the two");
        } else {
            own.failure = line.failure();
        }
        if (!own.failure.isEmpty() && !own.answers.isEmpty()) {
            throw new IllegalArgumentException("call " + call + " has rows and a failure; a failed call has one line");
        }
    }

    /** An answer ends with the data's last row or, where rows vary, with a line that is not the call's. */
    private void addRow(Lines own, TableLine line, boolean adjoins) {
        if (own.answers.isEmpty()
                || (layout.rowsVary()
                        ? !adjoins
                        : own.answers.get(own.answers.size() - 1).size() == layout.rows())) {
            own.answers.add(new ArrayList<>());
        }
        List<double[]> rows = own.answers.get(own.answers.size() - 1);
        if (!layout.rowsVary() || line.hasValues()) {
            rows.add(line.outputs(rows.size(), gaps));
        }
    }

    private Entry entry(String call, Lines own, boolean mayBeCut) {
        Data output = own.answers.isEmpty() ? null : output(call, own);
        String failure = own.answers.isEmpty() ? own.failure : output == null ? "it gave NaN or an infinite value" : "";
        return new Entry(call, place(own.first), own.seed, own.parameters, failure, output, mayBeCut);
    }

    /** Null if it is not finite. */
    private @Nullable Data output(String call, Lines own) {
        List<double[]> rows = own.answers.get(0);
        String start = place(own.first) + ": call " + call + " has ";
        int count = own.answers.stream().mapToInt(List::size).sum();
        if (!own.answers.stream().allMatch(other -> Arrays.deepEquals(rows.toArray(), other.toArray()))) {
            throw new InputException(start
                    + (layout.rowsVary()
                            ? "lines in several places; where rows vary, give a call's lines together, and once"
                            : count + " rows, but the data have " + layout.rows()
                                    + "; give one answer, with a line for each of the data's rows"));
        }
        if (!layout.rowsVary() && count < layout.rows()) {
            throw new InputException(start + count + " of the data's " + layout.rows()
                    + " rows; give a line for each row, or one with a failure");
        }
        if (layout.rowsVary() && isDoubled(rows)) {
            throw new InputException(start + "the same " + rows.size() / 2 + " lines twice; give its answer once");
        }
        int width = layout.columns().size();
        Data.Kind kind = Data.Kind.valueOf(layout.kind().toUpperCase(Locale.ROOT));
        if (rows.isEmpty()) {
            return Data.ofColumns(kind, new double[width][0]);
        }
        boolean finite = IntStream.range(0, rows.size() * width)
                .allMatch(cell -> Double.isFinite(rows.get(cell / width)[cell % width]) || gaps.contains(cell));
        return finite ? Data.ofRows(kind, rows.toArray(double[][]::new)) : null;
    }

    /** Counts may come again by chance, but not several different fractions. */
    private static boolean isDoubled(List<double[]> rows) {
        List<double[]> half = rows.subList(0, rows.size() / 2);
        return Arrays.deepEquals(
                        half.toArray(), rows.subList(half.size(), rows.size()).toArray())
                && half.stream()
                                .flatMapToDouble(Arrays::stream)
                                .filter(value -> value % 1 != 0)
                                .distinct()
                                .count()
                        > 2;
    }

    private String place(int row) {
        return file + ", line " + table.line(row);
    }
}
