package org.krabc.bench.trial.internal;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.krabc.InputException;
import org.krabc.fit.internal.console.Progress;
import org.krabc.io.store.JsonLines;
import org.krabc.simulation.Workers;

/** Runs independent fits on the workers: those of a comparison, of sbibm, of the test bed and of the calibration. */
public record TrialRunner(Workers workers) {
    /** What any report writes. */
    private static final List<String> RENDERED = List.of("summary.csv", "tables.md", "tables.tex", "index.html");

    /**
     * The file to which finished trials are added.
     *
     * @param done how many it holds already, of {@code total}
     * @param warning what to say of a trial at once, if anything
     *
     */
    public record Log<T>(Path file, Class<T> type, long done, long total, Function<T, Optional<String>> warning) {}

    /** Throws an {@link InputException} if a new run would overwrite a report, or one of these other files. */
    public static void refuseToOverwrite(Path folder, String... others) {
        Stream.concat(Stream.of(others), RENDERED.stream())
                .filter(name -> Files.exists(folder.resolve(name)))
                .findFirst()
                .ifPresent(name -> {
                    throw new InputException(folder + " has " + name
                            + ", which is not of such a run and would be lost; move it, or choose another --out");
                });
    }

    /** The result of each job, in the jobs' order. Each also goes to {@code arrived} as it comes, from any thread. */
    public <J, R> List<R> run(List<J> jobs, Workers.Job<J, R> job, Consumer<R> arrived) {
        Map<J, R> results = new ConcurrentHashMap<>();
        workers.run(jobs, job, (input, result) -> {
            results.put(input, result);
            arrived.accept(result);
        });
        return jobs.stream().map(results::get).toList();
    }

    /** Saves the trials of each job as they come, under a progress bar, so that a stopped run loses none. */
    public <J, T> void save(List<J> jobs, Workers.Job<J, List<T>> job, Log<T> log, PrintWriter err) {

        try (JsonLines<T> lines = JsonLines.open(log.file(), log.type());
                Progress progress = Progress.start(err, "Trials", log.done(), log.total())) {
            run(jobs, job, trials -> {
                lines.appendAll(trials);
                for (T trial : trials) {
                    progress.step();
                    log.warning().apply(trial).ifPresent(warning -> progress.note("Warning: " + warning));
                }
            });
        }
    }
}
