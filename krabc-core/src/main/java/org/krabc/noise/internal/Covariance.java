package org.krabc.noise.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.noise.internal.Term.Kind;

/**
 * The covariance of the residuals, up to a common size. Memory and the groups' effects are states of one Kalman filter, whose
 * innovations are independent: so whitening takes time in proportion to the number of cells.
 */
final class Covariance {
    /** The highest degree of a smooth misfit. */
    private static final int DEGREE = 8;
    /** Below this share of the largest value, a deviation no longer falls with the curve. */
    static final double LEAST_SHARE = 1e-7;

    /**
     * Vectors with independent entries of even variance.
     *
     * @param logVariances of each entry before that, given those before it
     */
    record Whitened(double[][] vectors, double[] logVariances) {}

    private final Readings readings;
    private final Map<Term, double[]> numbers;
    private final double[] deviations;
    private final double largest;
    /** By term of the groups, what an effect of one standard deviation adds to each cell, in the cell's deviations. */
    private final Map<Term, List<double[]>> effects = new LinkedHashMap<>();

    /**
     * The covariance about a curve.
     *
     * @param level the curve that the variances follow
     * @param sizes by label
     */
    Covariance(Readings readings, Map<Term, double[]> numbers, double[] level, double[][] slopes, double[] sizes) {
        this.readings = readings;
        this.numbers = numbers;
        double[] means = Arrays.stream(differenced(level)).map(Math::abs).toArray();
        largest = Arrays.stream(means).max().orElse(0) + Double.MIN_NORMAL;
        deviations = IntStream.range(0, means.length)
                .mapToDouble(c -> sizes[readings.labels()[c]] * deviation(c, means[c]))
                .toArray();
        numbers.forEach((term, own) -> {
            List<double[]> scaled = shapes(term, level, slopes).stream()
                    .map(shape -> MathArrays.ebeDivide(differenced(shape), deviations))
                    .toList();
            if (!scaled.isEmpty()) {
                double size = Math.exp(own[0]) / (Matrices.rootMeanSquare(scaled.get(0)) + Double.MIN_NORMAL);
                effects.put(
                        term,
                        scaled.stream()
                                .map(shape -> MathArrays.scale(size, shape))
                                .toList());
            }
        });
    }

    boolean has(Kind kind) {
        return numbers.containsKey(kind.term());
    }

    double number(Kind kind, int index) {
        return Objects.requireNonNull(numbers.get(kind.term()))[index];
    }

    /** Of a cell's own noise, or of its increase. */
    double deviation(int cell) {
        return deviations[cell];
    }

    /** The largest value of the curve, or of its increases. */
    double largest() {
        return largest;
    }

    /** What the groups' effects add to each cell, by term. */
    Map<Term, double[]> effects() {
        Map<Term, double[]> added = new LinkedHashMap<>();
        effects.forEach((term, list) -> added.put(term, MathArrays.ebeMultiply(list.get(0), deviations)));
        return added;
    }

    /** The share of the variance that has no memory. */
    double nugget() {
        return !has(Kind.MEMORY) ? 1 : has(Kind.NUGGET) ? 1 / (1 + Math.exp(-number(Kind.NUGGET, 0))) : 0;
    }

    double[] differenced(double[] values) {
        return has(Kind.INCREASES) ? readings.increases(values) : values;
    }

    private double deviation(int cell, double mean) {
        if (has(Kind.POISSON) || has(Kind.NEGATIVE_BINOMIAL)) {
            return Math.sqrt(Math.max(mean, 0.01)
                    + (has(Kind.POISSON) ? 0 : mean * mean / Math.exp(number(Kind.NEGATIVE_BINOMIAL, 0))));
        }
        if (has(Kind.POWER)) {
            return Math.sqrt(Math.exp(2 * number(Kind.POWER, 0)) + Math.pow(mean / largest, 2 * number(Kind.POWER, 1)));
        }
        if (has(Kind.PROPORTIONAL)) {
            return mean / largest + LEAST_SHARE;
        }
        return has(Kind.INCREASES) ? Math.sqrt(readings.gap(cell)) : 1;
    }

    private List<double[]> shapes(Term term, double[] level, double[][] slopes) {
        return switch (term.kind()) {
            case OFFSET -> List.of(Columns.constant(1, level.length));
            case GAIN -> List.of(level);
            case SLOPE -> List.of(slopes[term.coordinate()]);
            case BEND ->
                IntStream.rangeClosed(0, DEGREE).mapToObj(this::polynomial).toList();
            default -> List.of();
        };
    }

    /** Chebyshev's, along each series. It is the lower the more it turns, as in the expansion of a smooth curve. */
    private double[] polynomial(int degree) {
        double[] wave = new double[readings.count()];
        for (int from = 0, c = 1; c <= wave.length; c++) {
            if (c == wave.length || !readings.follows(c)) {
                for (int k = from; k < c; k++) {
                    wave[k] =
                            Math.cos(degree * Math.acos((2.0 * (k - from) + 1) / (c - from) - 1)) / Math.pow(2, degree);
                }
                from = c;
            }
        }
        return wave;
    }

    /** These cells of some vectors, in the order given, which must be {@link Readings#byUnit}. */
    Whitened whiten(double[][] vectors, int[] cells) {
        double[][] given = Arrays.stream(vectors).map(this::differenced).toArray(double[][]::new);
        double[][] loadings = effects.values().stream().flatMap(List::stream).toArray(double[][]::new);
        double nugget = nugget();
        double time = has(Kind.MEMORY) ? Math.exp(number(Kind.MEMORY, 0)) : 0;
        Filter filter = new Filter(given.length, loadings.length);
        double[][] out = new double[given.length][cells.length];
        double[] logVariances = new double[cells.length];
        double[] seen = new double[1 + loadings.length];
        seen[0] = 1;
        for (int i = 0; i < cells.length; i++) {
            int c = cells[i];
            int before = i == 0 ? -1 : cells[i - 1];
            if (before < 0 || readings.units()[c] != readings.units()[before]) {
                filter.reset();
            }
            boolean remembers = time > 0 && before >= 0 && readings.series()[c] == readings.series()[before];
            filter.fade(remembers ? Math.exp((readings.times()[before] - readings.times()[c]) / time) : 0, 1 - nugget);
            for (int e = 0; e < loadings.length; e++) {
                seen[1 + e] = loadings[e][c];
            }
            double variance = filter.observe(seen, nugget);
            for (int v = 0; v < given.length; v++) {
                out[v][i] = filter.innovation(v, given[v][c] / deviations[c], seen) / Math.sqrt(variance);
            }
            logVariances[i] = Math.log(variance * deviations[c] * deviations[c]);
        }
        return new Whitened(out, logVariances);
    }

    /** Its first state is the memory, and the others are effects. It filters several vectors with the same gains. */
    private static final class Filter {
        private final double[][] means;
        private final double[][] covariance;
        private final double[] gains;

        Filter(int vectors, int effects) {
            means = new double[vectors][1 + effects];
            covariance = new double[1 + effects][1 + effects];
            gains = new double[1 + effects];
        }

        void reset() {
            Arrays.stream(means).forEach(mean -> Arrays.fill(mean, 0));
            for (int s = 0; s < gains.length; s++) {
                Arrays.fill(covariance[s], 0);
                covariance[s][s] = 1;
            }
        }

        /** Keeps this share of the memory, whose variance in the long run is given. */
        void fade(double kept, double variance) {
            for (double[] mean : means) {
                mean[0] *= kept;
            }
            for (int s = 0; s < gains.length; s++) {
                covariance[0][s] *= kept;
                covariance[s][0] *= kept;
            }
            covariance[0][0] += (1 - kept * kept) * variance;
        }

        /** Takes in a cell that sees the states so, and gives the variance of its innovation. */
        double observe(double[] seen, double nugget) {
            Arrays.setAll(gains, s -> dot(covariance[s], seen));
            double variance = Math.max(1e-12, dot(gains, seen) + nugget);
            for (int s = 0; s < gains.length; s++) {
                for (int t = 0; t < gains.length; t++) {
                    covariance[s][t] -= gains[s] * gains[t] / variance;
                }
            }
            Arrays.setAll(gains, s -> gains[s] / variance);
            return variance;
        }

        double innovation(int vector, double value, double[] seen) {
            double innovation = value - dot(means[vector], seen);
            for (int s = 0; s < gains.length; s++) {
                means[vector][s] += gains[s] * innovation;
            }
            return innovation;
        }

        private static double dot(double[] one, double[] other) {
            double sum = 0;
            for (int s = 0; s < one.length; s++) {
                sum += one[s] * other[s];
            }
            return sum;
        }
    }
}
