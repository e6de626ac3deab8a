package org.krabc.auto;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.krabc.learn.internal.Simulated;

/** The last few simulations that were made twice, which show the simulator's noise. */
final class Repeats {
    /** Older pairs come from places that the search has left. */
    private static final int PAIRS = 7;
    /** A sum whose order varies from call to call differs by less than this share. */
    private static final double ROUNDING = 1e-10;

    private final Deque<double[][]> pairs = new ArrayDeque<>();

    void add(List<Simulated> originals, List<Simulated> repeats) {
        for (int i = 0; i < originals.size(); i++) {
            if (repeats.get(i).succeeded()) {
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
    boolean areIdentical() {
        return !pairs.isEmpty()
                && pairs.stream()
                        .allMatch(pair -> IntStream.range(0, pair[0].length)
                                .allMatch(j -> Math.abs(pair[0][j] - pair[1][j]) <= ROUNDING * Math.abs(pair[0][j])));
    }

    /** A cautious standard deviation of feature {@code j}; infinite while there are too few pairs to tell. */
    double noiseOf(int j) {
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
    double median(ToDoubleBiFunction<double[], double[]> distance) {
        double[] distances = pairs.stream()
                .mapToDouble(pair -> distance.applyAsDouble(pair[0], pair[1]))
                .sorted()
                .toArray();
        return distances.length == 0 ? 0 : distances[distances.length / 2];
    }
}
