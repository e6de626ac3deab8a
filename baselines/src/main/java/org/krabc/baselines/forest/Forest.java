package org.krabc.baselines.forest;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import smile.base.cart.CART;
import smile.base.cart.LeafNode;
import smile.base.cart.Loss;
import smile.base.cart.Split;
import smile.data.DataFrame;
import smile.data.Tuple;
import smile.data.type.DataTypes;
import smile.data.type.StructField;
import smile.math.MathEx;
import smile.regression.RegressionTree;

/**
 * Smile's regression trees, bagged for one query. Its own forest would take every core, and grow whole trees on all the
 * features.
 */
final class Forest {
    private static final int TREES = 50;

    /** A tree's cost is in proportion to its features, so each takes a random few of many. */
    private static final int MOST_FEATURES = 30;

    private static final int MOST_DEPTH = 100;
    private static final StructField RESPONSE = new StructField("response", DataTypes.DoubleType);

    private final DataFrame features;
    private final int[][] order;
    private final double[] query;
    private final int leafSize;
    private final UniformRandomProvider random;

    Forest(double[][] rows, double[] query, int leafSize, UniformRandomProvider random) {
        int[] varying = varying(rows);
        features = DataFrame.of(rows).select(varying);
        order = CART.order(features);
        this.query = Arrays.stream(varying).mapToDouble(j -> query[j]).toArray();
        this.leafSize = leafSize;
        this.random = random;
    }

    /** The mean of the trees' predictions at the query, given a response for each row. */
    double predict(double[] responses) {
        // Smile draws the features of a split from a generator that belongs to the thread.
        MathEx.setSeed(random.nextLong());
        return IntStream.range(0, TREES)
                        .mapToDouble(tree -> byOneTree(responses))
                        .sum()
                / TREES;
    }

    /** A branch ends where it draws only constant features. If all are constant, one is kept for Smile's sake. */
    private static int[] varying(double[][] rows) {
        int[] varying = IntStream.range(0, rows[0].length)
                .filter(j -> Arrays.stream(rows).anyMatch(row -> row[j] != rows[0][j]))
                .toArray();
        return varying.length > 0 ? varying : new int[] {0};
    }

    private double byOneTree(double[] responses) {
        int[] counts = new int[responses.length];
        random.ints(counts.length, 0, counts.length).forEach(row -> counts[row]++);
        int[] chosen = new PermutationSampler(random, query.length, Math.min(MOST_FEATURES, query.length)).sample();
        DataFrame columns = features.select(chosen);
        Tuple point = Tuple.of(Arrays.stream(chosen).mapToDouble(j -> query[j]).toArray(), columns.schema());
        int[][] sorted = Arrays.stream(chosen).mapToObj(j -> order[j]).toArray(int[][]::new);
        int tried = Math.max(1, chosen.length / 3);
        Map<Split, LeafNode> leaves = new HashMap<>();

        // Only the branch that leads to the query is grown. That changes no prediction, and saves most of the time.
        RegressionTree tree =
                new RegressionTree(
                        columns,
                        Loss.ls(responses),
                        RESPONSE,
                        MOST_DEPTH,
                        Integer.MAX_VALUE,
                        leafSize,
                        tried,
                        counts,
                        sorted) {
                    private static final long serialVersionUID = 1;

                    @Override
                    protected Optional<Split> findBestSplit(LeafNode leaf, int from, int to, boolean[] unsplittable) {
                        Optional<Split> best = super.findBestSplit(leaf, from, to, unsplittable);
                        best.ifPresent(split -> leaves.put(split, leaf));
                        return best;
                    }

                    @Override
                    @SuppressWarnings("ReferenceEquality") // Leaves with equal means are equal.
                    protected boolean split(Split split, PriorityQueue<Split> queue) {
                        return root.predict(point) == leaves.get(split) && super.split(split, queue);
                    }
                };
        return tree.predict(point);
    }
}
