package org.krabc.bench.tune;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.krabc.InputException;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.method.Method;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.bench.trial.PaperReading;
import org.krabc.bench.trial.Terms;
import org.krabc.bench.tune.PilotFit.Result;
import org.krabc.bench.tune.Tuning.Choice;
import org.krabc.fit.internal.console.Progress;
import org.krabc.io.store.Conflicts;
import org.krabc.io.store.FolderLock;
import org.krabc.io.store.Json;
import org.krabc.io.store.JsonLines;
import org.krabc.simulation.Workers;

/** Runs the searches of many experiments and methods side by side, in rounds, and keeps every fit. */
public final class Tuner {
    private static final String SETTINGS_FILE = "tune.json";

    /** The true error is searched on this many times the blind criterion's pilots, since its search tries more settings. */
    private static final int TRUE_ERROR_PILOTS = 2;

    private final Settings settings;
    private final ExperimentSource source;
    private final List<MethodTuning> tunings = new ArrayList<>();
    private final Map<PilotFit, Result> known = new ConcurrentHashMap<>();

    /**
     * What must not change in a folder. Experiments and methods may be added to it.
     *
     * @param pilots 0 stands for each experiment's own number
     */
    private record Settings(
            int format,
            long seed,
            int pilots,
            @JsonSetter(nulls = Nulls.SET) PaperReading reading) {
        Settings {
            reading = PaperReading.stored(reading, format);
            format = Tuning.FORMAT;
        }
    }

    /**
     * Plans a search for each method that has settings, on each experiment that it applies to.
     *
     * @param pilots 0 stands for each experiment's own number
     * @param given by method, settings whose candidates take the place of the usual ones
     */
    public Tuner(
            List<String> experiments,
            List<Method> methods,
            long seed,
            int pilots,
            PaperReading reading,
            ExperimentSource source,
            Map<String, List<Method.Setting>> given) {
        this.source = source;
        settings = new Settings(Tuning.FORMAT, seed, pilots, reading);
        for (String name : experiments) {
            Experiment experiment = source.get(name);
            Terms terms = Terms.of(experiment, reading, Map.of());
            methods.stream()
                    .map(method -> reading.isBlind() ? method.run() : method.name())
                    .distinct()
                    .map(row -> source.method(row, Map.of()))
                    .filter(method -> !method.settings().isEmpty() || given.containsKey(method.name()))
                    .filter(method -> terms.obstacle(method, experiment).isEmpty())
                    .forEach(method ->
                            tunings.add(tuning(experiment, method, given.getOrDefault(method.name(), List.of()))));
        }
        if (tunings.isEmpty()) {
            throw new InputException("nothing to tune: these methods have no settings, or do not apply to these"
                    + " experiments; 'krabc list' shows the settings");
        }
    }

    private MethodTuning tuning(Experiment experiment, Method method, List<Method.Setting> given) {
        PaperReading reading = settings.reading();
        boolean blind = reading.isBlind();
        int count = settings.pilots() > 0 ? settings.pilots() : experiment.pilots() * (blind ? 1 : TRUE_ERROR_PILOTS);
        Pilots pilots = new Pilots(experiment.name(), method, count, blind, known);
        Map<String, Method.Setting> byName = new LinkedHashMap<>();
        Stream.concat(Grids.of(reading, experiment, method).stream(), given.stream())
                .forEach(setting -> byName.put(setting.name(), setting));
        List<Method.Setting> grid = List.copyOf(byName.values());
        if (blind) {
            return new MethodTuning(pilots, new HeldOutSearch(grid));
        }
        Map<String, Double> incumbent = GridSearch.start(grid);
        Tuning.shipped(reading.blind())
                .find(experiment.name(), method.run())
                .ifPresent(choice -> incumbent.putAll(choice.values()));
        given.forEach(setting -> incumbent.put(setting.name(), setting.start()));
        return new MethodTuning(
                pilots,
                new TrueErrorSearch(
                        grid,
                        incumbent,
                        given.isEmpty() ? "as under " + reading.blind() : "the middle of the given values"));
    }

    /** The file in a folder that holds the outcome. */
    public static Path output(Path folder) {
        return folder.resolve(Tuning.FILE);
    }

    /** Starts or continues the searches in a folder, merges their choices into its output, and returns them. */
    public List<Choice> run(Path folder, Workers workers, PrintWriter err) {
        try (FolderLock lock = FolderLock.acquire(folder)) {
            Path settingsFile = lock.folder().resolve(SETTINGS_FILE);
            if (Files.exists(settingsFile)) {
                Conflicts.refuse(folder, Json.read(settingsFile, Settings.class, Tuning.FORMAT), settings);
            }
            Tuning before =
                    Files.exists(output(folder)) ? Tuning.read(output(folder)) : Tuning.shipped(settings.reading());
            if (before.reading() != settings.reading()) {
                throw new InputException(output(folder) + " holds settings of the reading '" + before.reading()
                        + "'; give that as --reading, or choose another --out");
            }
            Json.write(settingsFile, settings);
            try (JsonLines<Result> log = JsonLines.open(folder.resolve("fits.jsonl"), Result.class)) {
                String build = Build.fingerprint()
                        + String.join("", source.fingerprints().values());
                log.earlier().stream()
                        .filter(result -> result.build().equals(build))
                        .forEach(result -> known.put(result.fit(), result));
                if (known.isEmpty() && !log.earlier().isEmpty()) {
                    err.println("The fits in " + folder
                            + " are from another build of krabc or of an outside method, so they are made again.");
                }
                runRounds(log, build, workers, err);
            }
            List<Choice> choices = tunings.stream()
                    .flatMap(tuning -> choice(tuning, err).stream())
                    .toList();
            if (choices.isEmpty()) {
                throw new IllegalStateException("every search failed");
            }
            Json.write(output(folder), before.with(choices));
            return choices;
        }
    }

    private void runRounds(JsonLines<Result> log, String build, Workers workers, PrintWriter err) {
        long seed = settings.seed();
        PaperReading reading = settings.reading();
        ExperimentSource shared = source;
        for (int round = 1; ; round++) {
            List<PilotFit> fits = tunings.stream()
                    .flatMap(tuning -> tuning.wanted().stream())
                    .distinct()
                    // Mixed, so that the time left is estimated from all kinds of fit.
                    .sorted(Comparator.comparingInt(fit -> Math.abs(fit.pilot())))
                    .toList();
            if (fits.isEmpty()) {
                return;
            }
            try (Progress progress = Progress.start(err, "Round " + round, 0, fits.size())) {
                workers.run(fits, fit -> score(fit, shared, reading, seed), (fit, result) -> {
                    log.append(result.madeBy(build));
                    known.put(fit, result);
                    progress.step();
                });
            }
        }
    }

    private static Result score(PilotFit fit, ExperimentSource source, PaperReading reading, long seed) {
        Experiment experiment = source.get(fit.experiment());
        Method method = source.method(fit.method(), Map.of());
        return reading.isBlind()
                ? fit.run(experiment, method, reading, seed)
                : fit.runAgainstTruth(experiment, method, reading, seed);
    }

    private Optional<Choice> choice(MethodTuning tuning, PrintWriter err) {
        Optional<String> failure = tuning.failure();
        failure.ifPresent(
                reason -> err.println("Warning: " + tuning.pilots().method().name() + " failed on every pilot of "
                        + tuning.pilots().experiment() + " and is left as it was: " + reason));
        return failure.isPresent() ? Optional.empty() : Optional.of(tuning.choice(settings.seed()));
    }
}
