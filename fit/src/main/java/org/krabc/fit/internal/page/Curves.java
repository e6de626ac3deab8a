package org.krabc.fit.internal.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.krabc.data.Data;
import org.krabc.fit.internal.folder.Details.Group;
import org.krabc.fit.internal.folder.Details.Observations;
import org.krabc.internal.check.PlainStatistics;
import org.krabc.internal.check.Spread;

/** The ways to draw a data set: each column of each group along its time, or each column's distribution. */
final class Curves {
    private static final int MOST_POINTS = 500;
    private static final int MOST_LEVELS = 100;
    private static final int MOST_CELLS = 20_000;

    /**
     * One line of a chart.
     *
     * @param along what the places are
     * @param byRow whether each point is one cell of the data
     * @param reading a data set's value at each place
     */
    record Curve(
            String title,
            String along,
            boolean dated,
            double[] places,
            boolean byRow,
            Function<Data, double[]> reading) {
        /** The cells of a table like the data that stand at its places, if its points are cells. */
        Optional<double[]> cells(Data table) {
            return Optional.of(table).filter(any -> byRow).map(reading);
        }
    }

    private Curves() {}

    static List<Curve> of(Observations about, Data observed) {
        List<Curve> curves = new ArrayList<>();
        if (about.kind() == Data.Kind.SUMMARY) {
            return curves;
        }
        List<Group> groups = about.groups().isEmpty() ? List.of(new Group("", 0)) : about.groups();
        int cells = 0;
        for (int j = 0; j < observed.columns() && cells < MOST_CELLS; j++) {
            if (!about.columns().get(j).categories().isEmpty()) {
                continue;
            }
            if (about.kind() == Data.Kind.SAMPLE || about.rowsVary()) {
                curves.add(distribution(about, observed, j));
                cells += Math.min(observed.rows(), MOST_LEVELS);
            }
            for (int g = 0; about.ordered() && !about.rowsVary() && g < groups.size() && cells < MOST_CELLS; g++) {
                int end = g + 1 < groups.size() ? groups.get(g + 1).firstRow() : observed.rows();
                curves.add(course(about, j, groups.get(g), end));
                cells += Math.min(end - groups.get(g).firstRow(), MOST_POINTS);
            }
        }
        return curves;
    }

    private static Curve distribution(Observations about, Data observed, int column) {
        int count = Math.max(2, Math.min(observed.rows(), MOST_LEVELS));
        double[] shares =
                IntStream.range(0, count).mapToDouble(k -> k / (count - 1.0)).toArray();
        return new Curve(about.columns().get(column).label(), "share of rows below", false, shares, false, data -> {
            double[] sorted = Spread.sorted(PlainStatistics.column(data, column, observed));
            double[] quantiles = new double[count];
            Arrays.setAll(quantiles, k -> Spread.quantile(sorted, shares[k]));
            return quantiles;
        });
    }

    private static Curve course(Observations about, int column, Group group, int end) {
        double[] known = about.places().values();
        int first = group.firstRow();
        int stride = 1 + (end - first - 1) / MOST_POINTS;
        int[] rows = IntStream.iterate(first, row -> row < end, row -> row + stride)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> known.length == 0 ? row : known[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] places = Arrays.stream(rows)
                .mapToDouble(row -> known.length == 0 ? row - first + 1 : known[row])
                .toArray();
        String title = about.columns().get(column).label() + (group.label().isEmpty() ? "" : ", " + group.label());
        String along = about.places().name() + (stride > 1 ? " (one row in " + stride + ")" : "");
        return new Curve(title, along, about.places().dated(), places, true, data -> {
            double[] values = new double[rows.length];
            Arrays.setAll(values, i -> data.get(rows[i], column));
            return values;
        });
    }
}
