package org.krabc.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.krabc.Interval;

class StatisticsTest {
    private static final int PAIRS = 10;

    @Property(tries = 50, seed = "1")
    void theSignedRankTestAgreesWithCountingEverySignPattern(@ForAll @IntRange(max = (1 << PAIRS) - 1) int signs) {
        double[] differences = IntStream.rangeClosed(1, PAIRS)
                .mapToDouble(rank -> ((signs >> (rank - 1) & 1) == 1 ? 1 : -1) * Math.exp(rank))
                .toArray();
        long asExtreme = IntStream.range(0, 1 << PAIRS)
                .filter(other -> Math.abs(lean(other)) >= Math.abs(lean(signs)))
                .count();
        PairedTest test = PairedTest.of(differences, new double[PAIRS]);
        assertThat(test.p()).isCloseTo(asExtreme / Math.pow(2, PAIRS), within(1e-12));
        assertThat(test.firstIsLower()).isEqualTo(lean(signs) < 0);
    }

    @Test
    void equalPairsSayNothingAndAFailureLoses() {
        double failed = Double.POSITIVE_INFINITY;
        assertThat(PairedTest.of(new double[] {1, failed}, new double[] {1, failed})
                        .p())
                .isEqualTo(1);
        PairedTest test = PairedTest.of(
                DoubleStream.generate(() -> 1e300).limit(20).toArray(),
                DoubleStream.generate(() -> failed).limit(20).toArray());
        assertThat(test.outcome()).isEqualTo("better");
    }

    @Test
    void aRatiosIntervalIsPairedAndMatchesTheDeltaMethod() {
        double[] method = IntStream.rangeClosed(1, 400).asDoubleStream().toArray();
        assertThat(Ratio.of(method, MathArrays.scale(2, method))).isEqualTo(new Ratio(2, 2, 2, 400));

        // The rival's errors are 50 above or below, so the ratio's standard error is 50 / (√400 × 300.5).
        Ratio ratio = Ratio.of(
                Arrays.stream(method).map(error -> error + 100).toArray(),
                Arrays.stream(method)
                        .map(error -> error + (error % 2 == 0 ? 50 : 150))
                        .toArray());
        double half = 1.96 * 50 / (20 * 300.5);
        assertThat(ratio.low()).isCloseTo(1 - half, within(half / 10));
        assertThat(ratio.high()).isCloseTo(1 + half, within(half / 10));
        assertThat(ratio.isTie()).isTrue();
    }

    @Test
    void inARatioAFailureIsTheWorstErrorAndNoErrorsAreEqual() {
        assertThat(Ratio.of(new double[] {1, 5}, new double[] {Double.POSITIVE_INFINITY, 4})
                        .value())
                .isEqualTo(1.5);
        assertThat(Ratio.of(new double[2], new double[2])).isEqualTo(new Ratio(1, 1, 1, 2));
        assertThat(Ratio.of(new double[2], new double[] {1, 1}).low()).isInfinite();
    }

    @Test
    void holmMultipliesByTheTestsLeftAndKeepsTheOrder() {
        List<PairedTest> family = Stream.of(0.04, 0.01, 0.03, 0.005, 0.9)
                .map(p -> new PairedTest(true, p))
                .toList();
        assertThat(PairedTest.holm(family).stream().mapToDouble(PairedTest::p).toArray())
                .containsExactly(new double[] {0.09, 0.04, 0.09, 0.025, 0.9}, within(1e-12));
    }

    @Test
    void aSummaryOfOneToAHundredHasTheClosedForms() {
        RowSummary summary = new RowSummary(IntStream.rangeClosed(1, 100).asDoubleStream());
        assertThat(summary.mean()).isEqualTo(50.5);
        assertThat(summary.median()).isEqualTo(50.5);
        assertThat(summary.sd()).isCloseTo(Math.sqrt(100 * 101 / 12.0), within(1e-12));
        Interval interval = summary.interval();
        double half = 1.96 * Math.sqrt((100 * 100 - 1) / 12.0 / 100);
        assertThat(interval.low()).isCloseTo(50.5 - half, within(0.5));
        assertThat(interval.high()).isCloseTo(50.5 + half, within(0.5));
        assertThat(new RowSummary(DoubleStream.of(2)).text()).isEqualTo("2.00");
        assertThat(new RowSummary(DoubleStream.empty()).text()).isEqualTo(Numbers.NONE);
    }

    @Test
    void numbersKeepThreeDigits() {
        assertThat(DoubleStream.of(0, 0.5, 0.99996, -12.345, 1234.5, 99_999, 7.81e6, 1.234e-4)
                        .mapToObj(Numbers::brief))
                .containsExactly("0", "0.500", "1.00", "-12.3", "1235", "1.00e5", "7.81e6", "1.23e-4");
    }

    /** The sum of the signed ranks. */
    private static int lean(int signs) {
        return IntStream.rangeClosed(1, PAIRS)
                .map(rank -> (signs >> (rank - 1) & 1) == 1 ? rank : -rank)
                .sum();
    }
}
