package org.krabc.internal.run;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.krabc.data.Features;
import org.krabc.learn.internal.Simulated;

/** The last few simulations that were made twice, which show the simulator's noise. */
public final class NoiseProbe {
    /** Older pairs come from places that the search has left. */
    private static final int PAIRS = 7;
    /** A sum whose order varies from call to call differs by less than this share. */
    private static final double ROUNDING = 1e-10;

    private static final double SMALL_COUNT = 100;

    private final Deque<double[][]> pairs = new ArrayDeque<>();

    /** How many of the latest pairs in a row came out the same, before any known errors were added. */
    private int identical;

    private boolean repeatsByChance;

    /** How often a simulation must repeat to show that there is no noise. Counts come out the same by chance. */
    public static int repeatsToTell(Simulated one) {
        return Arrays.stream(values(one)).allMatch(value -> value == Math.rint(value)) ? PAIRS : 1;
    }

    private static double[] values(Simulated one) {
        return one.exact().map(Features.values()::of).orElse(one.features());
    }

    /** Takes simulations that were all made at one point. */
    public void addReplicates(List<Simulated> replicates) {
        List<Simulated> succeeded = Simulated.succeeded(replicates);
        if (succeeded.size() > 1) {
            add(Collections.nCopies(succeeded.size() - 1, succeeded.get(0)), succeeded.subList(1, succeeded.size()));
        }
    }

    public void add(List<Simulated> originals, List<Simulated> repeats) {
        for (int i = 0; i < originals.size(); i++) {
            if (repeats.get(i).succeeded()) {
                repeatsByChance = Arrays.stream(values(originals.get(i)))
                        .allMatch(value -> value == Math.rint(value) && Math.abs(value) <= SMALL_COUNT);
                identical = areSame(originals.get(i), repeats.get(i)) ? identical + 1 : 0;
                pairs.addFirst(new double[][] {
                    originals.get(i).features(), repeats.get(i).features()
                });
            }
        }
        while (pairs.size() > PAIRS) {
            pairs.removeLast();
        }
    }

    /** Whether there are pairs, and each came out the same twice. */
    public boolean areIdentical() {
        return !pairs.isEmpty() && identical >= pairs.size();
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
        return areIdentical() && pairs.size() >= (repeatsByChance ? PAIRS : 2);
    }

    /** A cautious standard deviation of feature {@code j}; infinite while there are too few pairs to tell. */
    public double noiseOf(int j) {
        double largest = 0;
        double second = 0;
        for (double[][] pair : pairs) {
            double gap = Math.abs(pair[0][j] - pair[1][j]);
            second = Math.max(second, Math.min(largest, gap));
            largest = Math.max(largest, gap);
        }
        return pairs.size() < 3 ? Double.POSITIVE_INFINITY : second;
    }

    /** The median of some distance within a pair; 0 if there is no pair. */
    public double median(ToDoubleBiFunction<double[], double[]> distance) {
        double[] distances = pairs.stream()
                .mapToDouble(pair -> distance.applyAsDouble(pair[0], pair[1]))
                .sorted()
                .toArray();
        return distances.length == 0 ? 0 : distances[distances.length / 2];
    }
}
