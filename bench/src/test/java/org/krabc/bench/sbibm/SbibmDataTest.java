package org.krabc.bench.sbibm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.krabc.internal.math.Matrices;
import org.krabc.models.sbibm.SbibmTask;
import org.krabc.simulation.Seeds;
import org.krabc.space.Theta;

/** The scorer and the tasks against the benchmark's own files. */
class SbibmDataTest {
    private static final Path DATA = Path.of(System.getProperty("krabc.shared", "../shared"), "sbibm");

    @BeforeEach
    void needsTheFiles() {
        assumeTrue(Files.isDirectory(DATA), "sbibm's files are not in " + DATA);
    }

    /** The expected scores are scikit-learn 1.2.1's. The pairs in five dimensions take too long for a test. */
    @Tag("ci")
    @ParameterizedTest
    @CsvSource({"same_2d, 0.5098", "one_mode_2d, 0.7501"})
    void theScorerAgreesWithThePublishedOne(String pair, double expected) {
        Function<String, double[][]> side =
                name -> DataFolder.numbers(DATA.resolve("c2st_check/" + pair + name + ".csv.gz"), 10_000, 2);

        assertThat(C2st.published(C2st.FOLDS).score(side.apply("_a"), side.apply("_b"), 1))
                .isCloseTo(expected, within(0.015));
    }

    @ParameterizedTest
    @EnumSource(Benchmark.class)
    void anObservationIsLikeOurSimulationsAtItsTrueValues(Benchmark benchmark) {
        DataFolder files = new DataFolder(DATA);
        SbibmTask task = benchmark.task(files);
        Theta truth = task.space()
                .theta(
                        DataFolder.numbers(
                                DATA.resolve(benchmark.label() + "/true_parameters.csv"),
                                10,
                                task.space().dimension())[0]);
        UniformRandomProvider random = Seeds.generator(1);
        double[][] outputs = Matrices.transpose(
                Stream.generate(() -> task.simulator().simulate(truth, random).row(0))
                        .limit(1500)
                        .toArray(double[][]::new));
        double[] observed = files.observation(benchmark, 1);

        // Among a hundred outputs with heavy tails, one or two may lie beyond all simulations.
        assertThat(IntStream.range(0, observed.length)
                        .filter(j -> observed[j] < StatUtils.min(outputs[j]) || observed[j] > StatUtils.max(outputs[j]))
                        .count())
                .isLessThanOrEqualTo(observed.length / 50);
    }
}
