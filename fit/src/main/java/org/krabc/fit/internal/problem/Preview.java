package org.krabc.fit.internal.problem;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.fit.internal.Digits;

/** The start of a table or a text, short enough for a terminal. */
public final class Preview {
    private static final int ROWS = 4;
    private static final int COLUMNS = 8;
    private static final int LINES = 10;
    private static final int LINE_WIDTH = 300;
    private static final int CELL_WIDTH = 24;

    private Preview() {}

    /** The first rows of the observed data, after their inputs. */
    public static String of(Data observed) {
        return of(observed, observed);
    }

    /** The first rows of an output, with the labels and inputs of the observed data. */
    public static String of(Data data, Data observed) {
        int rows = Math.min(ROWS, data.rows());
        List<List<String>> columns = new ArrayList<>();
        Inputs inputs = observed.inputs();
        inputs.names().stream()
                .limit(COLUMNS / 2)
                .forEach(name -> columns.add(column(name, rows, inputs.texts(name)::get)));
        IntStream.range(0, rows == 0 ? 0 : Math.min(data.columns(), COLUMNS - columns.size()))
                .forEach(j -> columns.add(
                        column(observed.columnLabel(j), rows, row -> cell(data.get(row, j), observed.categories(j)))));
        boolean more = inputs.names().size() + data.columns() > columns.size() && rows > 0;
        return table(columns, more ? "..." : "") + (data.rows() > rows ? "\n... " + data.rows() + " rows in all" : "");
    }

    /** To two digits, in the unit that suits it. */
    public static String of(Duration duration) {
        double seconds = duration.getSeconds() + duration.getNano() / 1e9;
        if (seconds < 1) {
            return amount(1000 * seconds, "ms");
        }
        if (seconds < 120) {
            return amount(seconds, "s");
        }
        if (seconds < 7200) {
            return amount(seconds / 60, "minutes");
        }
        return seconds < 172_800 ? amount(seconds / 3600, "hours") : amount(seconds / 86_400, "days");
    }

    /** Each parameter beside its prior or its value, and any constraints. */
    public static String of(Parameters parameters) {
        Map<String, String> values = new LinkedHashMap<>(parameters.definitions());
        parameters.fixed().forEach(value -> values.put(value.name(), "fixed at " + value.json()));
        int width = values.keySet().stream().mapToInt(String::length).max().orElse(0);
        return values.entrySet().stream()
                .map(entry -> StringUtils.rightPad(entry.getKey(), width + 2) + entry.getValue())
                .collect(Collectors.joining("\n"));
    }

    /** The first lines and the last one. */
    public static String opening(String text) {
        List<String> lines = new ArrayList<>(text.lines().toList());
        if (lines.size() > LINES) {
            int count = lines.size();
            lines.subList(LINES - 2, count - 1).clear();
            lines.add(LINES - 2, "... " + count + " lines in all, and the last is");
        }
        return lines.stream()
                .map(line -> StringUtils.abbreviate(line, LINE_WIDTH))
                .collect(Collectors.joining("\n"));
    }

    private static String amount(double value, String unit) {
        return String.format(Locale.ROOT, value < 0.1 ? "%.3f %s" : value < 10 ? "%.1f %s" : "%.0f %s", value, unit);
    }

    private static String cell(double value, List<String> words) {
        if (Double.isNaN(value)) {
            return "NA";
        }
        if (words.isEmpty()) {
            return Digits.rounded(value, 0);
        }
        return value >= 0 && value < words.size() ? words.get((int) value) : "(not observed)";
    }

    private static List<String> column(String title, int rows, IntFunction<String> cell) {
        List<String> cells = IntStream.rangeClosed(0, rows)
                .mapToObj(row -> row == 0 ? title : cell.apply(row - 1))
                .map(text -> StringUtils.abbreviate(text.replaceAll("\\p{Cc}", " "), CELL_WIDTH))
                .toList();
        int width = cells.stream().mapToInt(String::length).max().orElseThrow();
        return cells.stream().map(text -> StringUtils.rightPad(text, width + 2)).toList();
    }

    private static String table(List<List<String>> columns, String ending) {
        return IntStream.range(0, columns.isEmpty() ? 0 : columns.get(0).size())
                .mapToObj(
                        row -> (columns.stream().map(column -> column.get(row)).collect(Collectors.joining()) + ending)
                                .stripTrailing())
                .collect(Collectors.joining("\n"));
    }
}
