package org.krabc.fit.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krabc.data.Inputs;
import org.krabc.io.program.protocol.ObservedTimes;
import org.krabc.io.program.protocol.Target;
import org.krabc.io.table.Column;
import org.krabc.io.table.Column.Content;
import org.krabc.io.table.Numeral;

/** The order of the rows and what is known of each: by the keys time, group and inputs, or else as the file shows. */
final class Arrangement {
    private static final int EXACT_DIGITS = 15;

    private final DataFile file;
    private final @Nullable Column group;
    private final List<Doubt> doubts = new ArrayList<>();
    private RowGroups units;
    private @Nullable Column time;
    private @Nullable Times times;
    private List<Column> sortedBy = List.of();

    /** With {@code guess}, a series is also put in the order of a column of times that no key names. */
    Arrangement(DataFile file, List<Column> fitted, boolean guess) {
        this.file = file;
        group = file.column("group").orElse(null);
        units = group == null ? RowGroups.one(file.table().rows()) : RowGroups.by(labels(group));
        RowGroups inFile = units;
        time = file.column("time").orElse(null);
        if (time != null) {
            times = Times.of(file, time);
            units = units.sortedBy(times.values());
        } else if (guess) {
            UndeclaredStructure found = new UndeclaredStructure(file, fitted, units);
            units = found.units();
            time = found.column();
            times = found.times();
            doubts.addAll(found.doubts());
            sortedBy = found.sortedBy();
        }
        if (time != null && times != null) {
            ClockChange.in(file, time, times, inFile).ifPresent(doubts::add);
            if (file.section().has("time") && times.mayBeSerialDates(time)) {
                doubts.add(
                        file.doubt(
                                Doubt.Gravity.STOPS,
                                List.of(time),
                                "The times in '" + time.label()
                                        + "' look like a spreadsheet's numbers for dates, and the simulator is given them as they are. If they are dates, name the column date, or write them as in 2024-03-31."));
            }
        }
        if (sortedBy.isEmpty() && !units.areInFileOrder()) {
            sortedBy = Stream.of("group", "time")
                    .flatMap(key -> file.columns(key).stream())
                    .toList();
        }
    }

    RowGroups units() {
        return units;
    }

    List<Doubt> doubts() {
        return doubts;
    }

    /** The time, the group and the other inputs of these rows of the file. */
    Inputs inputs(int[] rows) {
        Inputs inputs = Inputs.NONE;
        if (times != null && file.section().has("time")) {
            inputs = inputs.withTime(file.givenNames("time").get(0), times.at(rows));
        }
        if (group != null) {
            String name = file.givenNames("group").get(0);
            inputs = isNumbered(group)
                    ? inputs.withGroup(name, pick(group.numbers(), rows))
                    : inputs.withGroup(name, pick(labels(group), rows));
        }
        List<Column> columns = file.columns("inputs");
        List<String> names = file.givenNames("inputs");
        for (int j = 0; j < columns.size(); j++) {
            Column column = columns.get(j);
            if (!column.equals(group)
                    && !(column.equals(time) && inputs.timeName().isPresent())) {
                inputs = isText(column)
                        ? inputs.with(names.get(j), pick(file.labels(column), rows))
                        : inputs.with(names.get(j), pick(column.numbers(), rows));
            }
        }
        return inputs;
    }

    /** When these rows of the file were seen, in its own words, as in {@code day 12}; none if it has no times. */
    List<String> moments(int[] rows) {
        if (time == null) {
            return List.of();
        }
        String name = time.label();
        List<String> cells = file.table().text(time);
        return Arrays.stream(rows).mapToObj(row -> name + " " + cells.get(row)).toList();
    }

    /** The times by which an output's rows are matched with those that are kept. */
    Optional<ObservedTimes> clock(RowGroups kept, List<Column> fitted) {
        if (time == null || times == null) {
            return Optional.empty();
        }
        boolean declared = file.section().has("time");
        return Optional.of(new ObservedTimes(
                declared ? file.givenNames("time").get(0) : time.name(),
                times.at(kept.order()),
                times.origin(),
                times.printed(file),
                declared,
                kept.all(times::areRegular),
                fitted.indexOf(time)));
    }

    /** The target with these rows of the file as the file has them, unless they are in that order already. */
    Optional<FileOrder> fileOrder(Target target, int[] rows) {
        int[] asInFile = Arrays.stream(rows).sorted().toArray();
        if (Arrays.equals(rows, asInFile)) {
            return Optional.empty();
        }
        ObservedTimes sorted = target.clock();
        ObservedTimes clock = sorted == null || times == null
                ? null
                : new ObservedTimes(
                        sorted.name(),
                        times.at(asInFile),
                        sorted.origin(),
                        sorted.order(),
                        true,
                        false,
                        sorted.column());
        // A simulator that is told no times or groups makes a series from its start, as a rule.
        boolean told = file.section().has("time") || group != null;
        return Optional.of(
                new FileOrder(
                        target.at(inputs(asInFile), clock),
                        file.doubt(
                                told ? Doubt.Gravity.STOPS : Doubt.Gravity.WARNS,
                                sortedBy,
                                moved()
                                        + ", which is not their order in the data file, and the simulator does not show which it follows. If it follows the file's, the fit is wrong. Have it read its inputs or print its times, or sort the file.")));
    }

    /** What was done to the rows, as sentences. */
    String account() {
        String groups = group == null ? "" : " " + units.rows().size() + " groups by " + group.label() + ".";
        String dates = times != null && times.areDates() && file.section().has("time")
                ? " Dates are days since the earliest."
                : "";
        return groups + (sortedBy.isEmpty() ? "" : " " + moved() + ".") + dates;
    }

    private String moved() {
        return FileOrder.MOVED + sortedBy.stream().map(Column::label).collect(Collectors.joining(" and "));
    }

    private List<String> labels(Column column) {
        List<String> cells = file.labels(column);
        IntStream.range(0, cells.size())
                .filter(row -> cells.get(row).isEmpty())
                .findFirst()
                .ifPresent(row -> {
                    throw file.error(row, column, "the cell is empty; write the group in every row");
                });
        return isNumbered(column)
                ? Arrays.stream(column.numbers()).mapToObj(Numeral::written).toList()
                : cells;
    }

    /** A code such as 007, or one too long for a number to hold, stays text, and so do 1.1 and 1.10 beside each other. */
    private boolean isNumbered(Column column) {
        List<String> cells = file.table().text(column);
        return column.isNumeric()
                && cells.stream().allMatch(cell -> Numeral.isNumber(cell) && !isCode(cell))
                && Arrays.stream(column.numbers()).distinct().count()
                        == Set.copyOf(cells).size();
    }

    private boolean isText(Column column) {
        int rows = file.table().rows();
        return column.content() == Content.TEXT
                || 2
                                * IntStream.range(0, rows)
                                        .filter(row -> column.censoring(row) != 0)
                                        .count()
                        > rows
                || file.table().text(column).stream().anyMatch(Arrangement::isCode);
    }

    private static boolean isCode(String cell) {
        return cell.length() > 1
                && (cell.startsWith("0") || cell.length() > EXACT_DIGITS)
                && cell.chars().allMatch(Character::isDigit);
    }

    private static double[] pick(double[] values, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }

    private static List<String> pick(List<String> values, int[] rows) {
        return Arrays.stream(rows).mapToObj(values::get).toList();
    }
}
