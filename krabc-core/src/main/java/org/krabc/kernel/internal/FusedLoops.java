package org.krabc.kernel.internal;

import static java.lang.Math.fma;

/**
 * The inner loops on scalar fused multiply-adds. This class fixes the order of every operation, and {@link
 * VectorLoops} keeps to it at any width, so both give the same bits.
 */
class FusedLoops implements Loops {
    /** A dot product has this many partial sums. */
    static final int SUMS = 16;

    /** Columns per pass, so that both panels' share of them stays in the first-level cache. */
    static final int DEPTH = 72;

    static final double LARGEST_EXPONENT = 700;
    static final double LOG2_E = 0x1.71547652b82fep0;
    static final double LN2_HIGH = 0x1.62e42fee00000p-1;
    static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    /** Adding this rounds to a whole number k and leaves the exponent bits of 2^k at the low end. */
    static final double ROUNDER = 0x1.8p52 + 1023;

    static final long BITS_OF_ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));
    static final long BITS_OF_ROUNDER = Double.doubleToRawLongBits(ROUNDER);

    @Override
    public boolean isVectorised() {
        return false;
    }

    @Override
    public double dot(double[] a, int from, double[] b, int count) {
        int whole = count - count % SUMS;
        double sum = whole == 0 ? 0 : everyOther(a, from, b, 0, whole) + everyOther(a, from, b, 1, whole);
        for (int i = whole; i < count; i++) {
            sum += a[from + i] * b[i];
        }
        return sum;
    }

    @Override
    public void addEnergyTerms(double[] pair, int columns, int sets, double[] table) {
        ScalarEnergy.FUSED.addTerms(pair, columns, sets, table);
    }

    @Override
    public void addEnergyTerms(float[] pair, int columns, int sets, float[] table) {
        ScalarEnergy.FUSED.addTerms(pair, columns, sets, table);
    }

    /** Half of the partial sums, added as a vector is folded in two. */
    private static double everyOther(double[] a, int from, double[] b, int first, int count) {
        double s0 = 0;
        double s2 = 0;
        double s4 = 0;
        double s6 = 0;
        double s8 = 0;
        double s10 = 0;
        double s12 = 0;
        double s14 = 0;
        for (int i = first; i < count; i += SUMS) {
            s0 = fma(a[from + i], b[i], s0);
            s2 = fma(a[from + i + 2], b[i + 2], s2);
            s4 = fma(a[from + i + 4], b[i + 4], s4);
            s6 = fma(a[from + i + 6], b[i + 6], s6);
            s8 = fma(a[from + i + 8], b[i + 8], s8);
            s10 = fma(a[from + i + 10], b[i + 10], s10);
            s12 = fma(a[from + i + 12], b[i + 12], s12);
            s14 = fma(a[from + i + 14], b[i + 14], s14);
        }
        return ((s0 + s8) + (s4 + s12)) + ((s2 + s10) + (s6 + s14));
    }

    @Override
    public void addScaled(double[] target, double factor, double[] source, int count) {
        // The JIT vectorises this loop by itself.
        ScalarLoops.PLAIN.addScaled(target, factor, source, count);
    }

    @Override
    public void addScaled(float[] target, float factor, float[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] = Math.fma(factor, source[i], target[i]);
        }
    }

    @Override
    public void exp(double[] values, double factor, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = exp(factor * values[i]);
        }
    }

    /** exp(x) = 2^k exp(r) with |r| at most ln(2) / 2, where the Taylor series to r^12 is exact to 2e-16. */
    static double exp(double exponent) {
        if (exponent < -LARGEST_EXPONENT) {
            return 0;
        }
        double x = exponent > LARGEST_EXPONENT ? LARGEST_EXPONENT : exponent;
        double rounded = fma(x, LOG2_E, ROUNDER);
        double k = rounded - ROUNDER;
        double r = fma(k, -LN2_LOW, fma(k, -LN2_HIGH, x));
        double series = fma(fma(fma(r, 1.0 / 479_001_600, 1.0 / 39_916_800), r, 1.0 / 3_628_800), r, 1.0 / 362_880);
        series = fma(fma(fma(fma(series, r, 1.0 / 40_320), r, 1.0 / 5040), r, 1.0 / 720), r, 1.0 / 120);
        series = fma(fma(fma(fma(fma(series, r, 1.0 / 24), r, 1.0 / 6), r, 0.5), r, 1.0), r, 1.0);
        return series * Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << 52);
    }

    @Override
    public void log(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = log(values[i]);
        }
    }

    /** log(2^k m) = k log(2) + 2 atanh(s) with s = (m − 1) / (m + 1) at most 0.172, so 10 terms are exact to 2e-17. */
    static double log(double x) {
        if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
            return Math.log(x);
        }
        long bits = Double.doubleToRawLongBits(x);
        long k = (bits - BITS_OF_ROOT_HALF) >> 52;
        double m = Double.longBitsToDouble(bits - (k << 52));
        double s = (m - 1) / (m + 1);
        double z = s * s;
        double series = fma(fma(fma(fma(z, 2.0 / 19, 2.0 / 17), z, 2.0 / 15), z, 2.0 / 13), z, 2.0 / 11);
        series = fma(fma(fma(fma(fma(series, z, 2.0 / 9), z, 2.0 / 7), z, 2.0 / 5), z, 2.0 / 3), z, 2.0);
        return fma((double) k, LN2_HIGH, fma((double) k, LN2_LOW, s * series));
    }

    @Override
    public void oddPolynomial(double[] values, double[] coefficients, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = oddPolynomial(values[i], coefficients);
        }
    }

    static double oddPolynomial(double x, double[] coefficients) {
        double sum = coefficients[0];
        for (int k = 1; k < coefficients.length; k++) {
            sum = fma(sum, x * x, coefficients[k]);
        }
        return sum * x;
    }

    @Override
    public void addColumns(double[] panel, int from, int to, double[] x, double[] sums, int at) {
        for (int r = 0; r < PANEL; r += 3) {
            double a = sums[at + r];
            double b = sums[at + r + 1];
            double c = sums[at + r + 2];
            for (int k = from; k < to; k++) {
                a = fma(panel[k * PANEL + r], x[k], a);
                b = fma(panel[k * PANEL + r + 1], x[k], b);
                c = fma(panel[k * PANEL + r + 2], x[k], c);
            }
            sums[at + r] = a;
            sums[at + r + 1] = b;
            sums[at + r + 2] = c;
        }
    }

    @Override
    public void multiplyPanel(double[] panel, int first, double[] x, double[] rowSums, double[] columnSums) {
        for (int k = 0; k < first + PANEL; k += DEPTH) {
            int end = Math.min(first + PANEL, k + DEPTH);
            for (int r = 0; r < COLUMN_SUMS; r += lanes()) {
                multiplyRows(panel, k, end, r, first + r, x, rowSums, columnSums);
            }
        }
    }

    int lanes() {
        return 1;
    }

    /** The rows r, r + 8 and r + 16 of some columns, which share a partial sum of each. */
    void multiplyRows(
            double[] panel, int from, int to, int r, int row, double[] x, double[] rowSums, double[] columnSums) {
        double a = rowSums[row];
        double b = rowSums[row + 8];
        double c = rowSums[row + 16];
        for (int k = from; k < to; k++) {
            double top = panel[k * PANEL + r];
            double middle = panel[k * PANEL + r + 8];
            double bottom = panel[k * PANEL + r + 16];
            a = fma(top, x[k], a);
            b = fma(middle, x[k], b);
            c = fma(bottom, x[k], c);
            int at = k * COLUMN_SUMS + r;
            columnSums[at] = fma(bottom, x[row + 16], fma(middle, x[row + 8], fma(top, x[row], columnSums[at])));
        }
        rowSums[row] = a;
        rowSums[row + 8] = b;
        rowSums[row + 16] = c;
    }

    @Override
    public void squaredDistances(double[] point, double[] others, int stride, int count, double[] out, int from) {
        int i = 0;
        for (; i + 4 <= count; i += 4) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int j = 0, at = i; j < point.length; j++, at += stride) {
                double d0 = others[at] - point[j];
                double d1 = others[at + 1] - point[j];
                double d2 = others[at + 2] - point[j];
                double d3 = others[at + 3] - point[j];
                s0 = fma(d0, d0, s0);
                s1 = fma(d1, d1, s1);
                s2 = fma(d2, d2, s2);
                s3 = fma(d3, d3, s3);
            }
            out[from + i] = s0;
            out[from + i + 1] = s1;
            out[from + i + 2] = s2;
            out[from + i + 3] = s3;
        }
        for (; i < count; i++) {
            out[from + i] = squaredDistance(point, others, stride, i);
        }
    }

    static double squaredDistance(double[] point, double[] others, int stride, int i) {
        double sum = 0;
        for (int j = 0; j < point.length; j++) {
            double difference = others[j * stride + i] - point[j];
            sum = fma(difference, difference, sum);
        }
        return sum;
    }

    @Override
    public void subtractProducts(double[] panel, double[] other, int start, int from, int to) {
        for (int k = from; k < to; k += DEPTH) {
            int end = Math.min(to, k + DEPTH);
            for (int row = 0; row < PANEL; row += 4) {
                for (int column = 0; column < PANEL; column += 2) {
                    subtractBlock(panel, other, k, end, (start + column) * PANEL + row, row, column);
                }
            }
        }
    }

    /** Four rows by two columns. */
    private static void subtractBlock(double[] panel, double[] other, int from, int to, int at, int row, int column) {
        double a0 = 0;
        double b0 = 0;
        double c0 = 0;
        double d0 = 0;
        double a1 = 0;
        double b1 = 0;
        double c1 = 0;
        double d1 = 0;
        for (int k = from * PANEL; k < to * PANEL; k += PANEL) {
            double first = other[k + column];
            double second = other[k + column + 1];
            a0 = fma(panel[k + row], first, a0);
            a1 = fma(panel[k + row], second, a1);
            b0 = fma(panel[k + row + 1], first, b0);
            b1 = fma(panel[k + row + 1], second, b1);
            c0 = fma(panel[k + row + 2], first, c0);
            c1 = fma(panel[k + row + 2], second, c1);
            d0 = fma(panel[k + row + 3], first, d0);
            d1 = fma(panel[k + row + 3], second, d1);
        }
        panel[at] -= a0;
        panel[at + 1] -= b0;
        panel[at + 2] -= c0;
        panel[at + 3] -= d0;
        panel[at + PANEL] -= a1;
        panel[at + PANEL + 1] -= b1;
        panel[at + PANEL + 2] -= c1;
        panel[at + PANEL + 3] -= d1;
    }

    @Override
    public void divideTile(double[] panel, double[] other, int start) {
        for (int c = 0; c < PANEL; c++) {
            int column = (start + c) * PANEL;
            for (int k = start * PANEL; k < column; k += PANEL) {
                double factor = -other[k + c];
                for (int row = 0; row < PANEL; row++) {
                    panel[column + row] = fma(panel[k + row], factor, panel[column + row]);
                }
            }
            double reciprocal = 1 / other[column + c];
            for (int row = 0; row < PANEL; row++) {
                panel[column + row] *= reciprocal;
            }
        }
    }
}
