package org.krabc.fit.internal.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.io.store.Json;
import org.krabc.io.store.JsonLines;

/** What a fit's folder holds, in any format. Reading takes no lock, and outputs stay on disk until they are asked for. */
public final class StoredRun implements AutoCloseable {
    public static final int FORMAT = 4;

    public static final String RESULT = "result.json";
    public static final String SIMULATIONS = "simulations.csv";
    public static final String DRAWS = "posterior.csv";
    public static final String SPREAD = "draws.csv";
    public static final String PAGE = "index.html";

    static final String MANIFEST = "fit.json";
    static final String JOURNAL = "journal.jsonl";
    static final String REUSED = "reused.jsonl";
    static final String OUTPUTS = "outputs.bin";
    static final String ANSWER = "answer.json";

    final Path path;
    final Outputs outputs;

    /** The calls that had failed since the last success, when the folder was read. */
    final Set<Integer> lastFailures = new HashSet<>();

    // A RunFolder keeps these up to date as it writes.
    final NavigableMap<Integer, StoredCall> own = new ConcurrentSkipListMap<>();
    Manifest manifest;
    List<StoredCall> reused = List.of();
    Optional<Asked> asked = Optional.empty();

    /** A run that has yet to simulate. */
    StoredRun(Path path, Manifest manifest) {
        this.path = path;
        this.manifest = manifest;
        this.outputs = new Outputs(path.resolve(OUTPUTS));
    }

    public static boolean isIn(Path folder) {
        return Files.exists(folder.resolve(MANIFEST));
    }

    /** Reads a folder, which another process may be adding to, or throws an {@link InputException}. */
    public static StoredRun read(Path folder) {
        StoredRun run = new StoredRun(folder, Manifest.read(folder));
        for (StoredCall entry : run.entries(JOURNAL)) {
            run.own.put(entry.index(), entry);
            if (entry.succeeded()) {
                run.lastFailures.clear();
            } else {
                run.lastFailures.add(entry.index());
            }
        }
        run.reused = run.entries(REUSED);
        run.asked = Optional.of(folder.resolve(Asked.FILE))
                .filter(Files::exists)
                .map(file -> Json.read(file, Asked.class, FORMAT));
        return run;
    }

    public Path path() {
        return path;
    }

    public Settings settings() {
        return manifest.settings();
    }

    /** The run's own, in the order of the calls. */
    public List<StoredCall> simulations() {
        return List.copyOf(own.values());
    }

    /** The calls that were asked of a queue, and have no answer yet. */
    public List<StoredCall> waiting() {
        return asked.stream()
                .flatMap(all -> all.calls().stream())
                .filter(call -> !own.containsKey(call.index()))
                .toList();
    }

    /** Those taken from other runs. */
    public List<StoredCall> reused() {
        return reused;
    }

    /** The latest, which a run with a raised budget has until it ends again. A damaged one is as none: a fit makes it again. */
    public Optional<Answer> answer() {
        try {
            return Files.exists(path.resolve(ANSWER))
                    ? Optional.of(Json.read(path.resolve(ANSWER), Answer.class, FORMAT))
                    : OlderFormats.answer(this);
        } catch (InputException damaged) {
            return Optional.empty();
        }
    }

    /** Reads a table from disk. */
    public Data table(Extent block, Data.Kind kind) {
        return outputs.read(block, kind);
    }

    @Override
    public void close() {
        outputs.close();
    }

    private List<StoredCall> entries(String name) {
        Path file = path.resolve(name);
        List<StoredCall> entries = JsonLines.read(file, StoredCall.class);
        long stored = outputs.length();
        int numbers = OlderFormats.labels(manifest).size();
        for (StoredCall entry : entries) {
            String line = "the line with \"index\":" + entry.index();
            if (entry.parameters().length != numbers) {
                throw new InputException(file + ": " + line + " has " + entry.parameters().length + " parameters, not "
                        + numbers + "; delete that line, and it will be run again");
            }
            if (!entry.isIntact()) {
                throw new InputException(file + ", line " + (entries.indexOf(entry) + 1)
                        + " is damaged (it does not match its checksum); delete that line, and it will be run again");
            }
            Extent output = entry.output();
            if (output != null && output.at() + output.bytes() > stored) {
                throw new InputException(path.resolve(OUTPUTS) + " is missing or cut short; restore it, or delete "
                        + line + " and all after it from " + file + ", and they will be run again");
            }
        }
        return entries;
    }
}
