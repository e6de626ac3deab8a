package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.krabc.bench.compare.Trial;
import org.krabc.bench.report.Block.Figures;
import org.krabc.bench.report.Block.Table;
import org.krabc.fit.internal.draw.Figure;
import org.krabc.fit.internal.draw.Scale;

/** How KR-ABC leaves a wrong prior, iteration by iteration. */
final class AutocorrectionSection {
    private static final int BINS = 60;

    private AutocorrectionSection() {}

    static List<Block> of(Scores scores) {
        List<Trial> trials = scores.successes(Scores.KR_ABC);
        int iterations = trials.stream()
                .mapToInt(trial -> trial.iterations().size())
                .min()
                .orElse(0);
        if (iterations == 0) {
            return List.of();
        }
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Table(
                "Figure 2, in numbers. " + scores.name() + ": kr-abc by iteration",
                1,
                List.of("iteration", "sum of weights", "paper", "error of the estimate"),
                IntStream.range(0, iterations)
                        .mapToObj(i -> List.of(
                                String.valueOf(i + 1),
                                summary(trials, i, Trial.Step::weightSum),
                                i == 0 ? Paper.FIRST_WEIGHT_SUM : Numbers.NONE,
                                summary(trials, i, Trial.Step::error)))
                        .toList()));
        List<Trial.Step> steps = trials.get(0).iterations();
        if (steps.stream().allMatch(step -> step.points().length > 0)) {
            double truth = scores.plan().truth().values().stream().findFirst().orElse(0.0);
            Map<String, Figure> panels = new LinkedHashMap<>();
            for (int i = 0; i < steps.size(); i++) {
                panels.put(scores.name() + "-iteration-" + (i + 1), histogram(i + 1, steps.get(i), truth));
            }
            blocks.add(new Figures(
                    "Figure 2. Where kr-abc simulated in each iteration of the first trial. The dashed line is the truth. Each"
                            + " panel has its own scale.",
                    panels));
        }
        return blocks;
    }

    private static String summary(List<Trial> trials, int iteration, ToDoubleFunction<Trial.Step> value) {
        return new RowSummary(trials.stream()
                        .map(trial -> trial.iterations().get(iteration))
                        .mapToDouble(value))
                .text();
    }

    private static Figure histogram(int iteration, Trial.Step step, double truth) {
        double low = Arrays.stream(step.points()).reduce(truth, Math::min);
        double high = Arrays.stream(step.points()).reduce(truth, Math::max);
        double width = (high > low ? high - low : 1) / BINS;
        double[] counts = new double[BINS];
        for (double point : step.points()) {
            counts[Math.min(BINS - 1, (int) ((point - low) / width))]++;
        }
        double[] edges =
                IntStream.rangeClosed(0, BINS).mapToDouble(i -> low + i * width).toArray();
        String title = "Iteration " + iteration + ": the weights add up to " + Numbers.brief(step.weightSum());
        return new Figure(title, Scale.linear("mean"), Scale.whole("simulations"))
                .size(520, 250)
                .bars("", 0, edges, counts)
                .ruleAtX(truth);
    }
}
