package org.krabc.fit.internal.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.krabc.io.table.Column;
import org.krabc.io.table.Column.Content;
import org.krabc.io.table.Dates;
import org.krabc.io.table.Labels;
import org.krabc.io.table.Labels.Unit;

/**
 * A column that seems to tell the time, though no key says so.
 *
 * @param readings more than one if its dates can be read in several ways
 */
record TimeColumn(Column column, Unit unit, List<Times> readings) {
    private static final int CELLS_TRIED = 5;

    /** Dates first, and then from the longest unit to the shortest. */
    static List<TimeColumn> among(DataFile file, List<Column> columns) {
        return columns.stream()
                .flatMap(column -> of(file, column).stream())
                .sorted(Comparator.comparing((TimeColumn each) -> !each.holdsDates())
                        .thenComparing(TimeColumn::unit))
                .toList();
    }

    /** Whether a column of plain numbers can only be times that are out of order, and so is not an outcome. */
    static boolean isOutOfOrder(Column column) {
        if (!column.isNumeric()) {
            return false;
        }
        double[] values = column.numbersOrMissing();
        double[] sorted = Arrays.stream(values).sorted().toArray();
        if (!Labels.rises(sorted) || Labels.rises(values)) {
            return false;
        }
        boolean falls = IntStream.range(1, values.length).allMatch(i -> values[i] < values[i - 1]);
        return Labels.areCompactDates(values)
                || (Labels.timeUnit(column.name()).isPresent()
                        && (Labels.isEvenlySpaced(sorted)
                                || (falls && !isPlural(column))
                                || Labels.tellsTime(column.name(), sorted)));
    }

    /** Whether its name is also given to durations, such as the time that each answer took. */
    boolean mayBeDuration() {
        return !holdsDates()
                && (isPlural(column) || Labels.key(column.name()).matches("time|zeit|tiempo|temps|time_.*|時間|时间"));
    }

    /** Whether these times rise by one step but for a new round of the calendar, as the months 11, 12, 1, 2 do. */
    boolean isCycle(double[] values) {
        double[] steps = IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .toArray();
        double step = Arrays.stream(steps).filter(each -> each > 0).min().orElse(Double.NaN);
        return Arrays.stream(steps)
                .allMatch(each -> rounds().anyMatch(round -> Math.abs(each + round - step) <= step / 50));
    }

    /** No time at all, and the lengths of the next longer unit. */
    private DoubleStream rounds() {
        if (holdsDates()) {
            boolean timesOfDay = Math.abs(readings.get(0).origin()) < 1;
            return DoubleStream.of(0, timesOfDay ? 1 : 0);
        }
        return switch (unit) {
            case QUARTER -> DoubleStream.of(0, 4);
            case MONTH -> DoubleStream.of(0, 12);
            case WEEK -> DoubleStream.of(0, 52, 53);
            case DAY -> DoubleStream.of(0, 7, 28, 29, 30, 31, 365, 366);
            case HOUR -> DoubleStream.of(0, 24);
            case MINUTE, SECOND -> DoubleStream.of(0, 60);
            case YEAR, ANY -> DoubleStream.of(0);
        };
    }

    boolean holdsDates() {
        return readings.get(0).areDates();
    }

    private static boolean isPlural(Column column) {
        return Labels.key(column.name()).matches("(?:year|month|week|day|hour|minute|second|sec|step|tick|time)s");
    }

    private static Optional<TimeColumn> of(DataFile file, Column column) {
        Optional<Unit> unit = Labels.timeUnit(column.name());
        boolean dated = column.content() == Content.TEXT
                ? file.table().text(column).stream().limit(CELLS_TRIED).anyMatch(Dates::isDate)
                : column.isNumeric() && Labels.areCompactDates(column.numbersOrMissing());
        if (!dated && (unit.isEmpty() || !column.isNumeric())) {
            return Optional.empty();
        }
        List<Times> readings = Times.readings(file, column);
        return 2 * readings.get(0).present() > file.table().rows()
                ? Optional.of(new TimeColumn(column, unit.orElse(Unit.ANY), readings))
                : Optional.empty();
    }
}
