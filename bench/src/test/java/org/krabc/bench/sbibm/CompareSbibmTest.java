package org.krabc.bench.sbibm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.krabc.bench.cli.Krabc;
import org.krabc.bench.report.SbibmReport;
import org.krabc.models.sbibm.SbibmTask;
import org.krabc.simulation.Seeds;

/** The command, on a folder that is laid out as a clone of sbibm and holds one observation of one task. */
class CompareSbibmTest {
    @TempDir
    private Path temp;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    /** The posterior of gaussian_mixture at 0 is the law of its noise. */
    @BeforeEach
    void writeClone() throws IOException {
        Path folder =
                Files.createDirectories(temp.resolve("clone/sbibm/tasks/gaussian_mixture/files/num_observation_1"));
        Files.writeString(folder.resolve("observation.csv"), "data_1,data_2\n0.0,0.0\n");
        SbibmTask task = SbibmTask.gaussianMixture();
        UniformRandomProvider random = Seeds.generator(1);
        String draws = Stream.generate(
                        () -> task.simulator().simulate(task.space().theta(0, 0), random))
                .limit(Benchmark.DRAWS)
                .map(draw -> (float) draw.get(0, 0) + "," + (float) draw.get(0, 1))
                .collect(Collectors.joining("\n", "parameter_1,parameter_2\n", "\n"));
        try (OutputStream file = new BZip2CompressorOutputStream(
                Files.newOutputStream(folder.resolve("reference_posterior_samples.csv.bz2")))) {
            file.write(draws.getBytes(StandardCharsets.UTF_8));
        }
    }

    @Tag("ci")
    @Test
    void scoresBothMethodsAndGoesOnFromWhatItHas() throws IOException {
        Files.writeString(temp.resolve("clone/published.csv"), """
                task,algorithm,simulations,mean_c2st,sd
                gaussian_mixture,SMC-ABC,1000,0.8,0.02
                gaussian_mixture,Winner,1000,0.7,0.03
                """);
        assertThat(compare("--trials 1 --folds 1 --budget 1000"))
                .as(err.toString())
                .isZero();

        Path run = temp.resolve("run");
        Scoreboard board = Scoreboard.read(run);
        assertThat(board.trials("gaussian_mixture-1000", Contestant.POSTERIOR)
                        .get(0)
                        .metrics()
                        .get(Entry.C2ST))
                .isBetween(0.48, 0.6);
        assertThat(out.toString())
                .contains("0.700 Winner", "0.800", " of 1", "noisier")
                .doesNotContain("is better than");
        assertThat(err.toString()).contains("two_moons cannot be run");
        assertThat(Files.readAllLines(run.resolve("summary.csv")).get(1))
                .startsWith("gaussian_mixture-1000,posterior,c2st,1,0,")
                .endsWith(",0.7,0.03,Winner");

        assertThat(compare("--trials 1 --folds 1 --budget 1000")).isZero();
        assertThat(Files.readAllLines(run.resolve("trials.jsonl"))).hasSize(2);
        assertThat(compare("--trials 1 --folds 2 --budget 1000 --methods smc-abc"))
                .isZero();
        assertThat(Scoreboard.read(run).trials())
                .extracting(trial -> trial.metrics().get(Entry.FOLDS))
                .containsExactly(1.0, 2.0);

        String tables = Files.readString(run.resolve("tables.md"));
        Files.delete(run.resolve("tables.md"));
        assertThat(krabc(Stream.of("report", run.toString()))).isZero();
        assertThat(run.resolve("tables.md")).hasContent(tables);

        assertThat(compare("--quick")).isEqualTo(2);
        assertThat(err.toString()).contains("quick was false");
    }

    @Test
    void refusesBadInputBeforeWritingAnything() {
        Map.of(
                        "--tasks two_moon", "two_moons",
                        "--tasks sir", "sir cannot be run",
                        "--methods kr-abc", "sbibm has no 'kr-abc'",
                        "--budget 500", "has the budgets",
                        "--trials 11", "from 1 to 10",
                        "--trials 2", "num_observation_2",
                        "--folds 6", "from 1 to 5",
                        "blowfly", "apart from other")
                .forEach((options, message) -> {
                    assertThat(compare(options)).as(options).isEqualTo(2);
                    assertThat(err.toString()).contains(message);
                });
        assertThat(krabc(Stream.of("compare", "sbibm"))).isEqualTo(2);
        assertThat(temp.resolve("run")).doesNotExist();
    }

    @Test
    void refusesColumnsThatWereMoved() throws IOException {
        Files.writeString(
                temp.resolve("clone/sbibm/tasks/gaussian_mixture/files/num_observation_1/observation.csv"),
                "data_2,data_1\n1.0,0.0\n");

        assertThat(compare("--quick")).isEqualTo(2);
        assertThat(err.toString()).contains("observation.csv has the column data_1 after data_2");
    }

    @Tag("ci")
    @Test
    void thePublishedTablesAreRebuiltByteForByte() throws IOException {
        Path published = Path.of(System.getProperty("krabc.root"), "reports", "sbibm");
        // Its page leads back to the comparison in whose folder it lies.
        Files.createFile(temp.resolve("run.json"));
        Path own = Files.createDirectory(temp.resolve("rebuilt"));
        new SbibmReport(Scoreboard.read(published)).write(own);
        for (String name : List.of("summary.csv", "tables.md", "tables.tex", "index.html")) {
            assertThat(own.resolve(name)).hasSameBinaryContentAs(published.resolve(name));
        }
    }

    @Test
    void theScorerNearsTheBestPossibleAccuracy() {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(Seeds.generator(1));
        DoubleFunction<double[][]> about =
                mean -> Stream.generate(() -> new double[] {mean + normal.sample(), normal.sample()})
                        .limit(3000)
                        .toArray(double[][]::new);

        assertThat(C2st.published(3).score(about.apply(0), about.apply(1), 1))
                .isCloseTo(NormalDistribution.of(0, 1).cumulativeProbability(0.5), within(0.02));
    }

    private int compare(String options) {
        return krabc(Stream.concat(
                Stream.of(
                        "compare",
                        "sbibm",
                        "--data",
                        temp.resolve("clone").toString(),
                        "--out",
                        temp.resolve("run").toString()),
                Arrays.stream(options.split(" "))));
    }

    private int krabc(Stream<String> arguments) {
        return Krabc.run(arguments.toArray(String[]::new), new PrintWriter(out), new PrintWriter(err));
    }
}
