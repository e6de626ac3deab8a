package org.krabc.io.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Knows the names of columns, and the columns of numbers that label rows rather than measure anything. */
public final class Labels {
    private static final Pattern GAPS = Pattern.compile("[\\s_.-]+");
    private static final Pattern NOT_LETTERS = Pattern.compile("[^\\p{L}]+");
    private static final Set<String> ROW_NAMES =
            Set.of("id", "index", "idx", "row", "rowname", "rownames", "row_names", "row_id", "nr", "unnamed:_0");
    private static final Set<String> DATE_NAMES =
            Set.of("date", "datetime", "timestamp", "year", "month", "datum", "fecha", "jahr", "tarih");
    /** These may also be measurements, such as survival times. */
    private static final Set<String> CLOCK_NAMES =
            Set.of("t", "time", "day", "week", "hour", "step", "tag", "zeit", "generation");

    /** The unit that a column of times is named after, longest first. */
    public enum Unit {
        YEAR("years?|yrs?|jahre?|año|année|年"),
        QUARTER("quarters?"),
        MONTH("months?|monate?|mes|mois|月"),
        WEEK("weeks?|wks?|wochen?|semana|semaine|週"),
        DAY("days?|dates?|datum|fecha|tarih|tage?|día|dia|jour|doy|日|日付|日期"),
        HOUR("hours?|hrs?|stunden?|hora|heure"),
        MINUTE("minutes?|minuten"),
        SECOND("seconds?|secs?|sekunden?"),
        ANY("t|times?|timestamp|datetime|timepoint|timestep|steps?|ticks?|generation|zeit|tiempo|temps|時間|时间");

        private final Pattern words;

        Unit(String words) {
            this.words = Pattern.compile(words);
        }
    }

    private static final Map<String, Unit> SHORT_UNITS =
            Map.of("d", Unit.DAY, "h", Unit.HOUR, "min", Unit.MINUTE, "s", Unit.SECOND, "ms", Unit.ANY);

    private Labels() {}

    /** Whether this column, at this place in its table, numbers the rows. */
    public static boolean numbersRows(String name, int index, double[] values) {
        if (ROW_NAMES.contains(key(name))) {
            return true;
        }
        // Short runs of counts can rise by one by chance, so only a first column from 0 or 1 may be short.
        return rises(values)
                && !tellsTime(name, values)
                && (values.length >= 10 || (index == 0 && (values[0] == 0 || values[0] == 1)))
                && IntStream.range(0, values.length).allMatch(i -> values[i] == Math.rint(values[0]) + i);
    }

    /** Whether this column surely holds dates or times, and no measurement. */
    public static boolean tellsTime(String name, double[] values) {
        String key = key(name);
        boolean clock = CLOCK_NAMES.contains(key) && (key.equals("day") || isEvenlySpaced(values));
        return DATE_NAMES.contains(key)
                || key.endsWith("_date")
                || (rises(values) && (clock || areCompactDates(values)));
    }

    /** The unit of a name that may be that of a time, such as {@code Day}, {@code time (h)} or {@code [step]}. */
    public static Optional<Unit> timeUnit(String name) {
        String[] words = NOT_LETTERS.matcher(key(name)).replaceAll(" ").strip().split(" ", -1);
        if (words.length != 2) {
            return words.length == 1 ? unit(words[0]) : Optional.empty();
        }
        if (words[1].equals("date")) {
            return Optional.of(Unit.DAY);
        }
        return unit(words[0])
                .flatMap(first -> Set.of("no", "nr", "number", "point").contains(words[1])
                        ? Optional.of(first)
                        : unit(words[1]).or(() -> Optional.ofNullable(SHORT_UNITS.get(words[1]))));
    }

    /** A name without the differences that people do not mean: case, Unicode form, and spaces for underscores. */
    public static String key(String name) {
        String plain = Normalizer.normalize(trim(name), Normalizer.Form.NFKC)
                .replace('\u0130', 'I')
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
        return GAPS.matcher(plain).replaceAll("_");
    }

    /** The {@link #key} of a label, which may have been typed with a full stop. */
    public static String wordKey(String word) {
        return key(word.replaceFirst("\\.$", ""));
    }

    /** The place of a word among others: spelt exactly so, or else the only one with its {@link #wordKey}; -1 if there is none. */
    public static int indexOf(String word, List<String> words) {
        if (words.contains(word)) {
            return words.indexOf(word);
        }
        String key = wordKey(word);
        int[] alike = IntStream.range(0, words.size())
                .filter(i -> wordKey(words.get(i)).equals(key))
                .toArray();
        return alike.length == 1 ? alike[0] : -1;
    }

    /** Also takes off no-break spaces, zero-width spaces and stray byte-order marks. */
    public static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isPadding(cell.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    /** Whether there are at least three values, each above the one before. */
    public static boolean rises(double[] values) {
        return values.length >= 3 && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
    }

    /** Whether the values rise by one step, to within 2%. */
    public static boolean isEvenlySpaced(double[] values) {
        double step = values.length < 2 ? 0 : values[1] - values[0];
        return step > 0
                && IntStream.range(1, values.length)
                        .allMatch(i -> Math.abs(values[i] - values[i - 1] - step) <= step / 50);
    }

    /** Such as 19780122. */
    public static boolean areCompactDates(double[] values) {
        return Arrays.stream(values)
                .allMatch(value -> value == Math.rint(value)
                        && value > 1800_00_00
                        && value < 2200_00_00
                        && value % 100_00 <= 12_31
                        && value % 100 <= 31);
    }

    private static Optional<Unit> unit(String word) {
        return Arrays.stream(Unit.values())
                .filter(unit -> unit.words.matcher(word).matches())
                .findFirst();
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
}
