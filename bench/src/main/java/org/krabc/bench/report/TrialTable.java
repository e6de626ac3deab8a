package org.krabc.bench.report;

import static tech.tablesaw.aggregate.AggregateFunctions.mean;
import static tech.tablesaw.aggregate.AggregateFunctions.sum;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.krabc.bench.compare.Trial;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Every metric of every trial, as one long table. The report's tables are grouped, joined and pivoted from it. */
final class TrialTable {
    private static final String EXPERIMENT = "experiment";
    private static final String METHOD = "method";
    private static final String METRIC = "metric";
    private static final String TRIAL = "trial";
    private static final String VALUE = "value";
    private static final String HEADING = "heading";

    private final Table rows = Table.create(
            StringColumn.create(EXPERIMENT),
            StringColumn.create(METHOD),
            StringColumn.create(METRIC),
            IntColumn.create(TRIAL),
            DoubleColumn.create(VALUE));
    private final Map<List<String>, DoubleColumn> cells = new HashMap<>();

    /** A metric of an experiment, and the heading of the column that shows it. */
    record Source(String experiment, String metric, String heading) {}

    /**
     * Takes the trials in the order given.
     *
     * @param errors the metrics of an experiment in which a failed trial counts as infinite
     */
    TrialTable(List<Trial> trials, Function<String, List<String>> errors) {
        for (Trial trial : trials) {
            if (trial.failed()) {
                errors.apply(trial.experiment()).forEach(metric -> add(trial, metric, Double.POSITIVE_INFINITY));
            } else {
                trial.metrics().forEach((metric, value) -> add(trial, metric, value));
            }
        }
        for (Table cell : rows.splitOn(EXPERIMENT, METHOD, METRIC).asTableList()) {
            cells.put(
                    List.of(cell.getString(0, EXPERIMENT), cell.getString(0, METHOD), cell.getString(0, METRIC)),
                    cell.doubleColumn(VALUE));
        }
    }

    /** Over the trials that succeeded and have the metric. */
    RowSummary summary(String experiment, String method, String metric) {
        return new RowSummary(Arrays.stream(values(experiment, method, metric)).filter(Double::isFinite));
    }

    /** A value for each trial that has the metric. */
    double[] values(String experiment, String method, String metric) {
        DoubleColumn cell = cells.get(List.of(experiment, method, metric));
        return cell == null ? new double[0] : cell.asDoubleArray();
    }

    /** For each trial number up to {@code trials}, its mean over some experiments, which must all have that many. */
    double[] meansByTrial(List<String> experiments, String method, String metric, int trials) {
        Table chosen = rows.where(rows.stringColumn(EXPERIMENT)
                .isIn(experiments)
                .and(rows.stringColumn(METHOD).isEqualTo(method))
                .and(rows.stringColumn(METRIC).isEqualTo(metric))
                .and(rows.intColumn(TRIAL).isLessThanOrEqualTo(trials)));
        // Its own mean makes NaN of an infinity.
        return chosen.summarize(VALUE, sum)
                .by(TRIAL)
                .sortAscendingOn(TRIAL)
                .doubleColumn(1)
                .divide(experiments.size())
                .asDoubleArray();
    }

    /** The mean by method and heading, or NaN. Experiments that share a heading weigh alike. */
    ToDoubleBiFunction<String, String> pivot(List<Source> sources) {
        Table layout = Table.create(
                StringColumn.create(EXPERIMENT, sources.stream().map(Source::experiment)),
                StringColumn.create(METRIC, sources.stream().map(Source::metric)),
                StringColumn.create(HEADING, sources.stream().map(Source::heading)));
        Table chosen = rows.where(rows.stringColumn(EXPERIMENT)
                .isIn(layout.stringColumn(EXPERIMENT).asSet())
                .and(rows.stringColumn(METRIC).isIn(layout.stringColumn(METRIC).asSet()))
                .and(rows.doubleColumn(VALUE).isLessThan(Double.POSITIVE_INFINITY)));
        if (chosen.isEmpty()) {
            return (method, heading) -> Double.NaN;
        }
        Table means = chosen.summarize(VALUE, mean).by(EXPERIMENT, METHOD, METRIC);
        means.column(means.columnCount() - 1).setName(VALUE);
        Table wide = means.joinOn(EXPERIMENT, METRIC).with(layout).join().pivot(METHOD, HEADING, VALUE, mean);
        return (method, heading) -> {
            int row = wide.stringColumn(METHOD).indexOf(method);
            return row >= 0 && wide.containsColumn(heading)
                    ? wide.doubleColumn(heading).getDouble(row)
                    : Double.NaN;
        };
    }

    private void add(Trial trial, String metric, double value) {
        rows.stringColumn(EXPERIMENT).append(trial.experiment());
        rows.stringColumn(METHOD).append(trial.method());
        rows.stringColumn(METRIC).append(metric);
        rows.intColumn(TRIAL).append(trial.trial());
        rows.doubleColumn(VALUE).append(value);
    }
}
