package org.krabc.fit.internal.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A chart, built up layer by layer. A layer's {@code name} goes in the legend unless it is empty. Its {@code style} is
 * any number from 0, or {@link #GREY}; no two styles below 21 have the same colour and dashes. Points that are not
 * finite, or not positive on a log scale, are left out, and break a line.
 */
public final class Figure {
    /** The style of backgrounds. */
    public static final int GREY = -1;

    private static final int MOST_MARKED = 60;

    /** How a layer is drawn. */
    enum Mark {
        LINE,
        MARKED_LINE,
        DOTS,
        MARKERS,
        BARS,
        BAND,
        CELLS
    }

    /** Points (x, y); a bar runs from x across to {@code to}, a band from y up to it, and a cell has it as its value. */
    record Layer(Mark mark, String name, int style, double[] x, double[] y, double[] to) {
        Layer as(Mark other) {
            return new Layer(other, name, style, x, y, to);
        }
    }

    /** A dashed line across the whole plot. */
    record Rule(boolean vertical, double at) {}

    final String title;
    final Scale x;
    final Scale y;
    final List<Layer> layers = new ArrayList<>();
    final List<Rule> rules = new ArrayList<>();
    int width = 520;
    int height = 340;

    /** An empty chart with linear axes. */
    public Figure(String title, String xLabel, String yLabel) {
        this(title, Scale.linear(xLabel), Scale.linear(yLabel));
    }

    /** An empty chart with these axes. */
    public Figure(String title, Scale x, Scale y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    /** Sets the size in pixels; a page shrinks what does not fit. */
    public Figure size(int newWidth, int newHeight) {
        width = newWidth;
        height = newHeight;
        return this;
    }

    /** Joins points in the order given. */
    public Figure line(String name, int style, double[] xs, double[] ys) {
        return add(Mark.LINE, name, style, xs, ys, ys);
    }

    /** As {@link #line}, with the style's symbol at each point. */
    public Figure markedLine(String name, int style, double[] xs, double[] ys) {
        return add(Mark.MARKED_LINE, name, style, xs, ys, ys);
    }

    /** Small dots, for many points. */
    public Figure dots(String name, int style, double[] xs, double[] ys) {
        return add(Mark.DOTS, name, style, xs, ys, ys);
    }

    /** The style's symbol at each point, for a few points. */
    public Figure markers(String name, int style, double[] xs, double[] ys) {
        return add(Mark.MARKERS, name, style, xs, ys, ys);
    }

    /** Data, in black: as discs if they are few, and else as dots. */
    public Figure observations(String name, double[] xs, double[] ys) {
        return xs.length <= MOST_MARKED ? markers(name, Styles.BLACK_DISC, xs, ys) : dots(name, Styles.BLACK, xs, ys);
    }

    /** An upright line through each point, so far to either side. */
    public Figure errorBars(double[] xs, double[] ys, double[] errors) {
        int[] shown = IntStream.range(0, xs.length).filter(i -> errors[i] > 0).toArray();
        return shown.length == 0
                ? this
                : line(
                        "",
                        Styles.BLACK,
                        Arrays.stream(shown)
                                .boxed()
                                .flatMapToDouble(i -> DoubleStream.of(xs[i], xs[i], Double.NaN))
                                .toArray(),
                        Arrays.stream(shown)
                                .boxed()
                                .flatMapToDouble(i -> DoubleStream.of(ys[i] - errors[i], ys[i] + errors[i], Double.NaN))
                                .toArray());
    }

    /** A histogram: bar i stands between edges i and i + 1. */
    public Figure bars(String name, int style, double[] edges, double[] heights) {
        double[] lefts = Arrays.copyOf(edges, heights.length);
        return add(Mark.BARS, name, style, lefts, heights, Arrays.copyOfRange(edges, 1, heights.length + 1));
    }

    /** A pale area between two curves. */
    public Figure band(String name, int style, double[] xs, double[] lows, double[] highs) {
        return add(Mark.BAND, name, style, xs, lows, highs);
    }

    /** A map on two scales of {@link Scale#cells}. Each cell shows its value, and the higher that is on a log scale, the darker. */
    public Figure cells(double[] xs, double[] ys, double[] values) {
        return add(Mark.CELLS, "", 1, xs, ys, values);
    }

    /** A dashed vertical line, which the axis stretches to show. */
    public Figure ruleAtX(double value) {
        rules.add(new Rule(true, value));
        return this;
    }

    /** A dashed horizontal line, which the axis stretches to show. */
    public Figure ruleAtY(double value) {
        rules.add(new Rule(false, value));
        return this;
    }

    /** The chart as an SVG element that can stand in a page or be a file. The same chart gives the same bytes. */
    public String svg() {
        return Svg.of(this);
    }

    Figure resized(int newWidth, int newHeight) {
        Figure copy = new Figure(title, x, y).size(newWidth, newHeight);
        copy.layers.addAll(layers);
        copy.rules.addAll(rules);
        return copy;
    }

    /** All that one axis must show. */
    List<double[]> extent(boolean horizontal) {
        List<double[]> values = new ArrayList<>();
        for (Rule rule : rules) {
            if (rule.vertical() == horizontal) {
                values.add(new double[] {rule.at()});
            }
        }
        for (Layer layer : layers) {
            values.add(horizontal ? layer.x() : layer.y());
            if (layer.mark() == Mark.BARS) {
                values.add(horizontal ? layer.to() : new double[] {0});
            } else if (!horizontal && layer.mark() != Mark.CELLS) {
                values.add(layer.to());
            }
        }
        return values;
    }

    private Figure add(Mark mark, String name, int style, double[] xs, double[] ys, double[] to) {
        if (xs.length != ys.length || xs.length != to.length) {
            throw new IllegalArgumentException("the coordinates of '" + name + "' differ in length");
        }
        layers.add(new Layer(mark, name, style, xs.clone(), ys.clone(), to.clone()));
        return this;
    }
}
