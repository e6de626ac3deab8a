package org.krabc.bench.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.bench.sbibm.Benchmark;
import org.krabc.bench.sbibm.C2st;
import org.krabc.bench.sbibm.Contestant;
import org.krabc.bench.sbibm.DataFolder;
import org.krabc.bench.sbibm.Entry;
import org.krabc.bench.sbibm.SbibmRun;
import org.krabc.bench.sbibm.Scoreboard;
import org.krabc.fit.internal.console.Names;
import picocli.CommandLine.Option;

/** The options of {@code krabc compare} that only sbibm has, and the run that they ask for. */
final class SbibmOptions {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "For sbibm: its files, or a clone of its repository. For a problem: its data file.")
    private @Nullable Path data;

    @Option(names = "--tasks", split = ",", paramLabel = "NAME", description = "For sbibm: tasks (default: all ten).")
    private @Nullable List<String> tasks;

    @Option(
            names = "--budget",
            split = ",",
            paramLabel = "N",
            description =
                    "Run each method at each of these budgets (default: the paper's, or 2000 for a problem). For sbibm: 1000, 10000 or 100000 (default: the first two).")
    private @Nullable List<Integer> budgets;

    @Option(names = "--folds", paramLabel = "N", description = "For sbibm: how many folds to score (default: all 5).")
    private @Nullable Integer folds;

    /** What a problem file takes of them. */
    Optional<Path> data() {
        return Optional.ofNullable(data);
    }

    /** What the other comparisons take of them. */
    List<Integer> budgets() {
        return budgets == null ? List.of() : budgets;
    }

    /** {@code trials} counts observations, from the first. */
    SbibmRun plan(
            @Nullable List<String> methods, @Nullable Integer trials, Scoreboard.Settings settings, PrintWriter err) {
        if (data == null) {
            throw new InputException(
                    "sbibm needs its observations and reference draws; give their folder as --data DIR (see docs/sbibm.md)");
        }
        int observations = trials != null ? trials : settings.quick() ? 1 : Benchmark.OBSERVATIONS;
        Arguments.requireCount("--trials", observations, Benchmark.OBSERVATIONS);
        if (folds != null && settings.quick()) {
            throw new InputException("--quick has a scorer of its own, so --folds has no effect; drop one");
        }
        int scored = folds == null ? C2st.FOLDS : folds;
        Arguments.requireCount("--folds", scored, C2st.FOLDS);
        List<Integer> sizes = budgets != null ? budgets : Benchmark.BUDGETS.subList(0, settings.quick() ? 1 : 2);
        if (sizes.isEmpty() || !Benchmark.BUDGETS.containsAll(sizes)) {
            throw new InputException("--budget is " + sizes + "; sbibm has the budgets " + Benchmark.BUDGETS);
        }
        List<Contestant> contestants = chosen("--methods", methods, Contestant.values(), Contestant::label);
        List<Benchmark> available = available(new DataFolder(data), err);
        List<Entry> entries = Scoreboard.entries(sizes.stream().distinct().toList())
                .filter(entry -> entry.observation() <= observations
                        && contestants.contains(entry.method())
                        && available.contains(entry.task()))
                .toList();
        return new SbibmRun(data, entries, settings, scored);
    }

    /** A task that the folder cannot serve is left out with a warning, unless it was asked for or none is left. */
    private List<Benchmark> available(DataFolder files, PrintWriter err) {
        List<Benchmark> wanted = chosen("--tasks", tasks, Benchmark.values(), Benchmark::label);
        List<Benchmark> available =
                wanted.stream().filter(task -> files.obstacle(task).isEmpty()).toList();
        for (Benchmark task : wanted) {
            files.obstacle(task)
                    .map(reason -> task.label() + " cannot be run: " + reason)
                    .ifPresent(message -> {
                        if (tasks != null || available.isEmpty()) {
                            throw new InputException(
                                    "--data: " + message + "; see docs/sbibm.md for the folder's layout");
                        }
                        err.println("Warning: " + message + ".");
                    });
        }
        return available;
    }

    private static <T> List<T> chosen(String option, @Nullable List<String> typed, T[] all, Function<T, String> label) {
        if (typed == null) {
            return List.of(all);
        }
        List<String> known = Arrays.stream(all).map(label).toList();
        return (typed.isEmpty() ? Stream.of("") : typed.stream().map(String::strip))
                .map(name -> {
                    if (!known.contains(name)) {
                        throw new InputException(option + ": sbibm has no '" + name + "'; " + Names.hint(name, known));
                    }
                    return all[known.indexOf(name)];
                })
                .toList();
    }
}
