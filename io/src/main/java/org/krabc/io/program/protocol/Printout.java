package org.krabc.io.program.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.krabc.io.table.Labels;

/** The rows of an output, without the brackets, places and line breaks that languages add when they print. */
final class Printout {
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*+[A-Za-z]");
    /** R starts a line of a vector with [13], and one of a matrix with [13,]. */
    private static final Pattern R_PLACE = Pattern.compile("\\[(\\d{1,9})(,?)]\\s++(.*)");

    private static final Pattern R_NAME = Pattern.compile("\\$`?([^`]++)`?");
    /** Rules, the types under the header of a data frame, and the levels of a factor. */
    private static final Pattern ORNAMENT = Pattern.compile("[-=+|\\s\u2500-\u257f]{3,}+|(?:<(?!NA>)\\w++>\\s*+)++"
            + "|(?:(?:Float\\d++|Int\\d++|String\\d*+|Bool)\\??\\s*+)++|(?:\\d++ )?Levels: .*");

    private static final Pattern ELLIPSIS = Pattern.compile(
            "\u22ee.*|\\.{2,3}+\\s++\\.{3}.*|\\[ reached (?:getOption|'max').*|#.{1,12} \\d[\\d,]*+ more rows?\\b.*");

    private final List<String> lines;
    private final List<Row> rows = new ArrayList<>();
    private boolean abridged;
    private int next;

    Printout(String text) {
        lines = COLOUR.matcher(text)
                .replaceAll("")
                .replace('\u2502', ' ')
                .lines()
                .map(Labels::trim)
                .toList();
        while (next < lines.size()) {
            read(lines.get(next++));
        }
    }

    List<Row> rows() {
        return rows;
    }

    /** Whether values were left out, as many languages do when they print a long array. */
    boolean isAbridged() {
        return abridged;
    }

    private void read(String line) {
        int number = next;
        Matcher place = R_PLACE.matcher(line);
        if (ELLIPSIS.matcher(line).matches()) {
            abridged = true;
        } else if (line.startsWith("#")) {
            readComment(line);
        } else if (place.matches()) {
            List<String> cells = Row.words(place.group(3));
            if (place.group(2).isEmpty()) {
                readVector(cells);
            } else {
                rows.add(Row.marked(number, cells));
            }
        } else if (!line.isEmpty() && !ORNAMENT.matcher(line).matches()) {
            Row row = Row.of(number, line);
            if (row.style() == PrintedTable.Style.PAIRS || !readArray()) {
                rows.add(row);
            }
        }
    }

    /** NumPy writes its header as a comment. Amid the rows, a comment must not part them. */
    private void readComment(String line) {
        String text = line.substring(1).strip();
        boolean amid = !rows.isEmpty()
                && rows.get(rows.size() - 1).cells().stream().noneMatch(cell -> Double.isNaN(Field.number(cell)));
        if (!amid && !text.isEmpty() && Row.words(text).stream().allMatch(word -> Double.isNaN(Field.number(word)))) {
            rows.add(Row.of(next, text));
        }
    }

    private void readVector(List<String> opening) {
        int number = next;
        List<String> cells = new ArrayList<>(opening);
        for (; next < lines.size(); next++) {
            Matcher place = R_PLACE.matcher(lines.get(next));
            if (!place.matches() || !place.group(2).isEmpty() || Integer.parseInt(place.group(1)) != cells.size() + 1) {
                break;
            }
            cells.addAll(Row.words(place.group(3)));
        }
        Matcher name = R_NAME.matcher(number > 1 ? lines.get(number - 2) : "");
        if (name.matches()) {
            rows.remove(rows.size() - 1);
            addColumn(number, name.group(1), cells);
        } else {
            rows.add(Row.marked(number, cells));
        }
    }

    /** A list with a name is a column under that name. */
    private void addColumn(int line, String name, List<String> cells) {
        rows.add(Row.marked(line, List.of(name)));
        cells.forEach(cell -> rows.add(Row.marked(line, List.of(cell))));
    }

    private boolean readArray() {
        int number = next;
        Optional<Brackets> array = Brackets.at(lines, number - 1);
        array.ifPresent(found -> {
            abridged |= found.isAbridged();
            if (found.rows().size() == 1 && !found.name().isEmpty()) {
                addColumn(number, found.name(), found.rows().get(0));
            } else {
                found.rows().forEach(cells -> rows.add(Row.marked(number, cells)));
            }
            next += found.lines() - 1;
        });
        return array.isPresent();
    }
}
