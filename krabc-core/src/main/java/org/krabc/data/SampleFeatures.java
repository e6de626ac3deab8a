package org.krabc.data;

import static org.krabc.data.AutomaticFeatures.FEW_COLUMNS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Matrices;

/** The automatic features of independent rows: each column's distribution, and how the columns go together. */
final class SampleFeatures implements AutomaticFeatures.Part {
    private static final int MOST_PAIRS = 200;
    private static final int OBSERVED_PASSES = 50;
    /** Enough to follow a direction that stands out, and too few to chase one that does not. */
    private static final int OWN_PASSES = 2;

    private final List<Marginal> marginals;
    private final double[] axis;
    private final List<Marginal> combined;

    private SampleFeatures(Data observed) {
        int columns = observed.columns();
        int blocks = columns == 1 ? 30 : columns <= FEW_COLUMNS ? 9 : 3;
        marginals = IntStream.range(0, columns)
                .mapToObj(j -> new Marginal(observed.view(j), blocks))
                .toList();
        double[][] standardised = standardised(compressed(observed));
        // An uneven start, which no symmetry makes orthogonal to the answer.
        axis = leading(
                standardised,
                IntStream.range(0, columns).mapToDouble(j -> Math.cos(j + 0.5)).toArray(),
                OBSERVED_PASSES);
        combined = columns == 1
                ? List.of()
                : combinations(standardised, axis).stream()
                        .map(values -> new Marginal(values, 11))
                        .toList();
    }

    static List<AutomaticFeatures.Part> of(Data observed) {
        List<AutomaticFeatures.Part> parts = new ArrayList<>(List.of(new SampleFeatures(observed)));
        if (observed.columns() <= FEW_COLUMNS) {
            IntStream.range(0, observed.columns()).forEach(j -> {
                UnaryOperator<double[]> logarithm = ColumnTransforms.logarithm(observed.view(j));
                parts.add(
                        Marginal.of(observed, data -> logarithm.apply(data.view(j)), observed.columns() == 1 ? 9 : 3));
            });
        }
        return parts;
    }

    @Override
    public void write(Data data, DoubleConsumer out) {
        List<ColumnTransforms.Tamed> compressed = compressed(data);
        for (int j = 0; j < compressed.size(); j++) {
            marginals.get(j).write(compressed.get(j), out);
        }
        if (compressed.size() > 1) {
            double[][] columns = standardised(compressed);
            writeCorrelations(columns, out);
            double[] direction = leading(columns, axis, OWN_PASSES);
            out.accept(Matrices.dot(direction, axis));
            List<double[]> combinations = combinations(columns, direction);
            for (int k = 0; k < combinations.size(); k++) {
                combined.get(k).write(ColumnTransforms.compress(combinations.get(k)), out);
            }
        }
    }

    private static List<ColumnTransforms.Tamed> compressed(Data data) {
        return IntStream.range(0, data.columns())
                .mapToObj(j -> ColumnTransforms.compress(data.view(j)))
                .toList();
    }

    private static double[][] standardised(List<ColumnTransforms.Tamed> compressed) {
        return compressed.stream()
                .map(column -> ColumnTransforms.standardised(column.values()))
                .toArray(double[][]::new);
    }

    /** Of all pairs, or with many columns of neighbours; with few, also of the magnitudes, which shows curvature. */
    static void writeCorrelations(double[][] standardised, DoubleConsumer out) {
        int columns = standardised.length;
        int reach = columns * (columns - 1L) / 2 <= MOST_PAIRS ? columns : Math.max(1, MOST_PAIRS / columns);
        double[][] sizes = Arrays.stream(standardised)
                .limit(columns <= FEW_COLUMNS ? columns : 0)
                .map(column -> ColumnTransforms.standardised(ColumnTransforms.magnitudes(column)))
                .toArray(double[][]::new);
        for (int j = 1; j < columns; j++) {
            for (int k = Math.max(0, j - reach); k < j; k++) {
                // Fisher's transform, kept finite at ±1.
                double correlation = 0.999_999 * ColumnTransforms.lagged(standardised[j], standardised[k], 0);
                out.accept(Math.log((1 + correlation) / (1 - correlation)) / 2);
                if (sizes.length > 0) {
                    out.accept(ColumnTransforms.lagged(sizes[j], sizes[k], 0));
                    out.accept(ColumnTransforms.lagged(sizes[j], standardised[k], 0));
                    out.accept(ColumnTransforms.lagged(standardised[j], sizes[k], 0));
                }
            }
        }
    }

    /**
     * Each row's place along the direction in which the rows vary most, and the root of its distance from that axis: joint
     * tails that no pair shows.
     */
    private static List<double[]> combinations(double[][] standardised, double[] direction) {
        int rows = standardised[0].length;
        double[] along = Matrices.combine(standardised, direction, rows);
        double[] across = new double[rows];
        for (double[] column : standardised) {
            for (int i = 0; i < rows; i++) {
                across[i] += column[i] * column[i];
            }
        }
        Arrays.setAll(across, i -> Math.sqrt(Math.sqrt(Math.max(0, across[i] - along[i] * along[i]))));
        return List.of(along, across);
    }

    /** Power iteration. A simulation's starts from the observed direction, so that both point the same way. */
    private static double[] leading(double[][] standardised, double[] start, int passes) {
        double[] direction = start;
        for (int pass = 0; pass < passes; pass++) {
            double[] next =
                    Matrices.times(standardised, Matrices.combine(standardised, direction, standardised[0].length));
            double length = Math.sqrt(Matrices.dot(next, next));
            direction = length > 0 ? MathArrays.scale(1 / length, next) : direction;
        }
        return direction;
    }
}
