package org.krabc.bench.trial;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.experiment.Experiments;
import org.krabc.bench.experiment.PedestrianFiles;
import org.krabc.io.internal.store.WholeFile;
import org.krabc.simulation.Workers;
import org.krabc.simulation.Workers.SharedPath;

/** Gives a job its experiment wherever it runs, and builds each experiment once per JVM. */
public final class ExperimentSource implements Serializable {
    /** The experiments as they ship. */
    public static final ExperimentSource BUILT_IN = new ExperimentSource();

    private static final long serialVersionUID = 1;
    private static final Map<Key, Experiment> BUILT = new ConcurrentHashMap<>();

    private final TreeMap<String, SharedPath> paths = new TreeMap<>();
    private final TreeMap<String, String> fingerprints = new TreeMap<>();

    private record Key(String name, Map<String, String> fingerprints) {}

    private ExperimentSource() {}

    /** The experiments with the user's files, which the workers are given too. */
    public static ExperimentSource of(PedestrianFiles files, Workers workers) {
        ExperimentSource source = new ExperimentSource();
        files.map().ifPresent(file -> source.add("map", file, workers));
        files.places().ifPresent(file -> source.add("places", file, workers));
        files.observed().ifPresent(file -> source.add("observed", file, workers));
        // Built here from the paths as they were typed, so that an error in a file names those.
        if (!source.paths.isEmpty()) {
            BUILT.put(new Key("pedestrian", source.fingerprints), Experiments.create("pedestrian", files));
        }
        return source;
    }

    /** The experiment with this name. */
    public Experiment get(String name) {
        return BUILT.computeIfAbsent(
                new Key(name, fingerprints),
                key -> Experiments.create(name, new PedestrianFiles(local("map"), local("places"), local("observed"))));
    }

    /** The SHA-256 of each of the user's files, by the name of its option. */
    public Map<String, String> fingerprints() {
        return new TreeMap<>(fingerprints);
    }

    private void add(String option, Path file, Workers workers) {
        fingerprints.put(option, WholeFile.fingerprint(file));
        paths.put(option, workers.share(file));
    }

    private Optional<Path> local(String option) {
        return Optional.ofNullable(paths.get(option)).map(SharedPath::local);
    }
}
