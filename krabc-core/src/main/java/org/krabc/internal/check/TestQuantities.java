package org.krabc.internal.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.internal.math.RobustScale;

/**
 * Numbers of one kind, for the data and for replicates of them. It treats the data as one more replicate, and asks whether
 * they stand out. Every threshold of the check is here.
 *
 * @param resolution for each number, a deviation below which its replicates are not to be believed; empty if they are
 */
record TestQuantities(double[] observed, double[][] replicated, double[] resolution, Words words) {
    /** How far beyond the oddest replicates the data must lie, so that a sound model is rarely blamed. */
    static final double CLEAR = 1.5;

    /** The same for many numbers together, whose sum varies less than its largest term. */
    static final double CLEAR_TOGETHER = 1.25;

    /** The margins are for this many replicates. Fewer show less of what is usual, so the margins grow: to twice the size for a dozen. */
    private static final double AMPLE = 100;

    /** Compressed gaps hide a gross outlier under a skewed law, so one this many times as far out counts too. */
    private static final double GROSS = 5;

    /** Deviations that one number reaches by chance, or because many parameters were fitted to these very data. */
    static final double CHANCE = 3;

    /** This share of the replicates is set aside at either end, in case the simulator now and then goes wild. */
    private static final double ODDEST_PERCENT = 3;

    /** Normal errors have eight times this mean size. */
    private static final double TINY = 0.1;

    /** What to say of a number that is too high or too low in the data. */
    @FunctionalInterface
    interface Words {
        String of(int number, boolean high);
    }

    TestQuantities(double[] observed, double[][] replicated, Words words) {
        this(observed, replicated, new double[0], words);
    }

    /** Numbers that have names, and are shown with their values. */
    static TestQuantities named(List<String> names, double[] observed, double[][] replicated, double[] resolution) {
        return new TestQuantities(
                observed,
                replicated,
                resolution,
                (k, high) -> String.format(
                        Locale.ROOT,
                        "%s is %.4g, and in simulations about %.4g",
                        names.get(k),
                        observed[k],
                        new RobustScale(replicated).centre(k)));
    }

    /** These numbers, of which only a high value counts against the model. */
    TestQuantities onlyHigh() {
        RobustScale scale = new RobustScale(replicated);
        double[] raised = IntStream.range(0, observed.length)
                .mapToDouble(k -> Math.max(observed[k], scale.centre(k)))
                .toArray();
        return new TestQuantities(raised, replicated, resolution, words);
    }

    /** What to say of the oddest number, if it lies beyond the replicates' oddest by this factor. */
    Optional<String> standsOut(double margin) {
        RobustScale scale = scale();
        double[] gaps = scale.compressed(observed);
        return IntStream.range(0, gaps.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> Math.abs(gaps[k])))
                .filter(k -> scale.largestPlainGap(observed) > margin * CHANCE)
                .filter(k -> isBeyond(scale::largestGap, margin) || isBeyond(scale::largestPlainGap, GROSS))
                .or(this::brokenConstant)
                .map(k -> words.of(k, gaps[k] > 0));
    }

    /** Whether the numbers, one or all together, are odder than the replicates' by this factor. */
    boolean areUnusual(double margin) {
        RobustScale scale = scale();
        return isBeyond(scale::oddness, margin) || isBeyond(scale::largestGap, margin);
    }

    /**
     * Whether the first number, a mean size in the replicates' deviations, is clearly below nearly all of theirs; or is tiny,
     * and below most, as where some replicates are far wilder than the rest. A 0 is only a rare event that did not happen.
     */
    boolean isTooSmall() {
        double size = observed[0];
        DoubleUnaryOperator theirs = percent -> percentile(row -> row[0], percent);
        return size > 0
                && (CLEAR * size < theirs.applyAsDouble(ODDEST_PERCENT)
                        || (size < Math.min(TINY, theirs.applyAsDouble(GROSS * ODDEST_PERCENT))
                                && CLEAR * CLEAR * size < theirs.applyAsDouble(50)));
    }

    /** A number that all replicates share and the data do not, unless so many are shared that chance would break one. */
    private Optional<Integer> brokenConstant() {
        int[] constant = IntStream.range(0, resolution.length == 0 ? observed.length : 0)
                .filter(k -> Arrays.stream(replicated).allMatch(row -> row[k] == replicated[0][k]))
                .toArray();
        return Arrays.stream(constant)
                .filter(k -> 100 * constant.length < ODDEST_PERCENT * replicated.length)
                .filter(k -> Math.abs(observed[k] - replicated[0][k]) > 1e-6 * Math.abs(observed[k]))
                .boxed()
                .findFirst();
    }

    /** With no resolution the data are counted in, so that they and each replicate are judged alike. */
    private RobustScale scale() {
        return resolution.length > 0
                ? new RobustScale(replicated, resolution)
                : new RobustScale(Stream.concat(Stream.of(observed), Arrays.stream(replicated))
                        .toArray(double[][]::new));
    }

    private boolean isBeyond(ToDoubleFunction<double[]> oddness, double margin) {
        double doubt = Math.cbrt(Math.max(1, AMPLE / replicated.length));
        return oddness.applyAsDouble(observed) > (1 + (margin - 1) * doubt) * percentile(oddness, 100 - ODDEST_PERCENT);
    }

    private double percentile(ToDoubleFunction<double[]> figure, double percent) {
        return StatUtils.percentile(
                Arrays.stream(replicated).mapToDouble(figure).toArray(), percent);
    }
}
