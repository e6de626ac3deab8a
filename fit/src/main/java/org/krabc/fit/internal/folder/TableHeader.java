package org.krabc.fit.internal.folder;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.fit.internal.console.Names;
import org.krabc.io.Remedies;
import org.krabc.io.Text;
import org.krabc.io.table.Labels;

/** Where each thing stands in a table of simulations. An absent one has the place -1. */
final class TableHeader {
    final int call;
    final int seed;
    final int failure;
    final int[] outputs;
    final int[] parameters;

    /** The columns that repeat what krabc knows, by name. */
    final Map<String, Integer> known = new LinkedHashMap<>();

    private final List<String> names;

    /** Throws an {@link IllegalArgumentException} if a column that is needed is not there. */
    TableHeader(List<String> names, Layout layout, TableForm form, boolean needsParameters) {
        this.names = names;
        // Of two columns with one name, the first is as 'krabc ask' printed it, and the last is the job's.
        Slot calls = new Slot("call", false);
        List<Slot> observed = IntStream.range(0, layout.columns().size())
                .mapToObj(j -> new Slot(layout.label(j), true))
                .toList();
        Slot seeds = new Slot("seed", false);
        List<Slot> estimated = layout.parameters().stream()
                .map(label -> new Slot(label, false))
                .toList();
        List<Slot> given = Stream.concat(form.fixed().keySet().stream(), form.inputs().keySet().stream())
                .map(name -> new Slot(name, false))
                .toList();
        Slot failures = new Slot("failure", true);
        List<Slot> all = Stream.of(List.of(calls), observed, List.of(seeds), estimated, given, List.of(failures))
                .flatMap(List::stream)
                .toList();
        List<Integer> rest = IntStream.range(0, names.size())
                .filter(j -> !names.get(j).isEmpty())
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        // Exact names go first, so that N and n stay apart.
        all.forEach(slot -> slot.takeFrom(rest, UnaryOperator.identity()));
        all.forEach(slot -> slot.takeFrom(rest, TableHeader::key));
        for (Slot slot : all) {
            if (slot.place >= 0
                    && rest.stream().anyMatch(other -> names.get(other).equals(names.get(slot.place)))) {
                throw new IllegalArgumentException("two columns are named '" + names.get(slot.place) + "'; remove one");
            }
        }
        call = calls.required();
        seed = seeds.place;
        failure = failures.place;
        parameters = estimated.stream()
                .mapToInt(slot -> needsParameters ? slot.required() : slot.place)
                .toArray();
        given.stream().filter(slot -> slot.place >= 0).forEach(slot -> known.put(slot.name, slot.place));
        boolean byPlace = rest.size() == observed.size()
                && layout.columns().stream().allMatch(String::isEmpty)
                && observed.stream().allMatch(slot -> slot.place < 0);
        outputs = IntStream.range(0, observed.size())
                .map(j -> byPlace ? rest.get(j) : observed.get(j).required())
                .toArray();
    }

    /** R writes beta[1] as beta.1. unless it is told not to. */
    private static String key(String name) {
        return Labels.key(name.replaceFirst("^'", "").replaceAll("[^\\p{L}\\p{M}\\p{N}_.]", "."));
    }

    /** A column that is looked for. */
    private final class Slot {
        final String name;
        final boolean fromLast;
        int place = -1;

        Slot(String name, boolean fromLast) {
            this.name = name;
            this.fromLast = fromLast;
        }

        void takeFrom(List<Integer> free, UnaryOperator<String> spelling) {
            for (int i = 0; i < free.size() && place < 0; i++) {
                int at = fromLast ? free.size() - 1 - i : i;
                if (spelling.apply(names.get(free.get(at))).equals(spelling.apply(name))) {
                    place = free.remove(at);
                }
            }
        }

        int required() {
            if (place < 0) {
                throw new IllegalArgumentException("there is no column '" + name + "'; "
                        + (names.stream().anyMatch(Text::isGarbled)
                                ? Remedies.PLAIN.forGarbledText()
                                : Names.hint(name, names)));
            }
            return place;
        }
    }
}
