package org.krabc.fit.internal.draw;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import org.krabc.fit.internal.draw.Figure.Layer;
import org.krabc.fit.internal.draw.Figure.Mark;
import org.krabc.fit.internal.folder.Csv;

/** A figure's numbers, a point to a line. The last column is the far edge of a bar or a band, or the value of a cell. */
public final class FigureCsv {
    private static final MathContext DIGITS = new MathContext(6);

    private FigureCsv() {}

    public static String of(Figure figure) {
        StringBuilder csv = new StringBuilder(
                        Csv.texts(List.of("series", "mark", heading(figure.x, "x"), heading(figure.y, "y"), "value")))
                .append('\n');
        for (Layer layer : figure.layers) {
            boolean third = List.of(Mark.BARS, Mark.BAND, Mark.CELLS).contains(layer.mark());
            String start = (layer.name().isEmpty() ? "" : Csv.text(layer.name())) + ","
                    + layer.mark().name().toLowerCase(Locale.ROOT);
            for (int i = 0; i < layer.x().length; i++) {
                csv.append(String.join(
                                ",",
                                start,
                                cell(figure.x, layer.x()[i]),
                                cell(figure.y, layer.y()[i]),
                                third ? number(layer.to()[i]) : ""))
                        .append('\n');
            }
        }
        return csv.toString();
    }

    private static String heading(Scale scale, String otherwise) {
        return scale.label().isEmpty() ? otherwise : scale.label();
    }

    private static String cell(Scale scale, double value) {
        return scale.nameAt(value).map(Csv::text).orElseGet(() -> number(value));
    }

    private static String number(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString()
                : "";
    }
}
