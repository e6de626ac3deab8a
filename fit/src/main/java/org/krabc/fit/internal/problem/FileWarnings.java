package org.krabc.fit.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.io.table.Column;
import org.krabc.io.table.Dates;
import org.krabc.io.table.Labels;
import org.krabc.io.table.Numeral;

/** What a data file may not mean as it is read: spellings, an encoding, and lines that hold no value. */
record FileWarnings(DataFile file) {

    List<String> of(Data data) {
        Map<String, List<String>> texts = new LinkedHashMap<>();
        IntStream.range(0, data.columns()).forEach(j -> texts.put(data.columnLabel(j), data.categories(j)));
        Inputs inputs = data.inputs();
        inputs.names().stream().filter(inputs::isText).forEach(name -> texts.put(name, inputs.texts(name)));

        List<String> warnings = new ArrayList<>();
        texts.forEach((column, words) -> spelling(column, words).ifPresent(warnings::add));
        encoding(texts.values().stream().flatMap(List::stream).toList()).ifPresent(warnings::add);
        if (data.kind() == Data.Kind.SERIES
                && !data.rowsVary()
                && data.columns() == file.table().columns().size()) {
            blankLine().ifPresent(warnings::add);
        }
        file.table()
                .struckOutLine()
                .ifPresent(
                        line -> warnings.add(
                                "Line " + line + " of " + file.path().getFileName()
                                        + " has a row's shape, but was passed over for the # before its first number. Delete the line, or the #."));
        numberedHeader().ifPresent(warnings::add);
        return warnings;
    }

    /** Where columns have no names, pandas numbers them. */
    private Optional<String> numberedHeader() {
        List<Column> columns = file.table().columns();
        if (file.section().has("header")
                || file.table().rows() < 3
                || !columns.stream().allMatch(column -> column.name().isEmpty() && column.isNumeric())) {
            return Optional.empty();
        }
        List<double[]> values = columns.stream().map(Column::numbersOrMissing).toList();
        boolean numbered = IntStream.range(0, values.size()).allMatch(j -> values.get(j)[0] == j);
        boolean apart = values.stream()
                .allMatch(column -> Arrays.stream(column).skip(1).noneMatch(value -> value == column[0]));
        return numbered
                        && (apart || values.size() > 2)
                        && !Labels.isEvenlySpaced(values.get(0))
                        && file.table().cells(0).get(0).equals("0")
                ? Optional.of(
                        "Line " + file.table().line(0) + " of " + file.path().getFileName()
                                + " was read as a row, but may be the header that pandas makes up. Say which with header = true or header = false under [data].")
                : Optional.empty();
    }

    /** Two texts of a column that are probably one. */
    private Optional<String> spelling(String column, List<String> texts) {
        Map<String, String> first = new HashMap<>();
        for (String text : texts.stream().distinct().toList()) {
            String other = first.putIfAbsent(Labels.key(text.replaceFirst("\\.$", "")), text);
            if (other != null) {
                return Optional.of("'" + other + "' and '" + text + "' in the column '" + column
                        + "' are taken to differ. If they are the same, spell them alike.");
            }
        }
        return Optional.empty();
    }

    /** Text for the simulator that may have been decoded wrongly. */
    private Optional<String> encoding(List<String> texts) {
        return texts.stream()
                .filter(text ->
                        file.table().hasUnknownCodePage() && text.chars().anyMatch(c -> c > 0x7f))
                .findFirst()
                .map(text -> file.path().getFileName() + " is not UTF-8, and was read as Western text. If '" + text
                        + "' is not what it says, save it as UTF-8.");
    }

    /** A spreadsheet saves a row of empty cells as a blank one, and dropping it shifts all of a series that follows. */
    private Optional<String> blankLine() {
        return file.table().blankLine().stream()
                .mapToObj(line -> "Line " + line + " of " + file.path().getFileName()
                        + " holds no value, and was passed over. If a value is missing there, write NA.")
                .findFirst();
    }

    /** A line of units or a footnote must not pass for a row of missing values. */
    void refuseNotes(List<ObservedColumn> outcomes) {
        for (int row : new int[] {0, file.table().rows() - 1}) {
            if (outcomes.stream().allMatch(outcome -> Double.isNaN(outcome.values()[row]))) {
                refuseNote(row, outcomes.stream().map(ObservedColumn::column).toList());
            }
        }
    }

    void refuseNote(int row, List<Column> fitted) {
        List<String> cells = file.table().cells(row);
        List<Column> columns = file.table().columns();
        if (cells.stream().anyMatch(cell -> Numeral.isNumber(cell) || Dates.isDate(cell))
                || fitted.stream()
                        .map(column -> cells.get(columns.indexOf(column)))
                        .anyMatch(cell -> saysMissing(cell)
                                || Missing.words(file.section()).contains(cell))) {
            return;
        }
        for (int j = 0; j < cells.size(); j++) {
            // A text that comes again is a label, such as that of a group.
            if (!cells.get(j).isEmpty()) {
                if (Collections.frequency(file.table().text(columns.get(j)), cells.get(j)) > 1) {
                    return;
                }
                throw file.error(
                        row,
                        columns.get(j),
                        "'" + cells.get(j) + "' starts a line with no value; remove it if"
                                + " it is a note or a line of units, or write NA for what is missing");
            }
        }
    }

    private static boolean saysMissing(String cell) {
        return !cell.isEmpty() && Numeral.isGap(cell);
    }
}
