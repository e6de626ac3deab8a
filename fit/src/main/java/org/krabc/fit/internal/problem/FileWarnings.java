package org.krabc.fit.internal.problem;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.krabc.models.table.Column;
import org.krabc.models.table.internal.Dates;
import org.krabc.models.table.internal.Labels;
import org.krabc.models.table.internal.Numeral;

/** What a data file may not mean as it is read: spellings, an encoding, and lines that hold no value. */
record FileWarnings(DataFile file) {

    /** Two texts of a column that are probably one. */
    Optional<String> spelling(String column, List<String> texts) {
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
    Optional<String> encoding(List<String> texts) {
        return texts.stream()
                .filter(text ->
                        file.table().hasUnknownCodePage() && text.chars().anyMatch(c -> c > 0x7f))
                .findFirst()
                .map(text -> file.path().getFileName() + " is not UTF-8, and was read as Western text. If '" + text
                        + "' is not what it says, save it as UTF-8.");
    }

    /** A spreadsheet saves a row of empty cells as a blank one, and dropping it shifts all of a series that follows. */
    Optional<String> blankLine() {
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
                        .anyMatch(FileWarnings::saysMissing)) {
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
