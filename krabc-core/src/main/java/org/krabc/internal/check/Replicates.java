package org.krabc.internal.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;
import org.krabc.simulation.Seeds;

/** Stand-ins for simulations of the fitted model, where none were made at the estimate. */
public final class Replicates {
    /** With one more for the data, their central 95% leaves out three at either end. */
    public static final int MOST = 119;

    /** Fewer say too little of what is usual. */
    public static final int FEWEST = 20;

    /** The cells of all replicates together, so that memory does not follow the data's size. */
    private static final int MOST_CELLS = 2_000_000;

    private Replicates() {}

    /** How many outputs of this size a check takes at most. */
    public static int room(Data observed) {
        return (int) Math.max(FEWEST, Math.min(MOST, MOST_CELLS / ((long) observed.rows() * observed.columns())));
    }

    /** For each of some draws, the index of the nearest point that no other has taken: near enough a posterior predictive. */
    public static List<Integer> nearestToDraws(double[][] points, double[][] draws) {
        int count = Math.min(Math.min(MOST, points.length), Math.max(FEWEST, points.length / 8));
        BitSet taken = new BitSet();
        for (int k = 0; k < count; k++) {
            double[] draw = draws[(int) ((long) k * draws.length / count)];
            int best = taken.nextClearBit(0);
            double least = Double.POSITIVE_INFINITY;
            for (int i = best; i < points.length; i = taken.nextClearBit(i + 1)) {
                double distance = MathArrays.distance(points[i], draw);
                best = distance < least ? i : best;
                least = best == i ? distance : least;
            }
            taken.set(best);
        }
        return taken.stream().boxed().toList();
    }

    /**
     * The output of a simulator that has no noise, with normal noise added. Each column's is told by the differences of
     * neighbouring residuals, which a trend does not inflate, and without the largest residual.
     */
    public static List<Data> withNoise(Data fitted, Data observed) {
        Cells cells = new Cells(observed);
        double[] residuals = MathArrays.ebeSubtract(cells.of(observed), cells.of(fitted));
        double[] noise = IntStream.range(0, observed.columns())
                .mapToDouble(j -> noise(cells, residuals, j))
                .toArray();
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(Seeds.generator(0));
        return Stream.generate(() -> {
                    double[][] columns = new double[noise.length][];
                    Arrays.setAll(
                            columns,
                            j -> Arrays.stream(fitted.column(j))
                                    .map(value -> value + noise[j] * normal.sample())
                                    .toArray());
                    return Data.ofColumns(observed.kind(), columns);
                })
                .limit(room(observed))
                .toList();
    }

    private static double noise(Cells cells, double[] residuals, int column) {
        int[] all = IntStream.range(0, cells.count())
                .filter(c -> cells.column(c) == column)
                .toArray();
        int largest = Arrays.stream(all)
                .boxed()
                .max(Comparator.comparingDouble(c -> Math.abs(residuals[c])))
                .orElse(-1);
        double[] kept = Arrays.stream(all)
                .filter(c -> c != largest || all.length < FEWEST / 2)
                .mapToDouble(c -> residuals[c])
                .toArray();
        return Math.sqrt(IntStream.range(1, kept.length)
                .mapToDouble(i -> Math.pow(kept[i] - kept[i - 1], 2) / 2)
                .average()
                .orElse(0));
    }
}
