package org.krabc.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.krabc.data.Data;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.space.Theta;

/** Outputs and observations that upset a careless estimator. The simulators are classes, for speed. */
class AwkwardDataTest extends Fits {

    private static double[] normal(double mean, int rows, UniformRandomProvider random) {
        return ZigguratSampler.NormalizedGaussian.of(random)
                .samples(rows)
                .map(z -> mean + z)
                .toArray();
    }

    private void simulator(Class<? extends Simulator> type, String parameters) {
        problem("class = '" + type.getName() + "'", parameters);
    }

    /** One output in a hundred is 1e12 times too large. */
    public record WildOutputs(int rows) implements Simulator {
        @Override
        public Data simulate(Theta theta, UniformRandomProvider random) {
            double factor = random.nextInt(100) == 0 ? 1e12 : 1;
            double[] values = normal(theta.get("mean"), rows, random);
            return Data.sample(IntStream.range(0, rows)
                    .mapToDouble(i -> factor * values[i])
                    .toArray());
        }
    }

    /** One number in a hundred is. */
    public record WildNumbers(int rows) implements Simulator {
        @Override
        public Data simulate(Theta theta, UniformRandomProvider random) {
            double[] values = normal(theta.get("mean"), rows, random);
            return Data.sample(IntStream.range(0, rows)
                    .mapToDouble(i -> (random.nextInt(100) == 0 ? 1e12 : 1) * values[i])
                    .toArray());
        }
    }

    /** Gives zeros in 80% of the prior. */
    public record MostlyAlike(int rows) implements Simulator {
        @Override
        public Data simulate(Theta theta, UniformRandomProvider random) {
            double mean = theta.get("mean");
            return Data.sample(mean > 2 && mean < 4 ? normal(mean, rows, random) : new double[rows]);
        }
    }

    /** Its second column is always 7. */
    public record ConstantColumn(int rows) implements Simulator {
        @Override
        public Data simulate(Theta theta, UniformRandomProvider random) {
            double[] sevens = IntStream.range(0, rows).mapToDouble(i -> 7).toArray();
            return Data.ofColumns(Data.Kind.SAMPLE, normal(theta.get("mean"), rows, random), sevens);
        }
    }

    /** Normal values around n, n + 10 and n + 20, in the shares w. It refuses values that are not valid. */
    public record Strict(int rows) implements Simulator {
        @Override
        public Data simulate(Theta theta, UniformRandomProvider random) {
            double n = theta.get("n");
            double[] w = theta.vector("w");
            assertThat(n).isBetween(1.0, 9.0).isEqualTo(Math.rint(n));
            assertThat(Math.min(w[0], Math.min(w[1], w[2]))).isNotNegative();
            assertThat(w[0] + w[1] + w[2]).isCloseTo(1, within(1e-9));
            double[] values = normal(n, rows, random);
            for (int i = 0; i < rows; i++) {
                double u = random.nextDouble();
                values[i] += u < w[0] ? 0 : u < w[0] + w[1] ? 10 : 20;
            }
            return Data.sample(values);
        }
    }

    @Test
    void wildOutputsLeaveASoundEstimate() {
        for (Class<? extends Simulator> type : List.of(WildOutputs.class, WildNumbers.class)) {
            simulator(type, MEAN);
            assertSound(fit(type.getSimpleName(), "--budget 600"));
        }
    }

    @Test
    void soDoOutputsThatAreMostlyAlike() {
        simulator(MostlyAlike.class, MEAN);
        assertSound(fit("run", "--budget 600"));
    }

    @Test
    void soDoesAConstantColumn() throws IOException {
        write(
                "data.csv",
                lines("data.csv").stream()
                        .map(line -> line + (line.startsWith("id") ? ",dose" : ",7"))
                        .collect(Collectors.joining("\n")));
        simulator(ConstantColumn.class, MEAN);
        assertSound(fit("run", "--budget 600"));
    }

    @Test
    void everyCallGetsWholeNumbersAndWeightsThatAddUp() {
        double[] noise = normal(4, 500, Seeds.generator(3));
        write(
                "data.csv",
                IntStream.range(0, 500)
                        .mapToObj(i -> "" + (noise[i] + (i < 100 ? 0 : i < 250 ? 10 : 20)))
                        .collect(Collectors.joining("\n")));
        simulator(
                Strict.class, "n = { prior = 'uniform(1, 9)', integer = true }\nw = { prior = 'dirichlet(1, 1, 1)' }");
        JsonNode result = fit("run", "--budget 1000").json();
        assertThat(result.get("failed").asInt()).isZero();
        assertThat(result.at("/estimate/n")).hasToString("4");
        assertThat(result.at("/estimate/w/2").asDouble()).isCloseTo(0.5, within(0.08));
        assertThat(result.at("/interval/w/2/0").asDouble()).isBetween(0.3, 0.5);
    }

    @Test
    void dataFarBeyondTheLimitsGiveAWarningAndNoNaN() {
        writeData(1e6);
        problem("model = 'gaussian'", MEAN.replace("mean", "mean1"));
        Run run = fit("run", "--budget 400");
        assertThat(run.estimate("mean1")).isBetween(0.0, 10.0);
        assertThat(run.json().get("warnings")).isNotEmpty();
        assertThat(run.out()).doesNotContain("NaN", "Infinity", "null");
        assertThat(folder.resolve("run/index.html")).content().doesNotContain("NaN");
    }

    @Tag("ci")
    @Test
    void aMillionRowsFitInHalfAGigabyte() throws Exception {
        try (BufferedWriter out = Files.newBufferedWriter(folder.resolve("data.csv"))) {
            for (double z : normal(0, 1_000_000, Seeds.generator(4))) {
                out.write((float) (3 + Math.sqrt(40) * z) + "\n");
            }
        }
        problem("model = 'gaussian'", MEAN.replace("mean", "mean1"));
        Run run = finish(start(List.of(java(), "-Xmx512m"), "run", "--budget 30 --threads 2"));
        assertThat(run.estimate("mean1")).isCloseTo(3, within(1.0));
    }

    /** The standard error of the mean is 0.1. */
    private static void assertSound(Run run) {
        assertThat(run.estimate("mean")).isCloseTo(3, within(0.25));
        JsonNode interval = run.json().at("/interval/mean");
        assertThat(interval.get(0).asDouble()).isBetween(2.0, 3.0);
        assertThat(interval.get(1).asDouble()).isBetween(3.0, 4.0);
    }
}
