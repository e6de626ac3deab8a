package org.krabc.fit.internal.folder;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.krabc.InputException;

/** Where a fit goes when it is given no folder. */
public final class DefaultFolder {
    private DefaultFolder() {}

    /**
     * The folder under {@code runs} that this fit continues, or else a new one. Only the simulator that made a run continues it.
     *
     * @param extendable whether the method can go on from a run with a smaller budget
     */
    public static Path of(
            Path runs, String problem, Settings settings, List<Path> reused, boolean extendable, Recheck recheck) {
        String prefix = "fit-" + problem + "-";
        List<String> sources = reused.stream().map(Manifest::nameOf).distinct().toList();
        record Candidate(Path folder, Manifest manifest) {
            int budget() {
                return manifest.settings().budget();
            }
        }
        return Arrays.stream(Objects.requireNonNullElse(runs.toFile().listFiles(), new File[0]))
                .filter(file -> file.getName().startsWith(prefix))
                .map(File::toPath)
                .sorted()
                .flatMap(folder -> manifest(folder).map(manifest -> new Candidate(folder, manifest)))
                .filter(one -> one.manifest().settings().equals(settings.withBudget(one.budget())))
                .filter(one -> one.manifest().reusedFolders().equals(sources))
                .filter(one -> one.budget() == settings.budget() || (extendable && one.budget() < settings.budget()))
                .sorted(Comparator.comparingInt(Candidate::budget).reversed())
                .map(Candidate::folder)
                .filter(folder -> isCurrent(folder, recheck))
                .findFirst()
                .orElseGet(() -> unused(runs, prefix + settings.tag()));
    }

    private static boolean isCurrent(Path folder, Recheck recheck) {
        try (StoredRun run = StoredRun.read(folder)) {
            return !recheck.hasChanged(run);
        }
    }

    private static Stream<Manifest> manifest(Path folder) {
        try {
            return Stream.of(Manifest.read(folder));
        } catch (InputException notOneToContinue) {
            return Stream.empty();
        }
    }

    private static Path unused(Path runs, String name) {
        Path folder = runs.resolve(name);
        for (int n = 2; StoredRun.isIn(folder); n++) {
            folder = runs.resolve(name + "-" + n);
        }
        return folder;
    }
}
