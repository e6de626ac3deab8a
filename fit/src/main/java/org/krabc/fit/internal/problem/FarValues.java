package org.krabc.fit.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.krabc.fit.internal.problem.Doubt.Gravity;
import org.krabc.io.table.Column;
import org.krabc.io.table.Numeral;

/** Values that lie far from all others of their column, and may stand for no observation. */
record FarValues(DataFile file, Missing missing) {
    private static final Pattern NINES = Pattern.compile("-?9{2,}(?:\\.9+)?");
    private static final int FEWEST_OTHERS = 5;
    /** The lowest and the highest values that are tried, as a file may have a code for each kind of gap. */
    private static final int MOST_CODES = 3;

    List<Doubt> of(List<ObservedColumn> outcomes) {
        List<Doubt> doubts = new ArrayList<>();
        outcomes.stream()
                .filter(each -> each.words().isEmpty())
                .forEach(each -> observed(each, outcomes.size()).ifPresent(doubts::add));
        file.columns("inputs").stream()
                .filter(Column::isNumeric)
                .forEach(each -> input(each).ifPresent(doubts::add));
        return doubts;
    }

    /** A simulator may well make zeros, and one far value. Nines, or a far value that recurs, are a code. */
    private Optional<Doubt> observed(ObservedColumn outcome, int columns) {
        Column column = outcome.column();
        double[] values = IntStream.range(0, outcome.values().length)
                .mapToDouble(row -> column.censoring(row) == 0 ? outcome.values()[row] : Double.NaN)
                .toArray();
        return apart(values, columns)
                .mapToObj(far -> {
                    int[] rows = IntStream.range(0, values.length)
                            .filter(row -> values[row] == far)
                            .toArray();
                    Gravity recurring = far == 0 ? Gravity.WARNS : Gravity.STOPS;
                    return file.doubt(
                            isNines(far) ? Gravity.STOPS : rows.length > 1 ? recurring : Gravity.WAITS,
                            List.of(column),
                            "The value " + Numeral.written(far) + " in '" + column.label() + "', at line "
                                    + file.table().line(rows[0])
                                    + ", lies far from all others. If it stands for no observation, add missing = ["
                                    + Numeral.written(far)
                                    + "] under [data].");
                })
                .min(Comparator.comparing(Doubt::gravity));
    }

    /** Inputs such as doses often have a far level, so only nines count. */
    private Optional<Doubt> input(Column column) {
        double[] values = column.numbersOrMissing();
        return DoubleStream.concat(
                        Arrays.stream(values).filter(value -> value != 0 && missing.isCode(value)),
                        apart(values, 1).filter(FarValues::isNines))
                .mapToObj(
                        code -> file.doubt(
                                Gravity.STOPS,
                                List.of(column),
                                "The input '" + column.label() + "' holds " + Numeral.written(code)
                                        + ", which looks like a code for a missing value, and the simulator is given it as it is. Fill it in, unless the simulator knows that code."))
                .findFirst();
    }

    /** The values at either end that stand apart from the rest, alone or with others that do. */
    private static DoubleStream apart(double[] values, int columns) {
        double[] distinct = Arrays.stream(values)
                .filter(Double::isFinite)
                .map(value -> value + 0.0)
                .sorted()
                .distinct()
                .toArray();
        DoubleStream.Builder found = DoubleStream.builder();
        for (int count = 1; count <= MOST_CODES && count + FEWEST_OTHERS <= distinct.length; count++) {
            for (int below = 0; below <= count; below++) {
                double[] rest = Arrays.copyOfRange(distinct, below, distinct.length - (count - below));
                double[] ends = DoubleStream.concat(
                                Arrays.stream(distinct, 0, below),
                                Arrays.stream(distinct, below + rest.length, distinct.length))
                        .toArray();
                if (Arrays.stream(ends).allMatch(end -> isApart(end, rest, columns))) {
                    Arrays.stream(ends).forEach(found);
                }
            }
        }
        return found.build().distinct();
    }

    private static boolean isApart(double value, double[] others, int columns) {
        double low = others[0];
        double high = others[others.length - 1];
        // The chance of a gap falls with this power of its size, so a file of many columns is doubted no more often
        // than one of one.
        double gap = Math.max(low - value, value - high) / Math.pow(columns, 1.0 / (others.length - 1));
        return gap > high - low || (value < 0 && low >= 0 && gap > 3 * (high - low) / others.length);
    }

    private static boolean isNines(double value) {
        return NINES.matcher(Numeral.written(value)).matches();
    }
}
