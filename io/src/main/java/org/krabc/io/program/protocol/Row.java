package org.krabc.io.program.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.krabc.io.program.protocol.PrintedTable.Style;
import org.krabc.io.table.Labels;

/**
 * The cells of a line of output, or of several lines that hold one vector.
 *
 * @param keys the cells' names, where each has its own beside it
 * @param separator a space for any run of blanks
 */
record Row(int line, List<String> cells, List<String> keys, char separator, Style style) {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|\\S++");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern PAIR = Pattern.compile("\\G[\\s,;]*+(\\p{L}[^=:,;]{0,80}+)[=:]\\s*+([^\\s,;]++)");
    /** A dictionary or a named tuple, and what it puts around its keys and values. */
    private static final Pattern ENCLOSED = Pattern.compile("(?:Dict[^(]*+)?[({](.*)[)}]");

    private static final Pattern WRAPPING = Pattern.compile("np\\.\\w++\\(|[\"')>]");

    /** A row that its language marks as one. */
    static Row marked(int line, List<String> cells) {
        return new Row(line, cells, List.of(), ' ', Style.ROWS);
    }

    static Row of(int line, String text) {
        return pairs(line, text).orElseGet(() -> {
            char separator = separatorOf(text);
            return new Row(line, split(text, separator), List.of(), separator, Style.LINES);
        });
    }

    static List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word ->
                        word.group(1) == null ? word.group() : word.group(1).strip())
                .toList();
    }

    int width() {
        return cells.size();
    }

    /** Such as "mean = 1.5", or "mean: 1.5, sd: 2". */
    private static Optional<Row> pairs(int line, String printed) {
        Matcher enclosed = ENCLOSED.matcher(printed);
        String text = enclosed.matches() ? WRAPPING.matcher(enclosed.group(1)).replaceAll("") : printed;
        List<String> keys = new ArrayList<>();
        List<String> values = new ArrayList<>();
        int end = 0;
        for (Matcher pair = PAIR.matcher(text); pair.find(); end = pair.end()) {
            if (Double.isNaN(Field.number(pair.group(2))) && !Field.isBlank(pair.group(2))) {
                return Optional.empty();
            }
            keys.add(pair.group(1).strip());
            values.add(pair.group(2));
        }
        if (end < text.length() || keys.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                keys.size() == 1
                        ? new Row(line, List.of(keys.get(0), values.get(0)), List.of(), '=', Style.PAIRS)
                        : new Row(line, values, keys, '=', Style.PAIRS));
    }

    private static char separatorOf(String text) {
        String bare = text.indexOf('"') < 0 ? text : QUOTED.matcher(text).replaceAll("");
        if (!text.startsWith("[,")) {
            for (char candidate : new char[] {'\t', ';', '|', ','}) {
                if (bare.indexOf(candidate) >= 0) {
                    return candidate;
                }
            }
        }
        return ' ';
    }

    private static List<String> split(String text, char separator) {
        if (separator == ' ') {
            return words(text);
        }
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int at = 0; at <= text.length(); at++) {
            if (at == text.length() || (text.charAt(at) == separator && !quoted)) {
                cells.add(unquoted(Labels.trim(text.substring(start, at))));
                start = at + 1;
            } else if (text.charAt(at) == '"') {
                quoted = !quoted;
            }
        }
        return cells;
    }

    private static String unquoted(String cell) {
        return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
                ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"")
                : cell;
    }
}
