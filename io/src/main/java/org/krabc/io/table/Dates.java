package org.krabc.io.table;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates, date-times and times of day as people and programs write them. */
public final class Dates {
    public static final double SECONDS_A_DAY = 86_400;

    /** A spreadsheet's number for the first day of 1970. */
    public static final double SERIAL_OF_1970 = 25_569;

    private static final int LONGEST = 60;
    private static final int FIRST_SHORT_YEAR = 1969;
    private static final Pattern CLOCK = Pattern.compile("(?:^|(?<=\\d)t|[ ,]+)(\\d{1,5}):([0-5]\\d)"
            + "(?::([0-6]\\d(?:[.,]\\d+)?))? ?([ap]m)? ?(?:z|utc|gmt)?([+-]\\d\\d(?::?\\d\\d)?)?$");
    private static final Pattern WEEKDAY = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)([a-z]*day)?[,. ]+");
    private static final Pattern WEEK_OR_QUARTER = Pattern.compile("(\\d{4})[- ]?([wq])(\\d\\d?)");
    private static final Pattern GAPS = Pattern.compile("(?:(?<=\\d)(?:st|nd|rd|th))?[-/., 年月日년월일]+");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,4}");

    /** The order of the parts in a date such as 01/02/03. A year of four digits or a month's name overrides it. */
    public enum Order {
        DMY,
        MDY,
        YMD
    }

    /** Loaded only when a date holds a word. */
    private static final class Months {
        private static final Map<String, Integer> BY_NAME = new HashMap<>();

        static {
            for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                        String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                        BY_NAME.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
                    }
                }
            }
        }
    }

    private Dates() {}

    /** The seconds since 1970 began, or for a bare time of day since midnight; NaN if the cell is neither. */
    public static double seconds(String cell, Order order) {
        if (cell.length() > LONGEST || cell.chars().noneMatch(Character::isDigit)) {
            return Double.NaN;
        }
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        Matcher clock = CLOCK.matcher(text);
        try {
            if (!clock.find()) {
                return SECONDS_A_DAY * date(text, order).toEpochDay();
            }
            String day = text.substring(0, clock.start());
            return (day.isEmpty() ? 0 : SECONDS_A_DAY * date(day, order).toEpochDay()) + sinceMidnight(clock);
        } catch (DateTimeException | NumberFormatException noDate) {
            return Double.NaN;
        }
    }

    /** Whether the cell is a date or time in some order. */
    public static boolean isDate(String cell) {
        return !Double.isNaN(seconds(cell, Order.DMY)) || !Double.isNaN(seconds(cell, Order.MDY));
    }

    private static double sinceMidnight(Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        if (clock.group(4) != null) {
            hour = hour % 12 + (clock.group(4).equals("pm") ? 12 : 0);
        }
        return 3600.0 * hour
                + 60 * Integer.parseInt(clock.group(2))
                + (clock.group(3) == null
                        ? 0
                        : Double.parseDouble(clock.group(3).replace(',', '.')))
                - (clock.group(5) == null ? 0 : ZoneOffset.of(clock.group(5)).getTotalSeconds());
    }

    private static LocalDate date(String text, Order order) {
        if (text.length() == 8 && text.chars().allMatch(Character::isDigit)) {
            return LocalDate.parse(text, DateTimeFormatter.BASIC_ISO_DATE);
        }
        Matcher period = WEEK_OR_QUARTER.matcher(text);
        if (period.matches()) {
            int number = Integer.parseInt(period.group(3));
            return period.group(2).equals("q")
                    ? LocalDate.of(year(period.group(1)), 3 * number - 2, 1)
                    : LocalDate.parse(
                            period.group(1) + (number < 10 ? "-W0" : "-W") + number + "-1",
                            DateTimeFormatter.ISO_WEEK_DATE);
        }
        String[] parts = GAPS.split(WEEKDAY.matcher(text).replaceFirst(""), 0);
        if (parts.length == 2 && !Numeral.isNumber(text)) {
            boolean yearFirst = isLongYear(parts[0]);
            if (yearFirst || isLongYear(parts[1])) {
                return of(parts[yearFirst ? 0 : 1], parts[yearFirst ? 1 : 0], "1");
            }
        }
        if (parts.length != 3) {
            throw new DateTimeException("not three parts");
        }
        if (isLongYear(parts[0]) || (order == Order.YMD && !isLongYear(parts[2]))) {
            return of(parts[0], parts[1], parts[2]);
        }
        boolean monthFirst = isWord(parts[0]) || (order == Order.MDY && !isWord(parts[1]));
        return of(parts[2], parts[monthFirst ? 0 : 1], parts[monthFirst ? 1 : 0]);
    }

    private static LocalDate of(String year, String month, String day) {
        int number = isWord(month) ? Months.BY_NAME.getOrDefault(month, 0) : Integer.parseInt(month);
        return LocalDate.of(year(year), number, Integer.parseInt(day));
    }

    private static int year(String digits) {
        if (digits.length() != 2 && digits.length() != 4) {
            throw new DateTimeException("not a year");
        }
        int year = Integer.parseInt(digits);
        return digits.length() == 4 ? year : FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100);
    }

    private static boolean isLongYear(String part) {
        return part.length() == 4 && !isWord(part);
    }

    private static boolean isWord(String part) {
        return !DIGITS.matcher(part).matches();
    }
}
