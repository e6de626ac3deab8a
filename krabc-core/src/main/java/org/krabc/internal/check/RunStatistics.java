package org.krabc.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.Caveat;
import org.krabc.data.Data;
import org.krabc.internal.math.Sums;
import org.krabc.kernel.internal.Loops;

/**
 * A few cheap statistics of every simulation of a run, for a method that makes none at its estimate. Those nearest to the data
 * stand in as replicates: if the data stand out even among them, the estimate is only the best of bad fits.
 */
public final class RunStatistics {
    private static final int MOST_COLUMNS = 20;
    private static final int PER_COLUMN = 4;
    private static final int ROWS_FOR_MEDIAN = 51;

    /** A method may crowd its simulations, so no statistic is trusted to less than this share of its range. */
    private static final double RESOLUTION = 0.005;

    private record Statistic(String name, double observed, double error, boolean level) {}

    private final List<Statistic> statistics;
    private final List<double[]> simulated = new ArrayList<>();

    private RunStatistics(List<Statistic> statistics) {
        this.statistics = statistics;
    }

    /** For the values that {@link #moments} gives. */
    public static RunStatistics ofMoments(Data observed) {
        double[] values = moments(observed, observed);
        List<Statistic> statistics = new ArrayList<>();
        for (int j = 0; PER_COLUMN * j < values.length; j++) {
            String column = observed.columnLabel(j);
            double error = values[PER_COLUMN * j + 1] / Math.sqrt(observed.rows());
            statistics.add(new Statistic(
                    observed.rows() > 1 ? "the mean of " + column : column, values[PER_COLUMN * j], error, true));
            statistics.add(
                    new Statistic("the standard deviation of " + column, values[PER_COLUMN * j + 1], error, false));
            statistics.add(new Statistic(
                    "the rise of " + column + " from the first half", values[PER_COLUMN * j + 2], 2 * error, false));
            double[] some = someSorted(observed, j);
            double spread = some[some.length - 1 - some.length / 6] - some[some.length / 6];
            // The median of a few distinct values moves in jumps, which its error does not show.
            boolean smooth = some.length > 1 && Arrays.stream(some).distinct().count() > some.length / 2;
            statistics.add(new Statistic(
                    "the median of " + column,
                    values[PER_COLUMN * j + 3],
                    smooth ? spread / Math.sqrt(some.length) : Double.POSITIVE_INFINITY,
                    true));
        }
        return new RunStatistics(statistics);
    }

    /** For a problem's own features. */
    public static RunStatistics ofFeatures(double[] observed) {
        return new RunStatistics(IntStream.range(0, Math.min(observed.length, PER_COLUMN * MOST_COLUMNS))
                .mapToObj(j -> new Statistic("feature " + (j + 1), observed[j], 0, true))
                .toList());
    }

    /** The mean, the standard deviation, the rise (of a series) and the median of each of the first observed columns. */
    public static double[] moments(Data data, Data observed) {
        int rows = data.rows();
        int half = observed.kind() == Data.Kind.SERIES ? rows / 2 : 0;
        double[] moments = new double[PER_COLUMN * Math.min(observed.columns(), MOST_COLUMNS)];
        for (int j = 0; PER_COLUMN * j < moments.length; j++) {
            double[] shifted = data.column(j);
            double origin = shifted[0];
            for (int row = 0; row < rows; row++) {
                shifted[row] -= origin;
            }
            double early = Sums.of(shifted, 0, half);
            double late = Sums.of(shifted, rows - half, rows);
            double sum = early + Sums.of(shifted, half, rows - half) + late;
            double squares = Loops.fastest().dot(shifted, 0, shifted, rows);
            moments[PER_COLUMN * j] = origin + sum / rows;
            moments[PER_COLUMN * j + 1] = Math.sqrt(Math.max(0, squares - sum * sum / rows) / rows);
            moments[PER_COLUMN * j + 2] = (late - early) / Math.max(1, half);
            double[] some = someSorted(data, j);
            moments[PER_COLUMN * j + 3] = some[some.length / 2];
        }
        return moments;
    }

    private static double[] someSorted(Data data, int column) {
        double[] some = new double[Math.min(ROWS_FOR_MEDIAN, data.rows())];
        Arrays.setAll(some, i -> data.get((int) ((long) i * data.rows() / some.length), column));
        Arrays.sort(some);
        return some;
    }

    /** Takes the statistics of one simulation. */
    public synchronized void add(double[] values) {
        double[] kept = Arrays.copyOf(values, statistics.size());
        if (Arrays.stream(kept).allMatch(Double::isFinite)) {
            simulated.add(kept);
        }
    }

    public synchronized boolean isEmpty() {
        return simulated.isEmpty();
    }

    /** The check's finding. The order in which simulations were added does not matter. */
    public synchronized Optional<Caveat> check(Data data, boolean sharedNoise, boolean settled) {
        if (simulated.size() < Replicates.FEWEST) {
            return Optional.empty();
        }
        simulated.sort(Arrays::compare);
        double[] observed = statistics.stream().mapToDouble(Statistic::observed).toArray();
        double[] ranges =
                IntStream.range(0, observed.length).mapToDouble(this::range).toArray();
        double[] distances = simulated.stream()
                .mapToDouble(one -> distance(one, observed, ranges))
                .toArray();
        double[][] nearest = IntStream.range(0, distances.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distances[i]))
                .limit(Replicates.FEWEST)
                .map(simulated::get)
                .toArray(double[][]::new);
        double[] resolution = IntStream.range(0, observed.length)
                .mapToDouble(j -> resolution(statistics.get(j), ranges[j], sharedNoise))
                .toArray();
        return new PredictiveCheck(data)
                .withNumbers(statistics.stream().map(Statistic::name).toList(), observed, nearest, resolution)
                .caveat(settled);
    }

    /** With shared noise the simulations say nothing of chance, so only a level far beyond their whole range counts. */
    private static double resolution(Statistic statistic, double range, boolean sharedNoise) {
        if (sharedNoise && !statistic.level()) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.max(statistic.error(), (sharedNoise ? 1.0 / 3 : RESOLUTION) * range)
                + 1e-9 * Math.abs(statistic.observed());
    }

    /** Without the wildest few at either end, unless nothing else varies. */
    private double range(int j) {
        double[] sorted = simulated.stream().mapToDouble(one -> one[j]).sorted().toArray();
        int wild = sorted.length / 50;
        double bulk = sorted[sorted.length - 1 - wild] - sorted[wild];
        return bulk > 0 ? bulk : sorted[sorted.length - 1] - sorted[0];
    }

    private static double distance(double[] a, double[] b, double[] units) {
        double sum = 0;
        for (int j = 0; j < units.length; j++) {
            double step = units[j] > 0 ? (a[j] - b[j]) / units[j] : 0;
            sum += step * step;
        }
        return Math.sqrt(sum);
    }
}
