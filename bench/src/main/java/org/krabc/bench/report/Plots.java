package org.krabc.bench.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.krabc.Interval;
import org.krabc.bench.compare.Trial;
import org.krabc.bench.report.Block.Figures;
import org.krabc.fit.internal.draw.Figure;
import org.krabc.fit.internal.draw.Scale;

/** The figures that every experiment has. */
final class Plots {
    private static final int BLACK = 3;

    /** Errors that span more than this ratio get a log scale. */
    private static final double WIDE = 30;

    private Plots() {}

    static Figures of(Scores scores) {
        Map<String, Figure> panels = new LinkedHashMap<>();
        for (String metric : scores.plan().errors()) {
            panels.put(scores.name() + "-" + metric.replace('_', '-'), dots(scores, metric));
        }
        String caption = "Each dot is a trial; the diamond is the mean, and the line its 95% bootstrap interval. On a"
                + " log scale, an error of 0 is drawn at half the smallest other one.";
        if (scores.methods().stream().anyMatch(method -> !curves(scores, method).isEmpty())) {
            panels.putAll(progress(scores));
            caption += " The curves are medians over the trials, for the methods that iterate.";
        }
        return new Figures(caption, panels);
    }

    private static Figure dots(Scores scores, String metric) {
        List<String> methods = scores.methods();
        DoubleSummaryStatistics positive = methods.stream()
                .flatMapToDouble(
                        method -> Arrays.stream(scores.summary(method, metric).values()))
                .filter(error -> error > 0)
                .summaryStatistics();
        boolean log = positive.getMax() > WIDE * positive.getMin() && positive.getCount() > 0;
        double floor = log ? positive.getMin() / 2 : 0;
        Scale errors = log
                ? Scale.log(scores.label(metric))
                : Scale.linear(scores.label(metric)).including(0);
        Figure figure = new Figure(scores.name() + ": every trial", errors, Scale.names(methods))
                .size(520, 100 + 23 * methods.size());
        for (int row = 0; row < methods.size(); row++) {
            RowSummary summary = scores.summary(methods.get(row), metric);
            Interval interval = summary.interval();
            double[] level = {row, row};
            // Steps of the golden ratio spread the dots evenly, with no random numbers.
            double[] heights = IntStream.range(0, summary.size())
                    .mapToDouble(i -> level[0] + 0.6 * ((0.5 + 0.618034 * i) % 1 - 0.5))
                    .toArray();
            int style = scores.contestants().contains(methods.get(row)) ? 0 : Figure.GREY;
            figure.dots("", style, atLeast(floor, summary.values()), heights)
                    .line("", BLACK, atLeast(floor, interval.low(), interval.high()), level)
                    .markers("", BLACK, atLeast(floor, summary.mean()), new double[] {row});
        }
        return figure;
    }

    private static Map<String, Figure> progress(Scores scores) {
        Lines lines = new Lines();
        for (String method : scores.methods()) {
            List<List<double[]>> curves = curves(scores, method);
            curves.stream().max(Comparator.comparingInt(List::size)).ifPresent(longest -> {
                double[] spent = longest.stream().mapToDouble(point -> point[0]).toArray();
                double[] medians = Arrays.stream(spent)
                        .map(x -> new RowSummary(curves.stream().mapToDouble(curve -> errorAt(curve, x))).median())
                        .toArray();
                lines.add(method, scores.isControl(method), spent, medians);
            });
        }
        return lines.panels(
                scores.name() + "-progress",
                () -> new Figure(
                                scores.name() + ": error against simulations",
                                Scale.whole("simulations spent").including(0),
                                Scale.log(scores.label(scores.plan().headline())))
                        .size(520, 400));
    }

    private static List<List<double[]>> curves(Scores scores, String method) {
        return scores.successes(method).stream()
                .map(Trial::curve)
                .filter(curve -> !curve.isEmpty())
                .toList();
    }

    /** The error of the last answer that had been given by then, or else of the first. */
    private static double errorAt(List<double[]> curve, double spent) {
        return curve.stream().filter(point -> point[0] <= spent).reduce(curve.get(0), (earlier, later) -> later)[1];
    }

    private static double[] atLeast(double floor, double... values) {
        return Arrays.stream(values).map(value -> Math.max(floor, value)).toArray();
    }
}
