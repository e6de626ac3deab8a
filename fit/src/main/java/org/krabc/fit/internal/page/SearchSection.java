package org.krabc.fit.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.fit.internal.draw.Figure;
import org.krabc.fit.internal.draw.Page;
import org.krabc.fit.internal.draw.Scale;
import org.krabc.fit.internal.folder.Details;
import org.krabc.fit.internal.folder.StoredCall;

/** How the method got there: where it simulated, and what it would have answered on the way. */
record SearchSection(
        List<EstimatedNumber> unknowns,
        List<StoredCall> simulations,
        List<double[]> trace,
        List<Details.Minimum> minima) {
    private static final int MOST_PANELS = 12;
    private static final int MOST_DOTS = 400;

    void addTo(Page page) {
        List<EstimatedNumber> shown = unknowns.subList(0, Math.min(unknowns.size(), MOST_PANELS));
        String which = shown.size() < unknowns.size() ? " The first " + shown.size() + " parameters." : "";
        if (minima.size() > 1) {
            addMinima(page, shown, which);
        }
        if (!simulations.isEmpty()) {
            int stride = 1 + (simulations.size() - 1) / MOST_DOTS;
            List<StoredCall> thinned = simulations.stream()
                    .filter(one -> one.index() % stride == 0)
                    .toList();
            page.heading("Where it simulated")
                    .figures(
                            "The values of " + (stride == 1 ? "each simulation" : "one simulation in " + stride)
                                    + ". Dashes mark the estimate." + which,
                            shown.stream()
                                    .map(unknown -> visits(unknown, thinned))
                                    .toList());
        }
        if (trace.size() > 1) {
            page.heading("Estimates by iteration")
                    .figures(
                            "What the method would have answered after each iteration, over any final interval."
                                    + which,
                            shown.stream().map(this::estimates).toList());
        }
    }

    private void addMinima(Page page, List<EstimatedNumber> shown, String which) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("deviance", each -> String.format(Locale.ROOT, "%.1f", each.deviance())));
        rows.add(row("starts", each -> "" + each.starts()));
        shown.forEach(unknown -> rows.add(
                row(unknown.label(), each -> String.format(Locale.ROOT, "%.3g", each.values()[unknown.index()]))));
        page.heading("Where the starts ended")
                .table(row("minimum", each -> "" + (minima.indexOf(each) + 1)), rows)
                .note("The lowest minima of plain least squares that the search reached; it went on from the first."
                        + " A deviance above 6 is a clearly worse fit. A start that fell far behind was given up early."
                        + which);
    }

    private List<String> row(String name, Function<Details.Minimum, String> cell) {
        return Stream.concat(Stream.of(name), minima.stream().map(cell)).toList();
    }

    private static Figure visits(EstimatedNumber unknown, List<StoredCall> thinned) {
        Figure figure =
                new Figure(unknown.label(), Scale.whole("simulation"), unknown.scale("")).size(FitPage.PANEL, 200);
        for (boolean succeeded : new boolean[] {true, false}) {
            List<StoredCall> some =
                    thinned.stream().filter(one -> one.succeeded() == succeeded).toList();
            if (!some.isEmpty()) {
                figure.dots(
                        succeeded ? "" : "failed",
                        succeeded ? Figure.GREY : 1,
                        some.stream().mapToDouble(StoredCall::index).toArray(),
                        some.stream()
                                .mapToDouble(one -> one.parameters()[unknown.index()])
                                .toArray());
            }
        }
        return figure.ruleAtY(unknown.row().value());
    }

    private Figure estimates(EstimatedNumber unknown) {
        Figure figure =
                new Figure(unknown.label(), Scale.whole("iteration"), unknown.scale("")).size(FitPage.PANEL, 170);
        unknown.row()
                .interval()
                .ifPresent(range -> figure.band(
                        "", 0, new double[] {1, trace.size()}, new double[] {range.low(), range.low()}, new double[] {
                            range.high(), range.high()
                        }));
        return figure.line(
                "",
                0,
                IntStream.rangeClosed(1, trace.size()).asDoubleStream().toArray(),
                trace.stream().mapToDouble(step -> step[unknown.index()]).toArray());
    }
}
