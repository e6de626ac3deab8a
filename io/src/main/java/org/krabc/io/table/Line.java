package org.krabc.io.table;

import java.util.List;
import java.util.Set;

/** The trimmed cells of a line that is not blank, and its number in the file or sheet, from 1. */
record Line(int number, List<String> cells) {

    String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    /** The cells up to the last that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    List<String> filled() {
        return cells.subList(0, width());
    }

    boolean startsAsComment() {
        return startsAsComment(cell(0));
    }

    /** With NA for each of these words. */
    Line withGaps(Set<String> words) {
        return new Line(
                number,
                cells.stream().map(cell -> words.contains(cell) ? "NA" : cell).toList());
    }

    /** Spreadsheets start their error values with the same sign. */
    static boolean startsAsComment(String text) {
        return text.startsWith("#") && !Numeral.startsWithErrorValue(text);
    }
}
