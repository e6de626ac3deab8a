package org.krabc.bench.page;

/**
 * A chart in SVG.
 *
 * @deprecated it was public by accident, and gains nothing new
 */
@Deprecated
public final class Figure {
    public static final int GREY = org.krabc.fit.internal.draw.Figure.GREY;

    final org.krabc.fit.internal.draw.Figure figure;

    public Figure(String title, String xLabel, String yLabel) {
        figure = new org.krabc.fit.internal.draw.Figure(title, xLabel, yLabel);
    }

    public Figure(String title, Scale x, Scale y) {
        figure = new org.krabc.fit.internal.draw.Figure(title, x.scale, y.scale);
    }

    public Figure size(int width, int height) {
        figure.size(width, height);
        return this;
    }

    public Figure line(String name, int style, double[] xs, double[] ys) {
        figure.line(name, style, xs, ys);
        return this;
    }

    public Figure markedLine(String name, int style, double[] xs, double[] ys) {
        figure.markedLine(name, style, xs, ys);
        return this;
    }

    public Figure dots(String name, int style, double[] xs, double[] ys) {
        figure.dots(name, style, xs, ys);
        return this;
    }

    public Figure markers(String name, int style, double[] xs, double[] ys) {
        figure.markers(name, style, xs, ys);
        return this;
    }

    public Figure bars(String name, int style, double[] edges, double[] heights) {
        figure.bars(name, style, edges, heights);
        return this;
    }

    public Figure band(String name, int style, double[] xs, double[] lows, double[] highs) {
        figure.band(name, style, xs, lows, highs);
        return this;
    }

    public Figure ruleAtX(double value) {
        figure.ruleAtX(value);
        return this;
    }

    public Figure ruleAtY(double value) {
        figure.ruleAtY(value);
        return this;
    }

    public String svg() {
        return figure.svg();
    }
}
