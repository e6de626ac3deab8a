package org.krabc.fit.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.fit.internal.problem.Doubt.Gravity;
import org.krabc.io.table.Column;
import org.krabc.io.table.Dates;
import org.krabc.io.table.Labels;
import org.krabc.io.table.Numeral;

/** What a data file may not mean as it is read: spellings, a first line, and lines that hold no value. */
record FileDoubts(DataFile file, List<Column> fitted) {

    List<Doubt> of(Data data) {
        List<Doubt> doubts = new ArrayList<>();
        for (int j = 0; j < fitted.size(); j++) {
            spelling(fitted.get(j), data.categories(j)).ifPresent(doubts::add);
        }
        Inputs inputs = data.inputs();
        for (String key : List.of("group", "inputs")) {
            List<String> names = file.givenNames(key);
            for (int j = 0; j < names.size(); j++) {
                if (inputs.names().contains(names.get(j)) && inputs.isText(names.get(j))) {
                    spelling(file.columns(key).get(j), inputs.texts(names.get(j)))
                            .ifPresent(doubts::add);
                }
            }
        }
        if (data.kind() == Data.Kind.SERIES
                && !data.rowsVary()
                && data.columns() == file.table().columns().size()) {
            blankLine().ifPresent(doubts::add);
        }
        file.table()
                .struckOutLine()
                .ifPresent(
                        line -> doubts.add(
                                file.doubt(
                                        Gravity.WARNS,
                                        fitted,
                                        place(line)
                                                + " has a row's shape, but was passed over for the # before its first number. Delete the line, or the #.")));
        numberedHeader().ifPresent(doubts::add);
        return doubts;
    }

    /** Where columns have no names, pandas numbers them. A curve may start at 0,1 too, but its times then rise. */
    private Optional<Doubt> numberedHeader() {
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
                        && !Labels.rises(values.get(0))
                        && file.table().cells(0).get(0).equals("0")
                ? Optional.of(
                        file.doubt(
                                apart && columns.size() > 1 ? Gravity.STOPS : Gravity.WARNS,
                                fitted,
                                place(file.table().line(0))
                                        + " was read as a row, but may be the header that pandas makes up. Say which with header = true or header = false under [data]."))
                : Optional.empty();
    }

    /** Two texts of a column that are probably one. Where all differ in no more, as AA, Aa and aa do, that is meant. */
    private Optional<Doubt> spelling(Column column, List<String> texts) {
        if (texts.stream().map(Labels::key).distinct().count() == 1) {
            return Optional.empty();
        }
        Map<String, String> first = new HashMap<>();
        for (String text : texts.stream().distinct().toList()) {
            String other = first.putIfAbsent(Labels.wordKey(text), text);
            if (other != null) {
                return Optional.of(file.doubt(
                        Gravity.STOPS,
                        List.of(column),
                        "'" + other + "' and '" + text + "' in the column '" + column.label()
                                + "' are taken to differ. If they are the same, spell them alike."));
            }
        }
        return Optional.empty();
    }

    /** A spreadsheet saves a row of empty cells as a blank one, and dropping it shifts all of a series that follows. */
    private Optional<Doubt> blankLine() {
        return file.table().blankLine().stream()
                .mapToObj(
                        line -> file.doubt(
                                Gravity.STOPS,
                                fitted,
                                place(line)
                                        + " holds no value, and was passed over. If a value is missing there, write NA; if not, delete the line."))
                .findFirst();
    }

    private String place(int line) {
        return "Line " + line + " of " + file.path().getFileName();
    }

    /** A line of units or a footnote must not pass for a row of missing values. */
    void refuseNotes(List<ObservedColumn> outcomes) {
        for (int row : new int[] {0, file.table().rows() - 1}) {
            if (outcomes.stream().allMatch(outcome -> Double.isNaN(outcome.values()[row]))) {
                refuseNote(row);
            }
        }
    }

    void refuseNote(int row) {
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
