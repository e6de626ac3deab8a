package org.krabc.kernel;

import java.util.Arrays;

/** The inner loops in plain Java: the reference, and the fallback where there is no fused multiply-add. */
final class ScalarArithmetic implements Arithmetic {
    static final Arithmetic PLAIN = new ScalarArithmetic();

    private ScalarArithmetic() {}

    @Override
    public boolean isVectorised() {
        return false;
    }

    @Override
    public double dot(double[] a, int from, double[] b, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[from + i] * b[i];
        }
        return sum;
    }

    @Override
    public void addScaled(double[] target, double factor, double[] source, int count) {
        for (int i = 0; i < count; i++) {
            target[i] += factor * source[i];
        }
    }

    @Override
    public void exp(double[] values, double factor, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = Math.exp(factor * values[i]);
        }
    }

    @Override
    public void squaredDistances(double[] point, double[] others, int stride, int count, double[] out, int from) {
        Arrays.fill(out, from, from + count, 0);
        for (int j = 0; j < point.length; j++) {
            for (int i = 0; i < count; i++) {
                double difference = others[j * stride + i] - point[j];
                out[from + i] += difference * difference;
            }
        }
    }

    @Override
    public void subtractProducts(double[] panel, double[] other, int start, int from, int to) {
        for (int c = 0; c < PANEL; c++) {
            subtractColumns(panel, other, from, to, start, c);
        }
    }

    @Override
    public void divideTile(double[] panel, double[] other, int start) {
        for (int c = 0; c < PANEL; c++) {
            subtractColumns(panel, other, start, start + c, start, c);
            int column = (start + c) * PANEL;
            for (int r = 0; r < PANEL; r++) {
                panel[column + r] /= other[column + c];
            }
        }
    }

    private static void subtractColumns(double[] panel, double[] other, int from, int to, int start, int c) {
        int column = (start + c) * PANEL;
        for (int k = from; k < to; k++) {
            double factor = other[k * PANEL + c];
            for (int r = 0; r < PANEL; r++) {
                panel[column + r] -= factor * panel[k * PANEL + r];
            }
        }
    }
}
