package org.krabc.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.Caveat;
import org.krabc.Caveats;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.Normals;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.data.Inputs;
import org.krabc.noise.Noise;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/** Simulators with no noise. */
class LeastSquaresTest {
    private static final int ROWS = 30;
    private static final Parameter A = Parameter.of("a", Prior.uniform(-20, 20));
    private static final Parameter B = Parameter.of("b", Prior.uniform(-5, 5));
    private static final Simulator LINE = curve((theta, t) -> theta.get("a") + theta.get("b") * t);
    private static final Data NOISY_LINE = noisy(t -> 3 + 0.7 * t, 2);

    private static Simulator curve(ToDoubleBiFunction<Theta, Integer> value) {
        return (theta, random) -> Data.series(IntStream.range(0, ROWS)
                .mapToDouble(t -> value.applyAsDouble(theta, t))
                .toArray());
    }

    private static Data noisy(IntToDoubleFunction value, double sd) {
        return Data.series(MathArrays.ebeAdd(
                IntStream.range(0, ROWS).mapToDouble(value).toArray(), Normals.draw(ROWS, 0, sd, Seeds.generator(8))));
    }

    private static Estimate fit(Simulator simulator, Data observed, Parameter... parameters) {
        return KernelRecursiveAbc.auto()
                .estimate(new Problem(ParameterSpace.of(parameters), simulator, observed), 2000, 5);
    }

    private static SimpleRegression textbook() {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, ROWS).forEach(t -> line.addData(t, NOISY_LINE.get(t, 0)));
        return line;
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 17})
    void aLineGetsTheTextbookEstimateAndIntervalWhateverDigitsArePrinted(int digits) {
        Simulator printed = curve((theta, t) -> new BigDecimal(theta.get("a") + theta.get("b") * t)
                .round(new MathContext(digits))
                .doubleValue());

        Estimate estimate = fit(printed, NOISY_LINE, A, B);

        SimpleRegression line = textbook();
        assertThat(estimate.theta().get("b")).isCloseTo(line.getSlope(), within(0.1 * line.getSlopeStdErr()));
        assertThat(estimate.intervals().get("b").high() - estimate.theta().get("b"))
                .isCloseTo(line.getSlopeConfidenceInterval(), withinPercentage(4));
        assertThat(estimate.simulations()).isBetween(10, 200);
        assertThat(estimate.warnings()).isEmpty();
    }

    @Test
    void aSummaryIsSolvedAndItsIntervalsDisowned() {
        Simulator exact = (theta, random) ->
                Data.summary(theta.get("a") + theta.get("b"), theta.get("a") * theta.get("b"), theta.get("b"));

        Estimate estimate = fit(exact, Data.summary(9, 14, 2), A, B);

        assertThat(estimate.theta().values()).containsExactly(new double[] {7, 2}, within(1e-6));
        assertThat(Caveats.of(estimate)).containsExactly("SIMULATOR");
        assertThat(Caveats.of(fit(exact, Data.summary(9, 30, 2), A, B))).contains("MISFIT");
    }

    @Test
    void findsAFrequencyAmongManyLowerPeaks() {
        Simulator wave = curve((theta, t) -> theta.get("a") * Math.sin(theta.get("speed") * t));

        Estimate estimate =
                fit(wave, noisy(t -> 6 * Math.sin(1.1 * t), 0.5), A, Parameter.of("speed", Prior.uniform(0.1, 3)));

        assertThat(estimate.theta().get("speed")).isCloseTo(1.1, within(0.01));
    }

    @Test
    void findsAWholeNumberAndStopsAtALimit() {
        Simulator ramp = curve((theta, t) -> theta.get("b") * Math.max(0, t - theta.get("start")) + theta.get("a"));

        Estimate estimate = fit(
                ramp,
                noisy(t -> 2 * Math.max(0, t - 12) - 0.5, 0.3),
                A.withLimits(0, 20),
                B,
                Parameter.of("start", Prior.uniform(0, 25)).integer());

        assertThat(estimate.theta().values()).containsExactly(new double[] {0, 1.96, 12}, within(0.03));
        assertThat(Caveats.of(estimate)).contains("LIMIT a");
    }

    @Test
    void reportsBothSignsOfASquare() {
        Estimate estimate =
                fit(curve((theta, t) -> theta.get("a") + Math.pow(theta.get("b"), 2) * t), NOISY_LINE, A, B);

        double root = Math.sqrt(textbook().getSlope());
        assertThat(estimate.modes().stream()
                        .mapToDouble(mode -> mode.get("b"))
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {-root, root}, within(0.005));
    }

    @Test
    void warnsOfParametersThatOnlyCountTogether() {
        Simulator sum = curve((theta, t) -> theta.get("a") + theta.get("b") * theta.get("c") * t);

        Estimate estimate = fit(sum, NOISY_LINE, A, B, Parameter.of("c", Prior.uniform(1, 2)));

        assertThat(Caveats.of(estimate)).containsExactly("UNDETERMINED c");
        // The limits of c bound b.
        Interval b = estimate.intervals().get("b");
        assertThat(b.low())
                .isCloseTo((textbook().getSlope() - textbook().getSlopeConfidenceInterval()) / 2, withinPercentage(5));
        assertThat(b.high())
                .isCloseTo(textbook().getSlope() + textbook().getSlopeConfidenceInterval(), withinPercentage(5));
    }

    @Test
    void warnsOfACurveThatALineMisses() {
        assertThat(fit(LINE, noisy(t -> 0.1 * t * t, 1), A, B).caveats())
                .anyMatch(caveat ->
                        caveat.kind() == Caveat.Kind.MISFIT && caveat.text().contains("runs too low for it from row"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-4, 1e4})
    void aMisfitDoesNotDependOnTheUnits(double unit) {
        Parameter level = Parameter.of("a", Prior.uniform(0, 20 * unit));
        Simulator even = (theta, random) -> Data.sample(IntStream.range(0, ROWS)
                .mapToDouble(t -> theta.get("a") + unit * t / ROWS)
                .toArray());
        Data wider = Data.sample(IntStream.range(0, ROWS)
                .mapToDouble(t -> unit * (5 + 3.0 * t / ROWS))
                .toArray());
        Data same = even.simulate(ParameterSpace.of(level).theta(5 * unit), Seeds.generator(1));
        Features ends = data -> new double[] {data.get(0, 0), data.get(ROWS - 1, 0)};

        for (Optional<Features> features : List.of(Optional.<Features>empty(), Optional.of(ends))) {
            Function<Data, List<Caveat>> caveats = data -> KernelRecursiveAbc.auto()
                    .estimate(
                            new Problem(
                                    ParameterSpace.of(level),
                                    even,
                                    data,
                                    features,
                                    Optional.empty(),
                                    Optional.empty(),
                                    Set.of()),
                            300,
                            5)
                    .caveats();
            assertThat(caveats.apply(wider)).extracting(Caveat::kind).contains(Caveat.Kind.MISFIT);
            assertThat(caveats.apply(same)).extracting(Caveat::kind).doesNotContain(Caveat.Kind.MISFIT);
        }
    }

    @Test
    void noiseThatShowsOnlyNearTheDataIsNotMissed() {
        Simulator sometimes = (theta, random) -> Data.series(MathArrays.ebeAdd(
                LINE.simulate(theta, random).column(0),
                Normals.draw(ROWS, 0, Math.abs(theta.get("b") - 0.7) < 0.3 ? 2 : 0, random)));

        Estimate estimate = fit(sometimes, NOISY_LINE, A, B);

        assertThat(estimate.simulations()).isEqualTo(2000);
        assertThat(estimate.theta().get("b"))
                .isCloseTo(textbook().getSlope(), within(textbook().getSlopeStdErr()));
    }

    private static double width(Estimate estimate, String name) {
        return estimate.intervals().get(name).high()
                - estimate.intervals().get(name).low();
    }

    @ParameterizedTest
    @ValueSource(strings = {"solver", "output", "input"})
    void aRoughSimulatorGetsTheIntervalOfItsSmoothCurve(String rough) {
        Simulator simulator = curve((theta, t) -> {
            double exact = theta.get("a") + theta.get("b") * t;
            return switch (rough) {
                case "solver" -> exact + 0.3 * Math.sin(1e9 * exact);
                case "output" -> Math.rint(exact);
                default -> Math.rint(10 * theta.get("a")) / 10 + Math.rint(100 * theta.get("b")) / 100 * t;
            };
        });

        Estimate estimate = fit(simulator, NOISY_LINE, A, B);

        assertThat(estimate.theta().get("b"))
                .isCloseTo(textbook().getSlope(), within(0.5 * textbook().getSlopeStdErr()));
        assertThat(width(estimate, "b")).isCloseTo(2 * textbook().getSlopeConfidenceInterval(), withinPercentage(20));
        assertThat(estimate.warnings()).isEmpty();
    }

    @Test
    void followsACurvedValleyInFewRounds() {
        Simulator thermistor = curve(
                (theta, t) -> theta.get("scale") * Math.exp(theta.get("energy") / (50 + 2.5 * t + theta.get("shift"))));
        Parameter[] parameters = {
            Parameter.of("scale", Prior.logUniform(1e-3, 1)),
            Parameter.of("energy", Prior.uniform(2000, 9000)),
            Parameter.of("shift", Prior.uniform(100, 500))
        };

        Estimate estimate = fit(thermistor, noisy(t -> 0.0056 * Math.exp(6181 / (395 + 2.5 * t)), 1), parameters);

        assertThat(estimate.theta().get("energy")).isCloseTo(6181, within(width(estimate, "energy")));
        assertThat(width(estimate, "energy")).isLessThan(100);
        assertThat(estimate.warnings()).isEmpty();
        assertThat(fit(LINE, NOISY_LINE, A, B).trace()).hasSizeLessThan(15);
    }

    @Test
    void knownErrorsWeighTheRowsAndSetTheInterval() {
        double[] errors =
                IntStream.range(0, ROWS).mapToDouble(t -> t % 2 == 0 ? 0.2 : 5).toArray();
        Data data = Data.series(MathArrays.ebeMultiply(errors, noisy(t -> 0, 1).column(0)));
        double precision =
                Arrays.stream(errors).map(error -> 1 / (error * error)).sum();
        double mean = IntStream.range(0, ROWS)
                        .mapToDouble(t -> data.get(t, 0) / Math.pow(errors[t], 2))
                        .sum()
                / precision;
        Simulator level = curve((theta, t) -> theta.get("a"));

        Estimate estimate = fit(level, data.withErrors(0, errors), A);

        assertThat(estimate.theta().get("a")).isCloseTo(mean, within(1e-3));
        assertThat(width(estimate, "a")).isCloseTo(2 * 1.96 / Math.sqrt(precision), withinPercentage(1));
        assertThat(estimate.warnings()).isEmpty();
        assertThat(fit(level, data.withErrors(0, MathArrays.scale(0.3, errors)), A)
                        .caveats())
                .extracting(Caveat::kind)
                .contains(Caveat.Kind.MISFIT);
    }

    @Test
    void censoredCellsGetTheCensoredLikelihood() {
        double[] values = Arrays.stream(noisy(t -> 0.3, 1).column(0))
                .map(value -> Math.max(0, value))
                .toArray();
        Data data = Data.series(values)
                .withErrors(0, 1)
                .withCensoredBelow(
                        0, IntStream.range(0, ROWS).filter(t -> values[t] == 0).toArray());
        NormalDistribution normal = NormalDistribution.of(0, 1);
        ToDoubleFunction<Double> likelihood = mean -> Arrays.stream(values)
                .map(value ->
                        value == 0 ? Math.log(normal.cumulativeProbability(-mean)) : normal.logDensity(value - mean))
                .sum();
        double best = IntStream.range(-2000, 2000)
                .mapToObj(k -> k / 1000.0)
                .max(Comparator.comparingDouble(likelihood))
                .orElseThrow();

        assertThat(fit(curve((theta, t) -> theta.get("a")), data, A).theta().get("a"))
                .isCloseTo(best, within(0.01));
    }

    @Test
    void groupsOfOtherScalesGetANoiseEach() {
        double[] groups = IntStream.range(0, ROWS).mapToDouble(t -> t / 15).toArray();
        double[] noise = noisy(t -> 0, 1).column(0);
        double[] values = IntStream.range(0, ROWS)
                .mapToDouble(t -> t < 15 ? 10 + 3 * noise[t] : 1 + 0.01 * noise[t])
                .toArray();

        Estimate estimate = fit(
                curve((theta, t) -> theta.get(t < 15 ? "a" : "b")),
                Data.series(values).withInputs(Inputs.NONE.withGroup("what", groups)),
                A,
                B);

        assertThat(width(estimate, "b"))
                .isCloseTo(2 * 2.05 * Math.sqrt(StatUtils.variance(values, 15, 15) / 15), withinPercentage(5));
    }

    @Test
    void aPhaseNearTheEndOfItsRangeIsOneModeWhoseIntervalPassesThatEnd() {
        Simulator tide = curve((theta, t) -> 3 * Math.sin(0.5 * t + theta.get("phase")));

        Estimate estimate = fit(
                tide,
                noisy(t -> 3 * Math.sin(0.5 * t), 1),
                Parameter.of("phase", Prior.uniform(0, 2 * Math.PI)).periodic());

        Interval interval = estimate.intervals().get("phase");
        assertThat(estimate.theta().get("phase")).isBetween(0.0, 2 * Math.PI);
        assertThat(interval.contains(0) || interval.contains(2 * Math.PI)).isTrue();
        assertThat(width(estimate, "phase")).isLessThan(0.5);
        assertThat(estimate.warnings()).isEmpty();
    }

    @Test
    void namesAStrayValueAndAFixedSeed() {
        Problem stray = new Problem(ParameterSpace.of(A, B), LINE, noisy(t -> t == 11 ? 40 : 0.7 * t, 1));
        assertThat(KernelRecursiveAbc.auto()
                        .estimate(stray.withNoise(Noise.Part.PLAIN), 2000, 5)
                        .warnings())
                .anyMatch(w -> w.contains("row 12"));
        // By default it is taken for a heavy tail, and does not move the line.
        Estimate robust = KernelRecursiveAbc.auto().estimate(stray, 2000, 5);
        assertThat(robust.noise().orElseThrow().parts()).containsExactly(Noise.Part.HEAVY);
        assertThat(robust.theta().get("a"))
                .isCloseTo(fit(LINE, noisy(t -> 0.7 * t, 1), A, B).theta().get("a"), within(0.4));

        double[] frozen = Normals.draw(ROWS, 0, 1, Seeds.generator(1));
        assertThat(fit(curve((theta, t) -> theta.get("a") + theta.get("b") * frozen[t]), noisy(t -> 3, 2), A, B)
                        .warnings())
                .anyMatch(w -> w.contains("seed"));
    }
}
