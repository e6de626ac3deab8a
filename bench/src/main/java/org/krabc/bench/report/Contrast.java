package org.krabc.bench.report;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * One thing that the paper says: that a method's errors are lower than a rival's.
 *
 * @param forBest whether it is part of a claim to be best, which can end in a tie
 */
record Contrast(Measure measure, Side method, Side rival, boolean forBest) {
    /**
     * An error for each trial, infinite where it failed; empty until the trials are finished.
     *
     * @param name what a table calls it
     * @param words what a sentence calls it
     * @param isBar whether it is a level of our choosing, and no row's own errors
     */
    record Side(String name, String words, Optional<double[]> errors, boolean isBar) {
        Side(String name, String words, Optional<double[]> errors) {
            this(name, words, errors, false);
        }

        Side times(double factor) {
            String multiple = Numbers.full(factor) + " times ";
            return new Side(multiple + name, multiple + words, errors.map(all -> MathArrays.scale(factor, all)), true);
        }

        private Side trials(int from, int to) {
            return new Side(name, words, errors.map(all -> Arrays.copyOfRange(all, from, to)), isBar);
        }

        private double mean() {
            return new RowSummary(Arrays.stream(errors.orElseThrow()).filter(Double::isFinite)).mean();
        }
    }

    /** The trials that both sides have; 0 until both are finished. */
    int trials() {
        return Math.min(
                method.errors().map(all -> all.length).orElse(0),
                rival.errors().map(all -> all.length).orElse(0));
    }

    /** On one block of so many trials, counted from 0. A check that has no such block gives its first. */
    Contrast block(int index, int size) {
        int from = (index + 1) * size <= trials() ? index * size : 0;
        return between(from, Math.min(trials(), from + size));
    }

    /** Of "the method's are lower"; empty while trials are missing. */
    Optional<PairedTest> test() {
        return paired(PairedTest::of);
    }

    Optional<Ratio> ratio() {
        return paired(Ratio::of);
    }

    /**
     * The two sides in a sentence, a bar last.
     *
     * @param relation takes "higher" or "lower" for its %s
     * @param asClaimed whether the rival's errors are the higher
     */
    String comparing(String relation, boolean asClaimed) {
        String verb = relation.replace("%s", asClaimed == rival.isBar() ? "lower" : "higher");
        return subject().words() + " " + verb + " " + reference().words();
    }

    /** The two means in the same order, with digits enough to differ. */
    String means() {
        Contrast shared = between(0, trials());
        double first = shared.subject().mean();
        double second = shared.reference().mean();
        int digits = Numbers.brief(first, 2).equals(Numbers.brief(second, 2)) ? 3 : 2;
        return Numbers.brief(first, digits) + measure.unit() + " against " + Numbers.brief(second, digits)
                + measure.unit();
    }

    /** The trials in which the rival's error is the higher, or else the lower. */
    long count(boolean higher) {
        return paired((own, other) -> IntStream.range(0, own.length)
                        .filter(i -> higher ? other[i] > own[i] : other[i] < own[i])
                        .count())
                .orElse(0L);
    }

    private Side subject() {
        return rival.isBar() ? method : rival;
    }

    private Side reference() {
        return rival.isBar() ? rival : method;
    }

    private <T> Optional<T> paired(BiFunction<double[], double[], T> statistic) {
        Contrast shared = between(0, trials());
        return trials() == 0
                ? Optional.empty()
                : Optional.of(statistic.apply(
                        shared.method.errors().orElseThrow(),
                        shared.rival.errors().orElseThrow()));
    }

    private Contrast between(int from, int to) {
        return new Contrast(measure, method.trials(from, to), rival.trials(from, to), forBest);
    }
}
