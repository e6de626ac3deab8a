package org.krabc.bench.sbibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.InputException;
import org.krabc.bench.compare.Trial;
import org.krabc.io.store.Json;
import org.krabc.io.store.JsonLines;
import org.krabc.io.store.Provenance;

/** What a folder of the benchmark holds: {@code run.json}, and the trials in {@code trials.jsonl}. */
public record Scoreboard(Header header, List<Trial> trials) {
    static final String HEADER_FILE = "run.json";
    static final String TRIALS_FILE = "trials.jsonl";
    static final int FORMAT = 1;

    /**
     * The contents of {@code run.json}.
     *
     * @param sbibm the settings; the key tells this folder from that of another comparison
     * @param provenance every build and machine that ran some of the trials
     */
    public record Header(int format, Settings sbibm, List<Provenance> provenance, List<Published> published) {}

    /** What all trials of a folder share. */
    public record Settings(long seed, boolean quick) {}

    /** Whether a folder is one of the benchmark's. */
    public static boolean isIn(Path folder) {
        Path file = folder.resolve(HEADER_FILE);
        return Files.isRegularFile(file)
                && Json.read(file, JsonNode.class, Integer.MAX_VALUE).has(Benchmark.NAME);
    }

    /** Reads a folder, whose run may still be going. A trial that was scored again counts in its last form. */
    public static Scoreboard read(Path folder) {
        Header header = Json.read(folder.resolve(HEADER_FILE), Header.class, FORMAT);
        Map<String, Trial> last = new TreeMap<>();
        for (Trial trial : JsonLines.read(folder.resolve(TRIALS_FILE), Trial.class)) {
            boolean scored = trial.metrics()
                    .keySet()
                    .containsAll(List.of(Entry.C2ST, Entry.FOLDS, Trial.CPU_SECONDS, Trial.SIMULATIONS));
            if (!(scored || trial.failed()) || entries(Benchmark.BUDGETS).noneMatch(entry -> entry.matches(trial))) {
                throw new InputException(folder.resolve(TRIALS_FILE) + ": " + trial.title()
                        + " lacks its score, or is no part of the benchmark; delete that line");
            }
            last.put(trial.title(), trial);
        }
        return new Scoreboard(header, List.copyOf(last.values()));
    }

    /** Every entry at these budgets. The tasks advance together, so that an unfinished run shows them all. */
    public static Stream<Entry> entries(List<Integer> budgets) {
        return budgets.stream()
                .flatMap(budget -> IntStream.rangeClosed(1, Benchmark.OBSERVATIONS)
                        .boxed()
                        .flatMap(observation -> Arrays.stream(Benchmark.values())
                                .flatMap(task -> Arrays.stream(Contestant.values())
                                        .map(method -> new Entry(task, budget, method, observation)))));
    }

    /** The trials of one method in one experiment. */
    public List<Trial> trials(String experiment, Contestant method) {
        return trials.stream()
                .filter(trial ->
                        trial.experiment().equals(experiment) && trial.method().equals(method.label()))
                .toList();
    }

    /** The published score that a method is held against: the best one for ours, and its namesake's for SMC-ABC. */
    public Optional<Published> rival(String experiment, Contestant method) {
        return header.published().stream()
                .filter(score -> score.experiment().equals(experiment))
                .filter(score ->
                        method == Contestant.POSTERIOR || score.algorithm().equals(Published.SMC_ABC))
                .min(Comparator.comparingDouble(Published::mean));
    }

    /** Whether an entry has been run, and scored on at least this many folds. */
    boolean has(Entry entry, int folds) {
        return trials.stream()
                .anyMatch(trial -> entry.matches(trial)
                        && (trial.failed() || trial.metrics().getOrDefault(Entry.FOLDS, 0.0) >= folds));
    }
}
