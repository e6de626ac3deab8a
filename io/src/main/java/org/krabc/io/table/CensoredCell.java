package org.krabc.io.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A censored cell, such as {@code <0.05}.
 *
 * @param side -1 if the true value is below the limit, and 1 if it is above
 */
public record CensoredCell(Numeral numeral, int side) {
    /** The sign, and any space between it and a number. */
    public static final Pattern SIGN = Pattern.compile("[<>\\u2264\\u2265\\uff1c\\uff1e]=?\\h*+(?=[-+\\u2212.\\d])");

    public static @Nullable CensoredCell parse(String cell) {
        Matcher sign = SIGN.matcher(cell);
        Numeral numeral = sign.lookingAt() ? Numeral.parse(cell.substring(sign.end())) : null;
        return numeral == null || !Double.isFinite(numeral.value())
                ? null
                : new CensoredCell(numeral, "<\u2264\uff1c".indexOf(cell.charAt(0)) >= 0 ? -1 : 1);
    }

    public static boolean isLimit(String cell) {
        return parse(cell) != null;
    }
}
