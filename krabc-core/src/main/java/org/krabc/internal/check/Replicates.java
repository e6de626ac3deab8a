package org.krabc.internal.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;
import org.krabc.internal.math.Columns;
import org.krabc.simulation.Seeds;

/** Stand-ins for simulations of the fitted model, where none were made at the estimate. */
public final class Replicates {
    /** With one more for the data, their central 95% leaves out three at either end. */
    public static final int MOST = 119;

    /** Fewer say too little of what is usual. */
    public static final int FEWEST = 20;

    /** The cells of all replicates together, so that memory does not follow the data's size. */
    private static final int MOST_CELLS = 2_000_000;

    /** Rows that share one level of noise. */
    private static final int STRETCH = 12;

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
     * The output of a simulator that has no noise, measured as the data were. Where no error is known, that of a cell is told by
     * the differences of the residuals about it, which a trend does not inflate, and without any gross outliers.
     */
    public static List<Data> withNoise(Data fitted, Data observed) {
        double[][] noise = IntStream.range(0, observed.columns())
                .mapToObj(j -> noise(fitted, observed, j))
                .toArray(double[][]::new);
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(Seeds.generator(0));
        return Stream.generate(() -> {
                    double[][] columns = new double[noise.length][observed.rows()];
                    for (int j = 0; j < columns.length; j++) {
                        for (int row = 0; row < observed.rows(); row++) {
                            columns[j][row] = fitted.get(row, j) + noise[j][row] * normal.sample();
                        }
                    }
                    return censoredAs(observed, Data.ofColumns(observed.kind(), columns));
                })
                .limit(room(observed))
                .toList();
    }

    /** A replicate in which each value beyond the limit of a censored cell is that limit. */
    public static Data censoredAs(Data observed, Data replicate) {
        double[][] columns = new double[observed.columns()][];
        for (int j = 0; j < columns.length; j++) {
            columns[j] = replicate.column(j);
            for (int row = 0; row < observed.rows(); row++) {
                if (observed.censoring(row, j) * (columns[j][row] - observed.get(row, j)) > 0) {
                    columns[j][row] = observed.get(row, j);
                }
            }
        }
        return Data.ofColumns(observed.kind(), columns);
    }

    /**
     * Rounds the data and their replicates alike: to the data's last decimal place, or to about a thousandth of a column's spread if
     * that is coarser. Otherwise the data alone would break a relation that holds exactly, as a fixed total does.
     */
    public static UnaryOperator<Data> rounding(Data observed) {
        double grain = Columns.grain(new Cells(observed).of(observed));
        double[] steps = IntStream.range(0, observed.columns())
                .mapToObj(observed::column)
                .mapToDouble(column -> Columns.quantile(column, 0.75) - Columns.quantile(column, 0.25))
                .map(spread -> Math.max(grain, Math.pow(10, Math.floor(Math.log10(spread / 1000)))))
                .toArray();
        return data -> Data.ofColumns(
                data.kind(),
                IntStream.range(0, steps.length)
                        .mapToObj(j -> Arrays.stream(data.column(j))
                                .map(value -> Math.abs(value / steps[j]) < 1e15
                                        ? Math.rint(value / steps[j]) * steps[j]
                                        : value)
                                .toArray())
                        .toArray(double[][]::new));
    }

    private static double[] noise(Data fitted, Data observed, int column) {
        if (observed.error(0, column) > 0) {
            return IntStream.range(0, observed.rows())
                    .mapToDouble(row -> observed.error(row, column))
                    .toArray();
        }
        int[] course = Cells.course(observed);
        ToDoubleBiFunction<Integer, Integer> levelOf = (from, to) -> level(Arrays.stream(course, from, to)
                .filter(row -> !observed.isMissing(row, column) && observed.censoring(row, column) == 0)
                .mapToDouble(row -> observed.get(row, column) - fitted.get(row, column))
                .toArray());
        double pooled = levelOf.applyAsDouble(0, course.length);
        // Noise often grows with the curve, or differs by group, and neither is a misfit.
        int[] groups = observed.inputs().groupStarts();
        int[] bounds = groups.length > 1
                ? groups
                : IntStream.iterate(0, at -> at == 0 || at + STRETCH <= course.length, at -> at + STRETCH)
                        .toArray();
        double[] noise = new double[course.length];
        for (int g = 0; g < bounds.length; g++) {
            int end = g + 1 < bounds.length ? bounds[g + 1] : course.length;
            double level = Math.max(pooled, levelOf.applyAsDouble(bounds[g], end));
            Arrays.stream(course, bounds[g], end).forEach(row -> noise[row] = level);
        }
        return noise;
    }

    private static double level(double[] residuals) {
        double[] sizes = Arrays.stream(residuals).map(Math::abs).sorted().toArray();
        // The largest is always left out, so that a lone outlier cannot hide behind the noise that it makes.
        double most = sizes.length < FEWEST / 2
                ? Double.POSITIVE_INFINITY
                : Math.min(sizes[sizes.length - 2], 6 * sizes[sizes.length * 3 / 4]);
        double[] kept = Arrays.stream(residuals)
                .filter(residual -> Math.abs(residual) <= most)
                .toArray();
        return Math.sqrt(IntStream.range(1, kept.length)
                .mapToDouble(i -> Math.pow(kept[i] - kept[i - 1], 2) / 2)
                .average()
                .orElse(0));
    }
}
