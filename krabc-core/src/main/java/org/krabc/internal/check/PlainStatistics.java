package org.krabc.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.krabc.data.Data;

/** Plain statistics that a good model reproduces, whether or not the fit looked at them. */
public final class PlainStatistics {
    private static final int MOST_COLUMNS = 30;
    private static final int MOST_PAIRED = 6;
    private static final int MOST_CATEGORIES = 12;

    /** Some statistics that are worked out together. */
    public record Family(List<String> names, Function<Data, double[]> reading) {}

    private PlainStatistics() {}

    /** Those that suit these data, which may have gaps, categories and varying rows. */
    public static List<Family> of(Data observed) {
        if (observed.kind() == Data.Kind.SUMMARY) {
            return List.of(new Family(
                    IntStream.range(0, observed.columns())
                            .mapToObj(observed::columnLabel)
                            .toList(),
                    data -> data.row(0)));
        }
        List<Family> families = new ArrayList<>();
        if (observed.rowsVary()) {
            families.add(new Family(List.of("number of rows"), data -> new double[] {data.rows()}));
        }
        for (int j = 0; j < Math.min(observed.columns(), MOST_COLUMNS); j++) {
            if (!observed.categories(j).isEmpty()) {
                families.add(shares(j, observed));
                continue;
            }
            families.add(shape(j, observed));
            for (int k = 0; k < j && observed.columns() <= MOST_PAIRED; k++) {
                if (observed.categories(k).isEmpty()) {
                    families.add(pair(k, j, observed));
                }
            }
        }
        return families;
    }

    /** A column of any data set, with NaN where the observed data have a gap. */
    public static double[] column(Data data, int column, Data observed) {
        double[] values = data.rows() == 0 ? new double[0] : data.column(column);
        if (values.length == observed.rows()) {
            for (int i = 0; i < values.length; i++) {
                values[i] = observed.isMissing(i, column) ? Double.NaN : values[i];
            }
        }
        return values;
    }

    private static Family shape(int column, Data observed) {
        List<String> names = new ArrayList<>(List.of("mean", "sd", "minimum", "median", "maximum"));
        if (observed.kind() == Data.Kind.SERIES) {
            names.add("autocorrelation");
        }
        String label = observed.columnLabel(column);
        return new Family(names.stream().map(name -> name + " of " + label).toList(), data -> {
            double[] values = column(data, column, observed);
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

    private static Family pair(int one, int other, Data observed) {
        return new Family(
                List.of("correlation of " + observed.columnLabel(one) + " and " + observed.columnLabel(other)),
                data -> new double[] {correlation(column(data, one, observed), column(data, other, observed), 0)});
    }

    private static Family shares(int column, Data observed) {
        List<String> names = observed.categories(column).stream()
                .limit(MOST_CATEGORIES)
                .map(word -> "share of " + word + " in " + observed.columnLabel(column))
                .toList();
        return new Family(names, data -> {
            double[] codes = Spread.sorted(column(data, column, observed));
            return IntStream.range(0, names.size())
                    .mapToDouble(code -> IntStream.range(0, codes.length)
                            .map(i -> codes[i] == code ? 1 : 0)
                            .average()
                            .orElse(Double.NaN))
                    .toArray();
        });
    }

    public static double correlation(double[] one, double[] other, int lag) {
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
