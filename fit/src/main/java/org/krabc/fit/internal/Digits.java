package org.krabc.fit.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for people, alike in every locale. */
public final class Digits {
    private static final int LEAST = 4;

    private Digits() {}

    public static String exact(double value) {
        if (!Double.isFinite(value)) {
            return value > 0 ? "inf" : value < 0 ? "-inf" : "nan";
        }
        // Double.toString changed in Java 19; this gives the same digits on every JVM.
        String digits = NumberOutput.toString(value, true);
        return digits.indexOf('E') < 0 && !digits.endsWith(".0") ? digits : plain(new BigDecimal(digits));
    }

    /** With digits enough to show a tenth of {@code spread}, where that is above 0. */
    public static String rounded(double value, double spread) {
        if (!Double.isFinite(value)) {
            return exact(value);
        }
        double resolving = spread > 0 ? Math.log10(Math.abs(value) / spread) + 3 : LEAST + 2;
        double whole = Math.abs(value) < 1e15 ? Math.log10(Math.abs(value)) + 1 : 0;
        int digits = (int) Math.min(15, Math.max(LEAST, Math.max(resolving, whole)));
        return plain(BigDecimal.valueOf(value).round(new MathContext(digits)));
    }

    private static String plain(BigDecimal value) {
        BigDecimal bare = value.stripTrailingZeros();
        return bare.scale() < 0 && bare.precision() - bare.scale() <= 15 ? bare.toPlainString() : bare.toString();
    }
}
