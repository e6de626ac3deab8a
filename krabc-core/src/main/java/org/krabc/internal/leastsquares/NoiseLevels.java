package org.krabc.internal.leastsquares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;

/**
 * The standard deviation of each residual. It is known, or else estimated: one for all, one for each column, or one for each
 * group of each column, whichever the residuals call for.
 */
final class NoiseLevels {
    /** Levels that differ by less than this factor are taken to be one. */
    private static final double UNEQUAL = 2;

    /** So are those that Bartlett's test does not tell apart at this level. */
    private static final double SIGNIFICANT = 0.01;

    /** A level that is less sure than this many residuals make it could fall to 0, and take all the weight. */
    private static final double LEAST_FREEDOM = 2;

    /** A change of the weights by less than this factor moves no estimate by a tenth of its error. */
    private static final double SETTLED = 1.04;

    /** Parts whose data differ this much in size would drown each other before any residual could say so. */
    private static final double OF_OTHER_SIZE = 20;

    private final double[] levels;
    private final BitSet known = new BitSet();

    /** The cells of unknown noise: by column, and within it by group. */
    private final List<List<int[]>> columns = new ArrayList<>();

    /** Whether the levels matter only beside each other, as they do unless one is known or a cell is censored. */
    private boolean relative = true;

    private NoiseLevels(int count) {
        levels = Columns.constant(1, count);
    }

    static NoiseLevels equal(int count) {
        return new NoiseLevels(count);
    }

    static NoiseLevels of(Data data, Cells cells) {
        NoiseLevels noise = new NoiseLevels(cells.count());
        noise.relative = !data.hasMeasurements();
        double[] values = cells.of(data);
        for (int from = 0, c = 1; c <= values.length; c++) {
            if (c < values.length && cells.areOfOneUnit(from, c)) {
                continue;
            }
            int[] unit = IntStream.range(from, c).toArray();
            if (data.error(0, cells.column(from)) > 0) {
                noise.known.set(from, c);
                Arrays.stream(unit).forEach(k -> noise.levels[k] = data.error(cells.row(k), cells.column(k)));
            } else if (data.rows() == 1) {
                // The statistics of a summary each have a unit of their own.
                noise.levels[from] = values[from] == 0 ? 1 : Math.abs(values[from]);
            } else if (from == 0 || cells.column(from - 1) != cells.column(from)) {
                noise.columns.add(new ArrayList<>(List.of(unit)));
            } else {
                noise.columns.get(noise.columns.size() - 1).add(unit);
            }
            from = c;
        }
        noise.startFrom(values);
        return noise;
    }

    private void startFrom(double[] values) {
        List<int[]> units = columns.stream().flatMap(List::stream).toList();
        double[] sizes = units.stream()
                .mapToDouble(unit -> Matrices.rootMeanSquare(Columns.select(values, unit)))
                .toArray();
        double largest = Arrays.stream(sizes).max().orElse(0);
        for (int u = 0; u < sizes.length && largest > 0; u++) {
            double level = (sizes[u] > 0 && OF_OTHER_SIZE * sizes[u] < largest ? sizes[u] : largest) / 10;
            Arrays.stream(units.get(u)).forEach(c -> levels[c] = level);
        }
    }

    double of(int cell) {
        return levels[cell];
    }

    boolean areAnyKnown() {
        return !known.isEmpty();
    }

    /** How many different levels were estimated. */
    int estimated() {
        return (int) IntStream.range(0, levels.length)
                .filter(c -> !known.get(c))
                .mapToDouble(c -> levels[c])
                .distinct()
                .count();
    }

    boolean areAllKnown() {
        return known.cardinality() == levels.length;
    }

    /** Whether the residuals' variance is still to be estimated from their sum of squares, and is not simply 1. */
    boolean areRelative() {
        return relative;
    }

    /**
     * Estimates the levels anew, and says whether that changed the weights enough to fit again.
     *
     * @param squares of the residuals, in the present levels
     * @param leverages the share of each residual's variance that the fit has taken
     */
    boolean update(double[] squares, double[] leverages) {
        Function<int[], Part> partOf = part -> new Part(
                part,
                Arrays.stream(part)
                        .mapToDouble(c -> squares[c] * levels[c] * levels[c])
                        .sum(),
                Arrays.stream(part).mapToDouble(c -> 1 - leverages[c]).sum());
        List<Part> parts = new ArrayList<>();
        List<Part> plain = new ArrayList<>();
        for (List<int[]> column : columns) {
            List<Part> groups = pooledUnlessUnequal(column.stream().map(partOf).toList());
            (groups.size() > 1 ? parts : plain).addAll(groups);
        }
        parts.addAll(pooledUnlessUnequal(plain));
        double[] before = levels.clone();
        double floor = 1e-9 * parts.stream().mapToDouble(Part::level).max().orElse(0);
        parts.stream()
                .filter(part -> floor > 0)
                .forEach(part -> Arrays.stream(part.cells()).forEach(c -> levels[c] = Math.max(floor, part.level())));
        double[] changes = MathArrays.ebeDivide(levels, before);
        double least = StatUtils.min(changes);
        double most = StatUtils.max(changes);
        if (relative ? most < SETTLED * least : most < SETTLED && SETTLED * least > 1) {
            System.arraycopy(before, 0, levels, 0, levels.length);
            return false;
        }
        return true;
    }

    /** Some cells, with their sum of squared residuals and its degrees of freedom. */
    private record Part(int[] cells, double squares, double freedom) {
        double level() {
            return Math.sqrt(squares / Math.max(1, freedom));
        }

        Part and(Part other) {
            return new Part(
                    IntStream.concat(Arrays.stream(cells), Arrays.stream(other.cells))
                            .toArray(),
                    squares + other.squares,
                    freedom + other.freedom);
        }
    }

    private static List<Part> pooledUnlessUnequal(List<Part> parts) {
        List<Part> pooled = parts.stream().reduce(Part::and).stream().toList();
        if (parts.size() < 2 || parts.stream().anyMatch(part -> part.freedom() < LEAST_FREEDOM)) {
            return pooled;
        }
        Part all = pooled.get(0);
        DoubleSummaryStatistics range = parts.stream().mapToDouble(Part::level).summaryStatistics();
        double correction = 1
                + (parts.stream().mapToDouble(part -> 1 / part.freedom()).sum() - 1 / all.freedom())
                        / (3 * (parts.size() - 1));
        double bartlett = parts.stream()
                        .mapToDouble(part -> 2 * part.freedom() * Math.log(all.level() / part.level()))
                        .sum()
                / correction;
        return range.getMax() > UNEQUAL * range.getMin()
                        && bartlett
                                > ChiSquaredDistribution.of(parts.size() - 1).inverseSurvivalProbability(SIGNIFICANT)
                ? parts
                : pooled;
    }
}
