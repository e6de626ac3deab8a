package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.WilcoxonSignedRankTest;

/**
 * Wilcoxon's two-sided signed-rank test of two methods' errors on the same data sets.
 *
 * @param firstIsLower which way the ranks lean, significantly or not
 */
record PairedTest(boolean firstIsLower, double p) {
    private static final double LEVEL = 0.05;

    /** An infinite error stands for a failed trial, which loses to any estimate. Equal pairs are left out. */
    static PairedTest of(double[] first, double[] second) {
        double[] differences = IntStream.range(0, first.length)
                .filter(i -> first[i] != second[i])
                .mapToDouble(i -> first[i] - second[i])
                .toArray();
        int n = differences.length;
        if (n == 0) {
            return new PairedTest(false, 1);
        }
        WilcoxonSignedRankTest.Result result =
                WilcoxonSignedRankTest.withDefaults().test(differences);
        return new PairedTest(result.getStatistic() < n * (n + 1.0) / 4, result.getPValue());
    }

    /** The same for rows of which one may have more trials. */
    static PairedTest onShared(double[] first, double[] second) {
        return of(Arrays.copyOf(first, Math.min(first.length, second.length)), second);
    }

    /** The same tests, with p-values that Holm's method has corrected for their number. */
    static List<PairedTest> holm(List<PairedTest> family) {
        List<Integer> ascending = IntStream.range(0, family.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> family.get(i).p()))
                .toList();
        List<PairedTest> corrected = new ArrayList<>(family);
        double p = 0;
        for (int rank = 0; rank < ascending.size(); rank++) {
            PairedTest test = family.get(ascending.get(rank));
            p = Math.max(p, Math.min(1, (family.size() - rank) * test.p()));
            corrected.set(ascending.get(rank), new PairedTest(test.firstIsLower(), p));
        }
        return corrected;
    }

    boolean isSignificant() {
        return p < LEVEL;
    }

    /** How the first compares with the second, in a word. */
    String outcome() {
        return !isSignificant() ? "unclear" : firstIsLower ? "better" : "worse";
    }
}
