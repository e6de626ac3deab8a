package org.krabc.io.program.protocol;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.krabc.io.table.Numeral;

/** Undoes how MATLAB and Octave display a matrix: with a common factor above it, and in panels of columns. */
final class Matlab {
    private static final Pattern FACTOR =
            Pattern.compile("\\h*+(\\d(?:\\.\\d{1,9})?[eE][-+]?\\d{1,3}|10{1,9}(?:\\.0++)?)\\h*+\\*\\h*+");
    private static final Pattern PANEL = Pattern.compile("\\h*+Columns? (\\d++)(?: (?:through|and) \\d++)?:?\\h*+");
    private static final Pattern EITHER = Pattern.compile("^(?:" + FACTOR + "|" + PANEL + ")$", Pattern.MULTILINE);

    private Matlab() {}

    /** The same lines, with a matrix's full rows in place of those of its first panel. */
    static String plain(String text) {
        if (!EITHER.matcher(text).find()) {
            return text;
        }
        List<StringBuilder> lines = new ArrayList<>();
        BigDecimal factor = BigDecimal.ONE;
        int firstRow = -1;
        int continued = -1;
        for (String line : text.lines().toList()) {
            Matcher common = FACTOR.matcher(line);
            Matcher panel = PANEL.matcher(line);
            List<String> cells = Row.words(line);
            StringBuilder shown = new StringBuilder();
            if (common.matches()) {
                factor = new BigDecimal(common.group(1));
                firstRow = -1;
                continued = -1;
            } else if (panel.matches()) {
                firstRow = panel.group(1).equals("1") ? -1 : firstRow;
                continued = firstRow;
            } else if (!cells.stream().allMatch(Numeral::standsForNumber)) {
                shown.append(line);
                factor = BigDecimal.ONE;
                firstRow = -1;
                continued = -1;
            } else if (!cells.isEmpty()) {
                firstRow = firstRow < 0 ? lines.size() : firstRow;
                (continued < 0 ? shown : lines.get(continued++)).append(scaled(cells, factor));
            }
            lines.add(shown);
        }
        return String.join("\n", lines);
    }

    private static String scaled(List<String> cells, BigDecimal factor) {
        return cells.stream()
                .map(cell -> {
                    double value = Field.number(cell);
                    return " "
                            + (Double.isFinite(value)
                                    ? BigDecimal.valueOf(value).multiply(factor).toString()
                                    : cell);
                })
                .collect(Collectors.joining());
    }
}
