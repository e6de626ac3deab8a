package org.krabc.data;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.krabc.kernel.internal.Loops;

/** Transformations of one column that the automatic features are built from. None changes its argument. */
final class ColumnTransforms {
    private static final long BITS_OF_ONE = Double.doubleToRawLongBits(1);
    private static final int PILOT_SIZE = 32;

    private ColumnTransforms() {}

    /** Linear from −1 to 1 and close to a base-2 logarithm beyond. It reads the exponent bits, so it costs no log. */
    static double compress(double x) {
        return Math.copySign((Double.doubleToRawLongBits(1 + Math.abs(x)) - BITS_OF_ONE) * 0x1p-52, x);
    }

    /** The inverse of {@link #compress}. */
    static double expand(double y) {
        return Math.copySign(Double.longBitsToDouble((long) (Math.abs(y) * 0x1p52) + BITS_OF_ONE) - 1, y);
    }

    /** A column with its bulk in the linear part of {@link #compress}, so that no single value can dominate a sum. */
    record Tamed(double[] values, double centre, double width) {
        double original(double compressed) {
            return centre + width * expand(compressed);
        }
    }

    static Tamed compress(double[] column) {
        double[] pilot = new double[Math.min(column.length, PILOT_SIZE)];
        Arrays.setAll(pilot, i -> column[(int) ((2L * i + 1) * column.length / (2L * pilot.length))]);
        Arrays.sort(pilot);
        double centre = pilot[pilot.length / 2];
        double width = 1.5 * (pilot[pilot.length - 1 - pilot.length / 8] - pilot[pilot.length / 8]);
        if (!(width > 0)) {
            width = Arrays.stream(column).map(x -> Math.abs(x - centre)).max().orElseThrow();
        }
        double perWidth = width > 1e-300 ? 1 / width : 0;
        double[] values = new double[column.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = compress((column[i] - centre) * perWidth);
        }
        return new Tamed(values, centre, width);
    }

    /** A logarithm that takes 0 and either sign, turning linear below the smallest observed magnitude. */
    static UnaryOperator<double[]> logarithm(double[] observed) {
        double smallest = Arrays.stream(observed)
                .map(Math::abs)
                .filter(x -> x > 1e-100)
                .min()
                .orElse(1);
        return column -> {
            double[] logs = new double[column.length];
            for (int i = 0; i < logs.length; i++) {
                logs[i] = Math.copySign(Math.log(1 + Math.abs(column[i]) / smallest), column[i]);
            }
            return logs;
        };
    }

    static double[] differences(double[] column) {
        double[] differences = new double[column.length - 1];
        for (int i = 0; i < differences.length; i++) {
            differences[i] = column[i + 1] - column[i];
        }
        return differences;
    }

    static double[] magnitudes(double[] column) {
        double[] magnitudes = new double[column.length];
        for (int i = 0; i < magnitudes.length; i++) {
            magnitudes[i] = Math.abs(column[i]);
        }
        return magnitudes;
    }

    static double[] shifted(double[] column, double origin) {
        double[] shifted = new double[column.length];
        for (int i = 0; i < shifted.length; i++) {
            shifted[i] = column[i] - origin;
        }
        return shifted;
    }

    /** Mean 0 and length 1, so that {@link #lagged} gives correlations; all 0 if the column is constant. */
    static double[] standardised(double[] column) {
        double[] centred = shifted(column, BlockMeans.mean(column, 0, column.length));
        double length = Math.sqrt(lagged(centred, centred, 0));
        double factor = length > 1e-150 ? 1 / length : 0;
        for (int i = 0; i < centred.length; i++) {
            centred[i] *= factor;
        }
        return centred;
    }

    /** The sum of {@code later[i + lag] * earlier[i]}. */
    static double lagged(double[] later, double[] earlier, int lag) {
        return Loops.fastest().dot(later, lag, earlier, Math.min(later.length - lag, earlier.length));
    }
}
