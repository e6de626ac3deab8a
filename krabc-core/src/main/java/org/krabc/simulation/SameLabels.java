package org.krabc.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * Holds the outputs of a run to the column labels of its first, where they have any. Labels tell how a program's text
 * was read, and a call that is read in another way has printed something else. The first is the one of lowest index, in
 * whatever order they finish.
 */
final class SameLabels {
    private List<String> settled;

    SameLabels(List<String> stored) {
        settled = stored;
    }

    /** Takes the results of these calls, and passes each on once it is known what to hold it to. */
    BiConsumer<Call, Attempt> before(BiConsumer<Call, Attempt> next, List<Call> calls) {
        NavigableSet<Integer> running = calls.stream().map(Call::index).collect(Collectors.toCollection(TreeSet::new));
        NavigableMap<Call, Attempt> waiting = new TreeMap<>(Comparator.comparingInt(Call::index));
        return (call, attempt) -> {
            List<Map.Entry<Call, Attempt>> ready = new ArrayList<>();
            synchronized (this) {
                running.remove(call.index());
                if (settled.isEmpty() && !labels(attempt).isEmpty()) {
                    waiting.put(call, attempt);
                } else {
                    ready.add(Map.entry(call, held(attempt)));
                }
                if (!waiting.isEmpty() && running.lower(waiting.firstKey().index()) == null) {
                    settled = labels(waiting.firstEntry().getValue());
                    waiting.forEach((other, result) -> ready.add(Map.entry(other, held(result))));
                    waiting.clear();
                }
            }
            ready.forEach(entry -> next.accept(entry.getKey(), entry.getValue()));
        };
    }

    private Attempt held(Attempt attempt) {
        List<String> labels = labels(attempt);
        for (int j = 0; j < Math.min(labels.size(), settled.size()); j++) {
            if (!labels.get(j).equals(settled.get(j))) {
                return new Attempt(
                        null,
                        "its output has another form than the first call's: the values were found in " + labels.get(j)
                                + ", not in " + settled.get(j) + "; print the same form every time",
                        FailureKind.OUTPUT);
            }
        }
        return attempt;
    }

    private static List<String> labels(Attempt attempt) {
        return attempt.output() == null ? List.of() : attempt.output().columnLabels();
    }
}
