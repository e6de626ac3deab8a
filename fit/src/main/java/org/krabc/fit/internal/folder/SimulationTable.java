package org.krabc.fit.internal.folder;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.io.table.Encoding;
import org.krabc.io.table.Labels;
import org.krabc.io.table.Numeral;

/** Reads a CSV file with a line for each row of each simulation. Any fault is an {@link InputException} with its line. */
final class SimulationTable {
    /** Programs often print a number that they were given with fewer digits. */
    private static final double PRINTED = 1e-5;

    private static final long MOST_BYTES = 1L << 30;

    /**
     * One simulation.
     *
     * @param place its file and first line
     * @param seed NaN if the table has none, as a parameter is
     * @param output absent if it failed
     */
    record Entry(
            String call,
            String place,
            double seed,
            double[] parameters,
            String failure,
            @Nullable Data output) {}

    /** One whose rows are still coming. */
    private record Begun(Entry entry, List<double[]> rows) {}

    private final Path file;
    private final Layout layout;
    private final TableForm form;
    private final Set<Integer> gaps;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Begun> begun = new LinkedHashMap<>();
    private boolean decimalCommas;
    private long line = 1;

    private SimulationTable(Path file, Layout layout, TableForm form) {
        this.file = file;
        this.layout = layout;
        this.form = form;
        gaps = Set.copyOf(form.gaps());
    }

    /** A call comes more than once if the file has it so. */
    static List<Entry> read(Path file, Layout layout, TableForm form, boolean needsParameters) {
        SimulationTable table = new SimulationTable(file, layout, form);
        try {
            if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
                throw new InputException(file
                        + (Files.isRegularFile(file)
                                ? " is larger than 1 GiB; split it"
                                : " is not a file; give a table of simulations, as CSV"));
            }
            table.parse(Encoding.decode(Files.readAllBytes(file)), needsParameters);
        } catch (IOException e) {
            throw new InputException("cannot read " + file + "; check its permissions", e);
        } catch (UncheckedIOException e) {
            throw new InputException(table.place() + ": a quote is not closed, or this is no CSV file; mend it", e);
        } catch (IllegalArgumentException e) {
            throw new InputException(table.place() + ": " + e.getMessage(), e);
        }
        return table.entries;
    }

    /** Whether a printed number may be this one, rounded to its digits. */
    static boolean agrees(double printed, double value) {
        double lastDigit =
                BigDecimal.valueOf(printed).stripTrailingZeros().ulp().doubleValue();
        return Math.abs(printed - value) <= Math.max(PRINTED * Math.abs(value), Math.min(lastDigit, 0.01));
    }

    private void parse(String text, boolean needsParameters) throws IOException {
        String top =
                text.lines().filter(each -> each.contains("call")).findFirst().orElse("");
        char separator = Collections.max(
                List.of(',', ';', '\t'),
                Comparator.comparingLong(
                        mark -> top.chars().filter(c -> c == mark).count()));
        decimalCommas = separator != ',';
        List<String> names = List.of();
        TableHeader header = null;
        try (CSVParser parser = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .get()
                .parse(new StringReader(text))) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream()
                        .map(cell -> Labels.trim(cell).replaceFirst("^'(?=[=+@-])", ""))
                        .toList();
                // Files that were joined repeat their header.
                if (!cells.stream().allMatch(String::isEmpty)
                        && !cells.equals(names)
                        && !(header == null && cells.get(0).startsWith("#"))) {
                    if (header == null) {
                        names = cells;
                        header = new TableHeader(names, layout, form, needsParameters);
                    } else {
                        add(padded(cells, names.size(), header), header);
                    }
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        }
        List.copyOf(begun.keySet()).forEach(this::end);
    }

    /** An empty last cell of failures is often left off. */
    private static List<String> padded(List<String> cells, int width, TableHeader header) {
        if (cells.size() != width && !(cells.size() == width - 1 && header.failure == width - 1)) {
            throw new IllegalArgumentException("the line has " + cells.size() + " cells, but the header has " + width
                    + "; it may be cut short, or hold a stray separator");
        }
        return Stream.concat(cells.stream(), Stream.of("")).toList();
    }

    private void add(List<String> cells, TableHeader header) {
        String call = cells.get(header.call);
        if (call.isEmpty()) {
            throw new IllegalArgumentException("the call is empty; give it on every line");
        }
        if (layout.rowsVary() && !begun.containsKey(call)) {
            List.copyOf(begun.keySet()).forEach(this::end);
        }
        double[] parameters = IntStream.range(0, header.parameters.length)
                .mapToDouble(j -> header.parameters[j] < 0
                        ? Double.NaN
                        : parameter(layout.parameters().get(j), cells.get(header.parameters[j])))
                .toArray();
        String failure = header.failure < 0 || cells.get(header.failure).matches("(?i)|na|nan|none|null|false|0")
                ? ""
                : cells.get(header.failure);
        Entry entry = new Entry(
                call,
                place(),
                header.seed < 0 || !Numeral.isNumber(cells.get(header.seed))
                        ? Double.NaN
                        : number(cells.get(header.seed)),
                parameters,
                failure,
                null);
        if (!failure.isEmpty()) {
            if (begun.containsKey(call)) {
                throw new IllegalArgumentException(
                        "call " + call + " has rows and a failure; a failed call has one line");
            }
            entries.add(entry);
            return;
        }
        Begun own = begun.computeIfAbsent(call, unused -> new Begun(entry, new ArrayList<>()));
        if (!Arrays.equals(own.entry().parameters(), parameters)) {
            throw new IllegalArgumentException(
                    "call " + call + " has other parameters than on its first line; number each simulation apart");
        }
        int row = own.rows().size();
        header.known.forEach((name, place) -> requireKnown(name, cells.get(place), row));
        if (!layout.rowsVary() || !Arrays.stream(header.outputs).allMatch(place -> Numeral.isGap(cells.get(place)))) {
            own.rows()
                    .add(IntStream.range(0, header.outputs.length)
                            .mapToDouble(j -> output(j, cells.get(header.outputs[j]), row))
                            .toArray());
        }
        if (!layout.rowsVary() && own.rows().size() == layout.rows()) {
            end(call);
        }
    }

    private void end(String call) {
        Begun own = Objects.requireNonNull(begun.remove(call));
        Entry entry = own.entry();
        int width = layout.columns().size();
        if (!layout.rowsVary() && own.rows().size() < layout.rows()) {
            throw new InputException(
                    entry.place() + ": call " + call + " has " + own.rows().size() + " of the data's " + layout.rows()
                            + " rows from here on; give a line for each row, or one with a failure");
        }
        boolean finite = IntStream.range(0, own.rows().size() * width)
                .allMatch(cell -> Double.isFinite(own.rows().get(cell / width)[cell % width]) || gaps.contains(cell));
        Data.Kind kind = Data.Kind.valueOf(layout.kind().toUpperCase(Locale.ROOT));
        Data output = own.rows().isEmpty()
                ? Data.ofColumns(kind, new double[width][0])
                : Data.ofRows(kind, own.rows().toArray(double[][]::new));
        entries.add(new Entry(
                call,
                entry.place(),
                entry.seed(),
                entry.parameters(),
                finite ? "" : "it gave NaN or an infinite value",
                finite ? output : null));
    }

    private void requireKnown(String name, String cell, int row) {
        String wanted = Optional.ofNullable(form.inputs().get(name))
                .map(column -> column.get(row))
                .orElseGet(() -> form.fixed().getOrDefault(name, ""));
        // A time that is no number is a date, which krabc has turned into days.
        boolean same = Numeral.isNumber(wanted)
                ? !Numeral.isNumber(cell)
                        || Math.abs(number(cell) - Double.parseDouble(wanted)) <= PRINTED * Math.abs(number(cell))
                : wanted.equalsIgnoreCase(cell);
        if (!same) {
            throw new IllegalArgumentException(name + " is " + cell + ", but in the problem it is " + wanted
                    + (form.inputs().containsKey(name)
                            ? " for row " + (row + 1) + "; give the rows in order of group and time"
                            : "; these are the runs of another simulator"));
        }
    }

    private double parameter(String label, String cell) {
        List<String> words = layout.choices().getOrDefault(label, List.of());
        double value = words.isEmpty() ? number(cell) : words.indexOf(cell);
        if (!Double.isFinite(value) || (value < 0 && !words.isEmpty())) {
            throw new IllegalArgumentException("'" + cell + "' is no value of " + label + "; give "
                    + (words.isEmpty() ? "a finite number" : "one of " + words));
        }
        return value;
    }

    private double output(int column, String cell, int row) {
        if (cell.isEmpty() && !gaps.contains(row * layout.columns().size() + column)) {
            throw new IllegalArgumentException("the cell of '" + layout.label(column)
                    + "' is empty; give a value, or say why there is none in a column named failure");
        }
        List<String> words = layout.categories().getOrDefault(layout.label(column), List.of());
        if (words.isEmpty() || Numeral.isGap(cell)) {
            return number(cell);
        }
        if (words.equals(List.of("FALSE", "TRUE"))) {
            return Double.isNaN(Numeral.truth(cell)) ? number(cell) : Numeral.truth(cell);
        }
        return words.contains(cell) ? words.indexOf(cell) : words.size();
    }

    private double number(String cell) {
        Numeral numeral = cell.contains(",") && !decimalCommas ? null : Numeral.parse(cell);
        if (numeral == null && !cell.isEmpty() && !Numeral.isMissing(cell)) {
            throw new IllegalArgumentException(
                    "'" + StringUtils.abbreviate(cell, 40) + "' is not a number; mend the cell");
        }
        return numeral == null ? Double.NaN : numeral.value();
    }

    private String place() {
        return file + ", line " + line;
    }
}
