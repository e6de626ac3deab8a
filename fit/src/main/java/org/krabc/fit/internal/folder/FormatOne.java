package org.krabc.fit.internal.folder;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.io.internal.store.Json;
import org.krabc.io.internal.store.WholeFile;

/**
 * Opens the folders of the first release, whose journals hold features and no outputs. Their lines stay as they are, so
 * all that migrating replaces is the manifest, in one step.
 */
final class FormatOne {
    private static final String COPIES = "format-1";

    /** The methods whose journals hold the automatic features. */
    private static final String AUTOMATIC = "kr-abc-auto";

    private FormatOne() {}

    /** The labels of the parameters, which format 1 gives only through their priors. */
    static List<String> labels(Manifest manifest) {
        Layout layout = manifest.layout();
        if (layout != null) {
            return layout.parameters();
        }
        Settings.Definition problem = manifest.settings().problem();
        return problem.parameterOrder().stream()
                .flatMap(name -> {
                    String prior = problem.parameters().getOrDefault(name, "");
                    return prior.startsWith("dirichlet")
                            ? IntStream.rangeClosed(1, prior.split(",", -1).length)
                                    .mapToObj(i -> name + "[" + i + "]")
                            : Stream.of(name);
                })
                .toList();
    }

    /** Whether the features of one run are the automatic ones of another. The observed data set their units. */
    static boolean featuresServe(Settings stored, Settings wanted, Layout layout) {
        return stored.method().equals(AUTOMATIC)
                && stored.observedData().equals(wanted.observedData())
                && layout.reduction().isEmpty();
    }

    static Optional<Answer> answer(StoredRun run) {
        Path file = run.path.resolve(StoredRun.RESULT);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        ObjectNode stored = Json.read(file, ObjectNode.class, StoredRun.FORMAT);
        if (stored.remove("format").intValue() > 1) {
            return Optional.empty();
        }
        stored.put("reused", 0).putArray("modes").add(stored.get("estimate"));
        Result result = Json.parse(stored.put("format", 1).toString(), file.toString(), Result.class, 1);
        // Only an unmigrated manifest still has the budget that this answered.
        int budget = run.manifest.format() == 1 ? run.settings().budget() : result.simulations();
        return Optional.of(new Answer(1, budget, 0, result, null));
    }

    /** Sets aside what the run will replace, and could not make again. */
    static void keepCopies(Path folder) {
        for (String name : List.of(StoredRun.MANIFEST, StoredRun.RESULT, StoredRun.PAGE)) {
            if (Files.exists(folder.resolve(name))) {
                WholeFile.write(folder.resolve(COPIES).resolve(name), WholeFile.read(folder.resolve(name)));
            }
        }
    }
}
