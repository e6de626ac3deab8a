package org.krabc.fit.internal.folder;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.data.Preparation;
import org.krabc.io.internal.store.Json;
import org.krabc.io.internal.store.WholeFile;
import org.krabc.learn.internal.StoredFeatures;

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

    /** What a call has in place of its output; nothing in a later format. */
    static double[] features(StoredCall call) {
        byte[] bytes = Objects.requireNonNullElse(call.features(), new byte[0]);
        double[] values = new double[bytes.length / Double.BYTES];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
        return values;
    }

    /** The calls that a method can start from. Features of a whole output are not those of a reduced one. */
    static Predicate<StoredCall> serves(Data observed, Layout layout) {
        int[] length = {0};
        return call -> {
            if (!call.succeeded() || call.output() != null) {
                return true;
            }
            if (length[0] == 0) {
                Data prepared = Preparation.of(observed).observed();
                length[0] = Features.automatic(prepared).of(prepared).length;
            }
            return layout.reduction().isEmpty() && StoredFeatures.canRead(observed, length[0], features(call).length);
        };
    }

    static Optional<Caveat> outdated(long calls) {
        return calls == 0
                ? Optional.empty()
                : Optional.of(
                        new Caveat(
                                Caveat.Kind.REUSE,
                                "An earlier release kept only features of " + calls + " simulations, which"
                                        + " today's cannot be compared with. The estimate rests on the others; raise --budget to make up."));
    }

    /** What a call kept for its method, if that is what the method now asks for. */
    static Optional<double[]> replayed(StoredCall call, Features wanted, Data observed, Layout layout) {
        double[] kept = features(call);
        try {
            return Optional.of(kept)
                    .filter(any -> layout.reduction().isEmpty() && wanted.of(observed).length == kept.length);
        } catch (RuntimeException ofDerivatives) {
            return Optional.of(kept);
        }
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
        return Optional.of(new Answer(1, budget, 0, result, null, List.of()));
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
