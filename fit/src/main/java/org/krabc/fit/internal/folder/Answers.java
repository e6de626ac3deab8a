package org.krabc.fit.internal.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.data.Data;

/** Takes tables of simulations into the folder that asked for them. */
public final class Answers {
    private final RunFolder folder;
    private final StoredRun run;
    private final Map<Integer, StoredCall> asked = new HashMap<>();
    private final Map<Integer, SimulationTable.Entry> fresh = new TreeMap<>();

    private Answers(RunFolder folder, Asked all) {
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
            return answers.store();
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
        Data before = stored == null
                ? fresh.computeIfAbsent(call.index(), unused -> entry).output()
                : output(stored);
        if (!Objects.equals(before, entry.output())) {
            throw refusal(entry, "already has a different answer, which stands; remove these lines");
        }
    }

    private @Nullable Data output(StoredCall stored) {
        Extent block = stored.output();
        return block == null
                ? null
                : run.table(block, Data.Kind.valueOf(folder.layout.kind().toUpperCase(Locale.ROOT)));
    }

    private String store() {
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
        long failed =
                fresh.values().stream().filter(entry -> entry.output() == null).count();
        int waiting = run.waiting().size();
        return "Took " + fresh.size() + " new simulations" + (failed == 0 ? ". " : ", of which " + failed + " failed. ")
                + (waiting == 0 ? "None is waited for; ask again." : waiting + " are still waited for.");
    }

    private static InputException refusal(SimulationTable.Entry entry, String cause) {
        return new InputException(entry.place() + ": call " + entry.call() + " " + cause + ". Nothing was stored");
    }
}
