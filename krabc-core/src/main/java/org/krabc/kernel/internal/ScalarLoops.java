package org.krabc.kernel.internal;

import java.util.Arrays;

/** The inner loops in plain Java: the reference, and the fallback where there is no fused multiply-add. */
final class ScalarLoops implements Loops {
    static final Loops PLAIN = new ScalarLoops();

    private ScalarLoops() {}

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
    public void log(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = Math.log(values[i]);
        }
    }

    @Override
    public void oddPolynomial(double[] values, double[] coefficients, int count) {
        for (int i = 0; i < count; i++) {
            double sum = 0;
            for (double coefficient : coefficients) {
                sum = sum * values[i] * values[i] + coefficient;
            }
            values[i] *= sum;
        }
    }

    @Override
    public void addColumns(double[] panel, int from, int to, double[] x, double[] sums, int at) {
        for (int k = from; k < to; k++) {
            for (int r = 0; r < PANEL; r++) {
                sums[at + r] += panel[k * PANEL + r] * x[k];
            }
        }
    }

    @Override
    public void multiplyPanel(double[] panel, int first, double[] x, double[] rowSums, double[] columnSums) {
        for (int k = 0; k < first + PANEL; k++) {
            for (int r = 0; r < PANEL; r++) {
                rowSums[first + r] += panel[k * PANEL + r] * x[k];
                columnSums[k * COLUMN_SUMS + r % COLUMN_SUMS] += panel[k * PANEL + r] * x[first + r];
            }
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
