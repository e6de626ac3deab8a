package org.krabc.bench.fit.internal.page;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.Iteration;
import org.krabc.bench.fit.internal.Digits;
import org.krabc.bench.fit.internal.folder.Settings;
import org.krabc.bench.fit.internal.folder.Simulation;
import org.krabc.bench.fit.internal.folder.Sketch;
import org.krabc.bench.fit.internal.problem.Observed;
import org.krabc.bench.page.Figure;
import org.krabc.bench.page.Page;
import org.krabc.bench.page.Scale;
import org.krabc.space.Coordinates;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

/** The page of a finished fit. It draws on the run's own simulations, and makes none. */
public record FitPage(
        Path file,
        ParameterSpace space,
        Observed data,
        Settings settings,
        Estimate estimate,
        double[] values,
        List<List<String>> table,
        String effort,
        List<Simulation> simulations,
        Sketch sketch) {
    private static final int NEAREST = 20;
    private static final int MOST_PANELS = 24;
    private static final int MOST_DOTS = 600;

    public String html() {
        Page page = new Page("Fit of " + file.getFileName());
        page.table(table.get(0), table.subList(1, table.size()));
        page.note(settings.method() + ", seed " + settings.seed() + ": " + effort);
        estimate.warnings().forEach(page::warning);
        addComparison(page);
        if (!estimate.trace().isEmpty()) {
            page.heading("Estimates by iteration")
                    .figures(
                            "What the method would have answered after each iteration."
                                    + (estimate.intervals().isEmpty() ? "" : " Dashes mark the final 95% interval."),
                            panels(this::estimates));
        }
        if (!simulations.isEmpty()) {
            page.heading("Where it simulated")
                    .figures(
                            "The values of each simulation, thinned to " + MOST_DOTS + ". Dashes mark the estimate.",
                            panels(this::visits));
        }
        StringBuilder priors = new StringBuilder();
        settings.problem().parameters().forEach((name, prior) -> priors.append("\n" + name + ": " + prior));
        return page.heading("The problem")
                .paragraph(data.account())
                .code(settings.problem().simulator() + priors)
                .html();
    }

    private void addComparison(Page page) {
        List<Simulation> nearest = nearest();
        if (nearest.isEmpty()) {
            return;
        }
        List<Figure> figures = IntStream.range(0, sketch.columns())
                .mapToObj(column -> comparison(column, nearest))
                .toList();
        int columns = data.data().columns();
        page.heading("Observed data over simulations at the estimate")
                .figures(
                        "The observed data, and " + nearest.size() + " of the run's simulations nearest the estimate."
                                + (columns > figures.size()
                                        ? " The first " + figures.size() + " of " + columns + " columns."
                                        : ""),
                        figures)
                .note("These simulations had " + ranges(nearest) + ".");
    }

    private List<Simulation> nearest() {
        Coordinates coordinates = space.coordinates();
        double[] target = coordinates.of(space.theta(values));
        return simulations.stream()
                .filter(simulation -> simulation.sketch().length > 0)
                .sorted(Comparator.comparingDouble(simulation ->
                        MathArrays.distance(target, coordinates.of(space.theta(simulation.parameters())))))
                .limit(NEAREST)
                .toList();
    }

    private Figure comparison(int column, List<Simulation> nearest) {
        String label = data.labels().get(column);
        double[] places = sketch.places();
        List<double[]> curves =
                nearest.stream().map(one -> sketch.values(one.sketch(), column)).toList();
        double[] observed = sketch.observedValues(column);
        return switch (data.data().kind()) {
            case SAMPLE -> {
                Figure figure = new Figure(label, label, "share of rows below");
                for (int i = 0; i < curves.size(); i++) {
                    figure.line(i == 0 ? "simulated" : "", Figure.GREY, curves.get(i), places);
                }
                yield figure.line("observed", 0, observed, places);
            }
            case SERIES -> {
                Figure figure = new Figure(label, Scale.whole("row"), Scale.linear(label));
                for (int i = 0; i < curves.size(); i++) {
                    figure.line(i == 0 ? "simulated" : "", Figure.GREY, places, curves.get(i));
                }
                yield figure.line("observed", 0, places, observed);
            }
            case SUMMARY ->
                new Figure(label, Scale.linear(label), Scale.names(List.of("simulated", "observed")))
                        .size(520, 160)
                        .markers(
                                "",
                                Figure.GREY,
                                curves.stream().mapToDouble(curve -> curve[0]).toArray(),
                                new double[curves.size()])
                        .markers("", 0, observed, new double[] {1});
        };
    }

    private String ranges(List<Simulation> nearest) {
        List<String> labels = space.labels();
        return IntStream.range(0, Math.min(labels.size(), MOST_PANELS))
                .mapToObj(i -> {
                    double[] values = nearest.stream()
                            .mapToDouble(one -> one.parameters()[i])
                            .sorted()
                            .toArray();
                    String low = Digits.rounded(values[0], 0);
                    String high = Digits.rounded(values[values.length - 1], 0);
                    return labels.get(i) + (low.equals(high) ? " = " + low : " from " + low + " to " + high);
                })
                .collect(Collectors.joining(", "));
    }

    private List<Figure> panels(IntFunction<Figure> panel) {
        return IntStream.range(0, Math.min(space.dimension(), MOST_PANELS))
                .mapToObj(panel)
                .toList();
    }

    private Figure estimates(int number) {
        String label = space.labels().get(number);
        List<Iteration> trace = estimate.trace();
        Figure figure = new Figure(label, Scale.whole("iteration"), Scale.linear(label))
                .size(520, 240)
                .markedLine(
                        "",
                        0,
                        IntStream.rangeClosed(1, trace.size()).asDoubleStream().toArray(),
                        trace.stream()
                                .mapToDouble(step -> step.estimate().values()[number])
                                .toArray());
        Interval interval = estimate.intervals().get(label);
        return interval == null ? figure : figure.ruleAtY(interval.low()).ruleAtY(interval.high());
    }

    private Figure visits(int number) {
        String label = space.labels().get(number);
        boolean logarithmic = simulations.stream().allMatch(one -> one.parameters()[number] > 0)
                && space.parameters().stream()
                        .anyMatch(parameter -> parameter.name().equals(label)
                                && parameter.prior() instanceof Prior.Scalar scalar
                                && scalar.logarithmic());
        Figure figure = new Figure(
                        label, Scale.whole("simulation"), logarithmic ? Scale.log(label) : Scale.linear(label))
                .size(520, 240);
        int stride = 1 + (simulations.size() - 1) / MOST_DOTS;
        for (boolean succeeded : new boolean[] {true, false}) {
            List<Simulation> shown = simulations.stream()
                    .filter(one -> one.succeeded() == succeeded && one.index() % stride == 0)
                    .toList();
            if (!shown.isEmpty()) {
                figure.dots(
                        succeeded ? "" : "failed",
                        succeeded ? Figure.GREY : 1,
                        shown.stream().mapToDouble(Simulation::index).toArray(),
                        shown.stream()
                                .mapToDouble(one -> one.parameters()[number])
                                .toArray());
            }
        }
        return figure.ruleAtY(values[number]);
    }
}
