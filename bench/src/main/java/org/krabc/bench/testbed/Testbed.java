package org.krabc.bench.testbed;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.krabc.bench.testbed.TestbedFit.Score;
import org.krabc.bench.trial.internal.TrialRunner;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Workers;

/** Every test model in each of its setups, some number of times. */
public final class Testbed {
    /** Standard errors from the exact estimate that count as near it. */
    private static final double NEAR = 1.5;

    /** A fit that is further off than this must warn. */
    private static final double FAR = 3;

    private final List<TestbedFit> repeats = new ArrayList<>();

    /** Plans {@code times} fits of each model in each setup. */
    public Testbed(int times, int budget, long seed) {
        for (TestModel model : TestModel.values()) {
            for (Setup setup : model.setups()) {
                for (int i = 0; i < times; i++) {
                    repeats.add(new TestbedFit(
                            model, setup, budget, Seeds.derive(Seeds.derive(seed, model + " " + setup), i)));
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
        List<Score> scores = new TrialRunner(workers).run(repeats, TestbedFit::run, score -> afterEach.run());
        StringBuilder table = new StringBuilder("""
                | | fits | near the MLE | mean gap | coverage | width | new data in the band | near but warned | far | far and silent |
                |---|--:|--:|--:|--:|--:|--:|--:|--:|--:|
                """);
        for (TestModel model : TestModel.values()) {
            table.append(row(model.name(), those(scores, r -> r.model() == model)));
        }
        for (Setup setup : Setup.values()) {
            table.append(row(setup.name(), those(scores, r -> r.setup() == setup)));
        }
        return table.append(row("all", scores)).toString();
    }

    private List<Score> those(List<Score> scores, Predicate<TestbedFit> wanted) {
        return IntStream.range(0, scores.size())
                .filter(i -> wanted.test(repeats.get(i)))
                .mapToObj(scores::get)
                .toList();
    }

    private static String row(String name, List<Score> scores) {
        return String.format(
                Locale.ROOT,
                "| %s | %d | %.1f%% | %.2f | %.1f%% | %.2f | %.1f%% | %d | %d | %d |%n",
                name.toLowerCase(Locale.ROOT),
                scores.size(),
                mean(scores, score -> score.gap() <= NEAR ? 100 : 0),
                mean(scores, Score::gap),
                mean(scores, score -> 100 * score.coverage()),
                mean(scores, Score::width),
                mean(scores, score -> 100 * score.band()),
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
