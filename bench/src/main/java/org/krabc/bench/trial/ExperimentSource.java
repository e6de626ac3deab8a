package org.krabc.bench.trial;

import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.experiment.Experiments;
import org.krabc.bench.experiment.PedestrianFiles;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.outside.internal.OutsideMethod;
import org.krabc.bench.trial.internal.SharedProblem;
import org.krabc.fit.ProblemFile;
import org.krabc.io.store.WholeFile;
import org.krabc.simulation.Workers;
import org.krabc.simulation.Workers.SharedPath;

/** Gives a job its experiment and its methods wherever it runs, and builds each experiment once per JVM. */
public final class ExperimentSource implements Serializable {
    /** The experiments as they ship. */
    public static final ExperimentSource BUILT_IN = new ExperimentSource();

    /** The key of a problem file among the {@link #fingerprints}. */
    public static final String PROBLEM = "problem";

    private static final String COMMAND = "outside ";
    private static final String EXECUTABLE = "executable of ";
    private static final long serialVersionUID = 1;
    private static final Map<Key, Experiment> BUILT = new ConcurrentHashMap<>();

    private final TreeMap<String, SharedPath> paths = new TreeMap<>();
    private final TreeMap<String, String> fingerprints = new TreeMap<>();

    private final TreeMap<String, OutsideMethod> outside = new TreeMap<>();
    private @Nullable SharedProblem problem;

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

    /** The experiment of a problem file, whatever it is called. The true values that are not given are drawn for each trial. */
    public static ExperimentSource of(Path file, Optional<Path> data, List<String> truth, int budget, Workers workers) {
        ProblemFile read = ProblemFile.read(file, data);
        ExperimentSource source = new ExperimentSource();
        source.problem = SharedProblem.of(file, read, truth, budget, workers);
        source.fingerprints.put(PROBLEM, read.checksum());
        if (!truth.isEmpty()) {
            source.fingerprints.put("truth", String.join(",", new TreeSet<>(truth)));
        }
        return source;
    }

    /** Adds a method that is a program, given as {@code NAME=PROGRAM ARGUMENT...}, and returns its row. */
    public Method addOutside(String option, Optional<Duration> timeout, Workers workers) {
        OutsideMethod method = OutsideMethod.of(option, timeout.orElse(null), workers);
        if (outside.put(method.name(), method) != null) {
            throw new InputException("--outside: two methods are named '" + method.name() + "'; rename one");
        }
        fingerprints.put(COMMAND + method.name(), method.checksum());
        fingerprints.put(EXECUTABLE + method.name(), method.executable());
        return method.row(Map.of());
    }

    /** Whether a key of the {@link #fingerprints} is that of an outside method. */
    public static boolean isOfProgram(String key) {
        return key.startsWith(COMMAND) || key.startsWith(EXECUTABLE);
    }

    /** Whether it is that of this one. */
    public static boolean isOfProgram(String key, String method) {
        return key.equals(COMMAND + method) || key.equals(EXECUTABLE + method);
    }

    /** Whether this is an outside method whose command has a place for this key. */
    public boolean hasPlaceholder(String name, String key) {
        return Optional.ofNullable(outside.get(name))
                .filter(method -> method.hasPlaceholder(key))
                .isPresent();
    }

    /** One of krabc's methods, or one that was added, with these words in its command. */
    public Method method(String name, Map<String, String> words) {
        return Optional.ofNullable(outside.get(name))
                .map(method -> method.row(words))
                .orElseGet(() -> Methods.find(name).orElseThrow());
    }

    /** The experiment with this name. */
    public Experiment get(String name) {
        SharedProblem own = problem;
        if (own != null) {
            return BUILT.computeIfAbsent(
                    new Key(own.folder().local().resolve(own.file()) + " " + own.budget(), fingerprints),
                    key -> own.open());
        }
        return BUILT.computeIfAbsent(
                new Key(name, fingerprints),
                key -> Experiments.create(name, new PedestrianFiles(local("map"), local("places"), local("observed"))));
    }

    /** A checksum of each of the user's files and programs, by the name of its option. */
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
