package org.krabc.fit.internal.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.data.Data;

/** Takes tables of simulations into the folder that asked for them. */
public final class Answers {
    private final RunFolder folder;
    private final StoredRun run;
    private final Map<Integer, StoredCall> asked = new HashMap<>();
    private final Map<Integer, SimulationTable.Entry> fresh = new TreeMap<>();

    /** The calls whose answer ended a file in mid-line. */
    private final Set<Integer> cut;

    private Answers(RunFolder folder, Asked all) {
        cut = new TreeSet<>(all.cut());
        this.folder = folder;
        run = folder.run();
        all.calls().forEach(call -> asked.put(call.index(), call));
    }

    /** Stores all that is new in the tables, or nothing if any is at fault. Says what came of it. */
    public static String tell(Path path, List<Path> tables) {
        if (!StoredRun.isIn(path) || !Files.exists(path.resolve(Asked.FILE))) {
            throw new InputException(
                    path + " has asked for no simulations; give the --out of 'krabc ask' first, and then the tables");
        }
        try (RunFolder folder = RunFolder.reopen(path)) {
            Asked all = folder.run().asked.orElseThrow();
            Answers answers = new Answers(folder, all);
            tables.forEach(table -> SimulationTable.read(table, folder.layout, all.form(), false)
                    .forEach(answers::take));
            return answers.store(all);
        }
    }

    private void take(SimulationTable.Entry entry) {
        StoredCall call =
                entry.call().matches("\\d{1,9}(\\.0*)?") ? asked.get((int) Double.parseDouble(entry.call())) : null;
        if (call == null) {
            throw refusal(entry, "was never asked for by " + run.path + "; check the folder, and the column of calls");
        }
        boolean same = (!Double.isFinite(entry.seed()) || SimulationTable.agrees(entry.seed(), call.seed()))
                && IntStream.range(0, call.parameters().length)
                        .allMatch(j -> Double.isNaN(entry.parameters()[j])
                                || SimulationTable.agrees(entry.parameters()[j], call.parameters()[j]));
        if (!same) {
            throw refusal(
                    entry,
                    "was asked for with other values, " + Arrays.toString(call.parameters()) + " and the seed "
                            + call.seed() + "; these may be the answers of another run");
        }
        StoredCall stored = run.own.get(call.index());
        SimulationTable.Entry told = fresh.get(call.index());
        if (told == null && stored == null) {
            accept(call.index(), entry);
            return;
        }
        Data before = told != null ? told.output() : output(Objects.requireNonNull(stored));
        if (Objects.equals(before, entry.output())) {
            if (!entry.mayBeCut()) {
                cut.remove(call.index());
            }
        } else if (cut.contains(call.index())) {
            accept(call.index(), entry);
        } else if (!entry.mayBeCut()) {
            throw refusal(entry, "already has a different answer, which stands; remove these lines");
        }
    }

    private void accept(int index, SimulationTable.Entry entry) {
        fresh.put(index, entry);
        if (entry.mayBeCut()) {
            cut.add(index);
        } else {
            cut.remove(index);
        }
    }

    private @Nullable Data output(StoredCall stored) {
        Extent block = stored.output();
        return block == null
                ? null
                : run.table(block, Data.Kind.valueOf(folder.layout.kind().toUpperCase(Locale.ROOT)));
    }

    private String store(Asked all) {
        // A kill must not leave a cut answer that passes for a whole one.
        note(all, Stream.concat(all.cut().stream(), cut.stream()).distinct().toList());
        if (fresh.keySet().stream().anyMatch(run.own::containsKey)) {
            folder.withdrawAnswer();
            folder.forget(fresh.keySet());
        }
        fresh.forEach((index, entry) -> {
            StoredCall call = Objects.requireNonNull(asked.get(index));
            Data output = entry.output();
            folder.append(StoredCall.made(
                    index,
                    call.seed(),
                    call.parameters(),
                    entry.failure(),
                    output == null ? null : folder.keep(output),
                    call.leg()));
        });
        note(all, List.copyOf(cut));
        long failed =
                fresh.values().stream().filter(entry -> entry.output() == null).count();
        int waiting = run.waiting().size();
        return "Took " + fresh.size() + " new simulations" + (failed == 0 ? ". " : ", of which " + failed + " failed. ")
                + fresh.values().stream()
                        .filter(SimulationTable.Entry::mayBeCut)
                        .map(entry -> "The last line of call " + entry.call()
                                + " has no end and may be cut, so a later answer replaces it. ")
                        .collect(Collectors.joining())
                + (waiting == 0 ? "None is waited for; ask again." : waiting + " are still waited for.");
    }

    private void note(Asked all, List<Integer> calls) {
        if (!calls.equals(run.asked.orElseThrow().cut())) {
            folder.ask(new Asked(StoredRun.FORMAT, all.form(), all.calls(), calls));
        }
    }

    private static InputException refusal(SimulationTable.Entry entry, String cause) {
        return new InputException(entry.place() + ": call " + entry.call() + " " + cause + ". Nothing was stored");
    }
}
