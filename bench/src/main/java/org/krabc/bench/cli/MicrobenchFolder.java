package org.krabc.bench.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.krabc.InputException;
import org.krabc.io.store.Json;
import org.krabc.io.store.WholeFile;

/** JMH's results in a folder. A run replaces the scores that it measured, and keeps the others. */
final class MicrobenchFolder {
    private final Path scoresFile;
    private final Path notesFile;
    private final Map<List<JsonNode>, JsonNode> scores;

    /** Reads what is there now, so that a damaged file is refused before a long run. */
    MicrobenchFolder(Path folder) {
        scoresFile = folder.resolve("microbench.json");
        notesFile = folder.resolve("microbench.txt");
        scores = Files.exists(scoresFile) ? read(scoresFile) : new LinkedHashMap<>();
    }

    /** Adds the scores in one of JMH's files, with a note on how they were made. */
    void add(Path jmhFile, String note) {
        Map<List<JsonNode>, JsonNode> fresh = read(jmhFile);
        boolean keepsSome = !fresh.keySet().containsAll(scores.keySet());
        scores.putAll(fresh);
        Json.write(scoresFile, scores.values());
        WholeFile.write(notesFile, (keepsSome && Files.exists(notesFile) ? WholeFile.read(notesFile) : "") + note);
    }

    private static Map<List<JsonNode>, JsonNode> read(Path file) {
        String fault = file + " does not hold JMH's results; move it, or give another --out";
        try {
            JsonNode runs = Json.MAPPER.readTree(WholeFile.read(file));
            if (!runs.isArray()) {
                throw new InputException(fault);
            }
            Map<List<JsonNode>, JsonNode> byBenchmark = new LinkedHashMap<>();
            runs.forEach(
                    run -> byBenchmark.put(List.of(run.path("benchmark"), run.path("mode"), run.path("params")), run));
            return byBenchmark;
        } catch (JsonProcessingException e) {
            throw new InputException(fault, e);
        }
    }
}
