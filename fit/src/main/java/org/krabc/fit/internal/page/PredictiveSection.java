package org.krabc.fit.internal.page;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Interval;
import org.krabc.fit.internal.Digits;
import org.krabc.fit.internal.draw.Figure;
import org.krabc.fit.internal.draw.Page;
import org.krabc.fit.internal.draw.Scale;
import org.krabc.fit.internal.page.PredictiveBands.Band;
import org.krabc.fit.internal.page.PredictiveBands.Statistic;
import org.krabc.internal.check.Spread;
import org.krabc.internal.math.Columns;

/** The data over the predictive band, the residuals, and some plain statistics. */
record PredictiveSection(PredictiveBands prediction) {
    private static final int MOST_PANELS = 12;
    private static final int MOST_CHECKS = 15;

    private static final int WIDE = 1000;
    private static final double FARTHEST_SHOWN = 8;

    void addTo(Page page) {
        if (!prediction.bands().isEmpty()) {
            List<Band> shown = shown();
            String which = shown.size() < prediction.bands().size()
                    ? " Of " + prediction.bands().size() + " curves, these are the " + shown.size()
                            + (prediction.hasBand() ? " that leave the band most." : " first.")
                    : "";
            page.heading("The data and the fitted model");
            boolean barred = shown.stream()
                    .flatMapToDouble(band -> Arrays.stream(band.errors()))
                    .anyMatch(sd -> sd > 0);
            add(
                    page,
                    source() + outside() + (barred ? " A bar is one known error to each side." : "") + which,
                    shown,
                    this::data);
            page.heading("Residuals");
            add(
                    page,
                    "Observed less simulated" + (hasNoise() ? ", in standard deviations of the noise" : "")
                            + ". A trend or a run on one side is something that the model lacks"
                            + (hasNoise()
                                    ? ", unless the noise is correlated or cumulative."
                                    : shown.get(0).curve().byRow() ? "." : ", if it leaves the band."),
                    shown,
                    this::residuals);
        }
        if (!prediction.statistics().isEmpty()
                && (prediction.hasBand() || prediction.bands().isEmpty())) {
            addChecks(page.heading("Statistics"));
        }
    }

    private List<Band> shown() {
        List<Band> bands = prediction.bands();
        return bands.size() <= MOST_PANELS || !prediction.hasBand()
                ? bands.subList(0, Math.min(bands.size(), MOST_PANELS))
                : bands.stream()
                        .sorted(Comparator.comparingDouble(band -> -band.outside() / (band.seen() + 1.0)))
                        .limit(MOST_PANELS)
                        .toList();
    }

    private boolean hasNoise() {
        return prediction.bands().stream().anyMatch(band -> band.noise().isPresent());
    }

    private String outside() {
        List<Band> rows =
                prediction.bands().stream().filter(band -> band.curve().byRow()).toList();
        return rows.isEmpty() || !prediction.hasBand()
                ? ""
                : " " + rows.stream().mapToInt(Band::outside).sum() + " of "
                        + rows.stream().mapToInt(Band::seen).sum()
                        + " observed values lie outside it; neighbouring ones tend to leave it together, or not at all.";
    }

    private String source() {
        Neighbours neighbours = prediction.neighbours();
        int count = neighbours.entries().size();
        if (hasNoise()) {
            return "The curve is the run's simulation nearest the estimate, and the band holds about 95% of the noise about it.";
        }
        if (!prediction.hasBand()) {
            return (neighbours.noiseless() ? "The simulator has no noise, so there is no band. " : "")
                    + "The model is the run's simulation nearest the estimate.";
        }
        return "The band holds " + (count < Spread.ENOUGH_FOR_95 ? "all" : "about 95%") + " of the run's " + count
                + " simulations nearest " + (neighbours.ofDraws() ? "draws of the posterior." : "the estimate.")
                + (neighbours.close()
                        ? ""
                        : " Their parameters lie outside the intervals, so the band may be wider than the model's own noise.");
    }

    /** A long curve that has a row to itself is drawn twice, as it would be too small to read if shrunk for a phone. */
    private static void add(Page page, String caption, List<Band> bands, BiFunction<Band, Integer, Figure> chart) {
        boolean wide = bands.size() <= 2
                && bands.stream().allMatch(band -> band.curve().byRow());
        if (wide) {
            page.markup("<div class=\"wide\">")
                    .figures(
                            caption,
                            bands.stream().map(band -> chart.apply(band, WIDE)).toList())
                    .markup("</div><div class=\"narrow\">");
        }
        List<Figure> narrow =
                bands.stream().map(band -> chart.apply(band, FitPage.PANEL)).toList();
        if (wide) {
            page.drawings(caption, narrow.stream().map(Figure::svg).toList()).markup("</div>");
        } else {
            page.figures(caption, narrow);
        }
    }

    private Figure data(Band band, int width) {
        double[] places = band.curve().places();
        Figure figure = frame(band, width, 280);
        if (prediction.hasBand()) {
            figure.band("simulated", 0, places, edge(band, Spread::low), edge(band, Spread::high))
                    .line("", 0, places, edge(band, Spread::median));
            if (band.curve().byRow() && width == WIDE) {
                figure.line("one simulation", Figure.GREY, places, band.nearest());
            }
        } else {
            band.noise()
                    .ifPresent(sd -> figure.band(
                            "noise",
                            0,
                            places,
                            shifted(band.nearest(), -Interval.NORMAL_REACH, sd),
                            shifted(band.nearest(), Interval.NORMAL_REACH, sd)));
            figure.line("simulated", 0, places, band.nearest());
        }
        return figure.errorBars(places, band.observed(), band.errors())
                .observations("observed", places, band.observed());
    }

    private Figure residuals(Band band, int width) {
        double[] places = band.curve().places();
        double[] middle = prediction.hasBand() ? edge(band, Spread::median) : band.nearest();
        Figure figure = frame(band, width, 210).ruleAtY(0);
        if (band.noise().isPresent()) {
            double[] reach = Columns.constant(Interval.NORMAL_REACH, places.length);
            return figure.band("", 0, places, MathArrays.scale(-1, reach), reach)
                    .observations(
                            "",
                            places,
                            MathArrays.ebeDivide(
                                    less(band.observed(), middle), band.noise().get()));
        }
        if (prediction.hasBand()) {
            figure.band("", 0, places, less(edge(band, Spread::low), middle), less(edge(band, Spread::high), middle));
        }
        return figure.observations("", places, less(band.observed(), middle));
    }

    private static Figure frame(Band band, int width, int height) {
        String along = band.curve().along();
        boolean whole = Arrays.stream(band.curve().places()).allMatch(place -> place == Math.rint(place));
        Scale scale = band.curve().dated() ? Scale.dates(along) : whole ? Scale.whole(along) : Scale.linear(along);
        return new Figure(band.curve().title(), scale, Scale.linear("")).size(width, height);
    }

    private void addChecks(Page page) {
        List<Statistic> statistics =
                prediction.statistics().stream().limit(MOST_CHECKS).toList();
        if (prediction.bands().isEmpty()) {
            page.note(source());
        }
        page.markup("<div class=\"wrapping\">")
                .table(
                        List.of("statistic", "observed", "simulated"),
                        statistics.stream().map(this::cells).toList())
                .markup("</div>");
        if (!prediction.hasBand()) {
            return;
        }
        Figure figure = new Figure(
                        "",
                        Scale.linear("observed, in deviations").including(-4, 4),
                        Scale.names(statistics.stream().map(Statistic::name).toList()))
                .size(FitPage.PANEL, 60 + 20 * statistics.size())
                .band("", 0, new double[] {-2, 2}, twice(-0.4), twice(statistics.size() - 0.6));
        for (int i = 0; i < statistics.size(); i++) {
            double score = Math.max(
                    -FARTHEST_SHOWN, Math.min(FARTHEST_SHOWN, statistics.get(i).score()));
            figure.observations("", new double[] {score}, new double[] {i});
        }
        int all = prediction.statistics().size();
        page.figures(
                (statistics.size() < all ? "The worst " + statistics.size() + " of " + all + " statistics. " : "")
                        + "The band is the simulations' range, which one statistic in twenty leaves by chance.",
                List.of(figure));
    }

    private List<String> cells(Statistic statistic) {
        Spread simulated = statistic.simulated();
        double width = simulated.high() - simulated.low();
        if (!prediction.hasBand()) {
            return List.of(
                    statistic.name(), Digits.rounded(statistic.observed(), 0), Digits.rounded(simulated.median(), 0));
        }
        return List.of(
                statistic.name(),
                Digits.rounded(statistic.observed(), width),
                Digits.rounded(simulated.low(), width) + " to " + Digits.rounded(simulated.high(), width));
    }

    private static double[] twice(double value) {
        return new double[] {value, value};
    }

    private static double[] edge(Band band, ToDoubleFunction<Spread> edge) {
        return band.simulated().stream().mapToDouble(edge).toArray();
    }

    private static double[] less(double[] values, double[] middle) {
        return MathArrays.ebeSubtract(values, middle);
    }

    private static double[] shifted(double[] values, double times, double[] deviations) {
        return MathArrays.ebeAdd(values, MathArrays.scale(times, deviations));
    }
}
