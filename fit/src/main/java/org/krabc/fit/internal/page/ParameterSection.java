package org.krabc.fit.internal.page;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.krabc.Interval;
import org.krabc.fit.internal.draw.Figure;
import org.krabc.fit.internal.draw.Page;
import org.krabc.fit.internal.draw.Scale;
import org.krabc.internal.check.Spread;

/** Each parameter's prior beside its posterior or its interval. */
record ParameterSection(List<EstimatedNumber> unknowns) {
    private static final int MOST_PANELS = 60;
    private static final int ROWS_OF_OVERVIEW = 20;
    private static final int BINS = 40;

    /** The prior's density is taken over this many quantiles to each side, as some are from draws. */
    private static final int SMOOTHING = 3;

    void addTo(Page page) {
        boolean posterior = unknowns.get(0).draws().length > 0;
        page.heading(posterior ? "Prior and posterior" : "Prior and estimate");
        page.figures(
                "Where in its prior each estimate and interval lies. A short bar rules out much of the prior.",
                IntStream.iterate(0, from -> from < unknowns.size(), from -> from + ROWS_OF_OVERVIEW)
                        .mapToObj(from ->
                                overview(unknowns.subList(from, Math.min(unknowns.size(), from + ROWS_OF_OVERVIEW))))
                        .toList());
        page.figures(
                (posterior
                                ? "The posterior in blue, over the prior's density in grey. Dashes mark the median."
                                : "The prior's density in grey, and any 95% interval in blue. Dashes mark the estimate.")
                        + " Priors are drawn before any constraint."
                        + (unknowns.size() > MOST_PANELS ? " The first " + MOST_PANELS + " parameters." : ""),
                unknowns.stream()
                        .limit(MOST_PANELS)
                        .map(posterior ? ParameterSection::posterior : ParameterSection::interval)
                        .toList());
    }

    private static Figure overview(List<EstimatedNumber> some) {
        Figure figure = new Figure(
                        "",
                        Scale.linear("% of the prior below").including(0, 100),
                        Scale.names(some.stream().map(EstimatedNumber::label).toList()))
                .size(FitPage.PANEL, 60 + 20 * some.size());
        for (int i = 0; i < some.size(); i++) {
            EstimatedNumber unknown = some.get(i);
            double[] row = {i, i};
            unknown.row()
                    .interval()
                    .ifPresent(range -> figure.line(
                            "",
                            0,
                            new double[] {100 * unknown.rank(range.low()), 100 * unknown.rank(range.high())},
                            row));
            figure.markers("", 0, new double[] {100 * unknown.rank(unknown.row().value())}, new double[] {i});
        }
        return figure;
    }

    private static Figure interval(EstimatedNumber unknown) {
        double[] prior = unknown.prior();
        double[] density = density(unknown, prior);
        Figure figure = frame(unknown).band("", Figure.GREY, prior, new double[prior.length], density);
        double top = Arrays.stream(density).filter(Double::isFinite).max().orElse(1);
        unknown.row()
                .interval()
                .ifPresent(range -> figure.bars("", 0, shownPart(unknown, range), new double[] {top / 2}));
        Arrays.stream(unknown.row().modes())
                .skip(1)
                .forEach(mode -> figure.markers("", 1, new double[] {mode}, new double[] {0}));
        return figure;
    }

    /** An open end is drawn to the edge of the prior. */
    private static double[] shownPart(EstimatedNumber unknown, Interval range) {
        double[] prior = unknown.prior();
        double value = unknown.row().value();
        double half = unknown.whole() ? 0.5 : 0;
        return new double[] {
            Double.isFinite(unknown.place(range.low())) ? range.low() - half : Math.min(prior[0], value),
            Double.isFinite(range.high()) ? range.high() + half : Math.max(prior[prior.length - 1], value)
        };
    }

    private static Figure posterior(EstimatedNumber unknown) {
        double[] sorted = Spread.sorted(Arrays.stream(unknown.draws())
                .map(unknown::place)
                .filter(Double::isFinite)
                .toArray());
        double half = unknown.whole() ? 0.5 : 0;
        double low = Spread.quantile(sorted, 0.001) - half;
        double high = Spread.quantile(sorted, 0.999) + half;
        if (!(high > low)) {
            return interval(unknown);
        }
        double step = unknown.whole() ? Math.ceil((high - low) / BINS) : (high - low) / BINS;
        double from = unknown.whole() ? Math.floor(low + half) - half : low;
        double[] heights = new double[unknown.whole() ? (int) Math.ceil((high - from) / step) : BINS];
        for (double place : sorted) {
            int bin = (int) Math.floor((place - from) / step);
            if (bin >= 0 && bin < heights.length) {
                heights[bin] += 1 / (step * sorted.length);
            }
        }
        double[] edges = IntStream.rangeClosed(0, heights.length)
                .mapToDouble(k -> unknown.valueAt(from + k * step))
                .toArray();
        // The prior is shown as far as the posterior is wide, to each side.
        double[] prior = unknown.prior();
        double left = Math.max(2 * low - high, Math.min(low, unknown.place(prior[0])));
        double right = Math.min(2 * high - low, Math.max(high, unknown.place(prior[prior.length - 1])));
        double[] values = IntStream.rangeClosed(0, 2 * BINS)
                .mapToDouble(k -> unknown.valueAt(left + k * (right - left) / (2 * BINS)))
                .toArray();
        double[] density = density(unknown, values);
        return frame(unknown)
                .band("", Figure.GREY, values, new double[values.length], density)
                .bars("", 0, edges, heights)
                .line("", Figure.GREY, values, density);
    }

    private static Figure frame(EstimatedNumber unknown) {
        return new Figure(unknown.label(), unknown.scale(""), Scale.bare())
                .size(FitPage.SMALL_PANEL, 120)
                .ruleAtX(unknown.row().value());
    }

    /** The prior's, for each unit of {@link EstimatedNumber#place}; 0 well beyond its last quantiles. */
    private static double[] density(EstimatedNumber unknown, double[] values) {
        double[] places = Arrays.stream(unknown.prior()).map(unknown::place).toArray();
        int last = places.length - 1;
        return Arrays.stream(values)
                .map(value -> {
                    double place = unknown.place(value);
                    if (place < 2 * places[0] - places[1] || place > 2 * places[last] - places[last - 1]) {
                        return 0;
                    }
                    int at = Math.min(last, (int) (unknown.rank(value) * places.length));
                    int from = Math.max(0, at - SMOOTHING);
                    int to = Math.min(last, at + SMOOTHING);
                    return (to - from) / (places.length * (places[to] - places[from]));
                })
                .toArray();
    }
}
