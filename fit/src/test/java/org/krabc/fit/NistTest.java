package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.type.TypeReference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.krabc.Estimate;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.io.store.Json;
import org.krabc.noise.Noise;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

/** The default method on NIST's certified regressions. It writes {@code target/nist.md}, which is published. */
class NistTest {
    private static final Path NIST = Path.of(System.getProperty("krabc.shared"), "nist");
    private static final long SEED = Long.getLong("krabc.seed", 1);

    private static final String KEY = """
            The default method, with plain noise, a budget of 2000 and seed %d, on the 27 non-linear regressions of NIST's Statistical \
            Reference Datasets. Each prior is a box about NIST's two starts, which the fit may leave. The gap is the distance \
            from the certified minimum in standard deviations, by the sum of squares, and widths are those of the intervals \
            over the certified ones. A fit holds with a gap under 0.1 and widths of 0.8 to 1.25.

            %d of 27 hold, in a median of %.0f calls.

            | problem | difficulty | gap | widths | calls | warned |
            |---|--:|--:|--:|--:|--:|
            """;

    record Certified(String difficulty, double[][] starts, double[] value, double[] sd, double rss) {}

    private record Outcome(String name, String difficulty, double gap, DoubleSummaryStatistics widths, Estimate fit) {
        boolean holds() {
            return gap < 0.1 && widths.getMin() > 0.8 && widths.getMax() < 1.25;
        }

        boolean warned() {
            return !fit.warnings().isEmpty();
        }

        String row() {
            return String.format(
                    Locale.ROOT,
                    "| %s | %s | %.3f | %.2f to %.2f | %d | %s |\n",
                    name,
                    difficulty,
                    gap,
                    widths.getMin(),
                    widths.getMax(),
                    fit.simulations(),
                    warned() ? "yes" : "no");
        }
    }

    @Test
    void nearlyAllAreFoundInFewCallsAndNoMissIsSilent() throws IOException {
        assumeTrue(Files.isDirectory(NIST), "NIST's data are not at " + NIST + "; set krabc.shared");
        List<Outcome> outcomes = new ArrayList<>();
        for (Map.Entry<String, Certified> problem : Json.MAPPER
                .readValue(NIST.resolve("certified.json").toFile(), new TypeReference<TreeMap<String, Certified>>() {})
                .entrySet()) {
            outcomes.add(fit(problem.getKey(), problem.getValue()));
        }
        long holding = outcomes.stream().filter(Outcome::holds).count();
        double calls = StatUtils.percentile(
                outcomes.stream().mapToDouble(each -> each.fit().simulations()).toArray(), 50);
        String table = String.format(Locale.ROOT, KEY, SEED, holding, calls)
                + outcomes.stream().map(Outcome::row).collect(Collectors.joining());
        Files.writeString(Path.of("target/nist.md"), table);

        assertThat(holding).as(table).isEqualTo(27);
        assertThat(calls).isLessThanOrEqualTo(200);
        assertThat(outcomes).noneMatch(each -> each.gap() > 3 && !each.warned());
    }

    private static Outcome fit(String name, Certified certified) throws IOException {
        List<double[]> rows = Files.readAllLines(NIST.resolve("data/" + name + ".csv")).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        double[] y = rows.stream()
                .mapToDouble(row -> name.equals("Nelson") ? Math.log(row[2]) : row[1])
                .toArray();
        Function<double[], double[]> curve = b -> rows.stream()
                .mapToDouble(row -> NistCurves.value(name, b, row[0], row[1]))
                .toArray();
        Inputs inputs =
                Inputs.NONE.with("x", rows.stream().mapToDouble(row -> row[0]).toArray());
        Problem problem = new Problem(
                        space(certified.starts()),
                        (theta, random) -> Data.sample(curve.apply(theta.values())),
                        Data.sample(y).withInputs(inputs))
                .withNoise(Noise.Part.PLAIN);

        Estimate fit = KernelRecursiveAbc.auto().estimate(problem, 2000, SEED);

        int freedom = y.length - certified.sd().length;
        double squares =
                StatUtils.sumSq(MathArrays.ebeSubtract(curve.apply(fit.theta().values()), y));
        double gap = Math.sqrt(Math.max(0, freedom * (squares / certified.rss() - 1)));
        // Sorted, since the terms of a sum may come out in another order.
        double[] found = fit.intervals().values().stream()
                .mapToDouble(interval -> interval.high() - interval.low())
                .sorted()
                .toArray();
        double[] expected = MathArrays.scale(
                2 * TDistribution.of(freedom).inverseCumulativeProbability(0.975),
                Arrays.stream(certified.sd()).sorted().toArray());
        return new Outcome(
                name,
                certified.difficulty(),
                gap,
                Arrays.stream(MathArrays.ebeDivide(found, expected)).summaryStatistics(),
                fit);
    }

    /** Well beyond both starts, but not across 0 where they agree in sign. */
    private static ParameterSpace space(double[][] starts) {
        return ParameterSpace.of(IntStream.range(0, starts[0].length)
                .mapToObj(j -> {
                    double least = Math.min(starts[0][j], starts[1][j]);
                    double most = Math.max(starts[0][j], starts[1][j]);
                    double margin = Math.max(most - least, Math.abs(least + most) / 8);
                    return Parameter.of(
                                    "b" + (j + 1),
                                    Prior.uniform(
                                            least > 0 ? Math.max(least - margin, least / 3) : least - margin,
                                            most < 0 ? Math.min(most + margin, most / 3) : most + margin))
                            .withLimits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
                })
                .toArray(Parameter[]::new));
    }
}
