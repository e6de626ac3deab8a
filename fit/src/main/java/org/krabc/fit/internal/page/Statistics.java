package org.krabc.fit.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.krabc.data.Data;
import org.krabc.fit.internal.folder.Details.Column;
import org.krabc.fit.internal.folder.Details.Observations;

/** Plain statistics that a good model reproduces, whether or not the fit looked at them. */
final class Statistics {
    private static final int MOST_COLUMNS = 30;
    private static final int MOST_PAIRED = 6;
    private static final int MOST_CATEGORIES = 12;

    /** Some statistics that are worked out together. */
    record Family(List<String> names, Function<Data, double[]> reading) {}

    private Statistics() {}

    static List<Family> of(Observations about, Data observed) {
        List<Column> columns = about.columns();
        if (about.kind() == Data.Kind.SUMMARY) {
            return List.of(new Family(columns.stream().map(Column::label).toList(), data -> data.row(0)));
        }
        List<Family> families = new ArrayList<>();
        if (about.rowsVary()) {
            families.add(new Family(List.of("number of rows"), data -> new double[] {data.rows()}));
        }
        for (int j = 0; j < Math.min(columns.size(), MOST_COLUMNS); j++) {
            if (!columns.get(j).categories().isEmpty()) {
                families.add(shares(columns.get(j), j, observed));
                continue;
            }
            families.add(shape(about, j, observed));
            for (int k = 0; k < j && columns.size() <= MOST_PAIRED; k++) {
                if (columns.get(k).categories().isEmpty()) {
                    families.add(pair(columns, k, j, observed));
                }
            }
        }
        return families;
    }

    private static Family shape(Observations about, int column, Data observed) {
        List<String> names = new ArrayList<>(List.of("mean", "sd", "minimum", "median", "maximum"));
        if (about.kind() == Data.Kind.SERIES) {
            names.add("autocorrelation");
        }
        String label = about.columns().get(column).label();
        return new Family(names.stream().map(name -> name + " of " + label).toList(), data -> {
            double[] values = Curves.column(data, column, observed);
            double[] sorted = Spread.sorted(values);
            double mean = mean(values);
            return new double[] {
                mean,
                Math.sqrt(covariance(values, values, 0)),
                Spread.quantile(sorted, 0),
                Spread.quantile(sorted, 0.5),
                Spread.quantile(sorted, 1),
                correlation(values, values, 1)
            };
        });
    }

    private static Family pair(List<Column> columns, int one, int other, Data observed) {
        return new Family(
                List.of("correlation of " + columns.get(one).label() + " and "
                        + columns.get(other).label()),
                data -> new double[] {
                    correlation(Curves.column(data, one, observed), Curves.column(data, other, observed), 0)
                });
    }

    private static Family shares(Column about, int column, Data observed) {
        List<String> names = about.categories().stream()
                .limit(MOST_CATEGORIES)
                .map(word -> "share of " + word + " in " + about.label())
                .toList();
        return new Family(names, data -> {
            double[] codes = Spread.sorted(Curves.column(data, column, observed));
            return IntStream.range(0, names.size())
                    .mapToDouble(code -> IntStream.range(0, codes.length)
                            .map(i -> codes[i] == code ? 1 : 0)
                            .average()
                            .orElse(Double.NaN))
                    .toArray();
        });
    }

    static double correlation(double[] one, double[] other, int lag) {
        return covariance(one, other, lag) / Math.sqrt(covariance(one, one, 0) * covariance(other, other, 0));
    }

    /** Over the pairs of which neither is NaN. */
    private static double covariance(double[] later, double[] earlier, int lag) {
        double laterMean = mean(later);
        double earlierMean = mean(earlier);
        double[] products = new double[Math.max(0, later.length - lag)];
        for (int i = 0; i < products.length; i++) {
            products[i] = (later[i + lag] - laterMean) * (earlier[i] - earlierMean);
        }
        return mean(products);
    }

    private static double mean(double[] values) {
        double sum = 0;
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return sum / count;
    }
}
