package org.krabc.io.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Tells from the first lines of a text what stands between its cells. */
final class Separator {
    /** Any run of spaces and tabs. */
    static final char SPACES = ' ';
    /** One cell a line. */
    static final char NONE = '\u001f';

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern BLANKS = Pattern.compile("[ \t]+");

    private Separator() {}

    /** The lines must be trimmed, and neither blank nor comments. */
    static char of(List<String> lines, boolean decimalComma) {
        List<String> bare = lines.stream()
                .map(line -> QUOTED.matcher(line).replaceAll("q"))
                .map(line -> CensoredCell.SIGN.matcher(line).replaceAll(""))
                .toList();
        char best = NONE;
        int mostAlike = 0;
        // Commas come last, so that they lose a tie: they may be decimal marks.
        for (char candidate : new char[] {'\t', ';', '|', ','}) {
            int alike = linesAlike(bare.stream()
                    .map(line -> (int) line.chars().filter(c -> c == candidate).count())
                    .toList());
            if (alike > mostAlike) {
                best = candidate;
                mostAlike = alike;
            }
        }
        if (best != ',' && best != NONE) {
            return best;
        }
        if (2 * bare.stream().filter(Separator::isSpacedNumbers).count() > bare.size()) {
            return isOneColumn(bare, " ", false) ? NONE : SPACES;
        }
        if (best == ',') {
            return isOneColumn(bare, ",", decimalComma) ? NONE : ',';
        }
        List<Integer> gaps =
                bare.stream().map(line -> BLANKS.split(line).length - 1).toList();
        return linesAlike(gaps) > 0 && !isOneColumn(bare, " ", false) ? SPACES : NONE;
    }

    /** How many lines share the commonest count of separators, or 0 if they do not make up the table. */
    private static int linesAlike(List<Integer> counts) {
        Map<Integer, Integer> lines = new HashMap<>();
        counts.stream().filter(count -> count > 0).forEach(count -> lines.merge(count, 1, Integer::sum));
        int most = lines.values().stream().max(Integer::compare).orElse(0);
        int separated = lines.values().stream().mapToInt(Integer::intValue).sum();
        boolean belowTitles = most >= 2 && counts.get(counts.size() - 1) > 0;
        return 2 * separated > counts.size() || belowTitles ? most : 0;
    }

    private static boolean isSpacedNumbers(String line) {
        String[] words = BLANKS.split(line);
        return words.length > 1 && Arrays.stream(words).allMatch(Numeral::isNumber);
    }

    /** "12,5" or "1 234" is one number if the header is one name, or if other lines hold a bare number or "12,05". */
    private static boolean isOneColumn(List<String> lines, String mark, boolean likely) {
        int first = 0;
        while (first < lines.size() && !Numeral.isNumber(lines.get(first))) {
            first++;
        }
        List<String> body = lines.subList(first, lines.size());
        long numbers = body.stream().filter(Numeral::isNumber).count();
        long marked = body.stream().filter(line -> line.contains(mark)).count();
        if (numbers == 0 || body.stream().anyMatch(line -> line.contains(mark) && !Numeral.isNumber(line))) {
            return false;
        }
        if (first > 0) {
            return !lines.get(first - 1).contains(mark);
        }
        boolean padded = body.stream().anyMatch(line -> line.matches(".*" + mark + "0\\d+"));
        return likely || padded || marked < numbers;
    }
}
