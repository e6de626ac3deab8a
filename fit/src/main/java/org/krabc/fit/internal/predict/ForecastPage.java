package org.krabc.fit.internal.predict;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.fit.internal.draw.Figure;
import org.krabc.fit.internal.draw.Page;
import org.krabc.fit.internal.draw.Scale;
import org.krabc.internal.check.Spread;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.io.program.protocol.ObservedTimes;
import org.krabc.io.program.protocol.Target;

/** The bands of a prediction, with the data. */
public record ForecastPage(Forecast forecast, String title, List<String> settings, List<Caveat> caveats) {
    private static final int MOST_PANELS = 24;
    private static final int MOST_LINES = 60;
    private static final int LEVELS = 41;

    /** Where the rows of the data or of a prediction stand on a chart, and their groups. */
    private record Axis(Scale scale, double[] places, List<String> groups, boolean byRow) {
        static Axis of(Target target) {
            Inputs inputs = target.inputs();
            List<String> groups = inputs.groupName()
                    .map(name -> inputs.texts(name).stream()
                            .map(group -> ", " + name + " " + group)
                            .toList())
                    .orElse(Collections.nCopies(target.rows(), ""));
            ObservedTimes clock = target.clock();
            List<String> covariates = inputs.names().stream()
                    .filter(name -> !inputs.groupName().equals(Optional.of(name)))
                    .toList();
            if (clock != null) {
                boolean dated = !Double.isNaN(clock.origin());
                return new Axis(
                        dated ? Scale.dates(clock.name()) : Scale.linear(clock.name()),
                        Arrays.stream(clock.times())
                                .map(time -> dated ? time + clock.origin() : time)
                                .toArray(),
                        groups,
                        false);
            }
            return covariates.size() == 1 && !inputs.isText(covariates.get(0))
                    ? new Axis(Scale.linear(covariates.get(0)), inputs.numbers(covariates.get(0)), groups, false)
                    : counting(target.rows(), groups);
        }

        static Axis counting(int rows, List<String> groups) {
            return new Axis(
                    Scale.whole("row"),
                    IntStream.rangeClosed(1, rows).asDoubleStream().toArray(),
                    groups,
                    true);
        }

        int[] rowsOf(String group) {
            return IntStream.range(0, places.length)
                    .filter(row -> groups.get(row).equals(group))
                    .boxed()
                    .sorted(Comparator.comparingDouble(row -> places[row]))
                    .mapToInt(Integer::intValue)
                    .toArray();
        }
    }

    public void writeTo(Path file) {
        Page page = new Page("Prediction from " + title);
        caveats.forEach(caveat -> page.warning(caveat.text()));
        page.paragraph(forecast.account());
        if (!settings.isEmpty()) {
            page.paragraph("These changes hold from the start of each simulation. The data are those without them.")
                    .code(String.join("\n", settings));
        }
        List<Figure> figures = figures().limit(MOST_PANELS + 1).toList();
        page.heading("Prediction")
                .figures(
                        "The band holds 95% of " + forecast.outputs.size()
                                + " new observations, each simulated at a draw of the fit."
                                + (figures.size() > MOST_PANELS
                                        ? " These are the first " + MOST_PANELS + " curves."
                                        : ""),
                        figures.subList(0, Math.min(figures.size(), MOST_PANELS)));
        List<List<String>> table = forecast.table(MOST_LINES);
        page.heading("Values")
                .table(forecast.target.inputs().names().size() + 2, table.get(0), table.subList(1, table.size()))
                .note("All rows are in prediction.csv.")
                .writeTo(file);
    }

    private Stream<Figure> figures() {
        Target target = forecast.target;
        boolean unordered = target.rowsVary()
                || (target.kind() == Data.Kind.SAMPLE && target.inputs().isEmpty());
        Axis axis = Axis.of(target);
        return IntStream.range(0, forecast.quantities.size())
                .boxed()
                .flatMap(q -> unordered
                        ? Stream.of(distribution(forecast.quantities.get(q)))
                        : axis.groups().stream().distinct().map(group -> course(q, axis, group)));
    }

    private Figure course(int quantity, Axis axis, String group) {
        Forecast.Quantity what = forecast.quantities.get(quantity);
        int[] rows = axis.rowsOf(group);
        Figure figure = band(
                new Figure(what.label() + group, axis.scale(), Scale.linear("")),
                Columns.select(axis.places(), rows),
                Arrays.stream(rows)
                        .mapToObj(row -> forecast.cells.get(quantity).get(row).spread())
                        .toList());
        Target seen = forecast.observed.target();
        Axis own = Axis.of(seen);
        // A row's number means the same in both only if nothing else is known of it.
        if (axis.byRow() && !seen.inputs().isEmpty() && !seen.equals(forecast.target)) {
            return figure;
        }
        Axis shared = axis.byRow() ? Axis.counting(seen.rows(), own.groups()) : own;
        int[] observed = shared.rowsOf(group);
        return figure.observations(
                observed.length == 0 ? "" : "observed",
                Columns.select(shared.places(), observed),
                Arrays.stream(observed)
                        .mapToDouble(row -> what.of(forecast.observed.data(), row))
                        .toArray());
    }

    private Figure distribution(Forecast.Quantity what) {
        double[] shares =
                IntStream.range(0, LEVELS).mapToDouble(k -> (k + 0.5) / LEVELS).toArray();
        Function<Data, double[]> quantiles = data -> {
            double[] sorted = Spread.sorted(IntStream.range(0, data.rows())
                    .mapToDouble(row -> what.of(data, row))
                    .toArray());
            return Arrays.stream(shares)
                    .map(share -> Spread.quantile(sorted, share))
                    .toArray();
        };
        double[][] simulated =
                Matrices.transpose(forecast.outputs.stream().map(quantiles).toArray(double[][]::new));
        return band(
                        new Figure(what.label(), "share of rows below", ""),
                        shares,
                        Arrays.stream(simulated).map(Spread::of).toList())
                .observations("observed", shares, quantiles.apply(forecast.observed.data()));
    }

    private static Figure band(Figure figure, double[] places, List<Spread> spreads) {
        double[] lows = spreads.stream().mapToDouble(Spread::low).toArray();
        double[] highs = spreads.stream().mapToDouble(Spread::high).toArray();
        double[] medians = spreads.stream().mapToDouble(Spread::median).toArray();
        if (places[0] == places[places.length - 1]) {
            // A band at one place has no width to show.
            IntStream.range(0, places.length)
                    .forEach(i ->
                            figure.line(i == 0 ? "95% band" : "", 0, new double[] {places[i], places[i]}, new double[] {
                                lows[i], highs[i]
                            }));
            return figure.markers("median", 0, places, medians);
        }
        return figure.band("95% band", 0, places, lows, highs).line("median", 0, places, medians);
    }
}
