package org.krabc.fit.internal.folder;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.fit.internal.problem.Observed;
import org.krabc.io.program.protocol.ObservedTimes;

/**
 * Where the rows stand on a chart: at their times, or else at a sample's only covariate.
 *
 * @param dated whether the values are days since 1970 began
 * @param values one for each row that is kept; none if rows are just counted
 */
public record RowPositions(String name, boolean dated, double[] values) {
    /** A shorter span has too few midnights to label. */
    private static final int FEWEST_DAYS = 3;

    static RowPositions of(Observed observed, Reduction reduction) {
        Data data = observed.data();
        boolean skipsRows = reduction.way() == Reduction.Way.STRETCHES;
        RowPositions all = Optional.ofNullable(observed.target().clock())
                .filter(clock -> clock.declared() || rise(clock.times()))
                .map(RowPositions::of)
                .or(() -> covariate(data))
                .orElseGet(() -> new RowPositions(
                        "row",
                        false,
                        IntStream.rangeClosed(1, skipsRows ? data.rows() : 0)
                                .asDoubleStream()
                                .toArray()));
        return all.values.length == 0
                ? all
                : new RowPositions(
                        all.name,
                        all.dated,
                        reduction.apply(Data.series(all.values)).column(0));
    }

    private static RowPositions of(ObservedTimes clock) {
        double[] times = clock.times();
        if (Double.isNaN(clock.origin())) {
            return new RowPositions(clock.name(), false, times);
        }
        if (Arrays.stream(times).anyMatch(days -> days >= FEWEST_DAYS)) {
            return new RowPositions(
                    clock.name(),
                    true,
                    Arrays.stream(times).map(days -> clock.origin() + days).toArray());
        }
        long day = (long) Math.floor(clock.origin());
        // A time of day with no date falls on day 0.
        return new RowPositions(
                clock.name() + ", in hours" + (day == 0 ? "" : " from the start of " + LocalDate.ofEpochDay(day)),
                false,
                Arrays.stream(times)
                        .map(days -> 24 * (clock.origin() - day + days))
                        .toArray());
    }

    private static Optional<RowPositions> covariate(Data data) {
        Inputs inputs = data.inputs();
        List<String> names = inputs.names().stream()
                .filter(name -> !inputs.isText(name) && !inputs.groupName().equals(Optional.of(name)))
                .toList();
        return names.size() == 1 && data.kind() == Data.Kind.SAMPLE
                ? Optional.of(new RowPositions(names.get(0), false, inputs.numbers(names.get(0))))
                : Optional.empty();
    }

    /** A column that no key names may be one that goes round, as months do. */
    private static boolean rise(double[] times) {
        return IntStream.range(1, times.length).allMatch(i -> times[i] > times[i - 1]);
    }
}
