package org.krabc.fit.internal.draw;

import java.util.ArrayList;
import java.util.List;
import org.krabc.fit.internal.draw.Figure.Layer;

/**
 * Lays out a {@link Figure}: its title, axes and legend around the {@link Plot}. Java's chart libraries measure text with
 * the machine's fonts, and loading those takes longer than a whole fit. So widths are estimated, on the wide side.
 */
final class Svg {
    private static final double LETTER = 7.4;
    private static final double TITLE_LETTER = 8.2;
    /** From here on, as in Chinese, letters are as wide as they are high. */
    private static final int FIRST_SQUARE = 0x2e80;

    private static final int LINE = 18;
    private static final int GAP = 6;
    private static final int RIGHT = 16;
    private static final int SWATCH = 26;

    /** Of a figure that stands alone. */
    private static final int LEAST_WIDTH = 400;

    private static final int LEAST_HEIGHT = 200;
    private static final int LARGEST = 20_000;

    /** A layer in the legend, with its left edge and its line. */
    private record Key(Layer layer, int x, int line) {}

    private final Figure figure;
    private final StringBuilder svg = new StringBuilder();

    private boolean clipped;

    private Svg(Figure figure) {
        this.figure = figure;
    }

    static String of(Figure figure) {
        return new Svg(figure).draw();
    }

    /** The figure, enlarged until each of its labels has room. */
    static String whole(Figure figure) {
        Figure sized = figure.resized(Math.max(figure.width, LEAST_WIDTH), Math.max(figure.height, LEAST_HEIGHT));
        while (true) {
            Svg attempt = new Svg(sized);
            String drawn = attempt.draw();
            if (!attempt.clipped || sized.width > LARGEST) {
                return drawn;
            }
            sized = sized.resized(
                    sized.width * 5 / 4, sized.height * (width(sized.y.label()) > sized.height / 2 ? 5 : 4) / 4);
        }
    }

    private String draw() {
        svg.append("<svg xmlns='http://www.w3.org/2000/svg' role='img' width='")
                .append(figure.width)
                .append("' height='")
                .append(figure.height)
                .append("' viewBox='0 0 ")
                .append(figure.width)
                .append(' ')
                .append(figure.height)
                .append("' font-family='Helvetica,Arial,sans-serif' font-size='12' text-anchor='middle'")
                .append(" fill='#1b1f24' stroke-linecap='round' stroke-linejoin='round'><title>")
                .append(escaped(figure.title))
                .append("</title><rect width='100%' height='100%' fill='#fff'/>");
        List<Key> keys = keys();
        int legendTop = figure.height
                - (keys.isEmpty() ? 0 : LINE * (keys.get(keys.size() - 1).line() + 1));
        int top = figure.title.isEmpty() ? 2 * GAP : LINE + 2 * GAP;
        int bottom = legendTop - LINE * (figure.x.label().isEmpty() ? 1 : 2) - GAP;
        DrawnAxis y = figure.y.axis(figure.extent(false), (bottom - top) / 28, true);
        int labels =
                y.ticks().stream().mapToInt(tick -> width(tick.text())).max().orElse(0);
        int left =
                Math.min(figure.width / 2, labels) + 2 * GAP + (figure.y.label().isEmpty() ? 0 : LINE);
        DrawnAxis x = figure.x.axis(figure.extent(true), (figure.width - RIGHT - left) / 52, false);
        Plot plot = new Plot(svg, x, y, left, top, figure.width - RIGHT, bottom);

        text(
                figure.width / 2,
                LINE,
                cut(figure.title, figure.width * LETTER / TITLE_LETTER),
                " font-size='14' font-weight='bold'");
        plot.grid();
        label(plot, left - GAP);
        figure.layers.forEach(plot::draw);
        figure.rules.forEach(plot::draw);
        for (Key key : keys) {
            int middle = legendTop + LINE * key.line() + LINE / 2;
            plot.swatch(key.layer(), key.x(), middle, SWATCH);
            text(key.x() + SWATCH + GAP, middle + 4, key.layer().name(), " text-anchor='start'");
        }
        return svg.append("</svg>").toString();
    }

    private void label(Plot plot, int edge) {
        int taken = 0;
        for (DrawnAxis.Tick tick : plot.x().ticks()) {
            // A long label at the end of the axis is moved in, not cut off.
            int half = width(tick.text()) / 2;
            int across = Math.max(half, Math.min((int) plot.across(tick.place()), figure.width - half));
            clipped |= across - half < taken;
            taken = across + half;
            text(across, plot.bottom() + LINE - 2, tick.text(), "");
        }
        for (DrawnAxis.Tick tick : plot.y().ticks()) {
            text(edge, (int) plot.down(tick.place()) + 4, cut(tick.text(), edge), " text-anchor='end'");
        }
        String across = cut(figure.x.label(), plot.right() - plot.left());
        text((plot.left() + plot.right()) / 2, plot.bottom() + 2 * LINE - 2, across, "");
        int middle = (plot.top() + plot.bottom()) / 2;
        text(-middle, LINE - GAP, cut(figure.y.label(), 2 * middle), " transform='rotate(-90)'");
    }

    /** Named layers, from left to right and then on the next line. */
    private List<Key> keys() {
        List<Key> keys = new ArrayList<>();
        int x = GAP;
        int line = 0;
        for (Layer layer : figure.layers) {
            if (!layer.name().isEmpty()) {
                int width = SWATCH + 3 * GAP + width(layer.name());
                if (x > GAP && x + width > figure.width) {
                    x = GAP;
                    line++;
                }
                clipped |= x + width > figure.width;
                keys.add(new Key(layer, x, line));
                x += width;
            }
        }
        return keys;
    }

    private void text(int x, int y, String text, String attributes) {
        if (!text.isEmpty()) {
            svg.append("<text x='")
                    .append(x)
                    .append("' y='")
                    .append(y)
                    .append('\'')
                    .append(attributes);
            svg.append('>').append(escaped(text)).append("</text>");
        }
    }

    /** XML has no place for control characters. */
    private static String escaped(String text) {
        return Page.escape(text.replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", " "));
    }

    private static int width(String text) {
        return (int) Math.ceil(text.codePoints()
                .mapToDouble(letter -> letter >= FIRST_SQUARE || "mwMW@%".indexOf(letter) >= 0
                        ? 12
                        : Character.isUpperCase(letter) ? 9 : LETTER)
                .sum());
    }

    private String cut(String text, double room) {
        if (width(text) <= room) {
            return text;
        }
        clipped = true;
        int kept = Math.max(1, (int) (text.codePointCount(0, text.length()) * room / width(text)) - 1);
        return text.substring(0, text.offsetByCodePoints(0, kept)) + "…";
    }
}
