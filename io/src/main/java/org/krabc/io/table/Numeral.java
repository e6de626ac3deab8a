package org.krabc.io.table;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as it is written in a cell.
 *
 * @param value for the two ambiguous forms, the reading with a decimal mark
 */
public record Numeral(double value, Form form) {
    private static final Pattern SPACED_GROUPS =
            Pattern.compile("[+-]?\\d{1,3}(?:[ \u00a0\u202f\u2009'\u2019]\\d{3})+(?:[.,]\\d+)?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(?:,\\d{2,3})*,\\d{3}(?:\\.\\d+)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(?:\\.\\d{3})+(?:,\\d+)?");
    private static final Pattern DAYS = Pattern.compile("P-?\\d+\\.\\d+D");
    private static final Pattern ERROR_VALUE = Pattern.compile("#(?:N/A|NV|[A-Z/0]{3,}[!?])");
    private static final Set<String> GAPS = Set.of("nan", "-nan", "na", "n/a", "<na>", "#n/a", "#nv");
    private static final Set<String> NO_NUMBER = Set.of("null", "none", "missing", "-", ".", "?");
    private static final Set<String> INFINITE = Set.of("inf", "+inf", "-inf", "infinity", "+infinity", "-infinity");

    /** What a workbook's formula is read as where no value is stored with it. */
    public static final String UNCALCULATED = "#UNCALCULATED!";

    /** What a numeral shows of its file's decimal mark. */
    public enum Form {
        WHOLE,
        POINT,
        COMMA,
        /** Such as 1.234. */
        POINT_OR_THOUSANDS,
        /** Such as 1,234. */
        COMMA_OR_THOUSANDS,
        /** A workbook's duration in days, written as in ISO 8601: P1.5D. */
        DURATION
    }

    public static @Nullable Numeral parse(String cell) {
        String text = inAscii(cell);
        Numeral plain = ungrouped(text);
        if (plain != null || text.length() < 5 || text.length() > 40) {
            return plain;
        }
        if (DAYS.matcher(text).matches()) {
            return new Numeral(Double.parseDouble(text.substring(1, text.length() - 1)), Form.DURATION);
        }
        if (SPACED_GROUPS.matcher(text).matches()) {
            return ungrouped(text.replaceAll("[^-+.,\\d]", ""));
        }
        if (COMMA_GROUPS.matcher(text).matches()) {
            return new Numeral(Double.parseDouble(text.replace(",", "")), Form.POINT);
        }
        if (POINT_GROUPS.matcher(text).matches()) {
            return new Numeral(Double.parseDouble(text.replace(".", "").replace(',', '.')), Form.COMMA);
        }
        return null;
    }

    /** The shortest text that reads back as this value; a whole number has no decimal point. */
    public static String written(double value) {
        boolean extreme = value != 0 && !(Math.abs(value) >= 1e-15 && Math.abs(value) <= 1e15);
        return extreme
                ? Double.toString(value)
                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    public static boolean isNumber(String cell) {
        return parse(cell) != null;
    }

    /** Whether the cell stands for a number that is missing or not finite. */
    public static boolean isMissing(String cell) {
        return meansNoNumber(cell) || INFINITE.contains(cell.toLowerCase(Locale.ROOT)) || startsWithErrorValue(cell);
    }

    public static boolean standsForNumber(String cell) {
        return isNumber(cell) || isMissing(cell) || CensoredCell.isLimit(cell);
    }

    /** Whether the cell is a missing value in any column. */
    public static boolean isGap(String cell) {
        return cell.isEmpty() || GAPS.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Whether the cell is a missing value in a column of numbers. Among words, "none" is a word. */
    public static boolean meansNoNumber(String cell) {
        String word = cell.toLowerCase(Locale.ROOT);
        return GAPS.contains(word) || NO_NUMBER.contains(word);
    }

    /** 1 for a word for true, 0 for one for false, and otherwise NaN. */
    public static double truth(String cell) {
        if (cell.equals("T") || cell.equalsIgnoreCase("true")) {
            return 1;
        }
        return cell.equals("F") || cell.equalsIgnoreCase("false") ? 0 : Double.NaN;
    }

    public static boolean startsWithErrorValue(String text) {
        return ERROR_VALUE.matcher(text).lookingAt();
    }

    /** With the digits of any script, full-width signs and the minus sign as their ASCII twins. */
    private static String inAscii(String cell) {
        char[] twins = null;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= 0x80) {
                twins = twins == null ? cell.toCharArray() : twins;
                twins[i] = twin(c);
            }
        }
        return twins == null ? cell : new String(twins);
    }

    private static char twin(char c) {
        if (Character.isDigit(c)) {
            return Character.forDigit(Character.digit(c, 10), 10);
        }
        if (c >= '\uff01' && c <= '\uff5e') {
            return (char) (c - '\uff01' + '!');
        }
        return c == '\u2212' ? '-' : c == '\u066b' ? '.' : c;
    }

    /** Scanned by hand: this runs for every cell, and Double.parseDouble also takes "1f" and "0x1p3". */
    private static @Nullable Numeral ungrouped(String text) {
        int start = afterSign(text, 0);
        int mark = afterDigits(text, start);
        boolean marked = mark < text.length() && (text.charAt(mark) == '.' || text.charAt(mark) == ',');
        int end = marked ? afterDigits(text, mark + 1) : mark;
        boolean comma = marked && text.charAt(mark) == ',';
        if (end - start == (marked ? 1 : 0) || (comma && end == mark + 1)) {
            return null;
        }
        String standard = comma ? text.replace(',', '.') : text;
        if (end < text.length()) {
            int exponent = afterSign(text, end + 1);
            boolean fortran = marked && "dD".indexOf(text.charAt(end)) >= 0;
            if (!(fortran || "eE".indexOf(text.charAt(end)) >= 0)
                    || exponent >= text.length()
                    || afterDigits(text, exponent) < text.length()) {
                return null;
            }
            standard = fortran ? standard.replace(text.charAt(end), 'e') : standard;
        }
        double value = Double.parseDouble(standard);
        if (!marked) {
            return new Numeral(value, Form.WHOLE);
        }
        if (end == text.length() && end - mark == 4 && mark > start && mark - start <= 3 && text.charAt(start) != '0') {
            return new Numeral(value, comma ? Form.COMMA_OR_THOUSANDS : Form.POINT_OR_THOUSANDS);
        }
        return new Numeral(value, comma ? Form.COMMA : Form.POINT);
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
