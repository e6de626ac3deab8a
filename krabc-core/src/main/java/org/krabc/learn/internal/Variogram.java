package org.krabc.learn.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.data.Inputs;
import org.krabc.internal.math.Matrices;

/** How much rows differ that share a label, or that lie near each other in their inputs. It tells noise from what rows share. */
final class Variogram implements Features {
    private static final int MOST_INPUTS = 6;
    private static final int MOST_COLUMNS = 4;

    /** Finding the nearest rows costs the square of their number. */
    private static final int MOST_ROWS = 4000;

    /** Each row is compared with so many others. */
    private static final int NEAREST = 24;

    private final List<int[]> factors = new ArrayList<>();

    /** Pairs of rows, the nearest first. */
    private int[][] pairs = {};

    Variogram(Data observed) {
        Inputs inputs = observed.inputs();
        int rows = observed.rows();
        if (observed.columns() > MOST_COLUMNS || rows > MOST_ROWS || rows <= 2 * NEAREST) {
            return;
        }
        List<double[]> places = new ArrayList<>();
        for (String name : inputs.names().stream().limit(MOST_INPUTS).toList()) {
            List<String> texts = inputs.texts(name);
            List<String> levels = texts.stream().distinct().toList();
            if (levels.size() > 2 && 2 * levels.size() <= rows) {
                factors.add(texts.stream().mapToInt(levels::indexOf).toArray());
            }
            if (levels.size() > 2 && !inputs.isText(name) && !inputs.groupName().equals(Optional.of(name))) {
                places.add(StatUtils.normalize(inputs.numbers(name)));
            }
        }
        if (places.size() == 2 || places.size() == 3) {
            double[][] sites = Matrices.transpose(places.toArray(double[][]::new));
            pairs = IntStream.range(0, rows)
                    .boxed()
                    .flatMap(row ->
                            nearest(sites, row).filter(other -> other < row).mapToObj(other -> new int[] {row, other}))
                    .sorted(Comparator.comparingDouble(pair -> MathArrays.distance(sites[pair[0]], sites[pair[1]])))
                    .toArray(int[][]::new);
        }
    }

    private static IntStream nearest(double[][] sites, int row) {
        double[] distances = Arrays.stream(sites)
                .mapToDouble(site -> MathArrays.distance(site, sites[row]))
                .toArray();
        distances[row] = Double.POSITIVE_INFINITY;
        double[] order = IntStream.range(0, sites.length).asDoubleStream().toArray();
        MathArrays.sortInPlace(distances, order);
        return Arrays.stream(order, 0, NEAREST).mapToInt(other -> (int) other);
    }

    @Override
    public double[] of(Data data) {
        DoubleStream.Builder sums = DoubleStream.builder();
        for (int j = 0; j < data.columns() && !(factors.isEmpty() && pairs.length == 0); j++) {
            double[] values = data.column(j);
            // Each class of distances has half as many pairs as the next.
            for (int to = pairs.length; to > NEAREST / 2; to /= 2) {
                double sum = 0;
                for (int k = to > NEAREST ? to / 2 : 0; k < to; k++) {
                    sum += Math.pow(values[pairs[k][0]] - values[pairs[k][1]], 2);
                }
                sums.accept(sum);
            }
            // Taking out one factor after another leaves the noise of a crossed design.
            double[] left = values;
            for (int[] levels : factors) {
                double[] means = means(left, levels);
                sums.accept(Math.sqrt(StatUtils.variance(means)));
                left = MathArrays.ebeSubtract(left, means);
                sums.accept(MathArrays.safeNorm(left));
            }
        }
        return sums.build().map(sum -> Math.log(Math.min(1e150, sum) + 1e-150)).toArray();
    }

    /** For each row, that of its level. */
    private static double[] means(double[] values, int[] levels) {
        double[] sums = new double[values.length];
        double[] counts = new double[values.length];
        for (int row = 0; row < values.length; row++) {
            sums[levels[row]] += values[row];
            counts[levels[row]]++;
        }
        return Arrays.stream(levels)
                .mapToDouble(level -> sums[level] / counts[level])
                .toArray();
    }
}
