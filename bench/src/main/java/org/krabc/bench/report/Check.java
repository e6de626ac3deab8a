package org.krabc.bench.report;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** One thing that the paper says: that the subject's errors are higher than the reference's, or else lower. */
record Check(Side subject, boolean higher, Side reference) {

    /**
     * An error for each trial, infinite where it failed; empty until the trials are finished.
     *
     * @param words what a sentence calls it
     * @param factor what the errors are multiplied by before they are compared
     */
    record Side(String words, Optional<double[]> errors, double factor, String unit) {
        Side(String words, Optional<double[]> errors) {
            this(words, errors, 1, "");
        }

        Side times(double multiple) {
            return new Side(Numbers.full(multiple) + " times " + words, errors, multiple, unit);
        }

        private double[] scaled() {
            return Arrays.stream(errors.orElseThrow())
                    .map(error -> factor * error)
                    .toArray();
        }

        private double mean() {
            return factor * new Summary(Arrays.stream(errors.orElseThrow()).filter(Double::isFinite)).mean();
        }

        private String figure(int digits) {
            return (factor == 1 ? "" : Numbers.full(factor) + " × ") + Numbers.brief(mean() / factor, digits) + unit;
        }
    }

    /** Of "the first is lower", with the first as the paper has it; empty while trials are missing. */
    Optional<PairedTest> test() {
        return subject.errors()
                .flatMap(own -> reference.errors().filter(other -> other.length == own.length))
                .map(both -> higher
                        ? PairedTest.of(reference.scaled(), subject.scaled())
                        : PairedTest.of(subject.scaled(), reference.scaled()));
    }

    /** The mean that should be the higher, over the other. */
    double margin() {
        return higher ? subject.mean() / reference.mean() : reference.mean() / subject.mean();
    }

    /** What the paper says. */
    String statement() {
        return comparing(direction(higher));
    }

    /** The two means, with digits enough to differ. */
    String means() {
        int digits = Numbers.brief(subject.mean(), 2).equals(Numbers.brief(reference.mean(), 2)) ? 3 : 2;
        return subject.figure(digits) + " against " + reference.figure(digits);
    }

    /** What the trials say, given the outcome of {@link #test}. */
    String finding(PairedTest test) {
        if (!test.isSignificant()) {
            return comparing("not clearly " + direction(higher)) + ", " + means();
        }
        boolean isHigher = test.firstIsLower() == higher;
        if (isHigher ? subject.mean() > reference.mean() : subject.mean() < reference.mean()) {
            return comparing(direction(isHigher)) + ", " + means();
        }
        // The test ranks the trials, so a few wild or failed ones can turn the means the other way.
        double[] own = subject.scaled();
        double[] other = reference.scaled();
        long count = IntStream.range(0, own.length)
                .filter(i -> isHigher ? own[i] > other[i] : own[i] < other[i])
                .count();
        return comparing(direction(isHigher)) + " in " + count + " of " + own.length + " trials, though the means are "
                + means();
    }

    private String comparing(String relation) {
        return subject.words() + " is " + relation + " than " + reference.words();
    }

    private static String direction(boolean up) {
        return up ? "higher" : "lower";
    }
}
