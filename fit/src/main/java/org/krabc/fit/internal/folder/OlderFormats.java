package org.krabc.fit.internal.folder;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.Estimator;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.data.Preparation;
import org.krabc.io.store.Json;
import org.krabc.io.store.WholeFile;

/**
 * All that is known of the fit folders of earlier releases. Format 1 has features and no outputs in its journal, and no
 * layout. Format 2 has warnings without kinds, and no draws of a point estimate's uncertainty. Format 3 says neither which generator a call had nor which table it came from. Lines of a journal stay as
 * they are, so all that migrating replaces is the manifest, in one step.
 */
public final class OlderFormats {
    private static final String COPIES = "format-1";

    /** The methods whose journals hold the automatic features. */
    private static final String AUTOMATIC = "kr-abc-auto";

    /** Of several columns, format 1 has up to this many features of the rows' sums, which today's features replace. */
    private static final int REPLACED = 24;

    /** There are now up to this many more. */
    private static final int MOST_ADDED = 5;

    /** After those come this many features of each column's logarithm, in a sample of up to four columns. */
    private static final int OF_LOGARITHM = 6;

    private OlderFormats() {}

    /** Whether an answer holds all that its fit found. Before format 3, some of that is only on its page, or nowhere. */
    public static boolean isComplete(Answer answer) {
        return answer.format() >= 3;
    }

    /** The caveats of a stored result, which may have warnings alone. */
    static List<Caveat> caveats(List<Caveat> stored, List<String> warnings) {
        return stored.isEmpty()
                ? warnings.stream()
                        .map(text -> new Caveat(Caveat.Kind.OTHER, text))
                        .toList()
                : stored;
    }

    /** The leg that a call of format 1 stands in, if it is to be replayed. */
    static Optional<Leg> onlyLeg(Estimator estimator, int wholeBudget) {
        // A method that can start from the features of format 1 has no need to ask for the same ones.
        return estimator.startsFromSimulations() ? Optional.empty() : Optional.of(new Leg(0, wholeBudget, 0));
    }

    /** Whether a reused call came from this table. Before format 4 that is known only of a run with no other source. */
    static boolean isFromTable(StoredCall call, String table, Manifest manifest) {
        return call.table() == null ? manifest.reusedFolders().equals(List.of(table)) : table.equals(call.table());
    }

    /** The end of a message that a folder has nothing to reuse; empty unless its format is the cause. */
    static String whyNoOutputs(Manifest manifest) {
        return manifest.format() == 1
                ? ", as format 1 kept only features, which serve the same data and method alone"
                : "";
    }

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
    private static double[] features(StoredCall call) {
        byte[] bytes = Objects.requireNonNullElse(call.features(), new byte[0]);
        double[] values = new double[bytes.length / Double.BYTES];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
        return values;
    }

    /**
     * Gives a call's stored features in the places of today's automatic ones, with NaN for those that it lacks. It gives none
     * if they cannot be compared, as those of a whole output cannot with those of a reduced one.
     */
    static Function<StoredCall, double[]> automaticFeatures(Data observed, Layout layout) {
        int[] length = {0};
        return call -> {
            double[] stored = features(call);
            if (stored.length == 0 || !layout.reduction().isEmpty()) {
                return new double[0];
            }
            if (length[0] == 0) {
                Data prepared = Preparation.of(observed).observed();
                length[0] = Features.automatic(prepared).of(prepared).length;
            }
            return stored.length == length[0] ? stored : aligned(stored, length[0], observed.columns());
        };
    }

    static double[] aligned(double[] stored, int length, int columns) {
        if (columns == 1 || stored.length > length || stored.length < length - MOST_ADDED) {
            return new double[0];
        }
        int tail = columns <= 4 ? OF_LOGARITHM * columns : 0;
        double[] features = new double[length];
        Arrays.fill(features, Double.NaN);
        System.arraycopy(stored, 0, features, 0, Math.max(0, stored.length - tail - REPLACED));
        System.arraycopy(stored, stored.length - tail, features, length - tail, tail);
        return features;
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

    /** Sets aside what a run of format 1 will replace, and could not make again. */
    static void keepCopies(Manifest manifest, Path folder) {
        if (manifest.format() > 1) {
            return;
        }
        for (String name : List.of(StoredRun.MANIFEST, StoredRun.RESULT, StoredRun.PAGE)) {
            if (Files.exists(folder.resolve(name))) {
                WholeFile.write(folder.resolve(COPIES).resolve(name), WholeFile.read(folder.resolve(name)));
            }
        }
    }
}
