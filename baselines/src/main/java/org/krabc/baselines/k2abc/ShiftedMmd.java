package org.krabc.baselines.k2abc;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.kernel.Points;
import org.krabc.kernel.internal.Loops;

/**
 * The unbiased MMD² from the observed rows. Both samples are shuffled, and each row is paired with the next few, going
 * round. One shift is the K2-ABC authors' linear estimator; all shifts are the quadratic one.
 */
final class ShiftedMmd implements Features {
    /** Shifts times rows times (columns + 8): about a tenth of a millisecond. */
    private static final int EFFORT = 200_000;

    private static final int LEAST_SHIFTS = 2;

    private final Loops loops = Loops.fastest();
    private final int rows;
    private final int shifts;
    private final double width;
    private final double[] times;
    private final int[] order;
    private final double[][] observed;
    private final double withinObserved;

    /** @param times one more column of every data set, or empty */
    ShiftedMmd(Data data, double[] times, double width, int shifts, UniformRandomProvider random) {
        rows = data.rows();
        this.times = times;
        this.width = width;
        this.shifts = shifts;
        order = new PermutationSampler(random, rows, rows).sample();
        observed = shuffled(data, new PermutationSampler(random, rows, rows).sample());
        withinObserved = within(observed);
    }

    /** With as many shifts as are cheap. The rows of a series get their time as one more column. */
    static ShiftedMmd of(Data data, double timesMedian, UniformRandomProvider random) {
        double[] times = data.kind() == Data.Kind.SERIES ? times(data) : new double[0];
        double[][] points = new double[data.rows()][];
        // In random order, so that a period in the rows cannot bias the median of a subset.
        int[] order = new PermutationSampler(random, data.rows(), data.rows()).sample();
        for (int i = 0; i < points.length; i++) {
            points[order[i]] =
                    times.length == 0 ? data.row(i) : MathArrays.concatenate(data.row(i), new double[] {times[i]});
        }
        int shifts = (int) Math.max(LEAST_SHIFTS, EFFORT / (data.rows() * (data.columns() + 8.0)));
        return new ShiftedMmd(data, times, timesMedian * Points.medianDistance(points, 1), shifts, random);
    }

    /** Times with the variance of all columns together, so that when and what count alike. */
    private static double[] times(Data data) {
        double variance = IntStream.range(0, data.columns())
                .mapToDouble(j -> StatUtils.variance(data.column(j)))
                .sum();
        double step = Math.sqrt(12 * (variance > 0 ? variance : 1)) / data.rows();
        return IntStream.range(0, data.rows()).mapToDouble(i -> i * step).toArray();
    }

    @Override
    public double[] of(Data data) {
        double[][] simulated = shuffled(data, order);
        double across = meanKernel(simulated, observed, 0, Math.min(shifts, rows));
        return new double[] {within(simulated) + withinObserved - 2 * across};
    }

    private double within(double[][] columns) {
        // Shifts s and n - s make the same pairs, so an odd sample is complete after half of them.
        return meanKernel(columns, columns, 1, Math.min(shifts, rows % 2 == 1 ? rows / 2 : rows - 1));
    }

    private double[][] shuffled(Data data, int[] permutation) {
        double[][] columns = new double[data.columns() + Math.min(1, times.length)][rows];
        for (int j = 0; j < columns.length; j++) {
            double[] source = j < data.columns() ? data.column(j) : times;
            for (int i = 0; i < rows; i++) {
                columns[j][i] = source[permutation[i]];
            }
        }
        return columns;
    }

    private double meanKernel(double[][] x, double[][] z, int firstShift, int count) {
        double[] squared = new double[rows];
        double[] turned = new double[rows];
        double[] sums = new double[rows];
        double unit = 1 / width;
        for (int shift = firstShift; shift < firstShift + count; shift++) {
            Arrays.fill(squared, 0);
            for (int j = 0; j < x.length; j++) {
                // A copy, because the JIT vectorises only loops whose arrays share their index.
                System.arraycopy(z[j], shift, turned, 0, rows - shift);
                System.arraycopy(z[j], 0, turned, rows - shift, shift);
                addSquares(squared, x[j], turned, unit);
            }
            loops.exp(squared, -0.5, rows);
            loops.addScaled(sums, 1, squared, rows);
        }
        return StatUtils.sum(sums) / rows / count;
    }

    private static void addSquares(double[] squared, double[] x, double[] z, double unit) {
        for (int i = 0; i < squared.length; i++) {
            double difference = (x[i] - z[i]) * unit;
            squared[i] += difference * difference;
        }
    }
}
