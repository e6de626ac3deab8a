package org.krabc.io.program.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An array in brackets, as Python, NumPy, Julia and NetLogo print one.
 *
 * @param name what stands before it, as in "x = [1, 2]"; empty if nothing does
 * @param rows one for a plain list
 * @param lines how many lines it takes up
 */
record Brackets(String name, List<List<String>> rows, int lines) {
    private static final Pattern OPENING = Pattern.compile(
            "(?:(\\p{L}[\\w .]{0,40})[=:] *+)?(?:(?:\\p{L}[\\w.]*+\\(?|\\w+\\{[^\\[]*+)?\\[(?!,)|c?\\()");
    private static final Pattern CLOSING = Pattern.compile("[\\s);,]*+(?:(?:dtype|shape)=.*)?");
    /** A call such as np.float64(1.5) or array([1, 2]) stands for what it holds. */
    private static final Pattern TOKEN = Pattern.compile(
            "(?:np\\.\\w++\\(['\"]?([^()'\"\\[]*+)['\"]?\\)|\"([^\"]*+)\"|'([^']*+)')|array\\(|[\\[\\]();]|[^\\s,\\[\\]();]++");

    private static final int DEEPEST = 3;

    /** The array that starts on this line and ends one, if there is one. */
    static Optional<Brackets> at(List<String> lines, int first) {
        Matcher opening = OPENING.matcher(lines.get(first));
        if (!opening.lookingAt()) {
            return Optional.empty();
        }
        String name = opening.group(1) == null ? "" : opening.group(1).strip();
        List<List<String>> rows = new ArrayList<>();
        List<String> row = new ArrayList<>();
        int depth = 1;
        for (int at = first; at < lines.size(); at++) {
            String line = lines.get(at);
            Matcher token = TOKEN.matcher(line).region(at == first ? opening.end() : 0, line.length());
            while (token.find()) {
                String text = token.group();
                int change = text.equals("[") || text.endsWith("(") ? 1 : text.equals("]") || text.equals(")") ? -1 : 0;
                if (change == 0 && !text.equals(";")) {
                    row.add(content(token));
                } else if (!row.isEmpty()) {
                    rows.add(row);
                    row = new ArrayList<>();
                }
                depth += change;
                if (depth > DEEPEST) {
                    return Optional.empty();
                }
                if (depth == 0) {
                    boolean ends = CLOSING.matcher(line.substring(token.end())).matches();
                    return ends ? Optional.of(new Brackets(name, rows, at - first + 1)) : Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    /** Whether some of its values were left out to save room. */
    boolean isAbridged() {
        return rows.stream().anyMatch(row -> row.contains("...") || row.contains("\u2026"));
    }

    private static String content(Matcher token) {
        for (int group = 1; group <= token.groupCount(); group++) {
            if (token.group(group) != null) {
                return token.group(group);
            }
        }
        return token.group();
    }
}
