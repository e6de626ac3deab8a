package org.krabc.io.program.protocol;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.io.Remedies;
import org.krabc.io.Text;
import org.krabc.io.program.protocol.PrintedTable.Style;
import org.krabc.io.program.protocol.Reading.Evidence;
import org.krabc.io.table.Column;
import org.krabc.io.table.Hints;
import org.krabc.io.table.Numeral;
import org.krabc.io.table.Table;

/** Reads what a command printed or wrote: a plain table, or else the one part of it that fits the observed data. */
public final class TextAnswer {
    private static final int VALUES_SHOWN = 3;
    private static final Pattern NUMBERS_ALONE = Pattern.compile("(?=.*\\d)[-+\\d.eEdD\\s,;\\[\\]()]*+");

    private TextAnswer() {}

    /** The only reading, or else a {@link Mismatch}. */
    public static Reading read(byte[] output, Target target) {
        String printed = Text.of(output);
        if (target.rowsVary()) {
            Omissions.refuse(printed);
        }
        String text = withoutNumberedHeader(
                Matlab.plain(target.columns().size() == 1 ? CalendarSeries.plain(printed) : printed), target);
        Optional<Reading> plain =
                asTable(text.equals(printed) ? output : text.getBytes(StandardCharsets.UTF_8), target);
        if (plain.isPresent() && isBeyondDoubt(plain.get(), text)) {
            return plain.get();
        }
        List<Reading> readings;
        try {
            readings = amongOtherText(text, target);
        } catch (Mismatch mismatch) {
            // Several rows of the right number are evidence enough.
            return plain.filter(reading -> !target.rowsVary() && !target.isOneRow())
                    .orElseThrow(() -> mismatch);
        }
        return best(readings).checked(target);
    }

    /** Where columns have no names, pandas numbers them: 0,1,2. */
    private static String withoutNumberedHeader(String text, Target target) {
        if (!text.startsWith("0")) {
            return text;
        }
        List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
        List<String> cells = Row.of(1, lines.get(0).strip()).cells();
        boolean numbered = lines.size() > 1
                && cells.size() == target.columns().size()
                && IntStream.range(0, cells.size()).allMatch(j -> cells.get(j).equals(Integer.toString(j)));
        boolean unlikeRows = !target.hasCountingRow()
                && (cells.size() > 2 || lines.stream().skip(1).allMatch(line -> line.contains(".")));
        // A lone 0 before a series of the right length may be its start, and its end one too many.
        boolean surplus = target.rowsVary()
                || (lines.size() == target.rows() + 1 && (cells.size() > 1 || target.kind() != Data.Kind.SERIES));
        return numbered && unlikeRows && surplus ? text.substring(lines.get(0).length()) : text;
    }

    /** A table's reader takes anything above it for a title, even a list of numbers. */
    private static boolean isBeyondDoubt(Reading reading, String text) {
        return reading.evidence() == Evidence.NAMES
                || (reading.evidence() == Evidence.SHAPE
                        && text.lines().limit(reading.line() - 1L).noneMatch(NUMBERS_ALONE.asMatchPredicate()));
    }

    /** As a data file is read, with its decimal commas and marks between thousands. */
    private static Optional<Reading> asTable(byte[] output, Target target) {
        try {
            Table table = Table.parse("its output", output, Hints.of(target.names(), true, Remedies.PLAIN));
            List<Field> fields = table.columns().stream()
                    .map(column -> field(table, column, target))
                    .toList();
            if (table.rows() == 0 || fields.stream().allMatch(Field::isText)) {
                return Optional.empty();
            }
            PrintedTable grid = new PrintedTable(fields, table.line(0), Style.LINES);
            // Lines of unequal length come out of a table with empty cells, so only a full one may be rearranged.
            boolean full = fields.stream().noneMatch(field -> field.words().containsValue(""));
            List<Reading> readings = full ? Shapes.read(grid, target) : List.of(Reading.of(grid, target));
            return readings.size() == 1 ? Optional.of(readings.get(0).checked(target)) : Optional.empty();
        } catch (InputException | Mismatch notPlain) {
            return Optional.empty();
        }
    }

    private static Field field(Table table, Column column, Target target) {
        double[] numbers = column.isNumeric() ? column.numbersOrMissing() : new double[] {Double.NaN};
        boolean labels = target.inputs()
                .groupName()
                .filter(name -> target.inputs().isText(name) && ColumnMatcher.areSame(name, column.name()))
                .isPresent();
        return labels || Arrays.stream(numbers).anyMatch(Double::isNaN)
                ? Field.of(column.name(), table.text(column))
                : new Field(column.name(), numbers, Map.of());
    }

    private static List<Reading> amongOtherText(String text, Target target) {
        Printout printout = new Printout(text);
        List<PrintedTable> grids = new ArrayList<>(Blocks.in(printout.rows(), target));
        text.lines()
                .filter(line -> line.startsWith("{") || line.startsWith("[{"))
                .forEach(line -> JsonAnswer.grid(line, target).ifPresent(grids::add));
        // The fault of the largest table is the one to report.
        grids.sort(Comparator.comparingLong((PrintedTable grid) -> -values(grid)));
        List<Reading> readings = new ArrayList<>();
        List<Mismatch> faults = new ArrayList<>();
        boolean plainFault = false;
        for (PrintedTable grid : grids) {
            if (target.rowsVary() && isLogLine(grid, target)) {
                continue;
            }
            try {
                readings.addAll(Shapes.read(grid, target));
            } catch (Mismatch fault) {
                faults.add(fault);
                plainFault |= grid.fields().stream().noneMatch(Field::isText);
                if (target.rowsVary() && readings.isEmpty()) {
                    // Any stray number would fit, so nothing smaller may stand in for a faulty table.
                    break;
                }
            }
        }
        if (printout.isAbridged() && (readings.isEmpty() || target.rowsVary())) {
            throw new Mismatch(Omissions.SHORTENED);
        }
        boolean weak = readings.stream().allMatch(reading -> reading.evidence() == Evidence.SHAPE_AMONG_WORDS);
        if (weak && !readings.isEmpty() && target.rowsVary()) {
            throw new Mismatch("its output can be read in two ways: as log lines and no rows, or as "
                    + opening(readings.get(0)) + "; print the observed names above its rows");
        }
        // A log line must not stand in for numbers of the wrong shape.
        if (!readings.isEmpty() && !(weak && plainFault)) {
            return readings;
        }
        if (faults.isEmpty() && target.rowsVary()) {
            return List.of(Reading.empty(target));
        }
        throw faults.isEmpty() ? new Mismatch("its output holds no rows of numbers") : faults.get(0);
    }

    private static long values(PrintedTable grid) {
        return (long) grid.rows()
                * Math.max(
                        1,
                        grid.fields().stream().filter(field -> !field.isText()).count());
    }

    /** Lines such as "seed = 17" or "Finished 50 draws", which no header stands above. */
    private static boolean isLogLine(PrintedTable grid, Target target) {
        if (grid.style() == Style.PAIRS) {
            return grid.rows() == 1 || !grid.hasNames();
        }
        long words = grid.fields().stream().filter(Field::isText).count();
        return grid.style() == Style.LINES
                && !grid.hasNames()
                && words < grid.width()
                && (words > categories(target) + 1 || (grid.rows() == 1 && words > categories(target)));
    }

    private static long categories(Target target) {
        return target.columns().stream()
                .filter(column -> !column.words().isEmpty())
                .count();
    }

    private static Reading best(List<Reading> readings) {
        List<Reading> ranked = readings.stream()
                .sorted(Comparator.comparing(Reading::evidence).thenComparingInt(Reading::line))
                .toList();
        Reading first = ranked.get(0);
        for (Reading other : ranked) {
            if (other.evidence() == first.evidence() && !other.data().equals(first.data())) {
                throw new Mismatch("its output can be read in two ways: " + opening(first) + ", or " + opening(other)
                        + "; print only one of them, or put the observed names above the right one");
            }
        }
        return first;
    }

    private static String opening(Reading reading) {
        int columns = reading.data().columns();
        int cells = reading.data().rows() * columns;
        return IntStream.range(0, Math.min(VALUES_SHOWN, cells))
                        .mapToObj(at -> Numeral.written(reading.data().get(at / columns, at % columns)))
                        .collect(Collectors.joining(" "))
                + (cells > VALUES_SHOWN ? " ..." : "") + " from line " + reading.line();
    }
}
