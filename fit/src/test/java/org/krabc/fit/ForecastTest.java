package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.simulation.Seeds;

class ForecastTest extends Problems {
    private static final int ROWS = 60;

    /** Half of the runs stay at 0. The others rise by the slope in each row, as the data do. */
    @Test
    void runsThatDieOutAreSetAsideWhereTheDataDidNot() {
        write(
                "data.csv",
                IntStream.rangeClosed(1, 20)
                        .mapToObj(t -> (2 * t + Math.sin(t * t)) + "\n")
                        .collect(Collectors.joining("", "size\n", "")));
        write("colony.awk", """
                BEGIN {
                    srand(seed % 2147483647); rand(); alive = rand() < 0.5
                    for (t = 1; t <= rows; t++) print alive ? slope * t + 2 * rand() - 1 : 0
                }
                """);
        write("problem.toml", """
                [data]
                file = 'data.csv'
                kind = 'series'
                [simulator]
                command = ['awk', '-v', 'slope={slope}', '-v', 'rows={rows}', '-v', 'seed={seed}', '-f', 'colony.awk']
                [parameters]
                slope = 'uniform(1, 3)'
                """);
        ProblemFile problem = ProblemFile.read(folder.resolve("problem.toml"));
        Fit.of(problem).withBudget(200).run(folder.resolve("run"));
        Prediction next =
                Prediction.of(problem, folder.resolve("run")).withRows(21).withDraws(100);

        assertThat(next.run(folder.resolve("forecast")).cells().get(20).band().low())
                .isBetween(38.0, 42.0);
        assertThat(next.fresh()
                        .run(folder.resolve("fresh"))
                        .cells()
                        .get(20)
                        .band()
                        .low())
                .isZero();
    }

    /** A random walk of unit steps, measured with noise of a known size. */
    @Tag("ci")
    @ParameterizedTest
    @ValueSource(doubles = {0, 1.5})
    void oneStepAheadIsTheKalmanFiltersUnlessAFreshSeriesIsAsked(double noise) {
        UniformRandomProvider random = Seeds.generator(3);
        double[] level =
                ZigguratSampler.NormalizedGaussian.of(random).samples(ROWS).toArray();
        Arrays.parallelPrefix(level, Double::sum);
        double[] errors =
                ZigguratSampler.NormalizedGaussian.of(random).samples(ROWS).toArray();
        double[] seen = IntStream.range(0, ROWS)
                .mapToDouble(t -> level[t] + noise * errors[t])
                .toArray();
        write(
                "data.csv",
                IntStream.range(0, ROWS)
                        .mapToObj(t -> t + "," + seen[t] + "\n")
                        .collect(Collectors.joining("", "t,y\n", "")));
        write("walk.awk", """
                function normal() { return sqrt(-2 * log(1 - rand())) * cos(6.283185 * rand()) }
                BEGIN { srand(seed % 2147483647) }
                NR > 1 { level += step * normal(); print level + noise * normal() }
                """);
        write("problem.toml", """
                [data]
                file = 'data.csv'
                kind = 'series'
                time = 't'
                [simulator]
                command = ['awk', '-v', 'step={step}', '-v', 'noise={noise}', '-v', 'seed={seed}', '-f', 'walk.awk', '{inputs}']
                [parameters]
                step = 'loguniform(0.3, 3)'
                noise = { value = %s }
                """.formatted(noise));
        ProblemFile problem = ProblemFile.read(folder.resolve("problem.toml"));
        double step = Fit.of(problem)
                .withBudget(200)
                .run(folder.resolve("run"))
                .estimate()
                .get("step");
        Prediction next = Prediction.of(problem, folder.resolve("run")).withRows(ROWS + 1);

        PredictionResult.Cell forecast =
                next.withDraws(600).run(folder.resolve("forecast")).cells().get(ROWS);
        PredictionResult.Cell fresh =
                next.fresh().withDraws(100).run(folder.resolve("fresh")).cells().get(ROWS);

        double mean = 0;
        double variance = step * step;
        for (double value : seen) {
            double gain = variance / (variance + noise * noise);
            mean += gain * (value - mean);
            variance = (1 - gain) * variance + step * step;
        }
        double deviation = Math.sqrt(variance + noise * noise);
        assertThat(forecast.median()).isCloseTo(mean, within(deviation / 2));
        assertThat((forecast.band().high() - forecast.band().low()) / (3.92 * deviation))
                .isBetween(0.8, 1.4);
        assertThat(fresh.band().high() - fresh.band().low()).isGreaterThan(2 * 3.92 * deviation);
    }
}
