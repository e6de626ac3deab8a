package org.krabc.fit.internal.problem;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.krabc.io.table.Column;
import org.krabc.io.table.Column.Content;
import org.krabc.io.table.Dates;
import org.krabc.io.table.Dates.Order;
import org.krabc.io.table.Labels;
import org.krabc.io.table.Numeral;

/**
 * A column of times as numbers.
 *
 * @param values one for each row of the file, NaN where there is none; for dates, the days since {@code origin}
 * @param origin the earliest date, in days since 1970 began; NaN if the times are not dates
 * @param order that in which the parts of dates were read
 */
record Times(double[] values, double origin, Order order) {
    private static final double SHORTEST_MONTH = 28;

    private static final Pattern YEAR_FIRST = Pattern.compile("^\\d{4}");
    private static final Pattern DOTTED = Pattern.compile("^\\d+\\. ?\\d+\\. ?\\d");

    Times(double[] values, double origin) {
        this(values, origin, Order.DMY);
    }

    /** The times of the column that the problem file names. */
    static Times of(DataFile file, Column column) {
        List<Times> readings = readings(file, column);
        List<String> cells = file.table().text(column);
        if (readings.isEmpty()) {
            // This names the cell, if it is one among numbers.
            readings = List.of(new Times(column.numbersOrMissing(), Double.NaN));
        }
        Times times = readings.get(0);
        for (int row = 0; row < cells.size(); row++) {
            if (Double.isNaN(times.values[row])) {
                throw file.error(
                        row,
                        column,
                        (Numeral.isGap(cells.get(row))
                                        ? "the time is missing"
                                        : "'" + cells.get(row) + "' is not a time")
                                + "; write a number or a date such as 2024-03-31, or remove the row");
            }
        }
        for (int row = 0; readings.size() > 1; row++) {
            if (!times.date(row).equals(readings.get(1).date(row))) {
                throw file.error(
                        row,
                        column,
                        "'" + cells.get(row) + "' could be " + times.date(row) + " or "
                                + readings.get(1).date(row)
                                + "; say which with dates = \"dmy\", \"mdy\" or \"ymd\" under [data]");
            }
        }
        return times;
    }

    /** The different ways to read as many cells of a column as can be read; none if it holds no times. */
    static List<Times> readings(DataFile file, Column column) {
        if (column.isNumeric()) {
            double[] numbers = column.numbersOrMissing();
            if (areSerialDates(column, numbers)) {
                double first = Arrays.stream(numbers).min().orElseThrow();
                return List.of(new Times(
                        Arrays.stream(numbers).map(day -> day - first).toArray(), first - Dates.SERIAL_OF_1970));
            }
            if (!Labels.areCompactDates(numbers)) {
                return List.of(new Times(numbers, Double.NaN));
            }
        } else if (column.content() != Content.TEXT) {
            return List.of();
        }
        List<String> cells = file.table().text(column);
        Optional<Order> given = file.section().choice("dates", List.of(Order.values()), Times::word);
        List<Times> best = new ArrayList<>();
        for (Order order : given.map(List::of).orElseGet(() -> orders(cells))) {
            Times times = ofDates(cells, order);
            if (!best.isEmpty() && times.present() > best.get(0).present()) {
                best.clear();
            }
            if (best.isEmpty()
                    || (times.present() == best.get(0).present()
                            && best.stream().noneMatch(times::isLike))) {
                best.add(times);
            }
        }
        return best;
    }

    boolean areDates() {
        return !Double.isNaN(origin);
    }

    long present() {
        return Arrays.stream(values).filter(Double::isFinite).count();
    }

    double[] at(int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }

    /** Whether these rows follow each other by one step: of time, of months, or from one working day to the next. */
    boolean areRegular(int[] rows) {
        double[] times = at(rows);
        if (times.length < 2 || Labels.isEvenlySpaced(times)) {
            return true;
        }
        if (!areDates()) {
            return false;
        }
        List<LocalDate> dates = Arrays.stream(rows).mapToObj(this::date).toList();
        boolean monthly = IntStream.range(1, times.length).allMatch(i -> times[i] - times[i - 1] >= SHORTEST_MONTH)
                && Labels.isEvenlySpaced(dates.stream()
                        .mapToDouble(date -> 12.0 * date.getYear() + date.getMonthValue())
                        .toArray());
        return monthly
                || IntStream.range(1, times.length)
                        .allMatch(i -> times[i] - times[i - 1]
                                == (dates.get(i - 1).getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1));
    }

    private LocalDate date(int row) {
        return LocalDate.ofEpochDay((long) Math.floor(origin + values[row] + 1e-9));
    }

    private boolean isLike(Times other) {
        return Double.compare(origin, other.origin) == 0 && Arrays.equals(values, other.values);
    }

    /** A spreadsheet's own numbers for the dates from 1955 to 2091. */
    private static boolean areSerialDates(Column column, double[] numbers) {
        return Labels.key(column.name()).matches("(?:.*_)?(?:date|datum|fecha)") && areOfSerialSize(numbers);
    }

    /** The same under a name such as "day", which may count from anywhere. */
    boolean mayBeSerialDates(Column column) {
        return !areDates()
                && Labels.timeUnit(column.name()).equals(Optional.of(Labels.Unit.DAY))
                && areOfSerialSize(values);
    }

    private static boolean areOfSerialSize(double[] numbers) {
        return Arrays.stream(numbers).allMatch(day -> day > 20_000 && day < 70_000);
    }

    /** Those in which the cells could be meant. No country puts the month first between dots. */
    private static List<Order> orders(List<String> cells) {
        if (cells.stream().allMatch(YEAR_FIRST.asPredicate())) {
            return List.of(Order.YMD);
        }
        return cells.stream().anyMatch(DOTTED.asPredicate()) ? List.of(Order.DMY, Order.YMD) : List.of(Order.values());
    }

    private static Times ofDates(List<String> cells, Order order) {
        double[] seconds =
                cells.stream().mapToDouble(cell -> Dates.seconds(cell, order)).toArray();
        double first = Arrays.stream(seconds).filter(Double::isFinite).min().orElse(0);
        return new Times(
                Arrays.stream(seconds)
                        .map(moment -> (moment - first) / Dates.SECONDS_A_DAY)
                        .toArray(),
                first / Dates.SECONDS_A_DAY,
                order);
    }

    /** That in which a simulator prints dates: as the key says, or else as the data have them. */
    Order printed(DataFile file) {
        return file.section()
                .choice("dates", List.of(Order.values()), Times::word)
                .orElse(order);
    }

    private static String word(Order order) {
        return order.name().toLowerCase(Locale.ROOT);
    }
}
