package org.krabc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.data.Data;
import org.krabc.internal.Sums;
import org.krabc.internal.Warnings;
import org.krabc.kernel.internal.Loops;

/**
 * Tells whether the observed data lie far from every simulation of a run, by a few plain statistics. A method that gives
 * the best of bad fits cannot tell that itself. It costs no simulation, and the order of the calls does not matter.
 */
final class Coverage {
    private static final int MOST_COLUMNS = 20;
    private static final int PER_COLUMN = 4;
    private static final int ROWS_FOR_MEDIAN = 51;
    private static final int NEIGHBOURS = 10;
    /** The gap must be this many times the spacing of the nearest simulations, and this many standard errors. */
    private static final double CLEAR = 3;
    /** Where a method crowds its simulations and nothing is noisy, it must also be this share of their range. */
    private static final double LEAST_SHARE = 0.02;

    private record Statistic(String name, double observed, double error, boolean level) {}

    private final List<Statistic> statistics;
    private final List<double[]> simulated = new ArrayList<>();

    private Coverage(List<Statistic> statistics) {
        this.statistics = statistics;
    }

    /** For the values that {@link #moments} gives. */
    static Coverage ofMoments(Data observed) {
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
        return new Coverage(statistics);
    }

    /** For a problem's own features. */
    static Coverage ofFeatures(double[] observed) {
        return new Coverage(IntStream.range(0, Math.min(observed.length, PER_COLUMN * MOST_COLUMNS))
                .mapToObj(j -> new Statistic("feature " + (j + 1), observed[j], 0, true))
                .toList());
    }

    /** The mean, the standard deviation, the rise (of a series) and the median of each of the first observed columns. */
    static double[] moments(Data data, Data observed) {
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
    synchronized void add(double[] values) {
        double[] kept = Arrays.copyOf(values, statistics.size());
        if (Arrays.stream(kept).allMatch(Double::isFinite)) {
            simulated.add(kept);
        }
    }

    synchronized boolean isEmpty() {
        return simulated.isEmpty();
    }

    /** With shared noise the spacing says nothing of chance, so only a level beyond the whole range counts. */
    synchronized Optional<String> warning(boolean sharedNoise) {
        if (simulated.size() < 2 * NEIGHBOURS) {
            return Optional.empty();
        }
        simulated.sort(Arrays::compare);
        double[][] sorted = IntStream.range(0, statistics.size())
                .mapToObj(j ->
                        simulated.stream().mapToDouble(one -> one[j]).sorted().toArray())
                .toArray(double[][]::new);
        return IntStream.range(0, sorted.length)
                .filter(j -> isBeyond(j, sorted[j], sharedNoise))
                .mapToObj(j -> statistics.get(j).name() + " is "
                        + rounded(statistics.get(j).observed()) + ", and it ran from " + rounded(sorted[j][0]) + " to "
                        + rounded(sorted[j][simulated.size() - 1]))
                .findFirst()
                .or(() -> sharedNoise ? Optional.empty() : apart(sorted))
                .map(
                        finding ->
                                Warnings.MISFIT + "no simulation came near them (" + finding + "). Check the model, and"
                                        + " whether the prior and the limits allow the right values; the estimate is only the best of bad fits.");
    }

    private boolean isBeyond(int j, double[] sorted, boolean sharedNoise) {
        double observed = statistics.get(j).observed();
        int last = sorted.length - 1;
        double gap = observed > sorted[last] ? observed - sorted[last] : sorted[0] - observed;
        double spacing =
                observed > sorted[last] ? sorted[last] - sorted[last - NEIGHBOURS] : sorted[NEIGHBOURS] - sorted[0];
        return gap > CLEAR * spacing
                && (!sharedNoise || (statistics.get(j).level() && gap > range(sorted)))
                && matters(j, gap, sorted);
    }

    /** Each statistic may be within reach, and still no simulation has them all. */
    private Optional<String> apart(double[][] sorted) {
        double[] units = Arrays.stream(sorted).mapToDouble(Coverage::range).toArray();
        double[] observed = statistics.stream().mapToDouble(Statistic::observed).toArray();
        double[] nearest = simulated.stream()
                .min(Comparator.comparingDouble(one -> distance(one, observed, units)))
                .orElseThrow();
        double spacing = simulated.stream()
                .mapToDouble(one -> distance(one, nearest, units))
                .sorted()
                .toArray()[NEIGHBOURS];
        if (!(distance(nearest, observed, units) > CLEAR * spacing)) {
            return Optional.empty();
        }
        return IntStream.range(0, observed.length)
                .filter(j -> matters(j, Math.abs(nearest[j] - observed[j]), sorted[j]))
                .mapToObj(j -> statistics.get(j).name() + " is " + rounded(observed[j]) + ", and in the nearest it is "
                        + rounded(nearest[j]))
                .findFirst();
    }

    private boolean matters(int j, double gap, double[] sorted) {
        Statistic statistic = statistics.get(j);
        return gap > CLEAR * statistic.error()
                && gap > LEAST_SHARE * range(sorted)
                && gap > 1e-9 * Math.abs(statistic.observed());
    }

    /** Without the wildest few at either end. */
    private static double range(double[] sorted) {
        int wild = sorted.length / 50;
        return sorted[sorted.length - 1 - wild] - sorted[wild];
    }

    private static double distance(double[] a, double[] b, double[] units) {
        double sum = 0;
        for (int j = 0; j < units.length; j++) {
            double step = units[j] > 0 ? (a[j] - b[j]) / units[j] : 0;
            sum += step * step;
        }
        return Math.sqrt(sum);
    }

    private static String rounded(double value) {
        return String.format(Locale.ROOT, "%.4g", value);
    }
}
