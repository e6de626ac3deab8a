package org.krabc.bench.testbed;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.krabc.bench.testbed.Repeat.Score;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Workers;

/** Every test model in each of its setups, some number of times. */
public final class Testbed {
    /** Standard errors from the exact estimate that count as near it. */
    private static final double NEAR = 1.5;

    /** A fit that is further off than this must warn. */
    private static final double FAR = 3;

    private final List<Repeat> repeats = new ArrayList<>();

    /** Plans {@code times} fits of each model in each setup. */
    public Testbed(int times, int budget, long seed) {
        for (TestModel model : TestModel.values()) {
            for (Setup setup : model.setups()) {
                for (int i = 0; i < times; i++) {
                    repeats.add(
                            new Repeat(model, setup, budget, Seeds.derive(Seeds.derive(seed, model + " " + setup), i)));
                }
            }
        }
    }

    /** How many fits it makes. */
    public int size() {
        return repeats.size();
    }

    /** Makes the fits, and returns a Markdown table of them by model, by setup and in all. */
    public String run(Workers workers, Runnable afterEach) {
        Map<Repeat, Score> scores = new ConcurrentHashMap<>();
        workers.run(repeats, Repeat::run, (repeat, score) -> {
            scores.put(repeat, score);
            afterEach.run();
        });
        StringBuilder table = new StringBuilder("""
                | | fits | near the MLE | mean gap | coverage | width | near but warned | far | far and silent |
                |---|--:|--:|--:|--:|--:|--:|--:|--:|
                """);
        for (TestModel model : TestModel.values()) {
            table.append(row(
                    model.name(),
                    repeats.stream()
                            .filter(r -> r.model() == model)
                            .map(scores::get)
                            .toList()));
        }
        for (Setup setup : Setup.values()) {
            table.append(row(
                    setup.name(),
                    repeats.stream()
                            .filter(r -> r.setup() == setup)
                            .map(scores::get)
                            .toList()));
        }
        return table.append(row("all", repeats.stream().map(scores::get).toList()))
                .toString();
    }

    private static String row(String name, List<Score> scores) {
        return String.format(
                Locale.ROOT,
                "| %s | %d | %.1f%% | %.2f | %.1f%% | %.2f | %d | %d | %d |%n",
                name.toLowerCase(Locale.ROOT),
                scores.size(),
                mean(scores, score -> score.gap() <= NEAR ? 100 : 0),
                mean(scores, Score::gap),
                mean(scores, score -> 100 * score.coverage()),
                mean(scores, Score::width),
                scores.stream()
                        .filter(score -> score.gap() <= NEAR && score.warnings() > 0)
                        .count(),
                scores.stream().filter(score -> score.gap() > FAR).count(),
                scores.stream()
                        .filter(score -> score.gap() > FAR && score.warnings() == 0)
                        .count());
    }

    private static double mean(List<Score> scores, ToDoubleFunction<Score> figure) {
        return scores.stream().mapToDouble(figure).average().orElseThrow();
    }
}
