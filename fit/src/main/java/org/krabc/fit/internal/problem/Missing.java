package org.krabc.fit.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.krabc.io.table.Column;
import org.krabc.io.table.Column.Content;
import org.krabc.io.table.Numeral;

/** The key missing: values that stand for no observation, and conditions on a row. */
final class Missing {
    private static final String KEY = "missing";
    private static final Pattern CONDITION = Pattern.compile("(?s)[^<>=!\\u2264\\u2265]+[<>=!\\u2264\\u2265].+");
    private static final Pattern ON_TEXT =
            Pattern.compile("\\s*+(.+?)\\s*([=!])=\\s*+(?:['\"](.*)['\"]|((?i)true|false))\\s*+");

    /** A column with no more values than this only marks rows. */
    private static final int MOST_FLAGS = 4;

    private final DataFile file;
    private final Set<Double> codes = new HashSet<>();
    private final BitSet rows = new BitSet();
    private final List<Column> flags = new ArrayList<>();

    Missing(DataFile file) {
        this.file = file;
        for (String item : file.section().texts(KEY)) {
            Numeral code = Numeral.parse(item.strip());
            Matcher onText = ON_TEXT.matcher(item);
            if (code != null) {
                codes.add(code.value() + 0.0);
            } else if (onText.matches()) {
                addRows(onText);
            } else if (CONDITION.matcher(item).matches()) {
                addRows(item);
            } else if (file.table().find(item).isPresent()) {
                throw file.section()
                        .error(
                                KEY,
                                "'" + item + "' is a column; say which of its rows are no observation, as in \"" + item
                                        + " == 1\"");
            }
        }
    }

    /** The words among the values, which the file's reader needs to know. */
    static Set<String> words(Section section) {
        return section.texts(KEY).stream()
                .map(String::strip)
                .filter(item ->
                        !Numeral.isNumber(item) && !CONDITION.matcher(item).matches())
                .collect(Collectors.toSet());
    }

    /** The columns that serve only to mark rows. */
    List<Column> flags() {
        return flags;
    }

    boolean isCode(double value) {
        return codes.contains(value + 0.0);
    }

    boolean marks(int row) {
        return rows.get(row);
    }

    private void addRows(Matcher onText) {
        Column column = file.named(KEY, onText.group(1));
        List<String> cells = file.labels(column);
        for (int row = 0; row < cells.size(); row++) {
            boolean same = onText.group(3) == null
                    ? Numeral.truth(cells.get(row)) == Numeral.truth(onText.group(4))
                    : cells.get(row).equals(onText.group(3));
            if (same == onText.group(2).equals("=")) {
                rows.set(row);
            }
        }
        flags.add(column);
    }

    private void addRows(String condition) {
        Map<String, Integer> sizes = new LinkedHashMap<>();
        file.table().columns().forEach(column -> sizes.put(column.name(), 1));
        Expression expression;
        Predicate<Expression.Values> test;
        try {
            expression = new Expression(condition, "condition", "column", sizes);
            test = expression.condition();
        } catch (IllegalArgumentException e) {
            throw file.section().error(KEY, String.valueOf(e.getMessage()));
        }
        Map<String, double[]> columns = new HashMap<>();
        for (String name : expression.used()) {
            Column column = file.named(KEY, name);
            double[] values = column.content() == Content.TEXT ? truths(column) : column.numbersOrLimits();
            columns.put(name, values);
            if (Arrays.stream(values).distinct().count() <= MOST_FLAGS) {
                flags.add(column);
            }
        }
        IntStream.range(0, file.table().rows())
                .filter(row -> test.test(name -> new double[] {Objects.requireNonNull(columns.get(name))[row]}))
                .forEach(rows::set);
    }

    private double[] truths(Column column) {
        List<String> cells = file.table().text(column);
        if (cells.stream().anyMatch(cell -> !Numeral.isGap(cell) && Double.isNaN(Numeral.truth(cell)))) {
            throw file.section()
                    .error(
                            KEY,
                            "'" + column.label() + "' holds text; compare it with a word in quotes, as in \""
                                    + column.label() + " == 'bad'\"");
        }
        return cells.stream().mapToDouble(Numeral::truth).toArray();
    }
}
