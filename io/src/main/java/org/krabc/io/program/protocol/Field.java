package org.krabc.io.program.protocol;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.krabc.io.table.Labels;
import org.krabc.io.table.Numeral;

/**
 * A column that a program printed.
 *
 * @param name empty if it has none
 * @param numbers NaN where a cell is not a number
 * @param words those cells, by row
 * @param cells all as they were printed; none if that is not known
 */
record Field(String name, double[] numbers, Map<Integer, String> words, List<String> cells) {
    /** Fortran drops the letter before an exponent of three digits, and Julia's is f in single precision. */
    private static final Pattern ODD_EXPONENT = Pattern.compile("([+-]?\\d*\\.\\d+)(?:([+-]\\d{3})|f([+-]?\\d+))");
    /** Fortran fills a field that is too narrow with stars. */
    private static final Pattern NO_VALUE = Pattern.compile("\\*{3,25}|nothing|NA_\\w+_|[+-]?(?:NaN|Inf)(?:32)?");

    Field(String name, double[] numbers, Map<Integer, String> words) {
        this(name, numbers, words, List.of());
    }

    static Field of(String name, List<String> cells) {
        double[] numbers = new double[cells.size()];
        Map<Integer, String> words = new HashMap<>();
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = number(cells.get(row));
            if (Double.isNaN(numbers[row])) {
                words.put(row, cells.get(row));
            }
        }
        return new Field(name, numbers, words, cells);
    }

    /** NaN if the cell is not a number. */
    static double number(String cell) {
        Numeral numeral = Numeral.parse(cell);
        if (numeral != null) {
            return numeral.value();
        }
        Matcher odd = ODD_EXPONENT.matcher(cell);
        return odd.matches()
                ? Double.parseDouble(odd.group(1) + "e" + (odd.group(2) == null ? odd.group(3) : odd.group(2)))
                : Double.NaN;
    }

    /** Whether the cell stands where a number should, without being one. */
    static boolean isBlank(String cell) {
        return cell.isEmpty()
                || Numeral.isMissing(cell)
                || NO_VALUE.matcher(cell).matches();
    }

    Field named(String other) {
        return new Field(other, numbers, words, cells);
    }

    int rows() {
        return numbers.length;
    }

    String text(int row) {
        String word = words.get(row);
        return word == null ? Numeral.written(numbers[row]) : word;
    }

    /** As a label, where 1.1 and 1.10 differ. */
    String cell(int row) {
        return cells.isEmpty() ? text(row) : cells.get(row);
    }

    List<String> texts() {
        return IntStream.range(0, rows()).mapToObj(this::text).toList();
    }

    boolean isEmpty() {
        return rows() > 0 && words.size() == rows() && words.values().stream().allMatch(String::isEmpty);
    }

    boolean isText() {
        return words.size() == rows() && !words.values().stream().allMatch(Field::isBlank);
    }

    /** Whether, at this place in its table, it only names, numbers or dates the rows. */
    boolean isLabel(int place) {
        return isText() || Labels.numbersRows(name, place, numbers) || Labels.tellsTime(name, numbers);
    }

    boolean varies() {
        return isText() || Arrays.stream(numbers).anyMatch(value -> value != numbers[0]);
    }
}
