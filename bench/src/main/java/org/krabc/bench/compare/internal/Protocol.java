package org.krabc.bench.compare.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.krabc.bench.compare.Growth;
import org.krabc.bench.compare.Request;
import org.krabc.bench.compare.Run;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.bench.trial.PaperReading;
import org.krabc.bench.tune.Tuning;

/**
 * The rows that decide the paper's claims, and how often each is run. A change here calls for a new published run.
 *
 * @param trials by experiment, then by method
 */
public record Protocol(Map<String, Map<String, Integer>> trials) {
    private static final String CHEAP = "kr-abc kr-abc-less k-abc k2-abc smc-abc-mean smc-abc-map abc-dc msm";
    private static final String ALL = CHEAP + " bo";

    /** That of the published verdicts. Every row has at least the paper's trials, and cheap rows of close contests have more. */
    public static Protocol published() {
        Protocol protocol = new Protocol(new LinkedHashMap<>());
        protocol.atLeast(30, "gaussian", ALL);
        protocol.atLeast(120, "autocorrection", "kr-abc");
        protocol.atLeast(30, "blowfly", ALL);
        protocol.atLeast(120, "blowfly", CHEAP);
        for (int d = 2; d <= 16; d++) {
            protocol.atLeast(30, "stable-" + d, ALL + " noisy-abc-mle");
            if (d <= 4) {
                protocol.atLeast(60, "stable-" + d, "kr-abc smc-abc-mean noisy-abc-mle");
            } else if (d >= 14) {
                protocol.atLeast(60, "stable-" + d, "kr-abc");
            }
        }
        protocol.atLeast(60, "mixture", ALL);
        protocol.atLeast(120, "mixture", CHEAP);
        protocol.atLeast(20, "pedestrian", ALL);
        return protocol;
    }

    /** The seed that a commit stands for: the first seven hexadecimal digits of its hash, if it is known. */
    public static OptionalLong seedOf(String commit) {
        return commit.matches("[0-9a-f]{7}.*")
                ? OptionalLong.of(Long.parseLong(commit, 0, 7, 16))
                : OptionalLong.empty();
    }

    /** The part of it that is on these experiments. */
    public Protocol on(List<String> experiments) {
        Map<String, Map<String, Integer>> part = new LinkedHashMap<>(trials);
        part.keySet().retainAll(experiments);
        return new Protocol(part);
    }

    /** The comparison that is run under one reading. */
    Run plan(PaperReading reading, long seed, boolean quick) {
        List<String> experiments = List.copyOf(trials.keySet());
        List<Method> methods = Methods.all().stream()
                .filter(method -> experiments.stream().anyMatch(name -> of(name).containsKey(method.name())))
                .toList();
        Run whole = new Request(experiments, methods, Map.of(), quick, false, seed, Tuning.shipped(reading))
                .plan(ExperimentSource.BUILT_IN);
        return Growth.restricted(
                whole,
                (plan, row) -> of(plan.name()).containsKey(row.name()) && quick
                        ? plan.trials()
                        : of(plan.name()).getOrDefault(row.name(), 0));
    }

    private Map<String, Integer> of(String experiment) {
        return trials.getOrDefault(experiment, Map.of());
    }

    private void atLeast(int count, String experiment, String methods) {
        Map<String, Integer> rows = trials.computeIfAbsent(experiment, name -> new TreeMap<>());
        Stream.of(methods.split(" ")).forEach(method -> rows.merge(method, count, Math::max));
    }
}
