package org.krabc.bench.compare.internal;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.krabc.InputException;
import org.krabc.bench.compare.Comparison;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.Run;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.bench.trial.PaperReading;
import org.krabc.io.store.Conflicts;
import org.krabc.io.store.Json;
import org.krabc.io.store.Provenance;
import org.krabc.simulation.Workers;

/** The folder of {@code krabc verdicts}: one comparison for each reading, in a folder of the reading's name. */
public final class VerdictsFolder {
    private static final String FILE = "verdicts.json";
    private static final int FORMAT = 2;

    /** Those of format 1. */
    private static final List<PaperReading> FIRST_READINGS =
            List.of(PaperReading.LITERAL, PaperReading.TUNED, PaperReading.BEST);

    private VerdictsFolder() {}

    /** The contents of {@code verdicts.json}. */
    private record Settings(int format, long seed, boolean quick) {}

    /** Whether this is such a folder. */
    public static boolean isIn(Path folder) {
        return Files.exists(folder.resolve(FILE));
    }

    /** The seed of the run that a folder holds, if it holds one. */
    public static OptionalLong seedIn(Path folder) {
        return isIn(folder) ? OptionalLong.of(settings(folder).seed()) : OptionalLong.empty();
    }

    /** The trials so far, by reading. */
    public static Map<PaperReading, Results> read(Path folder) {
        Map<PaperReading, Results> results = new EnumMap<>(PaperReading.class);
        for (PaperReading reading : settings(folder).format() == 1 ? FIRST_READINGS : PaperReading.offered()) {
            results.put(reading, Results.read(folder.resolve(reading.toString())));
        }
        return results;
    }

    /** Starts or continues a protocol's runs, in a folder that the caller has locked. */
    public static void run(Protocol protocol, long seed, boolean quick, Path folder, Workers workers, PrintWriter err) {
        Settings settings = new Settings(isIn(folder) ? settings(folder).format() : FORMAT, seed, quick);
        if (isIn(folder)) {
            Conflicts.refuse(folder, settings(folder), settings);
        } else {
            refuseToOverwrite(folder);
        }
        Map<PaperReading, Run> runs = new EnumMap<>(PaperReading.class);
        if (settings.format() < FORMAT) {
            // It goes on with its own readings, trials and settings.
            read(folder)
                    .forEach((reading, stored) -> runs.put(reading, stored.run().by(Provenance.current())));
        } else {
            PaperReading.offered().forEach(reading -> runs.put(reading, protocol.plan(reading, seed, quick)));
        }
        runs.forEach((reading, run) -> Comparison.open(run, folder.resolve(reading.toString())));
        // Written last, so that a folder that has it has every reading.
        Json.write(folder.resolve(FILE), settings);
        List<Results> finished = new ArrayList<>();
        runs.forEach((reading, run) -> {
            err.println("Reading " + (finished.size() + 1) + " of " + runs.size() + ": " + reading);
            Path own = folder.resolve(reading.toString());
            finished.add(Comparison.run(run, finished, own, ExperimentSource.BUILT_IN, workers, err));
        });
    }

    private static void refuseToOverwrite(Path folder) {
        for (String name : List.of("run.json", "verdicts.csv", "tables.md", "tables.tex", "index.html")) {
            if (Files.exists(folder.resolve(name))) {
                throw new InputException(folder + " has " + name + " but no " + FILE
                        + ", so it holds something else; choose another --out");
            }
        }
    }

    private static Settings settings(Path folder) {
        return Json.read(folder.resolve(FILE), Settings.class, FORMAT);
    }
}
