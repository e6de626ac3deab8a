package org.krabc.auto;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.krabc.auto.Archive.Simulation;

/** How much the features vary when a point is simulated again, from the last few such pairs. */
final class Noise {
    private static final int PAIRS = 7;

    private final Deque<double[][]> pairs = new ArrayDeque<>();
    private int seen;
    private int identical;

    void add(List<Simulation> originals, List<Simulation> repeats) {
        for (int i = 0; i < originals.size(); i++) {
            if (repeats.get(i).succeeded()) {
                pairs.addFirst(new double[][] {
                    originals.get(i).features(), repeats.get(i).features()
                });
                identical += Arrays.equals(
                                originals.get(i).features(), repeats.get(i).features())
                        ? 1
                        : 0;
                seen++;
            }
        }
        while (pairs.size() > PAIRS) {
            pairs.removeLast();
        }
    }

    /** Whether every pair so far, and not just a few, came out the same twice. */
    boolean isAbsent() {
        return seen > PAIRS && identical == seen;
    }

    /** A cautious standard deviation of feature {@code j}; infinite while there are too few pairs to tell. */
    double of(int j) {
        double[] gaps = pairs.stream()
                .mapToDouble(pair -> Math.abs(pair[0][j] - pair[1][j]))
                .sorted()
                .toArray();
        return gaps.length < 3 ? Double.POSITIVE_INFINITY : gaps[gaps.length - 2];
    }

    /** The median distance within a pair. */
    double under(Yardstick yardstick) {
        double[] distances = pairs.stream()
                .mapToDouble(pair -> yardstick.distance(pair[0], pair[1]))
                .toArray();
        Arrays.sort(distances);
        return distances.length == 0 ? 0 : distances[distances.length / 2];
    }
}
