package org.krabc.fit.internal.predict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.io.program.protocol.ObservedTimes;
import org.krabc.io.program.protocol.Target;

/**
 * The rows that a forecast simulates: the wanted ones, and before them all that was observed of their groups.
 *
 * @param wanted where each wanted row stands among the joint ones
 */
public record Horizon(Target joint, int[] wanted, List<Series> series) {
    /**
     * One group that has both a past and a future.
     *
     * @param observed its rows of the data
     * @param past where those stand among the joint rows
     * @param future the joint rows that come after them
     */
    record Series(int[] observed, int[] past, int[] future) {}

    /** A row of the data, a wanted row or both; -1 where it is not. */
    private record Row(double time, int observed, int wanted) {}

    /** Empty if no row comes after the observed ones, or if the wanted rows give the past other inputs than it had. */
    public static Optional<Horizon> of(Target observed, Target wanted) {
        if (observed.kind() != Data.Kind.SERIES
                || observed.rowsVary()
                || observed.columns().stream()
                        .anyMatch(column -> !column.words().isEmpty())) {
            return Optional.empty();
        }
        List<List<String>> had = cells(observed);
        List<List<String>> has = cells(wanted);
        Map<String, List<Row>> seen = byGroup(observed, true);
        List<Row> rows = new ArrayList<>();
        List<Series> series = new ArrayList<>();
        for (Map.Entry<String, List<Row>> group : byGroup(wanted, false).entrySet()) {
            int from = rows.size();
            rows.addAll(merged(seen.getOrDefault(group.getKey(), List.of()), group.getValue()));
            int[] past = IntStream.range(from, rows.size())
                    .filter(i -> rows.get(i).observed() >= 0)
                    .toArray();
            if (past.length > 0 && past[past.length - 1] < rows.size() - 1) {
                series.add(new Series(
                        IntStream.of(past).map(i -> rows.get(i).observed()).toArray(),
                        past,
                        IntStream.range(past[past.length - 1] + 1, rows.size()).toArray()));
            }
        }
        boolean otherPast = rows.stream()
                .anyMatch(row -> row.observed() >= 0
                        && row.wanted() >= 0
                        && IntStream.range(0, had.size())
                                .anyMatch(j -> !had.get(j)
                                        .get(row.observed())
                                        .equals(has.get(j).get(row.wanted()))));
        if (series.isEmpty() || otherPast) {
            return Optional.empty();
        }
        int[] places = new int[wanted.rows()];
        IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).wanted() >= 0)
                .forEach(i -> places[rows.get(i).wanted()] = i);
        return Optional.of(
                new Horizon(rows.size() == wanted.rows() ? wanted : joint(observed, wanted, rows), places, series));
    }

    private static List<List<String>> cells(Target target) {
        return target.inputs().names().stream().map(target.inputs()::texts).toList();
    }

    /** With no times, a row's time is its place in its group. */
    private static Map<String, List<Row>> byGroup(Target target, boolean isObserved) {
        List<String> groups =
                target.inputs().groupName().map(target.inputs()::texts).orElse(Collections.nCopies(target.rows(), ""));
        Optional<double[]> times = target.inputs().times();
        Map<String, List<Row>> rows = new LinkedHashMap<>();
        for (int row = 0; row < target.rows(); row++) {
            List<Row> own = rows.computeIfAbsent(groups.get(row), any -> new ArrayList<>());
            own.add(new Row(
                    times.isPresent() ? times.get()[row] : own.size(), isObserved ? row : -1, isObserved ? -1 : row));
        }
        return rows;
    }

    /** Both lists are in order of time. */
    private static List<Row> merged(List<Row> observed, List<Row> wanted) {
        List<Row> rows = new ArrayList<>();
        int next = 0;
        for (Row row : wanted) {
            while (next < observed.size() && observed.get(next).time() < row.time()) {
                rows.add(observed.get(next++));
            }
            boolean same = next < observed.size() && observed.get(next).time() == row.time();
            rows.add(same ? new Row(row.time(), observed.get(next++).observed(), row.wanted()) : row);
        }
        rows.addAll(observed.subList(next, observed.size()));
        return rows;
    }

    private static Target joint(Target observed, Target wanted, List<Row> rows) {
        Inputs inputs = Inputs.NONE;
        for (String name : wanted.inputs().names()) {
            boolean group = wanted.inputs().groupName().equals(Optional.of(name));
            List<String> had = observed.inputs().texts(name);
            List<String> has = wanted.inputs().texts(name);
            List<String> texts = rows.stream()
                    .map(row -> row.wanted() >= 0 ? has.get(row.wanted()) : had.get(row.observed()))
                    .toList();
            if (wanted.inputs().isText(name)) {
                inputs = group ? inputs.withGroup(name, texts) : inputs.with(name, texts);
            } else {
                double[] numbers =
                        texts.stream().mapToDouble(Double::parseDouble).toArray();
                inputs = group
                        ? inputs.withGroup(name, numbers)
                        : wanted.inputs().timeName().equals(Optional.of(name))
                                ? inputs.withTime(name, numbers)
                                : inputs.with(name, numbers);
            }
        }
        ObservedTimes clock = wanted.clock();
        return wanted.forRows(
                rows.size(),
                inputs,
                clock == null
                        ? null
                        : new ObservedTimes(
                                clock.name(),
                                rows.stream().mapToDouble(Row::time).toArray(),
                                clock.origin(),
                                clock.order(),
                                clock.declared(),
                                false,
                                clock.column()));
    }
}
