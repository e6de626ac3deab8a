package org.krabc.bench.testbed;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Problem;
import org.krabc.bench.trial.internal.TrialRunner;
import org.krabc.noise.Noise;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Workers;

/** Many data sets of each {@link NoisyCurve}, fitted under the law that the fit chooses and by plain least squares. */
public final class NoiseTestbed {
    private final List<Trial> trials;

    /** The two fits of one data set. */
    record Trial(NoisyCurve curve, int budget, long seed) implements Serializable {
        Score run() {
            Problem problem = curve.problem(Seeds.generator(Seeds.derive(seed, "data")));
            Estimate chosen = KernelRecursiveAbc.auto().estimate(problem, budget, seed);
            return new Score(
                    curve,
                    coverage(chosen),
                    coverage(KernelRecursiveAbc.auto().estimate(problem.withNoise(Noise.Part.PLAIN), budget, seed)),
                    chosen.noise().orElseThrow().parts().contains(Noise.Part.PLAIN),
                    chosen.caveats().stream().anyMatch(caveat -> caveat.kind() == Caveat.Kind.MISFIT));
        }

        private static double coverage(Estimate estimate) {
            return estimate.intervals().entrySet().stream()
                    .mapToInt(each -> each.getValue().contains(NoisyCurve.TRUTH.get(each.getKey())) ? 1 : 0)
                    .average()
                    .orElseThrow();
        }
    }

    /** A coverage is the share of the intervals that hold the truth. */
    record Score(NoisyCurve curve, double coverage, double plainCoverage, boolean takenAsPlain, boolean misfit)
            implements Serializable {}

    /** Plans so many data sets of each kind. */
    public NoiseTestbed(int sets, int budget, long seed) {
        trials = Stream.of(NoisyCurve.values())
                .flatMap(curve -> IntStream.range(0, sets)
                        .mapToObj(i -> new Trial(curve, budget, Seeds.derive(Seeds.derive(seed, curve.name()), i))))
                .toList();
    }

    /** How many data sets it fits. */
    public int size() {
        return trials.size();
    }

    /** Makes the fits, and returns a Markdown table of them. */
    public String run(Workers workers, Runnable afterEach) {
        List<Score> scores = new TrialRunner(workers).run(trials, Trial::run, score -> afterEach.run());
        StringBuilder table = new StringBuilder("""
                | errors | sets | coverage | by plain least squares | taken as plain | called a misfit |
                |---|--:|--:|--:|--:|--:|
                """);
        for (NoisyCurve curve : NoisyCurve.values()) {
            List<Score> own =
                    scores.stream().filter(score -> score.curve() == curve).toList();
            boolean hasTruth = curve != NoisyCurve.WRONG_CURVE;
            table.append(String.format(
                    Locale.ROOT,
                    "| %s | %d | %s | %s | %s | %s |%n",
                    curve.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    own.size(),
                    hasTruth ? percent(own, Score::coverage) : "–",
                    hasTruth ? percent(own, Score::plainCoverage) : "–",
                    percent(own, score -> score.takenAsPlain() ? 1 : 0),
                    percent(own, score -> score.misfit() ? 1 : 0)));
        }
        return table.toString();
    }

    private static String percent(List<Score> scores, ToDoubleFunction<Score> share) {
        return String.format(
                Locale.ROOT,
                "%.1f%%",
                100 * scores.stream().mapToDouble(share).average().orElseThrow());
    }
}
