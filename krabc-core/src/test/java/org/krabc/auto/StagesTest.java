package org.krabc.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.krabc.Estimate;
import org.krabc.Normals;
import org.krabc.Problem;
import org.krabc.Tasks;
import org.krabc.auto.internal.Extinction;
import org.krabc.auto.internal.HalfWidths;
import org.krabc.auto.internal.LocalFit;
import org.krabc.auto.internal.RunState;
import org.krabc.auto.internal.Solution;
import org.krabc.auto.internal.check.BiasCorrection;
import org.krabc.auto.internal.check.Diagnosis;
import org.krabc.auto.internal.locate.Search;
import org.krabc.auto.internal.refine.Refinement;
import org.krabc.auto.internal.restart.Restarts;
import org.krabc.data.Data;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.run.NoiseProbe;
import org.krabc.learn.internal.Simulated;
import org.krabc.simulation.Simulator;

/** Each stage alone, on archives that are made for it. The data are noisy copies of the parameters, so all answers are known. */
class StagesTest {
    private static final double NOISE = 0.1;
    private static final Simulator COPY = (theta, random) ->
            Data.summary(MathArrays.ebeAdd(theta.values(), Normals.draw(theta.values().length, 0, NOISE, random)));

    private static <T> T withRun(Simulator simulator, double[] observed, int budget, Function<RunState, T> use) {
        return Tasks.with(
                new Problem(Tasks.standard(observed.length), simulator, Data.summary(observed)),
                budget,
                task -> use.apply(new RunState(task, true, true)));
    }

    private static List<Simulated> around(RunState run, double[] centre, double sd, int count) {
        return run.archive()
                .simulate(Stream.generate(() -> MathArrays.ebeAdd(
                                centre,
                                Normals.draw(centre.length, 0, sd, run.task().random())))
                        .limit(count)
                        .toList());
    }

    private static Refinement refinedFrom(RunState run, double[] centre) {
        Refinement refinement = new Refinement(
                run, new Search(run, point -> true, around(run, centre, 2 * NOISE, 60), 40, new NoiseProbe()));
        refinement.settle();
        return refinement;
    }

    @Test
    void theSearchLeavesAnArchiveThatIsFarFromTheData() {
        double[] found = withRun(COPY, new double[] {9, -7}, 1500, run -> {
            Search search = new Search(run, point -> true, around(run, new double[2], 0.3, 60), 40, new NoiseProbe());
            search.run(1000);
            return run.coordinates().theta(search.gaussian().mean()).values();
        });

        assertThat(found).containsExactly(new double[] {9, -7}, within(3 * NOISE));
    }

    @Test
    void theLocalFitDividesItsCloudOut() {
        // The posterior mean under this cloud is 0.12, with a deviation of 0.089.
        LocalFit fit = withRun(
                COPY,
                new double[] {0.15},
                2000,
                run -> new LocalFit(run.quickLearner().summarise(around(run, new double[1], 2 * NOISE, 2000))));

        assertThat(fit.estimate(new double[1])[0]).isCloseTo(0.15, within(0.012));
        assertThat(Math.sqrt(fit.covariance().get(0, 0))).isCloseTo(NOISE, within(0.007));
    }

    @Test
    void theLocalFitKnowsWhereItIsBlind() {
        Simulator firstOnly = (theta, random) -> Data.summary(Normals.draw(2, theta.values()[0], NOISE, random));
        LocalFit fit = withRun(
                firstOnly,
                new double[2],
                400,
                run -> new LocalFit(run.quickLearner().summarise(around(run, new double[2], 0.3, 400))));

        assertThat(fit.blind().stream()).containsExactly(1);
    }

    @Test
    void theRefinementWalksToTheEstimateAndItsStandardError() {
        Gaussian gaussian = withRun(COPY, new double[] {0.5, -0.5}, 1500, run -> {
            Refinement refinement = refinedFrom(run, new double[] {0.2, 0});
            refinement.finish();
            return refinement.gaussian();
        });

        assertThat(gaussian.mean()).containsExactly(new double[] {0.5, -0.5}, within(NOISE / 3));
        assertThat(new double[] {gaussian.sd(0), gaussian.sd(1)})
                .containsExactly(new double[] {NOISE, NOISE}, within(NOISE / 4));
    }

    @Test
    void restartsFindTheMirrorImageOfAnAnswer() {
        Simulator square =
                (theta, random) -> Data.summary(Normals.draw(1, Math.pow(theta.values()[0], 2), NOISE, random));
        List<Double> modes = withRun(square, new double[] {1}, 2000, run -> {
            run.drawFromPrior(100);
            return new Restarts(run, refinedFrom(run, new double[] {1}))
                    .modes().stream().map(mode -> mode.estimate()[0]).sorted().toList();
        });

        assertThat(modes).hasSize(2);
        assertThat(modes.get(0)).isCloseTo(-1, within(0.05));
        assertThat(modes.get(1)).isCloseTo(1, within(0.05));
    }

    @Test
    void theLastStageSpendsTheRestAtTheEstimate() {
        Solution solution = withRun(COPY, new double[] {0.5}, 1000, run -> {
            Refinement refinement = refinedFrom(run, new double[] {0.5});
            refinement.finish();
            BiasCorrection last = new BiasCorrection(run, refinement);
            assertThat(run.remaining()).isZero();
            assertThat(last.caveats()).isEmpty();
            return last.solution();
        });

        assertThat(solution.settled()).isTrue();
        assertThat(solution.halfWidths().get(0).sd()).isCloseTo(NOISE, within(NOISE / 4));
    }

    @Test
    void theDiagnosisNamesWhatIsUndeterminedOrOutsideItsPrior() {
        BitSet first = BitSet.valueOf(new long[] {1});
        HalfWidths narrow = new HalfWidths(0.1, 0.1);
        Estimate estimate = withRun(
                COPY,
                new double[2],
                10,
                run -> new Diagnosis(
                                run,
                                new Solution(
                                        new Gaussian(new double[] {0, 6}, SimpleMatrix.diag(0.0025, 0.0025)),
                                        List.of(narrow, narrow),
                                        first,
                                        false,
                                        Optional.empty(),
                                        Optional.empty()))
                        .conclude(List.of(), List.of(), false));

        assertThat(estimate.caveats())
                .extracting(caveat -> caveat.kind() + " " + caveat.parameters())
                .containsExactly("UNDETERMINED [x[1]]", "PRIOR [x[2]]", "UNSETTLED []");
        assertThat(estimate.intervals().get("x[1]").high()).isCloseTo(1.96, within(0.01));
    }

    @Test
    void restartsFindASecondModeThoughCallsFailAtRandom() {
        Simulator square = (theta, random) -> {
            if (random.nextDouble() < 0.3) {
                throw new IllegalStateException("no convergence");
            }
            return Data.summary(Normals.draw(1, Math.pow(theta.values()[0] - 0.3, 2), NOISE, random));
        };
        Estimate estimate = Tasks.with(
                new Problem(Tasks.standard(1), square, Data.summary(2.25)), 600, AutoAbc.ESTIMATOR::estimate);

        assertThat(estimate.modes().stream()
                        .mapToDouble(mode -> mode.values()[0])
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {-1.2, 1.8}, within(0.05));
    }

    @Test
    void aSearchDoesNotRunAwayOnFeaturesThatSaturate() {
        // Beyond 1 they are the same everywhere, and closer to the data than anywhere else.
        Problem problem = new Problem(Tasks.standard(2), COPY, Data.summary(5, 5)).withFeatures(data ->
                new double[] {data.get(0, 0) == 5 ? 2 : Math.min(1, data.get(0, 0)), Math.min(1, data.get(0, 1))});

        assertThat(Tasks.with(problem, 3000, AutoAbc.ESTIMATOR::estimate)
                        .theta()
                        .values())
                .containsExactly(new double[2], within(30.0));
    }

    @Test
    void runsThatDieOutAreSetAsideAndCounted() {
        Simulator colony = (theta, random) -> {
            double[] sizes = new double[20];
            boolean lives = random.nextBoolean();
            Arrays.setAll(sizes, t -> lives ? t + random.nextDouble() : t < 2 ? 1 : 0);
            return Data.series(sizes);
        };
        Data observed = Data.series(IntStream.range(0, 20).asDoubleStream().toArray());
        List<Simulated> all = Tasks.with(
                new Problem(Tasks.standard(1), colony, observed),
                200,
                task -> around(new RunState(task, true, true), new double[1], 1, 200));

        assertThat(new Extinction(observed).survivors(all))
                .isEqualTo(all.stream()
                        .filter(one -> one.output().orElseThrow().get(19, 0) > 0)
                        .toList());
        assertThat(new Extinction(observed).caveat(all).orElseThrow().text()).containsPattern("^[45]\\d% of the runs");
    }
}
