package org.krabc.bench.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.krabc.bench.testbed.TestModel;
import org.krabc.bench.trial.internal.TrialRunner;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Workers;

/** Posteriors of some test models at some sizes of data, each some number of times. */
public final class Calibration {
    private static final int BINS = 10;

    private final List<CalibrationFit> fits = new ArrayList<>();

    /** Plans {@code times} posteriors of each model for each number of rows. */
    public Calibration(List<TestModel> models, List<Integer> sizes, int times, int budget, long seed) {
        for (int rows : sizes) {
            for (TestModel model : models) {
                for (int i = 0; i < times; i++) {
                    fits.add(new CalibrationFit(
                            model, rows, budget, Seeds.derive(Seeds.derive(seed, model + " " + rows), i)));
                }
            }
        }
    }

    /** How many fits it makes. */
    public int size() {
        return fits.size();
    }

    /** Makes the fits, and returns a Markdown table of them by size and model, and then all their ranks. */
    public String run(Workers workers, Runnable afterEach) {
        List<CalibrationFit.Result> results =
                new TrialRunner(workers).run(fits, CalibrationFit::run, result -> afterEach.run());
        Map<String, List<CalibrationFit.Result>> groups = new LinkedHashMap<>();
        List<Function<CalibrationFit, String>> namings = List.of(
                fit -> fit.model().name().toLowerCase(Locale.ROOT) + " | " + fit.rows(), fit -> "all | " + fit.rows());
        for (Function<CalibrationFit, String> naming : namings) {
            for (int i = 0; i < fits.size(); i++) {
                groups.computeIfAbsent(naming.apply(fits.get(i)), name -> new ArrayList<>())
                        .add(results.get(i));
            }
        }
        StringBuilder table = new StringBuilder("""
                | model | rows | fits | in 50% | in 95% | mean C2ST | worst C2ST | warned |
                |---|--:|--:|--:|--:|--:|--:|--:|
                """);
        groups.forEach((name, group) -> table.append(row(name, group)));
        return table + histogram(ranks(results));
    }

    private static String row(String name, List<CalibrationFit.Result> results) {
        DoubleSummaryStatistics scores =
                results.stream().mapToDouble(CalibrationFit.Result::c2st).summaryStatistics();
        return String.format(
                Locale.ROOT,
                "| %s | %d | %.0f%% | %.0f%% | %s | %d |\n",
                name,
                results.size(),
                100 * covered(ranks(results), 0.5),
                100 * covered(ranks(results), 0.95),
                Double.isNaN(scores.getMax())
                        ? "- | -"
                        : String.format(Locale.ROOT, "%.3f | %.3f", scores.getAverage(), scores.getMax()),
                results.stream().filter(result -> !result.warnings().isEmpty()).count());
    }

    private static String histogram(double[] ranks) {
        long[] counts = new long[BINS];
        Arrays.stream(ranks).forEach(rank -> counts[Math.min(BINS - 1, (int) (rank * BINS))]++);
        return String.format(
                Locale.ROOT,
                "\nThe %d ranks of true values among the draws, in tenths: %s (chi-square p = %.2f).\n",
                ranks.length,
                Arrays.stream(counts).mapToObj(String::valueOf).collect(Collectors.joining(", ")),
                ChiSquareTest.withDefaults().test(counts).getPValue());
    }

    private static double[] ranks(Collection<CalibrationFit.Result> results) {
        return results.stream()
                .map(CalibrationFit.Result::ranks)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The share of true values that lie in the central interval of this level. */
    private static double covered(double[] ranks, double level) {
        return Arrays.stream(ranks)
                        .filter(rank -> Math.abs(rank - 0.5) <= level / 2)
                        .count()
                / (double) ranks.length;
    }
}
