package org.krabc.io.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells a line of units under the names from a first row whose values are words. */
final class UnitsLine {
    private static final Pattern UNIT = Pattern.compile(
            "(?i)[(\\[].*[)\\]]|.*[/%\\u00b0\\ufffd].*|[kcmn\\u00b5\\u03bc]?(?:m|g|l|s|pa|mol)|min|hr?|d|days?|hours?|bars?|-");
    /** A spoilt number, a limit, or a mark for a value that was not detected. */
    private static final Pattern VALUE =
            Pattern.compile("(?i)(?!1/|10\\^)[-+.,~]?\\d.*|[<>].*|n\\.?[da]\\.?|b\\.?[dl]\\.?[lq]\\.?");

    private UnitsLine() {}

    /** Whether every cell is written as units are. */
    static boolean isUnmistakable(Line line) {
        return line.cells().stream()
                .allMatch(cell -> cell.isEmpty() || UNIT.matcher(cell).matches());
    }

    /**
     * Whether the first of these lines, which follow the header, holds units. A single word could be a failed reading, and a
     * word that comes again is a label.
     *
     * @param numeric the columns of numbers
     */
    static boolean starts(List<Line> lines, int[] numeric) {
        if (lines.size() < 2) {
            return false;
        }
        Line top = lines.get(0);
        long words = IntStream.of(numeric)
                .mapToObj(top::cell)
                .filter(cell -> !cell.isEmpty() && !Numeral.isMissing(cell))
                .count();
        // Dashes alone may be missing values, but a row would still have its labels.
        boolean lacksLabel = IntStream.range(0, lines.get(1).width())
                .anyMatch(j -> top.cell(j).isEmpty()
                        && !lines.get(1).cell(j).isEmpty()
                        && IntStream.of(numeric).noneMatch(k -> k == j));
        return (words > 1 || ((words == 1 || lacksLabel) && isUnmistakable(top)))
                && IntStream.range(0, top.width())
                        .filter(j -> !top.cell(j).isEmpty() && !top.cell(j).equals("-"))
                        .allMatch(j -> !isValue(top.cell(j))
                                && lines.stream()
                                        .skip(1)
                                        .noneMatch(line -> line.cell(j).equals(top.cell(j))));
    }

    private static boolean isValue(String cell) {
        return Numeral.standsForNumber(cell)
                || Dates.isDate(cell)
                || VALUE.matcher(cell).matches();
    }
}
