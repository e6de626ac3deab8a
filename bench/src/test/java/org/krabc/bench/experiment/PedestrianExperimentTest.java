package org.krabc.bench.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.krabc.InputException;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.Seeds;
import org.krabc.space.Theta;

class PedestrianExperimentTest {
    private static final PedestrianExperiment EXPERIMENT = new PedestrianExperiment(PedestrianFiles.NONE);
    private static final Data OBSERVED = EXPERIMENT.observe(7);

    @Test
    void errorsGoByGroupIndexAndLeaveOutTheTimesOfEmptyGroups() {
        Theta estimate =
                EXPERIMENT.space().theta(0.2, 0.2, 0.2, 0.2, 0, 0.2, 0, 0, 0, 0, 60, 30, 90, 120, 150, 1, 2, 3, 4, 5);
        assertThat(EXPERIMENT.errors(estimate))
                .containsExactly(entry("count_error", Math.sqrt(20_000)), entry("time_error", Math.sqrt(1800)));
    }

    @Test
    void featuresAreRootsOfRunningTotalsWithEmptyCellsPooled() {
        Features features = new PedestrianFeatures(Data.series(new double[][] {{0, 1, 0}, {0, 0, 0}}));
        assertThat(features.of(Data.series(new double[][] {{1, 9, 3}, {2, 7, 3}})))
                .containsExactly(2, 3, 3, 4);
    }

    @Test
    void featuresOfTheTrainingRowsTellLateFromLater() {
        Data training = EXPERIMENT.training(OBSERVED);
        Features features = EXPERIMENT.features(training);
        double[] distances = DoubleStream.of(0, 5, 30, 200, 300)
                .map(delay ->
                        MathArrays.distance(features.of(training), features.of(EXPERIMENT.training(delayed(delay)))))
                .toArray();
        assertThat(distances).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void theHeldOutErrorRanksBetterFitsFirst() {
        double[] errors = DoubleStream.of(0, 1, 5, 30, 90)
                .map(delay -> EXPERIMENT.heldOutError().between(heldOut(OBSERVED), heldOut(delayed(delay))))
                .toArray();
        assertThat(errors).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void theSnapshotHasTheFiveRealGroups() {
        assertThat(EXPERIMENT.snapshot().groups())
                .extracting(List::size)
                .containsExactly(100, 100, 100, 100, 100, 0, 0, 0, 0, 0);
    }

    @Test
    void aMapNeedsItsPlaces() {
        PedestrianFiles files =
                new PedestrianFiles(Optional.of(Path.of("map.xml")), Optional.empty(), Optional.empty());
        assertThatThrownBy(() -> new PedestrianExperiment(files))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--places");
    }

    @Tag("ci")
    @Test
    void aRealCrowdWalkRunIsFittedWithinThePapersErrors() {
        Path folder = Path.of(System.getProperty("krabc.shared", "../../shared"), "crowdwalk");
        assumeTrue(Files.isDirectory(folder), "CrowdWalk's reference runs are not in " + folder);
        Experiment ginza = new PedestrianExperiment(new PedestrianFiles(
                Optional.of(folder.resolve("ginza00.map.xml")),
                Optional.of(folder.resolve("locations.csv")),
                Optional.of(folder.resolve("true_counts_seed1.csv"))));
        assertThat(ginza.description()).contains("ginza00.map.xml", "locations.csv", "true_counts_seed1.csv");
        Data observed = ginza.observe(1);
        assertThat(ginza.observe(2)).isEqualTo(observed);

        Problem problem =
                new Problem(ginza.space(), ginza.simulator(), observed).withFeatures(ginza.features(observed));
        Map<String, Double> errors = ginza.errors(KernelRecursiveAbc.paper()
                .withBatch(ginza.batch())
                .estimate(problem, ginza.budget(), 7)
                .theta());
        assertThat(errors.get("count_error")).isLessThan(61.58);
        assertThat(errors.get("time_error")).isLessThan(70.93);
    }

    private static Data delayed(double minutes) {
        double[] values = EXPERIMENT.truth().values();
        values[10] += minutes;
        return EXPERIMENT.simulator().simulate(EXPERIMENT.space().theta(values), Seeds.generator(8));
    }

    private static Data heldOut(Data data) {
        return data.select(row -> EXPERIMENT.isHeldOut(row, data.rows()));
    }
}
