package org.krabc.fit.internal.draw;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import org.krabc.fit.internal.draw.Figure.Layer;
import org.krabc.fit.internal.draw.Figure.Rule;

/** The rectangle of a figure in which its layers are drawn, each as one path. */
record Plot(StringBuilder svg, DrawnAxis x, DrawnAxis y, int left, int top, int right, int bottom) {

    double across(double place) {
        return left + x.shareOfPlace(place) * (right - left);
    }

    double down(double place) {
        return bottom + y.shareOfPlace(place) * (top - bottom);
    }

    void grid() {
        svg.append("<path fill='none' stroke='#e3e6ea' d='");
        box(left, top, right, bottom);
        x.ticks().forEach(tick -> segment(across(tick.place()), top, across(tick.place()), bottom));
        y.ticks().forEach(tick -> segment(left, down(tick.place()), right, down(tick.place())));
        close();
    }

    void draw(Rule rule) {
        svg.append("<path fill='none' stroke='#1b1f24' stroke-width='1.2' stroke-dasharray='5 4' d='");
        if (rule.vertical()) {
            segment(xOf(rule.at()), top, xOf(rule.at()), bottom);
        } else {
            segment(left, yOf(rule.at()), right, yOf(rule.at()));
        }
        close();
    }

    void draw(Layer layer) {
        if (layer.mark() == Figure.Mark.CELLS) {
            cells(layer);
            return;
        }
        open(layer);
        switch (layer.mark()) {
            case LINE, MARKED_LINE -> line(layer);
            // A line of no length with round ends: a tenth of the bytes of a circle.
            case DOTS -> stamp(layer, "h0");
            case MARKERS -> stamp(layer, Styles.symbol(layer.style()));
            case BARS -> {
                for (int i = 0; i < layer.x().length; i++) {
                    double base = Double.isNaN(yOf(0)) ? bottom : yOf(0);
                    box(xOf(layer.x()[i]), base, xOf(layer.to()[i]), yOf(layer.y()[i]));
                }
            }
            case BAND, CELLS -> band(layer);
        }
        close();
        if (layer.mark() == Figure.Mark.MARKED_LINE) {
            draw(layer.as(Figure.Mark.MARKERS));
        }
    }

    private void cells(Layer layer) {
        DoubleSummaryStatistics logs = Arrays.stream(layer.to())
                .map(StrictMath::log)
                .filter(Double::isFinite)
                .summaryStatistics();
        for (int i = 0; i < layer.x().length; i++) {
            double value = layer.to()[i];
            double share = (StrictMath.log(value) - logs.getMin()) / (logs.getMax() - logs.getMin());
            svg.append("<path fill='")
                    .append(Styles.colour(layer.style()))
                    .append("' fill-opacity='")
                    .append(Math.round(75 * (share > 0 ? share : 0)))
                    .append("%' d='");
            box(xOf(layer.x()[i] - 0.5), yOf(layer.y()[i] - 0.5), xOf(layer.x()[i] + 0.5), yOf(layer.y()[i] + 0.5));
            close();
            tenths(svg.append("<text text-anchor='middle' font-size='11' x='"), xOf(layer.x()[i]));
            tenths(svg.append("' y='"), yOf(layer.y()[i]) + 4);
            svg.append("'>")
                    .append(
                            Double.isFinite(value)
                                    ? String.format(Locale.ROOT, value >= 10 && value < 1e4 ? "%.0f" : "%.2g", value)
                                    : "")
                    .append("</text>");
        }
    }

    /** A sample of a layer, for the legend. */
    void swatch(Layer layer, int from, int middle, int width) {
        open(layer);
        switch (layer.mark()) {
            case LINE, MARKED_LINE -> segment(from, middle, from + width, middle);
            case DOTS -> stamp(from + width / 2.0, middle, "h0");
            case MARKERS -> stamp(from + width / 2.0, middle, Styles.symbol(layer.style()));
            case BARS, BAND, CELLS -> box(from, middle - 5, from + width, middle + 5);
        }
        close();
        if (layer.mark() == Figure.Mark.MARKED_LINE) {
            swatch(layer.as(Figure.Mark.MARKERS), from, middle, width);
        }
    }

    private void open(Layer layer) {
        String colour = Styles.colour(layer.style());
        svg.append("<path ");
        switch (layer.mark()) {
            case LINE, MARKED_LINE -> svg.append("fill='none' ").append(Styles.stroke(layer.style()));
            case DOTS ->
                svg.append("stroke-width='4' stroke-opacity='.7' stroke='")
                        .append(colour)
                        .append('\'');
            case MARKERS -> svg.append("fill='").append(colour).append('\'');
            case BARS -> svg.append("fill-opacity='.7' fill='").append(colour).append('\'');
            case BAND, CELLS ->
                svg.append("fill-opacity='.3' fill='").append(colour).append('\'');
        }
        svg.append(" d='");
    }

    private void close() {
        svg.append("'/>");
    }

    private void line(Layer layer) {
        boolean drawing = false;
        for (int i = 0; i < layer.x().length; i++) {
            drawing = point(drawing ? 'L' : 'M', xOf(layer.x()[i]), yOf(layer.y()[i]));
        }
    }

    /** Along the upper edge, and back along the lower. */
    private void band(Layer layer) {
        int count = layer.x().length;
        boolean begun = false;
        for (int k = 0; k < 2 * count; k++) {
            int i = k < count ? k : 2 * count - 1 - k;
            begun |= point(begun ? 'L' : 'M', xOf(layer.x()[i]), yOf(k < count ? layer.to()[i] : layer.y()[i]));
        }
    }

    private void stamp(Layer layer, String shape) {
        for (int i = 0; i < layer.x().length; i++) {
            stamp(xOf(layer.x()[i]), yOf(layer.y()[i]), shape);
        }
    }

    private void stamp(double across, double down, String shape) {
        if (point('M', across, down)) {
            svg.append(shape);
        }
    }

    private void segment(double x1, double y1, double x2, double y2) {
        if (point('M', x1, y1)) {
            point('L', x2, y2);
        }
    }

    private void box(double x1, double y1, double x2, double y2) {
        if (Double.isFinite(x2 + y2) && point('M', x1, y1)) {
            point('L', x2, y1);
            point('L', x2, y2);
            point('L', x1, y2);
            svg.append('z');
        }
    }

    /** Writes a point to a tenth of a pixel, if it has a place. */
    private boolean point(char command, double across, double down) {
        if (!Double.isFinite(across + down)) {
            return false;
        }
        tenths(svg.append(command), across);
        tenths(svg.append(' '), down);
        return true;
    }

    private static void tenths(StringBuilder text, double pixels) {
        long tenths = Math.max(0, Math.round(10 * pixels));
        text.append(tenths / 10);
        if (tenths % 10 != 0) {
            text.append('.').append(tenths % 10);
        }
    }

    private double xOf(double value) {
        return across(x.scale().place(value));
    }

    private double yOf(double value) {
        return down(y.scale().place(value));
    }
}
