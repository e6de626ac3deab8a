package org.krabc.fit.internal.folder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.io.store.Differences;
import org.krabc.io.store.Json;
import org.krabc.space.ParameterSpace;

/** Takes over the simulations of another run of the same simulator. */
public final class Reuse {

    /** All that decides what a simulator gives for some values. The data's numbers, the priors and the method do not. */
    private record Identity(
            String simulator,
            Map<String, String> simulatorScript,
            List<String> parameters,
            String data,
            String reduction,
            Map<String, List<String>> choices,
            List<String> columns) {

        static Identity of(Settings settings, List<String> labels, Layout layout, List<String> columns) {
            return new Identity(
                    settings.simulatorItself(),
                    settings.simulatorScript(),
                    labels.stream().sorted().toList(),
                    layout.shape(),
                    layout.reduction(),
                    layout.choices(),
                    columns);
        }
    }

    private final RunFolder folder;
    private final StoredRun source;
    private final List<String> labels;

    private Reuse(RunFolder folder, StoredRun source) {
        this.folder = folder;
        this.source = source;
        this.labels = OlderFormats.labels(source.manifest);
    }

    /** Why a method can neither reuse simulations nor take a greater budget. */
    public static String beyond(String method) {
        return method + " cannot start from simulations that it did not choose, as kr-abc-auto and posterior can";
    }

    /** Copies what the folder lacks, unless it has taken from that source before; or throws an {@link InputException}. */
    public static void take(Path source, RunFolder folder, Recheck recheck) {
        if (folder.run().manifest.reusedFolders().contains(Manifest.nameOf(source))) {
            return;
        }
        if (!StoredRun.isIn(source)) {
            throw new InputException("--reuse: " + source + " is not the folder of a fit, as it has no "
                    + StoredRun.MANIFEST + "; give the --out of an earlier fit, or a table of simulations");
        }
        try (StoredRun stored = StoredRun.read(source)) {
            Reuse reuse = new Reuse(folder, stored);
            reuse.refuseAnotherSimulator();
            List<StoredCall> usable = reuse.usable();
            recheck.require(stored, "fit without --reuse");
            folder.takeOver(
                    stored,
                    reuse.unknown(usable),
                    new Manifest.Source(Manifest.nameOf(source), reuse.layout().rows(), reuse.columns()));
        }
    }

    /** Copies what the folder lacks of a table of simulations, which may have grown or been corrected since it was last read. */
    public static void take(Path table, TableForm form, ParameterSpace space, Reduction reduction, RunFolder folder) {
        List<SimulationTable.Entry> entries = SimulationTable.read(table, folder.layout, form, true);
        if (entries.stream()
                .noneMatch(entry -> entry.output() != null && space.contains(space.theta(entry.parameters())))) {
            throw new InputException(
                    "--reuse: " + table
                            + " holds no simulation that succeeded within the parameters' limits; widen those, or fit without --reuse");
        }
        String name = Manifest.nameOf(table);
        Set<String> offered = entries.stream().map(Reuse::key).collect(Collectors.toSet());
        Predicate<StoredCall> itsOwn = call -> OlderFormats.isFromTable(call, name, folder.run().manifest);
        // A corrected table is taken afresh, so that its simulations stand in the order of a new fit.
        boolean corrected = folder.run().reused.stream().filter(itsOwn).anyMatch(call -> !offered.contains(key(call)));
        Predicate<StoredCall> outdated = itsOwn.and(call -> corrected);
        Set<String> known = folder.run().reused.stream()
                .filter(outdated.negate())
                .map(Reuse::key)
                .collect(Collectors.toCollection(HashSet::new));
        List<StoredCall> taken = new ArrayList<>();
        for (SimulationTable.Entry entry : entries) {
            Data output = entry.output();
            if (known.add(key(entry))) {
                Extent kept = output == null ? null : folder.keep(reduction.apply(output));
                taken.add(StoredCall.made(0, seedOf(entry), entry.parameters(), entry.failure(), kept, null)
                        .takenFrom(name));
            }
        }
        if (corrected || !taken.isEmpty()) {
            folder.adopt(taken, outdated, new Manifest.Source(name, folder.layout.rows(), folder.layout.columns()));
        }
    }

    /** The seed tells simulations apart, and a table need not have any. */
    private static int seedOf(SimulationTable.Entry entry) {
        return Objects.hash(entry.call(), entry.output()) & Integer.MAX_VALUE;
    }

    private static String key(SimulationTable.Entry entry) {
        return seedOf(entry) + Arrays.toString(entry.parameters());
    }

    /** Differences that matter to some simulators only. */
    public static List<Caveat> caveats(RunFolder folder) {
        Layout layout = folder.layout;
        List<String> warnings = new ArrayList<>();
        for (Manifest.Source source : folder.run().manifest.reused()) {
            String were = "The simulations reused from " + source.folder() + " were ";
            String wrong = ", they are the wrong ones: fit without --reuse.";
            if (!source.columns().equals(layout.columns())) {
                warnings.add(were + "for the columns " + source.columns() + ", not " + layout.columns()
                        + ". If the simulator gives columns of both names" + wrong);
            }
            if (source.rows() != layout.rows()) {
                warnings.add(were + "told of " + source.rows() + " observed rows, not " + layout.rows()
                        + ". If the simulator uses that number" + wrong);
            }
        }
        return warnings.stream()
                .map(text -> new Caveat(Caveat.Kind.REUSE, text))
                .toList();
    }

    private void refuseAnotherSimulator() {
        Layout stored = layout();
        List<String> names = folder.layout.columns();
        boolean moved = names.size() == columns().size()
                && IntStream.range(0, names.size())
                        .anyMatch(j -> !names.get(j).isEmpty()
                                && !names.get(j).equals(columns().get(j))
                                && columns().contains(names.get(j)));
        Identity was = Identity.of(source.settings(), labels, stored, moved ? columns() : names);
        Identity now = Identity.of(folder.settings, folder.layout.parameters(), folder.layout, names);
        Differences.between(Json.MAPPER.valueToTree(was), Json.MAPPER.valueToTree(now))
                .ifPresent(difference -> {
                    throw new InputException("--reuse: " + source.path + " holds the runs of another simulator: "
                            + difference + ". Restore that, or fit without --reuse");
                });
    }

    /** Format 1 has none, but serves the same data alone. */
    private Layout layout() {
        return Objects.requireNonNullElse(source.manifest.layout(), folder.layout);
    }

    /** The names that the source's outputs were read by. A built-in model's columns go by place. */
    private List<String> columns() {
        return (source.settings().problem().simulator().startsWith("model ") ? folder.layout : layout()).columns();
    }

    private List<StoredCall> usable() {
        boolean featuresServe = OlderFormats.featuresServe(source.settings(), folder.settings, folder.layout);
        // Under another timeout, a call that failed might not have.
        boolean failuresStand = source.settings()
                .problem()
                .simulator()
                .equals(folder.settings.problem().simulator());
        // Wider outputs hold derivatives.
        List<StoredCall> usable = Stream.concat(source.reused.stream(), source.own.values().stream())
                .filter(entry -> entry.output() != null
                        ? entry.output().columns() <= folder.layout.columns().size()
                        : entry.succeeded() ? featuresServe : failuresStand)
                .map(this::reordered)
                .toList();
        if (usable.stream().noneMatch(StoredCall::succeeded)) {
            throw new InputException("--reuse: " + source.path + " holds no simulator's output"
                    + OlderFormats.whyNoOutputs(source.manifest)
                    + "; fit without --reuse");
        }
        return usable;
    }

    private StoredCall reordered(StoredCall entry) {
        double[] values = folder.layout.parameters().stream()
                .mapToDouble(label -> entry.parameters()[labels.indexOf(label)])
                .toArray();
        return entry.reused(entry.index(), values, entry.output());
    }

    /** Two runs with one seed begin with the same calls, which must not count twice. */
    private List<StoredCall> unknown(List<StoredCall> offered) {
        Set<String> known = new HashSet<>();
        Stream.concat(folder.run().reused.stream(), folder.run().own.values().stream())
                .forEach(entry -> known.add(key(entry)));
        List<StoredCall> unknown = new ArrayList<>();
        for (StoredCall entry : offered) {
            if (known.add(key(entry))) {
                unknown.add(entry);
            }
        }
        return unknown;
    }

    private static String key(StoredCall entry) {
        return entry.seed() + Arrays.toString(entry.parameters());
    }
}
