package org.krabc.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells a line of names from a title above it, and from a first row. */
final class Header {
    private static final Pattern SPOILT_NUMBER = Pattern.compile("[<>~$\u20ac\u00a3]? ?[-+]?\\d[\\d.,]* ?\\S{0,3}");
    /** Digits with a short unit or a remark, a mistyped 0 or 1, a mark for no value, or mere signs. */
    private static final Pattern LIKE_A_VALUE = Pattern.compile("(?i)\\P{L}*+(?<=\\P{L})(?:\\p{L}\\P{L}*+){0,3}"
            + "|\\P{L}*\\d[.,]\\d.*|\\d+ ?\\(.*\\)|(?:c[. ]|ca|approx|about|est|usd|eur)\\.? ?\\d[\\d.,]*"
            + "|[ol][.,]\\d+|n\\.[da]\\.?|b\\.?d\\.?l\\.?|<.*");

    private static final Pattern MARK = Pattern.compile(".*:|[%!;*/]+");
    private static final Pattern UNIT = Pattern.compile("[(\\[].*[)\\]]");
    private static final Pattern REMARKS = Pattern.compile("(?i)notes?|comments?|remarks?");

    private Header() {}

    /** Without a label before them. None if spaces part the line into more words than there are columns. */
    static List<String> names(Line header, List<Line> rows, char separator) {
        int widest = rows.stream()
                .filter(row -> row.number() > header.number())
                .mapToInt(Line::width)
                .max()
                .orElse(header.width());
        List<String> names = new ArrayList<>(header.filled());
        if (names.size() > widest && MARK.matcher(names.get(0)).matches()) {
            names.remove(0);
        }
        if (separator != Separator.SPACES) {
            return names;
        }
        for (int j = names.size() - 1; j > 0 && names.size() > widest; j--) {
            if (UNIT.matcher(names.get(j)).matches()) {
                names.remove(j);
            }
        }
        return names.stream().skip(widest).allMatch(REMARKS.asMatchPredicate()) ? names : List.of();
    }

    /** Whether the first line alone holds limits, as a header of classes such as "<65,>65" does. */
    static boolean mayBeClasses(List<Line> lines) {
        return lines.get(0).filled().stream().allMatch(CensoredCell::isLimit)
                && lines.stream().skip(1).flatMap(line -> line.cells().stream()).noneMatch(CensoredCell::isLimit);
    }

    /** The last of the fullest lines above the numbers. A spoilt first value must not pass for a header. */
    static Optional<Line> among(List<Line> above, List<Line> rows, int width, int[] numeric) {
        Optional<Line> header = Optional.empty();
        long most = 1;
        for (Line line : above) {
            long filled = Math.min(
                    width, line.cells().stream().filter(cell -> !cell.isEmpty()).count());
            List<String> cells = IntStream.of(numeric).mapToObj(line::cell).toList();
            boolean spoilt = header.isPresent() && cells.stream().anyMatch(SPOILT_NUMBER.asMatchPredicate());
            boolean names = line.width() == 1
                    ? width == 1 || (width == 2 && countsFromOne(rows))
                    : cells.stream().anyMatch(cell -> !cell.isEmpty());
            if (names
                    && !spoilt
                    && filled >= most
                    && !(header.isPresent() && filled == most && UnitsLine.isUnmistakable(line))) {
                header = Optional.of(line);
                most = filled;
            }
        }
        return header;
    }

    /** The lines from one that has the names above a row, since a description before it may be longer than the table. */
    static List<Line> fromNamed(List<Line> lines, List<String> names) {
        for (int i = 0; i + 1 < lines.size(); i++) {
            Line next = lines.get(i + 1);
            if (holds(lines.get(i), names)
                    && lines.get(i).cells().stream().noneMatch(Numeral::isNumber)
                    && next.width() >= lines.get(i).width() - 1
                    && next.filled().stream().allMatch(Numeral::standsForNumber)) {
                return lines.subList(i, lines.size());
            }
        }
        return lines;
    }

    /** Whether a line holds all these names, of which there is at least one. */
    static boolean holds(Line line, List<String> names) {
        Set<String> keys = line.cells().stream().map(Labels::key).collect(Collectors.toSet());
        return !names.isEmpty() && names.stream().map(Labels::key).allMatch(keys::contains);
    }

    /** Whether a line that was taken for a header might as well be a row with a spoilt number. */
    static boolean mayBeARow(Line line, Line next) {
        List<String> words = IntStream.range(0, line.width())
                // Above another text, a word without digits shows nothing either way.
                .filter(j -> Numeral.isNumber(next.cell(j)) || Dates.isDate(next.cell(j)))
                .mapToObj(line::cell)
                .filter(cell -> !cell.isEmpty() && !Numeral.isNumber(cell))
                .toList();
        return !words.isEmpty()
                && words.stream()
                        .allMatch(cell -> !Set.of("#", "%").contains(cell)
                                && (Dates.isDate(cell)
                                        || LIKE_A_VALUE.matcher(cell).matches()));
    }

    /** Headers such as "id,2019,2020", and the ",0,1" of pandas. */
    static boolean isNumbered(List<Line> lines) {
        Line top = lines.get(0);
        if (lines.size() < 2 || top.width() < 2) {
            return false;
        }
        for (int j = 1; j < top.width(); j++) {
            if (!top.cell(j).matches("\\d{1,4}")
                    || (j > 1 && Integer.parseInt(top.cell(j)) != Integer.parseInt(top.cell(j - 1)) + 1)) {
                return false;
            }
        }
        Line next = lines.get(1);

        return !Numeral.standsForNumber(top.cell(0))
                && Numeral.isNumber(next.cell(0))
                && (!top.cell(0).isEmpty() || top.cell(1).equals("0"));
    }

    static boolean countsFromOne(List<Line> rows) {
        return rows.size() > 2
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).cell(0).equals(Integer.toString(i + 1)));
    }
}
