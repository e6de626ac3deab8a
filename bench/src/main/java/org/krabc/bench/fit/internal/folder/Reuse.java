package org.krabc.bench.fit.internal.folder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.InputException;
import org.krabc.bench.store.Json;
import org.krabc.bench.store.internal.Differences;

/** Takes over the simulations of another run of the same simulator. */
public final class Reuse {
    private static final Pattern TIMEOUT = Pattern.compile(", timeout \\S+ s");

    /** All that decides what a simulator gives for some values. The data's numbers, the priors and the method do not. */
    private record Identity(
            String simulator,
            Map<String, String> simulatorScript,
            List<String> parameters,
            String data,
            List<String> columns,
            String reduction) {

        static Identity of(Settings settings, List<String> labels, List<String> columns, String reduction) {
            return new Identity(
                    TIMEOUT.matcher(settings.problem().simulator()).replaceAll(""),
                    settings.simulatorScript(),
                    labels.stream().sorted().toList(),
                    settings.observedData().replaceFirst(", checksum \\p{XDigit}+", ""),
                    columns,
                    reduction);
        }
    }

    private final RunFolder folder;
    private final StoredRun source;
    private final List<String> labels;

    private Reuse(RunFolder folder, StoredRun source) {
        this.folder = folder;
        this.source = source;
        this.labels = FormatOne.labels(source.manifest);
    }

    /** Why a method can neither reuse simulations nor take a greater budget. */
    public static String beyond(String method) {
        return method + " cannot start from simulations that it did not choose, as kr-abc-auto and posterior can";
    }

    /** Copies what the folder lacks, unless it has taken from that source before; or throws an {@link InputException}. */
    public static void take(Path source, RunFolder folder) {
        if (folder.run().manifest.reusedFolders().contains(Manifest.nameOf(source))) {
            return;
        }
        if (!StoredRun.isIn(source)) {
            throw new InputException("--reuse: " + source + " is not the folder of a fit, as it has no "
                    + StoredRun.MANIFEST + "; give the --out of an earlier fit");
        }
        try (StoredRun stored = StoredRun.read(source)) {
            Reuse reuse = new Reuse(folder, stored);
            reuse.refuseAnotherSimulator();
            folder.takeOver(stored, reuse.unknown(reuse.usable()), reuse.columns());
        }
    }

    /** A simulator that names its columns is read by those names, so other names may have meant other numbers. */
    public static List<String> warnings(RunFolder folder) {
        List<String> names = folder.layout.columns();
        return folder.run().manifest.reused().stream()
                .filter(source -> !source.columns().equals(names))
                .map(source -> "The simulations reused from " + source.folder() + " were for the columns "
                        + source.columns() + ", not " + names + ". If the simulator gives columns of both names,"
                        + " they are the wrong ones: fit without --reuse.")
                .toList();
    }

    private void refuseAnotherSimulator() {
        Layout stored = Objects.requireNonNullElse(source.manifest.layout(), folder.layout);
        List<String> names = folder.layout.columns();
        boolean moved = names.size() == columns().size()
                && IntStream.range(0, names.size())
                        .anyMatch(j -> !names.get(j).isEmpty()
                                && !names.get(j).equals(columns().get(j))
                                && columns().contains(names.get(j)));
        Identity was = Identity.of(source.settings(), labels, moved ? columns() : names, stored.reduction());
        Identity now = Identity.of(folder.settings, folder.layout.parameters(), names, folder.layout.reduction());
        Differences.between(Json.MAPPER.valueToTree(was), Json.MAPPER.valueToTree(now))
                .ifPresent(difference -> {
                    throw new InputException("--reuse: " + source.path + " holds the runs of another simulator: "
                            + difference + ". Restore that, or fit without --reuse");
                });
    }

    /** The names that the source's outputs were read by. A built-in model's columns go by place. */
    private List<String> columns() {
        Layout stored = source.manifest.layout();
        return stored == null || source.settings().problem().simulator().startsWith("model ")
                ? folder.layout.columns()
                : stored.columns();
    }

    private List<Entry> usable() {
        boolean featuresServe = FormatOne.featuresServe(source.settings(), folder.settings, folder.layout);
        // Under another timeout, a call that failed might not have.
        boolean failuresStand = source.settings()
                .problem()
                .simulator()
                .equals(folder.settings.problem().simulator());
        // Wider outputs hold derivatives.
        List<Entry> usable = Stream.concat(source.reused.stream(), source.own.values().stream())
                .filter(entry -> entry.output() != null
                        ? entry.output().columns() <= folder.layout.columns().size()
                        : entry.succeeded() ? featuresServe : failuresStand)
                .map(this::reordered)
                .toList();
        if (usable.stream().noneMatch(Entry::succeeded)) {
            throw new InputException("--reuse: " + source.path + " holds no simulator's output"
                    + (source.manifest.format() == 1
                            ? ", as format 1 kept only features, which serve the same data and method alone"
                            : "")
                    + "; fit without --reuse");
        }
        return usable;
    }

    private Entry reordered(Entry entry) {
        double[] values = folder.layout.parameters().stream()
                .mapToDouble(label -> entry.parameters()[labels.indexOf(label)])
                .toArray();
        return new Entry(entry.index(), entry.seed(), values, entry.failure(), entry.output(), null, entry.features());
    }

    /** Two runs with one seed begin with the same calls, which must not count twice. */
    private List<Entry> unknown(List<Entry> offered) {
        Set<String> known = new HashSet<>();
        Stream.concat(folder.run().reused.stream(), folder.run().own.values().stream())
                .forEach(entry -> known.add(key(entry)));
        List<Entry> unknown = new ArrayList<>();
        for (Entry entry : offered) {
            if (known.add(key(entry))) {
                unknown.add(entry);
            }
        }
        return unknown;
    }

    private static String key(Entry entry) {
        return entry.seed() + Arrays.toString(entry.parameters());
    }
}
