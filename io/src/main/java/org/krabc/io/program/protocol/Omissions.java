package org.krabc.io.program.protocol;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.krabc.io.table.Numeral;

/** Finds values that a program left out or could not print. Where rows vary, no count of rows would miss them. */
final class Omissions {
    static final String SHORTENED =
            "its output is shortened: it left out values to save room, as print does with a long array; write them all";

    private static final Pattern PARTS =
            Pattern.compile("\\*++|\\.{2,}+|[\\u2026\\u22ee\\u22ef\\u22f1]|[^\\s,;|*\\[\\]()]++");
    private static final Pattern DOTS = Pattern.compile("\\.{2,3}|[\\u2026\\u22ee\\u22ef\\u22f1]");

    /** A longer run is a rule, unless numbers stand beside it. */
    private static final int WIDEST_FIELD = 25;

    private Omissions() {}

    /** Throws a {@link Mismatch} if there are any. */
    static void refuse(String text) {
        if (!text.contains("**") && !DOTS.matcher(text).find()) {
            return;
        }
        List<List<String>> lines = text.lines()
                .map(line ->
                        PARTS.matcher(line).results().map(MatchResult::group).toList())
                .filter(parts -> !parts.isEmpty())
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            List<String> line = lines.get(i);
            List<String> before = i > 0 ? lines.get(i - 1) : List.of();
            List<String> after = i + 1 < lines.size() ? lines.get(i + 1) : List.of();
            if (isShortened(line, before, after)) {
                throw new Mismatch(SHORTENED);
            }
            if (overflows(line, before, after)) {
                throw new Mismatch("it printed asterisks for a value that is too wide for its field; widen the format");
            }
        }
    }

    private static boolean isShortened(List<String> line, List<String> before, List<String> after) {
        List<String> rest =
                line.stream().filter(DOTS.asMatchPredicate().negate()).toList();
        return rest.size() < line.size()
                && (rest.isEmpty()
                        ? hasNumber(before) && isLike(after, before)
                        : rest.size() > 1 && rest.stream().allMatch(Numeral::standsForNumber));
    }

    private static boolean overflows(List<String> line, List<String> before, List<String> after) {
        if (line.stream().noneMatch(Omissions::isStars)
                || !line.stream().allMatch(part -> isStars(part) || Numeral.standsForNumber(part))) {
            return false;
        }
        boolean besideRows = Stream.of(before, after)
                .anyMatch(other -> !other.isEmpty()
                        && other.stream().allMatch(Numeral::standsForNumber)
                        && (line.size() == 1 || other.size() == line.size()));
        boolean banner = isStars(line.get(0)) && isStars(line.get(line.size() - 1));
        return !banner || (besideRows && line.get(0).length() <= WIDEST_FIELD * Math.max(before.size(), after.size()));
    }

    private static boolean isStars(String part) {
        return part.startsWith("**");
    }

    private static boolean hasNumber(List<String> line) {
        return line.stream().anyMatch(Numeral::isNumber);
    }

    private static boolean isLike(List<String> line, List<String> other) {
        return hasNumber(line) && line.size() == other.size();
    }
}
