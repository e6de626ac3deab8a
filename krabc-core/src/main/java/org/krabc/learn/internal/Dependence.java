package org.krabc.learn.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.data.internal.Cells;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Quadratic;
import org.krabc.internal.math.RobustScale;
import org.krabc.kernel.internal.Cores;

/**
 * For cells that depend on each other in any pattern: graphs, fields, crossed and nested effects. The features are a
 * generalised least-squares fit, and the scores of the covariance: products of cells, pooled over pairs of one kind.
 */
final class Dependence implements LearntFeatures {
    /** The cost of finding neighbours grows with the square of the cells. */
    private static final int MOST_CELLS = 3000;

    private static final int FEWEST_CELLS = 16;
    private static final int MOST_SIMULATIONS = 500;
    private static final int MOST_KINDS = 8;

    /** Pairs are weighted by their correlation, its square, the square of that and so on. */
    private static final int POWERS = 4;

    private static final int MOST_INPUTS = 6;
    private static final double[] STRENGTHS = {0.3, 0.55, 0.8, 0.93};

    private final Cells cells;
    private final int[][] labels;
    private final List<Half> halves = new ArrayList<>();
    private final Map<Integer, Integer> places = new HashMap<>();

    private Dependence(Data observed, Cells cells) {
        this.cells = cells;
        Inputs inputs = observed.inputs();
        labels = inputs.names().stream()
                .limit(MOST_INPUTS)
                .map(name -> numbered(inputs.texts(name)))
                .toArray(int[][]::new);
    }

    /** A number for each label, which only equal labels share. */
    private static int[] numbered(List<String> labels) {
        Map<String, Integer> numbers = new HashMap<>();
        return labels.stream()
                .mapToInt(label -> numbers.computeIfAbsent(label, unseen -> numbers.size()))
                .toArray();
    }

    static List<LearntFeatures> learn(TrainingData training) {
        Cells cells = new Cells(training.observed());
        if (!Cells.havePlaces(training.observed())
                || cells.count() < FEWEST_CELLS
                || cells.count() > MOST_CELLS
                || training.outputs().size() < 6 * training.white()[0].length + 40) {
            return List.of();
        }
        Dependence learnt = new Dependence(training.observed(), cells);
        List<Flat> fits = List.of(new Flat(training, cells, 1), new Flat(training, cells, 0));
        if (!NeighbourRegression.showsDependence(fits.get(0).residuals)) {
            return List.of();
        }
        learnt.halves.addAll(Cores.map(fits, fit -> learnt.new Half(fit)));
        learnt.chooseKinds();
        return List.of(learnt);
    }

    @Override
    public double[] of(Data data) {
        return halves.get(0).features(data);
    }

    /** Neighbours that were found in a simulation would seem more alike there, so each gets those of the other half. */
    @Override
    public double[] leftOut(int i, Data output) {
        return halves.get(i % 2).features(output);
    }

    private void chooseKinds() {
        Map<Integer, Long> counts = halves.stream()
                .flatMap(half -> Arrays.stream(half.kinds))
                .flatMapToInt(Arrays::stream)
                .boxed()
                .collect(Collectors.groupingBy(kind -> kind, TreeMap::new, Collectors.counting()));
        counts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(MOST_KINDS)
                .forEach(entry -> places.put(entry.getKey(), places.size()));
        halves.forEach(half ->
                Arrays.stream(half.kinds).forEach(row -> Arrays.setAll(row, k -> places.getOrDefault(row[k], -1))));
    }

    /** Whether two cells share their column, their row or an input, and the sign of their correlation. */
    private int kind(int one, int other, double correlation) {
        int kind = correlation > 0 ? 1 : 0;
        kind = 2 * kind + (cells.column(one) == cells.column(other) ? 1 : 0);
        kind = 2 * kind + (cells.row(one) == cells.row(other) ? 1 : 0);
        for (int[] label : labels) {
            kind = 2 * kind + (label[cells.row(one)] == label[cells.row(other)] ? 1 : 0);
        }
        return kind;
    }

    private static int strength(double share) {
        int found = Arrays.binarySearch(STRENGTHS, share);
        return found < 0 ? -found - 1 : found;
    }

    /** The cells as a linear function of the parameters, from every second simulation. */
    private static final class Flat {
        private final RobustScale scale;
        private final double[][] coefficients;

        /** For each cell, of length 1. */
        private final double[][] residuals;

        private final double[] perNoise;

        Flat(TrainingData training, Cells cells, int first) {
            int count = training.outputs().size();
            int[] own = IntStream.iterate(first, i -> i < count, i -> i + 2)
                    .skip(Math.max(0, count / 2 - MOST_SIMULATIONS))
                    .toArray();
            double[][] table = Arrays.stream(own)
                    .mapToObj(i -> cells.of(training.outputs().get(i)))
                    .toArray(double[][]::new);
            double[][] white =
                    Arrays.stream(own).mapToObj(i -> training.white()[i]).toArray(double[][]::new);
            scale = new RobustScale(Arrays.copyOf(table, Math.min(table.length, 64)));
            Arrays.setAll(table, i -> scale.compressed(table[i]));
            Quadratic flat = Quadratic.flat(white[0].length);
            coefficients = new CellRegression(flat, white, table).coefficients(-1, flat.size(), 1);
            Arrays.setAll(
                    table,
                    i -> MathArrays.ebeSubtract(
                            table[i], Matrices.combine(coefficients, flat.terms(white[i]), cells.count())));
            // Each simulation counts alike, however much noise it has.
            Arrays.stream(table).forEach(row -> MathArrays.scaleInPlace(inverse(Matrices.rootMeanSquare(row)), row));
            residuals = Matrices.transpose(table);
            perNoise = Arrays.stream(residuals)
                    .mapToDouble(cell -> inverse(Matrices.rootMeanSquare(cell)))
                    .toArray();
            IntStream.range(0, perNoise.length)
                    .forEach(c -> MathArrays.scaleInPlace(perNoise[c] / Math.sqrt(own.length), residuals[c]));
        }

        private static double inverse(double size) {
            return size > 1e-9 ? 1 / size : 0;
        }
    }

    /** What one half of the simulations teaches. */
    private final class Half {
        private final RobustScale scale;
        private final double[] perNoise;
        private final NeighbourRegression regression;
        private final ResponseSurface plain;
        private final ResponseSurface whitened;
        private final int[][] kinds;

        Half(Flat fit) {
            scale = fit.scale;
            perNoise = fit.perNoise;
            regression = new NeighbourRegression(fit.residuals);
            double[][] coefficients = Arrays.stream(fit.coefficients)
                    .map(row -> MathArrays.ebeMultiply(row, perNoise))
                    .toArray(double[][]::new);
            Quadratic flat = Quadratic.flat(coefficients.length - 1);
            plain = new ResponseSurface(flat, coefficients);
            whitened = new ResponseSurface(
                    flat,
                    Arrays.stream(coefficients).map(regression::innovations).toArray(double[][]::new));
            kinds = IntStream.range(0, cells.count())
                    .mapToObj(c -> IntStream.range(0, regression.neighbours(c).length)
                            .map(k -> kind(
                                    c, regression.neighbours(c)[k], regression.correlations(c)[k]))
                            .toArray())
                    .toArray(int[][]::new);
        }

        double[] features(Data data) {
            double[] values = MathArrays.ebeMultiply(scale.compressed(cells.of(data)), perNoise);
            double[] innovations = regression.innovations(values);
            double[] fitted = whitened.fit(innovations);
            double[] left = plain.residuals(values, fitted);
            double[] surprises = whitened.residuals(innovations, fitted);
            double variance = Math.pow(Matrices.rootMeanSquare(surprises), 2) + Double.MIN_NORMAL;
            double[] pulls = regression.transposed(surprises);
            double[] products = new double[places.size() * POWERS];
            double[] differences = new double[products.length];
            double[] sizes = new double[STRENGTHS.length + 1];
            for (int c = 0; c < left.length; c++) {
                int[] near = regression.neighbours(c);
                for (int k = 0; k < near.length; k++) {
                    double correlation = regression.correlations(c)[k];
                    double product = pulls[c] * pulls[near[k]] / variance;
                    double difference = correlation > 0 ? left[c] - left[near[k]] : left[c] + left[near[k]];
                    double weight = Math.abs(correlation);
                    for (int power = 0; power < POWERS && kinds[c][k] >= 0; power++, weight *= weight) {
                        products[kinds[c][k] * POWERS + power] += weight * product;
                        differences[kinds[c][k] * POWERS + power] += weight * weight * difference * difference;
                    }
                }
                sizes[strength(regression.deviation(c))] += surprises[c] * surprises[c];
            }
            double[] totals = {variance, Matrices.dot(left, left), Matrices.dot(pulls, pulls)};
            return MathArrays.concatenate(
                    fitted, products, ResidualFeatures.logarithms(MathArrays.concatenate(differences, sizes, totals)));
        }
    }
}
