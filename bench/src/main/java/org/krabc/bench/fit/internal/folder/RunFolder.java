package org.krabc.bench.fit.internal.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.krabc.InputException;
import org.krabc.bench.store.Conflicts;
import org.krabc.bench.store.FolderLock;
import org.krabc.bench.store.Json;
import org.krabc.bench.store.JsonLines;
import org.krabc.bench.store.Provenance;
import org.krabc.bench.store.WholeFile;

/** The folder of one fit, held while it is open. */
public final class RunFolder implements AutoCloseable {
    public static final int FORMAT = 1;
    public static final String RESULT = "result.json";
    public static final String SIMULATIONS = "simulations.csv";
    public static final String PAGE = "index.html";

    private static final String MANIFEST = "fit.json";
    private static final String JOURNAL = "journal.jsonl";
    private static final List<String> CONTENTS = List.of(JOURNAL, RESULT, SIMULATIONS, PAGE);

    /** The format is that of the whole folder. */
    record Manifest(int format, Settings settings, Provenance provenance) {}

    private final Path path;
    private final FolderLock lock;
    private final JsonLines<Simulation> journal;

    private RunFolder(Path path, FolderLock lock, JsonLines<Simulation> journal) {
        this.path = path;
        this.lock = lock;
        this.journal = journal;
    }

    /** Starts or continues a run, or throws an {@link InputException} that says why the folder will not do. */
    public static RunFolder open(Path path, Settings settings) {
        if (!Files.exists(path.resolve(MANIFEST))) {
            refuseOthersFiles(path);
        }
        FolderLock lock = FolderLock.acquire(path);
        try {
            return new RunFolder(path, lock, openJournal(path, settings));
        } catch (RuntimeException | Error e) {
            lock.close();
            throw e;
        }
    }

    public Path path() {
        return path;
    }

    public JsonLines<Simulation> journal() {
        return journal;
    }

    public void write(String name, String text) {
        WholeFile.write(path.resolve(name), text);
    }

    @Override
    public void close() {
        try (lock) {
            journal.close();
        }
    }

    private static void refuseOthersFiles(Path path) {
        if (Files.exists(path.resolve("run.json"))
                || CONTENTS.stream().map(path::resolve).anyMatch(Files::exists)) {
            throw new InputException(path + " holds other results, which a fit could overwrite; choose another --out");
        }
    }

    private static JsonLines<Simulation> openJournal(Path path, Settings settings) {
        Path manifest = path.resolve(MANIFEST);
        if (Files.exists(manifest)) {
            Manifest stored = Json.read(manifest, Manifest.class, FORMAT);
            JsonLines<Simulation> journal = JsonLines.open(path.resolve(JOURNAL), Simulation.class);
            // A run in which nothing succeeded has nothing to lose, and its simulator has probably been mended since.
            boolean worthKeeping =
                    journal.earlier().stream().anyMatch(Simulation::succeeded) || Files.exists(path.resolve(RESULT));
            if (worthKeeping && stored.settings().equals(settings)) {
                return journal;
            }
            journal.close();
            if (worthKeeping) {
                Conflicts.refuse(path, stored.settings(), settings);
            }
            delete(path.resolve(JOURNAL));
            delete(path.resolve(SIMULATIONS));
        }
        Json.write(manifest, new Manifest(FORMAT, settings, Provenance.current()));
        return JsonLines.open(path.resolve(JOURNAL), Simulation.class);
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot remove " + file + "; choose another --out", e);
        }
    }
}
