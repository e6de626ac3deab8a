package org.krabc.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.krabc.data.Features;
import org.krabc.learn.internal.Simulated;

/** The last few simulations that were made twice, which show the simulator's noise. Immutable. */
public final class Repeats {
    public static final Repeats NONE = new Repeats(List.of());

    /** Older pairs come from places that the search has left. */
    public static final int PAIRS = 7;
    /** A sum whose order varies from call to call differs by less than this share. */
    private static final double ROUNDING = 1e-10;

    private static final double SMALL_COUNT = 100;

    /**
     * The features of two simulations at the same values.
     *
     * @param identical whether they came out the same, before any known errors were added
     * @param smallCounts whether that may well be chance
     */
    private record Pair(double[] first, double[] second, boolean identical, boolean smallCounts) {}

    /** The latest first. */
    private final List<Pair> pairs;

    private Repeats(List<Pair> pairs) {
        this.pairs = pairs;
    }

    /** How often a simulation must repeat to show that there is no noise. Counts come out the same by chance. */
    public static int repeatsToTell(Simulated one) {
        return Arrays.stream(values(one)).allMatch(value -> value == Math.rint(value)) ? PAIRS : 1;
    }

    private static double[] values(Simulated one) {
        return one.exact().map(Features.values()::of).orElse(one.features());
    }

    /** These repeats, and one more for each original whose repeat succeeded. */
    public Repeats with(List<Simulated> originals, List<Simulated> repeats) {
        List<Pair> all = new ArrayList<>(pairs);
        for (int i = 0; i < originals.size(); i++) {
            Simulated first = originals.get(i);
            Simulated second = repeats.get(i);
            if (first.succeeded() && second.succeeded()) {
                boolean smallCounts = Arrays.stream(values(first))
                        .allMatch(value -> value == Math.rint(value) && Math.abs(value) <= SMALL_COUNT);
                all.add(0, new Pair(first.features(), second.features(), areSame(first, second), smallCounts));
            }
        }
        return new Repeats(all.stream().limit(PAIRS).toList());
    }

    /** Whether there are pairs, and each came out the same twice. */
    public boolean areIdentical() {
        return !pairs.isEmpty() && pairs.stream().allMatch(Pair::identical);
    }

    private static boolean areSame(Simulated one, Simulated other) {
        boolean whole = one.exact().isPresent() && other.exact().isPresent();
        double[] first = whole ? values(one) : one.features();
        double[] second = whole ? values(other) : other.features();
        return IntStream.range(0, first.length)
                .allMatch(j -> Math.abs(first[j] - second[j]) <= ROUNDING * Math.abs(first[j]));
    }

    /** Whether the pairs are identical, and too many or too fine to be so by chance. */
    public boolean showsNoNoise() {
        return areIdentical() && pairs.size() >= (pairs.get(0).smallCounts() ? PAIRS : 2);
    }

    /** A cautious standard deviation of feature {@code j}; infinite while there are too few pairs to tell. */
    public double noiseOf(int j) {
        double largest = 0;
        double second = 0;
        for (Pair pair : pairs) {
            double gap = Math.abs(pair.first()[j] - pair.second()[j]);
            second = Math.max(second, Math.min(largest, gap));
            largest = Math.max(largest, gap);
        }
        return pairs.size() < 3 ? Double.POSITIVE_INFINITY : second;
    }

    /** The median of some distance within a pair; 0 if there is no pair. */
    public double median(ToDoubleBiFunction<double[], double[]> distance) {
        double[] distances = pairs.stream()
                .mapToDouble(pair -> distance.applyAsDouble(pair.first(), pair.second()))
                .sorted()
                .toArray();
        return distances.length == 0 ? 0 : distances[distances.length / 2];
    }
}
