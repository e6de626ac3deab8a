package org.krabc.data;

import static org.krabc.data.AutomaticFeatures.FEW_COLUMNS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The automatic features of rows in time order. The path itself serves series that run one course, such as an epidemic;
 * distributions and autocorrelations serve those that fluctuate.
 */
final class SeriesFeatures {
    private static final int[] LAGS = {1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 19, 24, 30, 38, 48};
    private static final int[] FEW_LAGS = {1, 2, 3, 5, 8, 13};
    private static final int MOST_PATH_FEATURES = 800;
    /** Larger tables of many columns get no feature that would need a pass per column pair or a sort. */
    private static final int MOST_CELLS_FOR_DISTRIBUTIONS = 20_000;

    private SeriesFeatures() {}

    static List<AutomaticFeatures.Part> of(Data observed) {
        List<AutomaticFeatures.Part> parts = new ArrayList<>();
        int columns = observed.columns();
        if (columns <= FEW_COLUMNS) {
            IntStream.range(0, columns).forEach(j -> parts.add(new Detailed(observed, j)));
        } else {
            parts.add(paths(observed));
            if ((long) columns * observed.rows() <= MOST_CELLS_FOR_DISTRIBUTIONS) {
                parts.addAll(SampleFeatures.of(observed));
            }
        }
        if (columns > 1 && columns <= FEW_COLUMNS) {
            parts.add(SeriesFeatures::writeCrossCorrelations);
        }
        return parts;
    }

    /** All that is taken from one of a few columns, on its own scale and on a log scale. */
    private static final class Detailed implements AutomaticFeatures.Part {
        private final int column;
        private final UnaryOperator<double[]> logarithm;
        private final List<Marginal> marginals;
        private final int[] lags;
        private final int stretches;
        private final double unit;

        Detailed(Data observed, int column) {
            this.column = column;
            boolean alone = observed.columns() == 1;
            double[] levels = observed.view(column);
            logarithm = ColumnTransforms.logarithm(levels);
            marginals = versions(levels).stream()
                    .map(values -> new Marginal(values, alone ? 9 : 3))
                    .toList();
            lags = alone ? LAGS : FEW_LAGS;
            stretches = Math.min(levels.length, levels.length <= 200 ? 20 : 10);
            unit = unit(levels);
        }

        private List<double[]> versions(double[] levels) {
            double[] logs = logarithm.apply(levels);
            return List.of(levels, logs, ColumnTransforms.differences(levels), ColumnTransforms.differences(logs));
        }

        @Override
        public void write(Data data, DoubleConsumer out) {
            List<double[]> versions = versions(data.view(column));
            double[][] standardised = new double[versions.size()][];
            for (int v = 0; v < standardised.length; v++) {
                ColumnTransforms.Tamed compressed = ColumnTransforms.compress(versions.get(v));
                marginals.get(v).write(compressed, out);
                standardised[v] = ColumnTransforms.standardised(compressed.values());
            }
            double[] levels = standardised[0];
            double[] growth = standardised[3];
            double[] swings = ColumnTransforms.standardised(ColumnTransforms.magnitudes(levels));
            double[] jolts = ColumnTransforms.standardised(ColumnTransforms.magnitudes(standardised[2]));
            writeLagged(levels, levels, lags, out);
            writeLagged(growth, growth, lags, out);
            writeLagged(swings, swings, FEW_LAGS, out);
            writeLagged(jolts, jolts, FEW_LAGS, out);
            writeLagged(swings, levels, FEW_LAGS, out);
            writeLagged(levels, swings, FEW_LAGS, out);
            out.accept(ColumnTransforms.lagged(jolts, levels, 0));
            out.accept(ColumnTransforms.lagged(growth, standardised[1], 0));
            for (double mean : pathOf(data.view(column))) {
                out.accept(mean / unit);
            }
            Arrays.stream(pathOf(versions.get(1))).forEach(out);
        }

        private double[] pathOf(double[] values) {
            return Features.timeMeans(stretches).of(Data.ofColumns(Data.Kind.SERIES, values));
        }
    }

    private static void writeLagged(double[] later, double[] earlier, int[] lags, DoubleConsumer out) {
        Arrays.stream(lags)
                .filter(lag -> lag <= later.length / 4)
                .forEach(lag -> out.accept(ColumnTransforms.lagged(later, earlier, lag)));
    }

    private static void writeCrossCorrelations(Data data, DoubleConsumer out) {
        double[][] columns = new double[data.columns()][];
        Arrays.setAll(
                columns,
                j -> ColumnTransforms.standardised(
                        ColumnTransforms.compress(data.view(j)).values()));
        SampleFeatures.writeCorrelations(columns, out);
        for (int j = 0; j < columns.length; j++) {
            for (int k = 0; k < columns.length; k++) {
                if (j != k) {
                    writeLagged(columns[j], columns[k], new int[] {1, 2, 5}, out);
                }
            }
        }
    }

    /** Each column's running total, which says how far off in time an event is, and its variance and memory. */
    private static AutomaticFeatures.Part paths(Data observed) {
        int columns = observed.columns();
        int stretches = Math.min(observed.rows(), Math.max(1, Math.min(32, MOST_PATH_FEATURES / columns)));
        double shared = unit(Features.values().of(observed));
        double[] units = new double[columns];
        Arrays.setAll(units, j -> isConstant(observed.view(j)) ? shared : unit(observed.view(j)));
        return (data, out) -> {
            double[] means = Features.timeMeans(stretches).of(data);
            for (int j = 0; j < columns; j++) {
                double total = 0;
                for (int k = 0; k < stretches; k++) {
                    total += means[j * stretches + k];
                    out.accept(total / stretches / units[j]);
                }
                double[] centred = ColumnTransforms.shifted(data.view(j), total / stretches);
                double squares = ColumnTransforms.lagged(centred, centred, 0);
                out.accept(Math.sqrt(squares / centred.length) / units[j]);
                out.accept(squares > 0 ? ColumnTransforms.lagged(centred, centred, 1) / squares : 1);
            }
        };
    }

    private static boolean isConstant(double[] column) {
        return Arrays.stream(column).allMatch(value -> value == column[0]);
    }

    private static double unit(double[] column) {
        return isConstant(column) ? 1 : Math.sqrt(StatUtils.variance(column));
    }
}
