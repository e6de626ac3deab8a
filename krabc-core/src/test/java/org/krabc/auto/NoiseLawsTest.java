package org.krabc.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.krabc.Caveats;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.Normals;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.internal.math.Matrices;
import org.krabc.noise.Noise.Part;
import org.krabc.posterior.Posterior;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.Seeds;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/** The likelihood of a simulator with no noise: its law, its profiles and its posterior. */
class NoiseLawsTest {
    private static final int ROWS = 80;
    private static final int SETS = 20;
    private static final Parameter A = Parameter.of("a", Prior.logUniform(1, 1000));
    private static final Parameter B = Parameter.of("b", Prior.logUniform(0.001, 1));
    private static final ToDoubleBiFunction<Theta, Integer> DECAY =
            (theta, t) -> theta.get("a") * Math.exp(-theta.get("b") * t);
    private static final ToDoubleBiFunction<Theta, Integer> TOTAL =
            (theta, t) -> theta.get("a") * -Math.expm1(-theta.get("b") * (t + 1));
    private static final Theta TRUTH = ParameterSpace.of(A, B).theta(200, 0.05);

    private static double[] values(IntToDoubleFunction value) {
        return IntStream.range(0, ROWS).mapToDouble(value).toArray();
    }

    private static Problem problem(
            ToDoubleBiFunction<Theta, Integer> curve, double[] observed, Parameter... parameters) {
        return new Problem(
                ParameterSpace.of(parameters),
                (theta, random) -> Data.series(values(t -> curve.applyAsDouble(theta, t))),
                Data.series(observed));
    }

    private static Problem with(Part part, int seed) {
        UniformRandomProvider random = Seeds.generator(seed);
        ToDoubleBiFunction<Theta, Integer> curve = part == Part.CUMULATIVE ? TOTAL : DECAY;
        double[] mean = values(t -> curve.applyAsDouble(TRUTH, t));
        double[] errors = Normals.draw(ROWS, 0, 1, random);
        if (part == Part.CORRELATED) {
            Arrays.parallelPrefix(errors, (before, next) -> 0.7 * before + next);
        } else if (part == Part.CUMULATIVE) {
            Arrays.setAll(errors, t -> 0.2 * errors[t] * (mean[t] - (t == 0 ? 0 : mean[t - 1])));
            Arrays.parallelPrefix(errors, Double::sum);
        }
        return problem(
                curve,
                values(t -> switch (part) {
                    case PROPORTIONAL -> mean[t] * (1 + 0.1 * errors[t]);
                    case COUNTS -> PoissonSampler.of(random, mean[t]).sample();
                    case HEAVY -> mean[t] + errors[t] / Math.sqrt(-Math.log(random.nextDouble()));
                    default -> mean[t] + errors[t];
                }),
                A,
                B);
    }

    private static Estimate fit(Problem problem) {
        return KernelRecursiveAbc.auto().estimate(problem, 2000, 1);
    }

    private static boolean holds(Interval interval, double value) {
        return interval.low() <= value && value <= interval.high();
    }

    @Tag("ci")
    @ParameterizedTest
    @EnumSource(value = Part.class, mode = EnumSource.Mode.EXCLUDE, names = "GROUPS")
    void theLawIsFoundAndItsIntervalsHoldTheTruth(Part part) {
        List<Estimate> fits =
                IntStream.range(0, SETS).mapToObj(seed -> fit(with(part, seed))).toList();

        long found = fits.stream()
                .filter(fit -> fit.noise().orElseThrow().parts().contains(part))
                .count();
        long held = fits.stream()
                .flatMap(fit -> fit.intervals().entrySet().stream())
                .filter(each -> holds(each.getValue(), TRUTH.get(each.getKey())))
                .count();
        assertThat(found).isGreaterThanOrEqualTo(SETS * 3 / 4);
        assertThat(held).isGreaterThanOrEqualTo(2 * SETS * 85 / 100);
    }

    @Test
    void errorsThatAddUpAreFoundInATotalThatMayFall() {
        long found = IntStream.range(0, SETS)
                .mapToObj(seed -> {
                    double[] errors = Normals.draw(ROWS, 0, 1, Seeds.generator(seed));
                    Arrays.parallelPrefix(errors, Double::sum);
                    return fit(problem(TOTAL, values(t -> TOTAL.applyAsDouble(TRUTH, t) + errors[t]), A, B));
                })
                .filter(fit -> fit.noise().orElseThrow().parts().contains(Part.CUMULATIVE))
                .count();

        assertThat(found).isGreaterThanOrEqualTo(SETS * 9 / 10);
    }

    @Test
    void aLagThatTheSimulatorRoundsGetsItsStairAsItsInterval() {
        double[] rain = Normals.draw(ROWS + 20, 0, 1, Seeds.generator(5));
        double[] errors = Normals.draw(ROWS, 0, 0.3, Seeds.generator(6));
        Arrays.parallelPrefix(rain, (before, next) -> 0.8 * before + next);
        SimpleRegression line = new SimpleRegression(false);
        IntStream.range(0, ROWS).forEach(t -> line.addData(rain[t + 6], 2 * rain[t + 6] + errors[t]));

        Estimate estimate = fit(problem(
                (theta, t) -> theta.get("a") * rain[t + (int) theta.get("lag")],
                values(t -> 2 * rain[t + 6] + errors[t]),
                A,
                Parameter.of("lag", Prior.uniform(0, 20))));

        Interval gain = estimate.intervals().get("a");
        assertThat((int) estimate.theta().get("lag")).isEqualTo(6);
        assertThat(estimate.intervals().get("lag").low()).isCloseTo(6, within(0.1));
        assertThat(estimate.intervals().get("lag").high()).isCloseTo(7, within(0.1));
        assertThat((gain.high() - gain.low()) / 2).isCloseTo(line.getSlopeConfidenceInterval(), withinPercentage(10));
    }

    /** At equal rates the two slopes are the same, so only the residuals' curvature bounds the rates. */
    @Test
    void anIntervalEndsWhereTheProfileDoesAlthoughTheSlopesSetNoEnd() {
        double[] errors = Normals.draw(ROWS, 0, 0.01, Seeds.generator(7));
        double[] data = values(t -> 2 * Math.exp(-Math.pow(0.05 * t, 1.02)) + errors[t]);
        ToDoubleBiFunction<Double, Double> squares = (one, other) -> Arrays.stream(
                        values(t -> Math.pow(Math.exp(-one * t) + Math.exp(-other * t) - data[t], 2)))
                .sum();
        DoubleUnaryOperator profile = one -> IntStream.range(0, 2000)
                .mapToDouble(k -> squares.applyAsDouble(one, 0.035 + k * 2e-5))
                .min()
                .orElseThrow();

        Estimate estimate = fit(problem(
                (theta, t) -> Math.exp(-theta.get("b") * t) + Math.exp(-theta.get("c") * t),
                data,
                B,
                Parameter.of("c", Prior.logUniform(0.001, 1))));

        double least = profile.applyAsDouble(estimate.theta().get("b"));
        Interval rate = estimate.intervals().get("b");
        for (double end : new double[] {rate.low(), rate.high()}) {
            assertThat(Math.sqrt((profile.applyAsDouble(end) / least - 1) * (ROWS - 2)))
                    .isCloseTo(1.99, within(0.4));
        }
    }

    @Tag("ci")
    @Test
    void aWrongCurveDoesNotPassForCorrelatedNoise() {
        long told = IntStream.range(0, SETS)
                .filter(seed -> {
                    double[] errors = Normals.draw(ROWS, 0, 2, Seeds.generator(seed));
                    return Caveats.of(fit(problem(
                                    DECAY,
                                    values(t -> 120 * Math.exp(-0.15 * t) + 80 * Math.exp(-0.02 * t) + errors[t]),
                                    A,
                                    B)))
                            .contains("MISFIT");
                })
                .count();

        assertThat(told).isGreaterThanOrEqualTo(SETS * 4 / 5);
    }

    @Test
    void countsGetPoissonsEstimateUnlessTheNoiseIsDeclaredPlain() {
        double[] shape = values(t -> Math.exp(-0.05 * t));
        double[] counts = with(Part.COUNTS, 3).observed().column(0);
        Problem problem = problem((theta, t) -> theta.get("a") * shape[t], counts, A);

        assertThat(fit(problem).theta().get("a"))
                .isCloseTo(Arrays.stream(counts).sum() / Arrays.stream(shape).sum(), within(0.1));
        assertThat(fit(problem.withNoise(Part.PLAIN)).theta().get("a"))
                .isCloseTo(Matrices.dot(shape, counts) / Matrices.dot(shape, shape), within(0.1));
    }

    @Test
    void drawsFollowARidgeOnWhichOnlyAProductIsKnown() {
        double[] errors = Normals.draw(ROWS, 0, 5, Seeds.generator(2));
        SimpleRegression line = new SimpleRegression(false);
        IntStream.range(0, ROWS).forEach(t -> line.addData(t, 3 * t + errors[t]));

        Estimate estimate =
                fit(problem((theta, t) -> theta.get("a") * theta.get("b") * t, values(t -> 3 * t + errors[t]), A, B));

        double[] products = estimate.uncertainty().orElseThrow().draw(1000, Seeds.generator(1)).stream()
                .mapToDouble(theta -> theta.get("a") * theta.get("b"))
                .sorted()
                .toArray();
        assertThat(products[500]).isCloseTo(line.getSlope(), within(0.3 * line.getSlopeStdErr()));
        assertThat((products[975] - products[25]) / 2)
                .isCloseTo(line.getSlopeConfidenceInterval(), withinPercentage(30));
    }

    @Test
    void thePosteriorOfALineUnderFlatPriorsIsTheTextbookInterval() {
        double[] errors = Normals.draw(ROWS, 0, 2, Seeds.generator(4));
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, ROWS).forEach(t -> line.addData(t, 3 + 0.7 * t + errors[t]));
        Problem problem = problem(
                (theta, t) -> theta.get("a") + theta.get("b") * t,
                values(t -> 3 + 0.7 * t + errors[t]),
                Parameter.of("a", Prior.uniform(-20, 20)),
                Parameter.of("b", Prior.uniform(-5, 5)));

        Estimate estimate = Posterior.withDefaults().estimate(problem, 2000, 1);

        Interval slope = estimate.intervals().get("b");
        assertThat(estimate.theta().get("b")).isCloseTo(line.getSlope(), within(0.2 * line.getSlopeStdErr()));
        assertThat((slope.high() - slope.low()) / 2).isCloseTo(line.getSlopeConfidenceInterval(), withinPercentage(12));
    }
}
