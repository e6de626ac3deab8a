package org.krabc.fit.internal.folder;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.krabc.io.Remedies;
import org.krabc.io.Text;
import org.krabc.io.table.Column;
import org.krabc.io.table.Dates;
import org.krabc.io.table.Labels;
import org.krabc.io.table.Numeral;

/**
 * One line of a table of simulations. A fault in a cell is an {@link IllegalArgumentException}.
 *
 * @param row its place among the table's rows
 */
record TableLine(List<Column> columns, TableHeader header, Layout layout, TableForm form, List<String> cells, int row) {
    /** Programs often print a number that they were given with fewer digits. */
    static final double PRINTED = 1e-5;

    private static final Set<String> NO_FAILURE = Set.of("false", "f", "no", "n", "ok", "success", "0", "0.0");

    String call() {
        if (text(header.call).isEmpty()) {
            throw new IllegalArgumentException("the call is empty; give it on every line");
        }
        return text(header.call);
    }

    /** NaN if there is none. */
    double seed() {
        return header.seed < 0 || !Numeral.isNumber(text(header.seed)) ? Double.NaN : number(header.seed);
    }

    /** Empty if it names none. */
    String failure() {
        String cell = header.failure < 0 ? "" : text(header.failure);
        return Numeral.meansNoNumber(cell) || NO_FAILURE.contains(cell.toLowerCase(Locale.ROOT)) ? "" : cell;
    }

    /** NaN for one that has no column. */
    double[] parameters() {
        return IntStream.range(0, header.parameters.length)
                .mapToDouble(j -> header.parameters[j] < 0
                        ? Double.NaN
                        : parameter(layout.parameters().get(j), header.parameters[j]))
                .toArray();
    }

    boolean hasValues() {
        return !Arrays.stream(header.outputs).allMatch(place -> Numeral.isGap(text(place)));
    }

    /** Whether each observed column holds a value. */
    boolean isFull() {
        return Arrays.stream(header.outputs)
                .noneMatch(place -> text(place).isEmpty() || Numeral.isMissing(text(place)));
    }

    /** Its values, as this row of a simulation. What it repeats of the problem must be that row's. */
    double[] outputs(int dataRow, Set<Integer> gaps) {
        header.known.forEach((name, place) -> requireKnown(name, place, dataRow));
        return IntStream.range(0, header.outputs.length)
                .mapToDouble(j -> output(j, gaps.contains(dataRow * header.outputs.length + j)))
                .toArray();
    }

    private void requireKnown(String name, int place, int dataRow) {
        List<String> byRow = form.inputs().get(name);
        String wanted = byRow == null ? form.fixed().getOrDefault(name, "") : byRow.get(dataRow);
        String cell = text(place);
        boolean same = Numeral.isNumber(wanted)
                ? Numeral.isGap(cell) || isValue(name, place, Double.parseDouble(wanted))
                : Labels.key(wanted).equals(Labels.key(cell)) || Numeral.truth(wanted) == Numeral.truth(cell);
        if (!same) {
            throw new IllegalArgumentException(name + " is " + word(place) + ", but in the problem it is " + wanted
                    + (byRow == null
                            ? "; these are the runs of another simulator"
                            : (form.origins().containsKey(name) ? " days after the first date" : "") + " for row "
                                    + (dataRow + 1) + "; give the rows in order of group and time"));
        }
    }

    /** A time may come as a spreadsheet's number for a date, or as a date in any order of its parts that gives the wanted day. */
    private boolean isValue(String name, int place, double wanted) {
        Double origin = form.origins().get(name);
        double number = Numeral.isNumber(text(place)) ? number(place) : Double.NaN;
        DoubleStream days = DoubleStream.concat(
                DoubleStream.of(number - Dates.SERIAL_OF_1970),
                Arrays.stream(Dates.Order.values())
                        .mapToDouble(order -> Dates.seconds(text(place), order) / Dates.SECONDS_A_DAY));
        return Math.abs(number - wanted) <= PRINTED * Math.abs(wanted)
                || (origin != null && days.anyMatch(day -> Math.abs(day - origin - wanted) * Dates.SECONDS_A_DAY < 1));
    }

    private double parameter(String label, int place) {
        List<String> words = layout.choices().getOrDefault(label, List.of());
        double value = words.isEmpty() ? number(place) : Labels.indexOf(word(place), words);
        if (!Double.isFinite(value) || (value < 0 && !words.isEmpty())) {
            throw new IllegalArgumentException("'" + text(place) + "' is no value of " + label + "; give "
                    + (words.isEmpty() ? "a finite number" : "one of " + words));
        }
        return value;
    }

    private double output(int column, boolean unobserved) {
        int place = header.outputs[column];
        String cell = text(place);
        if (cell.isEmpty() && !unobserved) {
            throw new IllegalArgumentException("the cell of '" + layout.label(column)
                    + "' is empty; give a value, or say why there is none in a column named failure");
        }
        List<String> words = layout.categories().getOrDefault(layout.label(column), List.of());
        if (words.isEmpty() || Numeral.isGap(cell)) {
            return number(place);
        }
        if (words.equals(List.of("FALSE", "TRUE"))) {
            return Double.isNaN(Numeral.truth(cell)) ? number(place) : Numeral.truth(cell);
        }
        int code = Labels.indexOf(word(place), words);
        return code < 0 ? words.size() : code;
    }

    private double number(int place) {
        String cell = text(place);
        if (Numeral.isNumber(cell)) {
            return columns.get(place).number(row);
        }
        if (!cell.isEmpty() && !Numeral.isMissing(cell)) {
            throw new IllegalArgumentException(
                    "'" + StringUtils.abbreviate(word(place), 40) + "' is not a number; mend the cell");
        }
        return Double.NaN;
    }

    private String word(int place) {
        if (Text.isGarbled(text(place))) {
            throw new IllegalArgumentException(
                    "'" + text(place) + "' holds bytes that are not text; " + Remedies.PLAIN.forGarbledText());
        }
        return text(place);
    }

    /** Without the guard against formulas that krabc's own tables have. */
    private String text(int place) {
        String cell = cells.get(place);
        return cell.startsWith("'") && cell.matches("(?s)'[=+@-].*") ? cell.substring(1) : cell;
    }
}
