package org.krabc.bench.fit.internal.problem;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import org.krabc.InputException;
import org.krabc.bench.console.Names;
import org.krabc.bench.fit.internal.Digits;
import org.krabc.data.Data;
import org.krabc.models.table.Column;
import org.krabc.models.table.Column.Content;
import org.krabc.models.table.Table;
import org.krabc.models.table.TableOptions;

/**
 * The [data] section, and the data that it names.
 *
 * @param names the columns' names, empty where they have none
 * @param labels what to call the columns
 * @param account which rows and columns were used, and which were not
 */
public record Observed(Data data, List<String> names, List<String> labels, String account) {
    private static final int MOST_LISTED = 12;

    private enum Transform {
        LOG("log"),
        DIFF("diff"),
        LOG_DIFF("log-diff");

        private final String word;

        Transform(String word) {
            this.word = word;
        }
    }

    public static Observed read(Section section, Optional<Path> override) {
        section.allowOnly("file", "columns", "kind", "transform", "decimal", "sheet");
        Data.Kind kind = section.choice("kind", List.of(Data.Kind.values()), Observed::word)
                .orElseThrow(
                        () -> section.error(
                                "[data] does not say what the rows are; add kind = \"sample\""
                                        + " (independent rows), \"series\" (rows in time order) or \"summary\" (one row of statistics)"));
        Optional<Transform> transform = section.choice("transform", List.of(Transform.values()), t -> t.word);
        Path file = override.or(() -> section.text("file").map(name -> section.resolve("file", name)))
                .orElseThrow(() -> section.error("[data] names no file; add file = \"data.csv\", or give --data FILE"));
        Table table = Table.read(
                file,
                new TableOptions(section.choice("decimal", List.of('.', ','), String::valueOf), section.text("sheet")));
        List<Column> used = section.has("columns") ? chosen(section, table, file) : obvious(table, file);
        double[][] values = used.stream().map(Column::numbers).toArray(double[][]::new);
        if (transform.isPresent()) {
            Arrays.setAll(values, j -> apply(transform.get(), values[j], used.get(j), table, file));
        }
        String account = file + ": " + table.rows() + (table.rows() == 1 ? " row" : " rows") + " of "
                + listed(used.stream().map(Column::label).toList()) + " from line " + table.line(0) + ", as a "
                + word(kind)
                + transform.map(t -> ", after " + t.word).orElse("") + "."
                + (section.has("columns") || table.columns().size() == 1 ? "" : leftOut(table));
        int rows = values[0].length;
        if (kind == Data.Kind.SUMMARY ? rows != 1 : rows < 2) {
            throw section.error(
                    "kind",
                    "a summary is one row, and a sample or series at least two, but " + file + " gives " + rows
                            + "; check the file or change the kind");
        }
        return new Observed(
                Data.ofColumns(kind, values),
                used.stream().map(Column::name).toList(),
                used.stream().map(Column::label).toList(),
                account);
    }

    /** Changes with the numbers, but not with how the file is saved. */
    public String fingerprint() {
        CRC32C checksum = new CRC32C();
        for (int j = 0; j < data.columns(); j++) {
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * data.rows());
            bytes.asDoubleBuffer().put(data.column(j));
            checksum.update(bytes);
        }
        return word(data.kind()) + " of " + data.rows() + " x " + data.columns() + ", checksum "
                + Long.toHexString(checksum.getValue());
    }

    private static List<Column> chosen(Section section, Table table, Path file) {
        List<String> labels = table.columns().stream().map(Column::label).toList();
        List<Column> chosen = new ArrayList<>();
        for (Object wanted : section.list("columns")) {
            Column column = wanted instanceof Long place && place >= 1 && place <= labels.size()
                    ? table.columns().get(place.intValue() - 1)
                    : table.find(wanted.toString())
                            .orElseThrow(() -> section.error(
                                    "columns", file + " has no column '" + wanted + "'; " + hint(wanted, table)));
            if (chosen.contains(column)) {
                throw section.error("columns", "'" + wanted + "' is listed twice; remove one");
            }
            chosen.add(column);
        }
        return chosen;
    }

    private static String hint(Object wanted, Table table) {
        List<String> names = table.columns().stream()
                .map(Column::name)
                .filter(name -> !name.isEmpty())
                .toList();
        return names.isEmpty()
                ? "it has no header, so give columns by number, from 1 to "
                        + table.columns().size()
                : Names.hint(wanted.toString(), names);
    }

    private static List<Column> obvious(Table table, Path file) {
        if (table.columns().size() == 1) {
            return table.columns();
        }
        List<Column> data = table.columns().stream()
                .filter(column -> column.content() == Content.DATA)
                .toList();
        if (data.isEmpty()) {
            throw new InputException(file + " has no column that looks like data." + leftOut(table)
                    + " To use one, name it with columns = [...] under [data]");
        }
        return data;
    }

    private static String leftOut(Table table) {
        List<String> others = table.columns().stream()
                .filter(column -> column.content() != Content.DATA)
                .filter(column ->
                        column.content() != Content.NOTHING || !column.name().isEmpty())
                .map(column -> column.label() + " (" + word(column.content()).replace('_', ' ') + ")")
                .toList();
        return others.isEmpty() ? "" : " Left out: " + listed(others) + ".";
    }

    private static double[] apply(Transform transform, double[] values, Column column, Table table, Path file) {
        int lost = transform == Transform.LOG ? 0 : 1;
        double[] result = new double[values.length - lost];
        double before = 0;
        for (int i = 0; i < values.length; i++) {
            double now = transform == Transform.DIFF ? values[i] : StrictMath.log(values[i]);
            if (!Double.isFinite(now - lost * before)) {
                throw new InputException(file + ", line " + table.line(i) + ", column '" + column.label() + "': "
                        + transform.word + " cannot be taken of " + Digits.exact(values[i])
                        + "; mend the value or drop the transform");
            }
            if (i >= lost) {
                result[i - lost] = now - lost * before;
            }
            before = now;
        }
        return result;
    }

    private static String listed(List<String> items) {
        return items.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (items.size() > MOST_LISTED ? " and " + (items.size() - MOST_LISTED) + " more" : "");
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
