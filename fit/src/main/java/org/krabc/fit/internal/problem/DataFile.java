package org.krabc.fit.internal.problem;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.krabc.InputException;
import org.krabc.fit.internal.console.Names;
import org.krabc.io.Text;
import org.krabc.io.table.Column;
import org.krabc.io.table.Hints;
import org.krabc.io.table.Table;
import org.krabc.io.table.TableOptions;

/** The table that the [data] section names, and the columns that its keys name. */
record DataFile(Section section, Path path, Table table) {
    private static final int MOST_LISTED = 12;

    static DataFile read(Section section, Optional<Path> override, boolean summary) {
        Path path = override.or(() -> section.text("file").map(name -> section.resolve("file", name)))
                .orElseThrow(() -> section.error("[data] names no file; add file = \"data.csv\", or give --data FILE"));
        List<String> names = Stream.of("columns", "time", "group", "inputs")
                .flatMap(key -> section.list(key).stream())
                .filter(String.class::isInstance)
                .map(Object::toString)
                .toList();
        Optional<Boolean> header = section.has("header") ? Optional.of(section.flag("header")) : Optional.empty();
        TableOptions options = new TableOptions(
                section.choice("decimal", List.of('.', ','), String::valueOf),
                section.text("sheet"),
                encoding(section));
        return new DataFile(
                section,
                path,
                Table.read(
                        path,
                        options,
                        new Hints(
                                header,
                                names,
                                section.texts("group"),
                                Missing.words(section),
                                summary,
                                new DataKeys())));
    }

    private static Charset encoding(Section section) {
        String name = section.text("encoding").orElse("UTF-8").strip();
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw section.error(
                    "encoding",
                    "there is no encoding '" + name
                            + "'; give one such as \"windows-1252\", \"Shift_JIS\" or \"UTF-16LE\"");
        }
    }

    static String listed(List<String> items) {
        return items.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (items.size() > MOST_LISTED ? " and " + (items.size() - MOST_LISTED) + " more" : "");
    }

    /** The columns that a key lists, by name or by place. */
    List<Column> columns(String key) {
        List<Column> chosen = new ArrayList<>();
        for (Object wanted : section.list(key)) {
            Column column = wanted instanceof Long place
                            && place >= 1
                            && place <= table.columns().size()
                    ? table.columns().get(place.intValue() - 1)
                    : named(key, wanted.toString());
            if (chosen.contains(column)) {
                throw section.error(key, "'" + wanted + "' is listed twice; remove one");
            }
            chosen.add(column);
        }
        return chosen;
    }

    /** A column that the value of a key mentions. */
    Column named(String key, String name) {
        return table.find(name)
                .orElseThrow(() -> section.error(key, path + " has no column '" + name + "'; " + hint(name)));
    }

    /** The column that a key names, if the key is there. */
    Optional<Column> column(String key) {
        List<Column> named = columns(key);
        if (named.size() > 1) {
            throw section.error(key, "'" + key + "' names one column; join these into one in " + path);
        }
        return named.stream().findFirst();
    }

    /** What the problem file calls each column of a key, which is what the simulator knows it by. */
    List<String> givenNames(String key) {
        List<Column> columns = columns(key);
        List<String> names = new ArrayList<>();
        for (Object wanted : section.list(key)) {
            names.add(
                    wanted instanceof String name && !name.isBlank()
                            ? name
                            : columns.get(names.size()).label());
        }
        return names;
    }

    /** How a problem file names a column. */
    String reference(Column column) {
        return column.name().isEmpty() || Text.isGarbled(column.name())
                ? "" + (table.columns().indexOf(column) + 1)
                : "\"" + column.name() + "\"";
    }

    /** The cells of a column as labels, which must have been decoded. Those that look the same are spelt as the first is. */
    List<String> labels(Column column) {
        List<String> cells = table.text(column);
        for (int row = 0; row < cells.size(); row++) {
            if (Text.isGarbled(cells.get(row))) {
                throw error(
                        row,
                        column,
                        "'" + cells.get(row) + "' holds bytes that are not text; " + new DataKeys().forGarbledText());
            }
        }
        Map<String, String> first = new HashMap<>();
        return cells.stream()
                .map(cell -> first.computeIfAbsent(Normalizer.normalize(cell, Normalizer.Form.NFC), form -> cell))
                .toList();
    }

    Doubt doubt(Doubt.Gravity gravity, List<Column> about, String text) {
        return new Doubt(gravity, about.stream().map(this::reference).toList(), text);
    }

    InputException error(int row, Column column, String message) {
        return new InputException(path + ", line " + table.line(row) + ", column '" + column.label() + "': " + message);
    }

    private String hint(Object wanted) {
        List<String> names = table.columns().stream()
                .map(Column::name)
                .filter(name -> !name.isEmpty())
                .toList();
        if (names.stream().anyMatch(Text::isGarbled) && !StringUtils.isAsciiPrintable(wanted.toString())) {
            return "its header holds bytes that are not text, so " + new DataKeys().forGarbledText();
        }
        return names.isEmpty()
                ? "it has no header, so give columns by number, from 1 to "
                        + table.columns().size()
                : Names.hint(wanted.toString(), names);
    }
}
