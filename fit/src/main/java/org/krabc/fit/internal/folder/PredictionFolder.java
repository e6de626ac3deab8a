package org.krabc.fit.internal.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.io.store.Conflicts;
import org.krabc.io.store.FolderLock;
import org.krabc.io.store.Json;
import org.krabc.io.store.JsonLines;
import org.krabc.io.store.WholeFile;

/** The folder of one prediction, which holds each finished simulation so that a stopped one can go on. */
public final class PredictionFolder implements AutoCloseable {
    static final String MANIFEST = "predict.json";

    private static final int FORMAT = 1;

    /**
     * What a prediction was asked to do.
     *
     * @param fit the settings of the fit that it rests on
     * @param calls a checksum of all that the simulator is given
     */
    public record Request(Settings fit, List<String> set, int rows, int draws, long seed, String calls) {}

    private record Stored(int format, Request request) {}

    private record Line(int index, Extent output) {}

    private final FolderLock lock;
    private final Path path;
    private final Outputs outputs;
    private final JsonLines<Line> journal;
    private final Map<Integer, Extent> done = new ConcurrentHashMap<>();

    private PredictionFolder(FolderLock lock, Path path, Request request) {
        this.lock = lock;
        this.path = path;
        Path manifest = path.resolve(MANIFEST);
        if (Files.exists(manifest)
                && !JsonLines.read(path.resolve(StoredRun.JOURNAL), Line.class).isEmpty()) {
            Conflicts.refuse(path, Json.read(manifest, Stored.class, FORMAT).request(), request);
        }
        Json.write(manifest, new Stored(FORMAT, request));
        outputs = new Outputs(path.resolve(StoredRun.OUTPUTS));
        journal = JsonLines.open(path.resolve(StoredRun.JOURNAL), Line.class);
        journal.earlier().forEach(line -> done.put(line.index(), line.output()));
    }

    /** Starts or continues it, or throws an {@link InputException} that says why the folder will not do. */
    public static PredictionFolder open(Path path, Request request) {
        if (!Files.exists(path.resolve(MANIFEST))
                && Stream.of(
                                StoredRun.MANIFEST,
                                StoredRun.JOURNAL,
                                StoredRun.PAGE,
                                StoredRun.SIMULATIONS,
                                "prediction.csv",
                                "run.json")
                        .anyMatch(name -> Files.exists(path.resolve(name)))) {
            throw new InputException(
                    path + " holds other results, which a prediction would overwrite; choose another --out");
        }
        FolderLock lock = FolderLock.acquire(path);
        try {
            return new PredictionFolder(lock, path, request);
        } catch (RuntimeException | Error e) {
            lock.close();
            throw e;
        }
    }

    public boolean has(int call) {
        return done.containsKey(call);
    }

    public Optional<Data> output(int call, Data.Kind kind) {
        return Optional.ofNullable(done.get(call)).map(block -> outputs.read(block, kind));
    }

    /** Safe to call from several threads. */
    public void add(int call, Data output) {
        Extent block = outputs.append(output);
        journal.append(new Line(call, block));
        done.put(call, block);
    }

    /** Drops every simulation, since outputs may have been taken for those of other calls. Only closing may follow. */
    public void forgetAll() {
        done.clear();
        WholeFile.delete(path.resolve(StoredRun.JOURNAL));
    }

    @Override
    public void close() {
        try (lock;
                journal) {
            outputs.close();
        }
    }
}
