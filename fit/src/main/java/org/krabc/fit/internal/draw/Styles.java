package org.krabc.fit.internal.draw;

/** Okabe and Ito's colours, which colour-blind readers can tell apart, less the yellow; then dashes and symbols. */
final class Styles {
    static final int BLACK = 3;
    static final int BLACK_DISC = 10;

    private static final String[] COLOURS = {"#0072b2", "#d55e00", "#009e73", "#000", "#cc79a7", "#e69f00", "#56b4e9"};
    private static final String[] DASHES = {"", " stroke-dasharray='6 4'", " stroke-dasharray='1 4'"};

    /** Paths about the pen's place: a disc, a square, a triangle, a diamond and a triangle on its tip. */
    private static final String[] SYMBOLS = {
        "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
        "m-3-3h6v6h-6z",
        "m0-4l4 8h-8z",
        "m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z",
        "m0 4l4-8h-8z"
    };

    private Styles() {}

    static String colour(int style) {
        return style < 0 ? "#9aa2ab" : COLOURS[style % COLOURS.length];
    }

    /** The attributes of a line. The first style is for what a figure is about, so it is heavier. */
    static String stroke(int style) {
        return "stroke='" + colour(style) + "' stroke-width='" + (style < 0 ? "1.2" : style == 0 ? "2.4" : "1.6") + "'"
                + DASHES[Math.max(style, 0) / COLOURS.length % DASHES.length];
    }

    static String symbol(int style) {
        return SYMBOLS[Math.floorMod(style, SYMBOLS.length)];
    }
}
