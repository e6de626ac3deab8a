package org.krabc.fit.internal.problem;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.io.program.protocol.ObservedTimes;
import org.krabc.io.program.protocol.Target;
import org.krabc.io.table.Labels;

/** The rows of a prediction, where they are not the observed ones. */
public final class OtherRows {
    private OtherRows() {}

    /** So many rows, whose times go on by the data's step. */
    public static Target counted(Observed observed, int rows) {
        Target target = observed.target();
        Inputs inputs = target.inputs();
        ObservedTimes clock = target.clock();
        boolean even = clock != null && clock.times().length > 1 && Labels.isEvenlySpaced(clock.times());
        if (target.kind() == Data.Kind.SUMMARY) {
            throw new InputException("--rows: a summary is one row; leave --rows out");
        }
        if (inputs.names().size() > (even && inputs.timeName().isPresent() ? 1 : 0)) {
            throw new InputException("--rows: krabc cannot tell " + DataFile.listed(inputs.names())
                    + " of other rows; give those in a file, with --inputs");
        }
        if (clock == null || !even) {
            return target.forRows(rows, inputs, null);
        }
        double[] known = clock.times();
        double step = (known[known.length - 1] - known[0]) / (known.length - 1);
        double[] times = IntStream.range(0, rows)
                .mapToDouble(row -> row < known.length
                        ? known[row]
                        : Double.parseDouble(String.format(Locale.ROOT, "%.14e", known[0] + row * step)))
                .toArray();
        return target.forRows(
                rows,
                inputs.timeName().map(name -> Inputs.NONE.withTime(name, times)).orElse(inputs),
                at(clock, times, true));
    }

    /** The rows of a file that has the data's columns of time, group and inputs, in order of group and time. */
    public static Target listed(Observed observed, Section keys, Path path) {
        Target target = observed.target();
        Inputs old = target.inputs();
        if (old.isEmpty()) {
            throw new InputException(
                    "--inputs: the problem has no time, group or inputs under [data]; add those, or use --rows");
        }
        DataFile file = DataFile.read(keys, Optional.of(path), false);
        Arrangement arrangement = new Arrangement(file, List.of(), false);
        Inputs given = arrangement.inputs(arrangement.units().order());
        if (!given.names().equals(old.names())) {
            throw new InputException(path + " gives " + DataFile.listed(given.names()) + ", but the data have "
                    + DataFile.listed(old.names()) + "; lay it out as they are");
        }
        Optional<ObservedTimes> clock = arrangement
                .clock(arrangement.units(), List.of())
                .map(own -> aligned(own, Objects.requireNonNull(target.clock()), path));
        Inputs inputs = Inputs.NONE;
        for (String name : old.names()) {
            if (old.timeName().equals(Optional.of(name))) {
                inputs = inputs.withTime(name, clock.orElseThrow().times());
            } else if (old.groupName().equals(Optional.of(name))) {
                inputs = old.isText(name) || given.isText(name)
                        ? inputs.withGroup(name, spelt(given, old, name))
                        : inputs.withGroup(name, given.numbers(name));
            } else if (old.isText(name)) {
                inputs = inputs.with(name, spelt(given, old, name));
            } else if (given.isText(name)) {
                throw new InputException(path + ": '" + name + "' holds text, but numbers in the data; give numbers");
            } else {
                inputs = inputs.with(name, given.numbers(name));
            }
        }
        return target.forRows(file.table().rows(), inputs, clock.orElse(null));
    }

    /** The texts of an input, each as the data spell it if they have it. The simulator knows "drug", and not "Drug". */
    private static List<String> spelt(Inputs given, Inputs observed, String name) {
        List<String> known = observed.texts(name).stream().distinct().toList();
        Map<String, String> spellings = new HashMap<>();
        given.texts(name).stream().distinct().forEach(text -> {
            int place = Labels.indexOf(text, known);
            spellings.put(text, place < 0 ? text : known.get(place));
        });
        return given.texts(name).stream()
                .map(text -> spellings.getOrDefault(text, text))
                .toList();
    }

    /** Dates count from the data's first, as they did in the fit. */
    private static ObservedTimes aligned(ObservedTimes own, ObservedTimes observed, Path path) {
        if (!Double.isNaN(own.origin()) && Double.isNaN(observed.origin())) {
            throw new InputException(
                    path + ": '" + own.name() + "' holds dates, but numbers in the data; give numbers");
        }
        double shift = Double.isNaN(own.origin()) ? 0 : own.origin() - observed.origin();
        return at(observed, Arrays.stream(own.times()).map(time -> time + shift).toArray(), own.regular());
    }

    private static ObservedTimes at(ObservedTimes clock, double[] times, boolean regular) {
        return new ObservedTimes(
                clock.name(), times, clock.origin(), clock.order(), clock.declared(), regular, clock.column());
    }
}
