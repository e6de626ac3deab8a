package org.krabc.fit.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krabc.io.table.Column;
import org.krabc.io.table.Column.Content;
import org.krabc.io.table.Labels;

/**
 * What the columns of a series show of its times and groups, where no key names them. Rows are moved only where their
 * order is beyond doubt. All else is a doubt that stops only a misfit, since the simulator may well know the layout.
 */
final class UndeclaredStructure {
    private static final int MOST_TRIED = 50;

    private final DataFile file;
    private final List<Doubt> doubts = new ArrayList<>();
    private RowGroups units;
    private @Nullable Column column;
    private @Nullable Times times;
    private List<Column> sortedBy = List.of();

    UndeclaredStructure(DataFile file, List<Column> fitted, RowGroups declared) {
        this.file = file;
        units = declared;
        List<Column> inputs = file.columns("inputs");
        List<Column> unused = file.table().columns().stream()
                .filter(each -> !fitted.contains(each) && !file.columns("group").contains(each))
                .limit(MOST_TRIED)
                .toList();
        List<TimeColumn> clocks = TimeColumn.among(file, unused);
        Optional<Times> rank = clocks.isEmpty() ? Optional.empty() : Optional.of(timesOf(clocks));
        boolean oneSeries = rank.filter(found -> units.all(rows -> runsOneWay(found.at(rows))))
                .isPresent();
        Optional<Column> grouping = oneSeries || file.section().has("group")
                ? Optional.empty()
                : unused.stream()
                        .filter(each -> clocks.stream().map(TimeColumn::column).noneMatch(each::equals))
                        .filter(each -> !inputs.contains(each) && looksLikeGroups(each, rank))
                        .findFirst();
        if (grouping.isPresent()) {
            noteGroups(grouping.get(), clocks, rank);
        } else if (rank.isPresent()) {
            follow(clocks, rank.get(), inputs);
        } else if (!file.section().has("columns") && fitted.size() > 1) {
            noteFittedTimes(fitted);
        }
    }

    RowGroups units() {
        return units;
    }

    /** The column by which an output's times can be matched, if there is one. */
    @Nullable
    Column column() {
        return column;
    }

    @Nullable
    Times times() {
        return times;
    }

    /** The columns that the rows were put in order of; empty if none moved. */
    List<Column> sortedBy() {
        return sortedBy;
    }

    List<Doubt> doubts() {
        return doubts;
    }

    private void noteGroups(Column groups, List<TimeColumn> clocks, Optional<Times> rank) {
        RowGroups blocks = RowGroups.by(file.table().text(groups));
        if (blocks.areInFileOrder()
                && rank.filter(found -> blocks.all(rows -> runsOneWay(found.at(rows))))
                        .isPresent()) {
            units = new RowGroups(List.of(sorted(blocks, clocks, rank.get()).order()));
        }
        doubts.add(file.doubt(
                Doubt.Gravity.WARNS,
                List.of(groups),
                "The column '" + groups.label() + "' looks like "
                        + blocks.rows().size() + " groups, but the rows"
                        + " are fitted as one series. Unless the simulator knows this layout, add group = "
                        + file.reference(groups)
                        + (clocks.isEmpty()
                                ? ""
                                : " and time = " + file.reference(clocks.get(0).column())) + " under [data]."));
    }

    private void follow(List<TimeColumn> clocks, Times found, List<Column> inputs) {
        TimeColumn clock = clocks.get(0);
        boolean alone = clock.readings().contains(found);
        if (!isBeyondDoubt(clock, found, alone)) {
            if (!units.all(rows -> neverFalls(found.at(rows)) || (alone && clock.isCycle(found.at(rows))))) {
                warn(
                        clock.column(),
                        "is not in order, and the rows are fitted as the file has them. If it tells when"
                                + " each was seen");
            }
            return;
        }
        units = sorted(units, clocks, found);
        if (alone && clock.readings().size() == 1 && units.all(rows -> areDistinct(found.at(rows)))) {
            // A simulator that counts days does so as the file does, if the file counts them beside its dates.
            Optional<TimeColumn> count = clocks.stream()
                    .filter(other -> clock.holdsDates() && !other.holdsDates())
                    .filter(other -> units.all(
                            rows -> Labels.rises(other.readings().get(0).at(rows))))
                    .findFirst();
            column = count.orElse(clock).column();
            times = count.map(other -> other.readings().get(0)).orElse(found);
        }
        boolean regular = !alone || clock.readings().stream().anyMatch(each -> units.all(each::areRegular));
        if (!regular && !inputs.contains(clock.column()) && !file.section().has("rows")) {
            warn(
                    clock.column(),
                    "is unevenly spaced, and the simulator is not given these times. Unless it knows them");
        }
    }

    /** Times that rise unevenly are an outcome by default, as those of events are. */
    private void noteFittedTimes(List<Column> fitted) {
        for (Column each : fitted) {
            if (Labels.timeUnit(each.name()).isPresent()
                    && each.isNumeric()
                    && Labels.rises(each.numbersOrMissing())
                    && !file.section().has("rows")) {
                column = each;
                times = new Times(each.numbersOrMissing(), Double.NaN);
                if (!units.all(times::areRegular)) {
                    warn(
                            each,
                            "is unevenly spaced, and the simulator is not given these times. If they are an outcome,"
                                    + " list them in columns. If they tell when each row was seen");
                }
                return;
            }
        }
    }

    private void warn(Column about, String text) {
        doubts.add(file.doubt(
                Doubt.Gravity.WARNS,
                List.of(about),
                "The column '" + about.label() + "' " + text + ", add time = " + file.reference(about)
                        + " under [data]."));
    }

    private RowGroups sorted(RowGroups unsorted, List<TimeColumn> clocks, Times found) {
        RowGroups sorted = unsorted.sortedBy(found.values());
        if (!Arrays.equals(sorted.order(), unsorted.order())) {
            sortedBy = clocks.stream()
                    .limit(clocks.get(0).readings().contains(found) ? 1 : clocks.size())
                    .map(TimeColumn::column)
                    .toList();
        }
        return sorted;
    }

    private boolean isBeyondDoubt(TimeColumn clock, Times found, boolean alone) {
        if (found.present() < found.values().length) {
            return false;
        }
        if (units.all(rows -> neverFalls(found.at(rows)) || neverRises(found.at(rows)))) {
            return true;
        }
        int[] order = units.sortedBy(found.values()).order();
        return units.all(rows -> areDistinct(found.at(rows)) && !(alone && clock.isCycle(found.at(rows))))
                && (!clock.mayBeDuration() || units.sortedBy(found.values()).all(found::areRegular))
                && (!alone
                        || clock.readings().stream()
                                .allMatch(other -> Arrays.equals(
                                        order, units.sortedBy(other.values()).order())));
    }

    /** The first column if that tells all rows apart, and otherwise the rank by all of them, as by year and month. */
    private Times timesOf(List<TimeColumn> clocks) {
        List<Times> readings = clocks.stream().map(this::likeliest).toList();
        Times first = readings.get(0);
        if (clocks.size() == 1 || units.all(rows -> areDistinct(first.at(rows)))) {
            return first;
        }
        Comparator<Integer> earlier = readings.stream()
                .map(each -> Comparator.comparingDouble((Integer row) -> each.values()[row]))
                .reduce(Comparator::thenComparing)
                .orElseThrow();
        List<Integer> order =
                IntStream.range(0, file.table().rows()).boxed().sorted(earlier).toList();
        double[] ranks = new double[order.size()];
        for (int i = 1; i < ranks.length; i++) {
            ranks[order.get(i)] =
                    ranks[order.get(i - 1)] + (earlier.compare(order.get(i - 1), order.get(i)) == 0 ? 0 : 1);
        }
        boolean complete = readings.stream().allMatch(each -> each.present() == ranks.length);
        // A later column that may be a duration must not reorder the rows of one time.
        boolean nested = clocks.stream().skip(1).noneMatch(TimeColumn::mayBeDuration);
        return complete && nested ? new Times(ranks, Double.NaN) : first;
    }

    private Times likeliest(TimeColumn clock) {
        return clock.readings().stream()
                .filter(each -> units.all(rows -> runsOneWay(each.at(rows))))
                .findFirst()
                .orElse(clock.readings().get(0));
    }

    /** Its values come in runs, or take turns, or each has times of its own. */
    private boolean looksLikeGroups(Column candidate, Optional<Times> found) {
        if (candidate.content() == Content.NOTHING) {
            return false;
        }
        // Numbers are at hand, and need no reading of the file.
        List<String> cells = candidate.isNumeric()
                ? Arrays.stream(candidate.numbersOrMissing())
                        .mapToObj(value -> Double.isNaN(value) ? "" : Double.toString(value))
                        .toList()
                : file.table().text(candidate);
        RowGroups groups = RowGroups.by(cells);
        int count = groups.rows().size();
        if (count < 2 || 2 * count > cells.size() || cells.contains("")) {
            return false;
        }
        boolean turns =
                IntStream.range(count, cells.size()).allMatch(i -> cells.get(i).equals(cells.get(i - count)));
        if (found.isEmpty()) {
            return groups.areInFileOrder() || (turns && !isCalendarCycle(candidate, count));
        }
        Times clock = found.get();
        return groups.all(rows -> areDistinct(clock.at(rows)))
                && (groups.areInFileOrder() || !areDistinct(clock.values()));
    }

    private static boolean isCalendarCycle(Column candidate, int count) {
        return count == 7
                || count == 12
                || Labels.timeUnit(candidate.name()).isPresent()
                || Labels.key(candidate.name()).matches("weekday|season");
    }

    private static boolean neverFalls(double[] values) {
        double[] present = Arrays.stream(values).filter(Double::isFinite).toArray();
        return IntStream.range(1, present.length).allMatch(i -> present[i] >= present[i - 1]);
    }

    private static boolean runsOneWay(double[] values) {
        return areDistinct(values) && (neverFalls(values) || neverRises(values));
    }

    private static boolean neverRises(double[] values) {
        return neverFalls(Arrays.stream(values).map(value -> -value).toArray());
    }

    private static boolean areDistinct(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return IntStream.range(1, sorted.length).allMatch(i -> sorted[i] > sorted[i - 1]);
    }
}
