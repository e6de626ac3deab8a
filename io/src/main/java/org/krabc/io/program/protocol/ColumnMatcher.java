package org.krabc.io.program.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krabc.data.Data;
import org.krabc.io.table.Labels;

/** Tells which printed column stands for each observed one, and which hold times and groups. */
final class ColumnMatcher {
    private static final int SHORTEST_STEM = 3;
    private static final int MOST_LISTED = 8;

    private final PrintedTable grid;
    private final Target target;
    private final @Nullable Field[] chosen;
    private final boolean named;
    private final boolean[] byName;
    /** The places of the printed columns that have no role yet. */
    private final List<Integer> spare = new ArrayList<>();

    private final Map<String, List<Integer>> placesByKey = new HashMap<>();
    private final IdentityHashMap<Field, Integer> places = new IdentityHashMap<>();
    private final Map<String, Field> echoes = new LinkedHashMap<>();
    private @Nullable Field time;
    private @Nullable Field group;
    private boolean labelled;

    /** Throws a {@link Mismatch} if they cannot be told. */
    ColumnMatcher(PrintedTable grid, Target target) {
        this.grid = grid;
        this.target = target;
        named = grid.hasNames();
        chosen = new Field[target.columns().size()];
        byName = new boolean[chosen.length];
        for (int place = 0; place < grid.width(); place++) {
            places.put(field(place), place);
            if (!field(place).isEmpty() || !field(place).name().isEmpty()) {
                spare.add(place);
                placesByKey
                        .computeIfAbsent(key(field(place).name()), unused -> new ArrayList<>())
                        .add(place);
            }
        }
        for (int j = 0; j < chosen.length; j++) {
            chosen[j] = take(target.columns().get(j).name());
            byName[j] = chosen[j] != null;
        }
        int[] open = IntStream.range(0, chosen.length).filter(j -> !byName[j]).toArray();
        setAsideInputs(open.length);
        matchByPlace(open);
    }

    static boolean areSame(String observed, String printed) {
        return !observed.isEmpty() && key(observed).equals(key(printed));
    }

    Field chosen(int column) {
        return Objects.requireNonNull(chosen[column]);
    }

    @Nullable
    Field time() {
        return time;
    }

    @Nullable
    Field group() {
        return group;
    }

    /** The other inputs that it printed again, by name. */
    Map<String, Field> echoes() {
        return echoes;
    }

    boolean anyByName() {
        return IntStream.range(0, byName.length).anyMatch(j -> byName[j]);
    }

    /** Whether words were passed over to reach the values, as they would be in a log line. */
    boolean isLabelled() {
        return labelled;
    }

    /** Where an observed column was found. A log line may pass for a header, so that counts only if it is matched. */
    String source(int column) {
        Field field = chosen(column);
        boolean sure = byName[column]
                || (grid.style() != PrintedTable.Style.LINES && !field.name().isEmpty());
        return sure ? "its '" + field.name() + "'" : "its column " + (placeOf(field) + 1);
    }

    /** How an observed column was matched, in words. */
    String account(int column) {
        Field field = chosen(column);
        String printed = field.name().isEmpty() ? "column " + (placeOf(field) + 1) : "'" + field.name() + "'";
        return target.label(column) + " is its " + printed + (byName[column] ? ", by name" : ", by place");
    }

    private @Nullable Field take(String name) {
        List<Integer> alike = name.isEmpty() || !named ? List.of() : placesByKey.getOrDefault(key(name), List.of());
        List<Integer> exact =
                alike.stream().filter(at -> field(at).name().equals(name)).toList();
        // "S" must not take the column "s" of another observed one.
        List<Integer> found = !exact.isEmpty()
                ? exact
                : alike.stream()
                        .filter(at -> !target.names().contains(field(at).name()))
                        .toList();
        if (found.size() > 1 && grid.width() > 1) {
            throw new Mismatch("it gave '" + name + "' twice, as columns " + (found.get(0) + 1) + " and "
                    + (found.get(1) + 1) + "; print it once");
        }
        return !found.isEmpty() && spare.remove(found.get(0)) ? field(found.get(0)) : null;
    }

    private void setAsideInputs(int needed) {
        ObservedTimes clock = target.clock();
        time = clock == null ? null : take(clock.name());
        group = target.inputs().groupName().map(this::take).orElse(null);
        for (String name : target.inputs().names()) {
            Field echo = take(name);
            if (echo != null) {
                echoes.put(name, echo);
            }
        }
        if (needed > 0) {
            spare.removeIf(place -> field(place).isEmpty());
        }
        if (clock != null && time == null && (named ? spare.size() > needed : spare.size() == needed + 1)) {
            spare.stream().filter(this::mayTellTime).findFirst().ifPresent(place -> {
                time = field(place);
                spare.remove(place);
            });
        }
        if (needed > 0 && (anyByName() || spare.size() > needed)) {
            target.others().forEach(this::take);
        }
    }

    private boolean mayTellTime(int place) {
        Field field = field(place);
        if (named) {
            return Labels.timeUnit(field.name()).isPresent() && field.varies() && RowMatcher.mostlyRunsOneWay(field);
        }
        return place == 0 && RowMatcher.mostlyRunsOneWay(field);
    }

    private void matchByPlace(int[] open) {
        if (open.length == 0) {
            return;
        }
        while (spare.size() > open.length && isLabel(spare.get(0))) {
            labelled |= field(spare.remove(0)).isText();
        }
        boolean takesTheClock = anyByName()
                && Arrays.stream(open)
                        .allMatch(j -> Labels.timeUnit(target.label(j)).isEmpty())
                && spare.stream().map(this::field).anyMatch(field -> Labels.tellsTime(field.name(), field.numbers()));
        if (spare.size() != open.length || takesTheClock) {
            throw unmatched(open);
        }
        for (int k = 0; k < open.length; k++) {
            chosen[open[k]] = field(spare.get(k));
        }
        if (open.length > 1 && named && (areCrossed(open) || (anyByName() && !areInOrder()))) {
            throw new Mismatch("its columns " + printed() + " can be read in two ways: " + pairing(open, 0) + ", or "
                    + pairing(open, 1) + "; print the observed names in its header");
        }
    }

    private boolean isLabel(int place) {
        Field field = field(place);
        boolean steps = target.kind() == Data.Kind.SERIES && field.rows() > 2 && Labels.isEvenlySpaced(field.numbers());
        return field.isLabel(place) || steps || (field.name().isEmpty() && named);
    }

    private boolean areInOrder() {
        return IntStream.range(1, chosen.length).allMatch(j -> placeOf(chosen(j)) > placeOf(chosen(j - 1)));
    }

    /** Whether a name such as "n_fox" stands at the place of "hares", and not at that of "foxes". */
    private boolean areCrossed(int[] open) {
        return open.length <= MOST_LISTED
                && Arrays.stream(open)
                        .anyMatch(j -> !resembles(j, j) && Arrays.stream(open).anyMatch(k -> resembles(j, k)));
    }

    private boolean resembles(int observed, int printed) {
        String a = stem(target.columns().get(observed).name());
        String b = stem(chosen(printed).name());
        return Math.min(a.length(), b.length()) >= SHORTEST_STEM && (a.contains(b) || b.contains(a));
    }

    private static String stem(String name) {
        return key(name).replaceFirst("^(?:n|num|sim|obs)_", "").replaceFirst("e?s?$", "");
    }

    private String pairing(int[] open, int shift) {
        return listed(IntStream.range(0, open.length)
                .mapToObj(k -> target.label(open[k]) + " = '"
                        + chosen(open[(k + shift) % open.length]).name() + "'"));
    }

    private Mismatch unmatched(int[] open) {
        String wanted = listed(Arrays.stream(open).mapToObj(target::label));
        if (!named) {
            return target.unlike(grid.rows(), grid.width(), target.columns().size() > 1 ? " (" + wanted + ")" : "");
        }
        return target.unlike(
                grid.rows(),
                grid.width(),
                ", and none of " + printed() + " is surely " + wanted + "; print the observed names in its header, or "
                        + target.remedies().forOtherColumns());
    }

    private String printed() {
        return listed(grid.fields().stream().map(field -> "'" + field.name() + "'"));
    }

    private static String listed(Stream<String> items) {
        List<String> first = items.limit(MOST_LISTED + 1).toList();
        return first.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (first.size() > MOST_LISTED ? ", ..." : "");
    }

    private Field field(int place) {
        return grid.fields().get(place);
    }

    private int placeOf(Field field) {
        return places.getOrDefault(field, -1);
    }

    /** BehaviorSpace writes [step]. */
    static String key(String name) {
        return name.isEmpty()
                ? name
                : Labels.key(name.startsWith("[") && name.endsWith("]") ? name.substring(1, name.length() - 1) : name);
    }
}
