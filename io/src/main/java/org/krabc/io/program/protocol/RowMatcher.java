package org.krabc.io.program.protocol;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krabc.data.Data;
import org.krabc.io.table.Dates;
import org.krabc.io.table.Labels;
import org.krabc.io.table.Labels.Unit;
import org.krabc.io.table.Numeral;

/** Tells which printed row stands for each observed one: by group and time where those are printed, or else by place. */
final class RowMatcher {
    /** Times are the same if they differ by less than this share of the shortest step, as when one was rounded. */
    private static final double ROUNDING = 0.02;

    private static final double ROUGHLY = 0.25;

    private static final String IN_ORDER = "in order";

    private final PrintedTable grid;
    private final Target target;
    private final int[] bounds;
    private final int[] picked;
    private String account = IN_ORDER;

    /** Throws a {@link Mismatch} if they cannot be told. */
    RowMatcher(PrintedTable grid, Target target, @Nullable Field time, @Nullable Field group) {
        this.grid = grid;
        this.target = target;
        bounds = IntStream.concat(Arrays.stream(target.inputs().groupStarts()), IntStream.of(target.rows()))
                .toArray();
        picked = IntStream.range(0, target.rowsVary() ? grid.rows() : target.rows())
                .toArray();
        ObservedTimes clock = target.clock();
        if (target.rowsVary()) {
            return;
        }
        if (clock != null && time != null) {
            double[] times = timesOf(time, clock);
            List<int[]> units = group == null ? unitsWithoutNames(times) : unitsOf(group);
            account = "by the times in its " + (time.name().isEmpty() ? "first column" : "'" + time.name() + "'");
            if (group != null || !Arrays.equals(times, clock.times())) {
                pickAll(clock, time, times, units);
            }
        } else if (group != null) {
            List<int[]> units = unitsOf(group);
            for (int g = 0; g < units.size(); g++) {
                place(g, units.get(g));
            }
            account = "by its '" + group.name() + "'";
        } else if (grid.rows() != target.rows()) {
            throw target.unlike(grid.rows(), target.columns().size(), adviceOnLength());
        }
    }

    /** Whether a column could be a clock, even one that starts again for each group. */
    static boolean mostlyRunsOneWay(Field field) {
        if (field.isText()) {
            return Dates.isDate(field.text(0));
        }
        double[] values = field.numbers();
        long rises = IntStream.range(1, values.length)
                .filter(i -> values[i] >= values[i - 1])
                .count();
        return field.words().isEmpty() && (rises == 0 || 3 * rises >= 2 * (values.length - 1L));
    }

    /** For each observed row, the printed one. */
    int[] picked() {
        return picked;
    }

    /** Whether the rows were taken as they came. */
    boolean areInOrder() {
        return account.equals(IN_ORDER);
    }

    String account() {
        return account;
    }

    private String adviceOnLength() {
        if (target.kind() == Data.Kind.SUMMARY) {
            return "";
        }
        String varies =
                "if the number of rows is an outcome, " + target.remedies().forVaryingRows();
        return target.kind() == Data.Kind.SERIES && grid.rows() > target.rows()
                ? "; to have the observed times picked, print a column of times and "
                        + target.remedies().forUndeclaredTime("...") + "; " + varies
                : "; " + varies;
    }

    private void pickAll(ObservedTimes clock, Field time, double[] times, List<int[]> units) {
        try {
            if (isOtherUnit(clock, time.name())) {
                throw new Mismatch("it counts time by '" + time.name() + "', and the data by '" + clock.name()
                        + "'; print the data's times under that name, and "
                        + target.remedies().forUndeclaredTime(clock.name()));
            }
            for (int g = 0; g < units.size(); g++) {
                pick(clock, g, times, units.get(g));
            }
        } catch (Mismatch lacking) {
            if (grid.rows() != target.rows() || !countsInItsOwnWay(clock, time.name(), times)) {
                throw lacking;
            }
            Arrays.setAll(picked, i -> i);
            account = IN_ORDER;
        }
    }

    /** Day 3 is not week 3. */
    private static boolean isOtherUnit(ObservedTimes clock, String name) {
        Unit observed =
                Double.isNaN(clock.origin()) ? Labels.timeUnit(clock.name()).orElse(Unit.ANY) : Unit.DAY;
        Unit printed = Labels.timeUnit(name).orElse(Unit.ANY);
        return observed != printed
                && observed != Unit.ANY
                && printed != Unit.ANY
                && !ColumnMatcher.areSame(clock.name(), name);
    }

    private void pick(ObservedTimes clock, int group, double[] times, int[] unit) {
        double[] wanted = Arrays.copyOfRange(clock.times(), bounds[group], bounds[group + 1]);
        TreeMap<Double, List<Integer>> printed = new TreeMap<>();
        for (int row : unit) {
            printed.computeIfAbsent(times[row] + 0.0, unused -> new ArrayList<>())
                    .add(row);
        }
        double step = Math.min(
                shortestStep(wanted),
                shortestStep(printed.keySet().stream().mapToDouble(t -> t).toArray()));
        for (int from = 0; from < wanted.length; ) {
            double time = wanted[from];
            int count = 1;
            while (from + count < wanted.length && wanted[from + count] == time) {
                count++;
            }
            double slack = Double.isFinite(step) ? ROUNDING * step : 1e-6 * Math.abs(time);
            List<Integer> rows = printed.subMap(time - slack + 0.0, true, time + slack + 0.0, true).values().stream()
                    .flatMap(List::stream)
                    .toList();
            if (rows.size() != count) {
                throw lacks(clock, group, time, rows.size(), count);
            }
            for (int row : rows) {
                picked[bounds[group] + from++] = row;
            }
        }
    }

    private Mismatch lacks(ObservedTimes clock, int group, double time, int printed, int observed) {
        String date = Double.isNaN(clock.origin())
                ? ""
                : " (" + LocalDate.ofEpochDay((long) Math.floor(clock.origin() + time)) + ")";
        String when = clock.name() + " " + Numeral.written(time) + date + inGroup(group);
        String advice = clock.declared()
                ? "it must print each observed time, which it can read from its inputs"
                : target.remedies().forUndeclaredTime(clock.name()) + ", so that it is given the observed times";
        return new Mismatch(
                printed == 0
                        ? "its output lacks " + when + ", which was observed; " + advice
                        : "it gave " + printed + " and the data have " + observed + " rows for " + when + "; "
                                + advice);
    }

    /** Whether the printed times are the observed ones from another start or in another unit, or just count the rows. */
    private boolean countsInItsOwnWay(ObservedTimes clock, String name, double[] times) {
        double[] observed = clock.times();
        boolean alike = (clock.regular() && Labels.isEvenlySpaced(times)) || areProportional(observed, times);
        if (clock.declared()) {
            return alike && (clock.isCalendar() || isOtherUnit(clock, name));
        }
        if (!ColumnMatcher.areSame(clock.name(), name)) {
            return alike || name.isEmpty() || clock.isCalendar();
        }
        // Counting from 0 and from 1 are the same thing, and such a count may well start after a burn-in.
        double step = shortestStep(observed);
        double shift = times[0] - observed[0];
        double lastShift = times[times.length - 1] - observed[times.length - 1];
        boolean sameStart = Math.abs(shift) <= (1 + ROUNDING) * step || (shift > 0 && Math.abs(observed[0]) <= step);
        return alike && (clock.isCalendar() || (sameStart && Math.abs(lastShift - shift) <= ROUGHLY * step));
    }

    private static boolean areProportional(double[] observed, double[] times) {
        int last = times.length - 1;
        double scale = (observed[last] - observed[0]) / (times[last] - times[0]);
        double slack = ROUGHLY * shortestStep(observed);
        return scale > 0
                && IntStream.range(0, last)
                        .allMatch(i -> Math.abs(observed[0] + scale * (times[i] - times[0]) - observed[i]) <= slack);
    }

    private static double shortestStep(double[] sorted) {
        return IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .filter(step -> step > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static double[] timesOf(Field field, ObservedTimes clock) {
        boolean dated = !Double.isNaN(clock.origin());
        if (field.words().isEmpty() && !(dated && Labels.areCompactDates(field.numbers()))) {
            return field.numbers();
        }
        double[] times = new double[field.rows()];
        for (int row = 0; row < times.length; row++) {
            times[row] = Dates.seconds(field.text(row), clock.order()) / Dates.SECONDS_A_DAY - clock.origin();
            if (Double.isNaN(times[row]) && field.words().containsKey(row)) {
                if (!clock.declared() && field.isText()) {
                    // Times that cannot be compared only label the rows.
                    return IntStream.range(0, times.length).asDoubleStream().toArray();
                }
                throw new Mismatch("it gave '" + field.text(row) + "' as the time of row " + (row + 1)
                        + "; print a number" + (dated ? " of days, or a date such as 2024-03-31" : ""));
            }
        }
        return times;
    }

    private List<int[]> unitsOf(Field group) {
        List<String> labels = target.inputs().texts(target.inputs().groupName().orElseThrow());
        // A program may well print 007 as 7, but not where that makes two groups one.
        boolean asWritten = Set.copyOf(Field.of("", labels).texts()).size()
                < Set.copyOf(labels).size();
        Map<String, List<Integer>> printed = new HashMap<>();
        for (int row = 0; row < group.rows(); row++) {
            printed.computeIfAbsent(asWritten ? group.cell(row) : group.text(row), unused -> new ArrayList<>())
                    .add(row);
        }
        List<int[]> units = new ArrayList<>();
        for (int g = 0; g + 1 < bounds.length; g++) {
            Field own = Field.of("", List.of(labels.get(bounds[g])));
            String label = asWritten ? own.cell(0) : own.text(0);
            List<Integer> rows = printed.get(label);
            if (rows == null) {
                throw new Mismatch("its output has no rows" + inGroup(g) + "; it must print each observed group");
            }
            units.add(rows.stream().mapToInt(row -> row).toArray());
        }
        return units;
    }

    /** The groups follow each other, as long as they are in the data or until the time starts again. */
    private List<int[]> unitsWithoutNames(double[] times) {
        int[] ends = bounds;
        if (bounds.length == 2) {
            ends = new int[] {0, times.length};
        } else if (times.length != target.rows()) {
            ends = IntStream.rangeClosed(0, times.length)
                    .filter(i -> i == 0 || i == times.length || times[i] < times[i - 1])
                    .toArray();
        }
        if (ends.length != bounds.length) {
            throw new Mismatch("it gave " + (ends.length - 1) + " series, but the data have " + (bounds.length - 1)
                    + " groups; print one for each group of its inputs");
        }
        List<int[]> units = new ArrayList<>();
        for (int g = 0; g + 1 < ends.length; g++) {
            units.add(IntStream.range(ends[g], ends[g + 1]).toArray());
        }
        return units;
    }

    private void place(int group, int[] unit) {
        int observed = bounds[group + 1] - bounds[group];
        if (unit.length != observed) {
            throw new Mismatch("it gave " + unit.length + " rows" + inGroup(group) + ", but the data have " + observed);
        }
        System.arraycopy(unit, 0, picked, bounds[group], observed);
    }

    private String inGroup(int group) {
        return target.inputs()
                .groupName()
                .map(name -> " for " + name + " '" + target.inputs().texts(name).get(bounds[group]) + "'")
                .orElse("");
    }
}
