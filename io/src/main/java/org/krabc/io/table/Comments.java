package org.krabc.io.table;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells comments from rows that start with the same sign, as those of units named #1 and #2 do.
 *
 * @param model a row of the table, if it has one with numbers
 * @param header the number of the last line above the rows that is no comment; 0 if there is none
 * @param labelled whether the first column holds labels. If it holds numbers or dates, the sign always strikes a row out
 * @param labels those of the rows that have no such sign
 */
record Comments(Optional<Line> model, int header, boolean labelled, Set<String> labels) {
    static Comments in(List<Line> sample, Hints hints) {
        List<Line> plain =
                sample.stream().filter(line -> !line.startsAsComment()).toList();
        Optional<Line> header =
                plain.stream().takeWhile(line -> !hasValues(line)).reduce((earlier, later) -> later);
        Optional<Line> model = lastWithValues(plain).or(() -> lastWithValues(sample));
        boolean group = header.filter(
                        line -> hints.groups().stream().map(Labels::key).anyMatch(Labels.key(line.cell(0))::equals))
                .isPresent();
        return new Comments(
                model,
                header.map(Line::number).orElse(0),
                group
                        || model.filter(line -> Numeral.standsForNumber(line.cell(0)) || Dates.isDate(line.cell(0)))
                                .isEmpty(),
                plain.stream()
                        .filter(Comments::hasValues)
                        .map(line -> line.cell(0))
                        .collect(Collectors.toSet()));
    }

    boolean isComment(Line line) {
        return line.startsAsComment() && !(labelled && hasFullShape(line) && !isStruckOut(line.cell(0)));
    }

    /** As in "# D" among labels without the sign, and in "#B" where other rows have "B". */
    private boolean isStruckOut(String label) {
        return !labels.isEmpty() && (label.startsWith("# ") || labels.contains(label.replaceFirst("^#+", "")));
    }

    boolean hasFullShape(Line line) {
        return line.number() > header
                && !line.cell(0).equals("#")
                && line.width() > 1
                && model.filter(row -> row.cells().size() == line.cells().size()
                                && IntStream.range(1, row.width())
                                        .allMatch(j -> !Numeral.isNumber(row.cell(j))
                                                || line.cell(j).isEmpty()
                                                || Numeral.standsForNumber(line.cell(j))))
                        .isPresent();
    }

    private static Optional<Line> lastWithValues(List<Line> lines) {
        return lines.stream().filter(Comments::hasValues).reduce((earlier, later) -> later);
    }

    private static boolean hasValues(Line line) {
        return line.cells().stream().skip(1).anyMatch(Numeral::isNumber);
    }
}
