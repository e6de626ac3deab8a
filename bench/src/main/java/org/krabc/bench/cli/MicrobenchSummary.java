package org.krabc.bench.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/** The table that ends a run of JMH: each time, how it compares with the plain path, and how it grows with n. */
record MicrobenchSummary(List<Timing> timings) {
    private static final String PLAIN = "plain";
    private static final String SIZE = "n";
    /** The sum of the relative errors of two scores, beyond which their ratio is not given. */
    private static final double MOST_ERROR = 0.75;

    /**
     * One of JMH's scores.
     *
     * @param unit such as ms/op for a time, or ops/s for a rate
     */
    record Timing(String suite, String path, Map<String, String> parameters, double score, double error, String unit) {
        static Timing of(RunResult run) {
            BenchmarkParams params = run.getParams();
            String[] name = params.getBenchmark().split("\\.", -1);
            Result<?> result = run.getPrimaryResult();
            return new Timing(
                    name[name.length - 2].replace("Benchmark", "").toLowerCase(Locale.ROOT),
                    name[name.length - 1],
                    params.getParamsKeys().stream().collect(Collectors.toMap(key -> key, params::getParam)),
                    result.getScore(),
                    result.getScoreError(),
                    result.getScoreUnit());
        }

        private double time() {
            return unit.startsWith("ops/") ? 1 / score : score;
        }

        /** Whether a ratio of two scores says anything. One with no error, as from a single iteration, is taken as it is. */
        private boolean isSharpBeside(Timing other) {
            return !(error / score + other.error / other.score > MOST_ERROR);
        }

        private double size() {
            return Double.parseDouble(parameters.getOrDefault(SIZE, "0"));
        }

        /** What is the same along a series of sizes. */
        private String series() {
            Map<String, String> others = new TreeMap<>(parameters);
            others.remove(SIZE);
            return suite + " " + path + " " + unit + others;
        }
    }

    String text() {
        StringBuilder text =
                new StringBuilder(line("Benchmark", "Parameters", "Time", "Error", "", "Speed-up", "Growth"));
        timings.stream()
                .sorted(Comparator.comparing(Timing::series).thenComparing(Timing::size))
                .forEach(timing -> text.append(row(timing)));
        return text + """

                Errors are at 99.9% confidence. The speed-up is over plain, which is scalar Java with EJML.
                Growth is the power of n by which the time has grown since the size before.
                A ? stands for a ratio that its errors swamp: use an idle machine, or more forks with -f.
                """;
    }

    private String row(Timing timing) {
        return line(
                timing.suite() + " " + timing.path(),
                new TreeMap<>(timing.parameters())
                        .entrySet().stream().map(Map.Entry::toString).collect(Collectors.joining(" ")),
                brief(timing.score(), 3),
                Double.isFinite(timing.error()) ? "± " + brief(timing.error(), 2) : "",
                timing.unit().replace("/op", ""),
                speedUp(timing),
                growth(timing));
    }

    /** The plain path leaves out parameters that do not change its time. */
    private String speedUp(Timing timing) {
        return timings.stream()
                .filter(plain -> plain.path().equals(PLAIN) && !timing.path().equals(PLAIN))
                .filter(plain ->
                        plain.suite().equals(timing.suite()) && plain.unit().equals(timing.unit()))
                .filter(plain -> timing.parameters()
                        .entrySet()
                        .containsAll(plain.parameters().entrySet()))
                .findFirst()
                .map(plain -> timing.isSharpBeside(plain)
                        ? String.format(Locale.ROOT, "%.1fx", plain.time() / timing.time())
                        : "?")
                .orElse("");
    }

    private String growth(Timing timing) {
        return timings.stream()
                .filter(other -> other.series().equals(timing.series()) && other.size() < timing.size())
                .max(Comparator.comparingDouble(Timing::size))
                .map(before -> timing.isSharpBeside(before)
                        ? String.format(
                                Locale.ROOT,
                                "n^%.1f",
                                Math.log(timing.time() / before.time()) / Math.log(timing.size() / before.size()))
                        : "?")
                .orElse("");
    }

    private static String brief(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits)).toPlainString();
    }

    private static String line(Object... cells) {
        return String.format(Locale.ROOT, "%-22s %-20s %9s %9s %-6s %8s %7s", cells)
                        .stripTrailing()
                + "\n";
    }
}
