package org.krabc.fit.internal.folder;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.fit.internal.console.Names;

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
    private final Set<Integer> taken = new HashSet<>();

    /** Throws an {@link IllegalArgumentException} if a column that is needed is not there. */
    TableHeader(List<String> names, Layout layout, TableForm form, boolean needsParameters) {
        this.names = names;
        call = required("call", first("call"));
        // An observed column comes after a parameter of the same name.
        outputs = IntStream.range(0, layout.columns().size())
                .map(j -> last(layout.label(j)))
                .toArray();
        failure = last("failure");
        seed = first("seed");
        parameters = layout.parameters().stream()
                .mapToInt(label -> needsParameters ? required(label, first(label)) : first(label))
                .toArray();
        Stream.concat(form.fixed().keySet().stream(), form.inputs().keySet().stream())
                .forEach(name -> known.put(name, first(name)));
        known.values().removeIf(place -> place < 0);
        int[] rest = IntStream.range(0, names.size())
                .filter(place -> !taken.contains(place) && !names.get(place).isEmpty())
                .toArray();
        boolean byPlace = rest.length == outputs.length
                && layout.columns().stream().allMatch(String::isEmpty)
                && Arrays.stream(outputs).allMatch(place -> place < 0);
        Arrays.setAll(outputs, j -> byPlace ? rest[j] : required(layout.label(j), outputs[j]));
        for (int place : taken) {
            if (Arrays.stream(rest).anyMatch(other -> names.get(other).equals(names.get(place)))) {
                throw new IllegalArgumentException("two columns are named '" + names.get(place) + "'; remove one");
            }
        }
    }

    private int first(String name) {
        return take(IntStream.range(0, names.size()), name);
    }

    private int last(String name) {
        return take(IntStream.range(0, names.size()).map(i -> names.size() - 1 - i), name);
    }

    /** R writes beta[1] as beta.1. unless it is told not to. */
    private int take(IntStream places, String name) {
        List<String> spellings = List.of(name, name.replaceAll("[^\\p{L}\\p{N}_.]", "."));
        int found = places.filter(place -> !taken.contains(place) && spellings.contains(names.get(place)))
                .findFirst()
                .orElse(-1);
        if (found >= 0) {
            taken.add(found);
        }
        return found;
    }

    private int required(String name, int place) {
        if (place < 0) {
            throw new IllegalArgumentException("there is no column '" + name + "'; " + Names.hint(name, names));
        }
        return place;
    }
}
