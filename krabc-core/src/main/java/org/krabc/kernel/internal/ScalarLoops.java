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
    public void addScaled(float[] target, float factor, float[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }

    @Override
    public void addEnergyTerms(double[] pair, int columns, int sets, double[] table) {
        ScalarEnergy.PLAIN.addTerms(pair, columns, sets, table);
    }

    @Override
    public void addEnergyTerms(float[] pair, int columns, int sets, float[] table) {
        ScalarEnergy.PLAIN.addTerms(pair, columns, sets, table);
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
        for (int c = 0; c < PANEL; c += 2) {
            for (int r = 0; r < PANEL; r += 3) {
                subtractBlock(panel, other, (start + c) * PANEL + r, from * PANEL + r, to * PANEL, c - r);
            }
        }
    }

    /** Three rows by two columns, whose sums stay in registers. */
    private static void subtractBlock(double[] panel, double[] other, int at, int from, int to, int offset) {
        double left0 = 0;
        double left1 = 0;
        double left2 = 0;
        double right0 = 0;
        double right1 = 0;
        double right2 = 0;
        for (int i = from; i < to; i += PANEL) {
            double left = other[i + offset];
            double right = other[i + offset + 1];
            left0 += left * panel[i];
            left1 += left * panel[i + 1];
            left2 += left * panel[i + 2];
            right0 += right * panel[i];
            right1 += right * panel[i + 1];
            right2 += right * panel[i + 2];
        }
        panel[at] -= left0;
        panel[at + 1] -= left1;
        panel[at + 2] -= left2;
        panel[at + PANEL] -= right0;
        panel[at + PANEL + 1] -= right1;
        panel[at + PANEL + 2] -= right2;
    }

    @Override
    public void divideTile(double[] panel, double[] other, int start) {
        for (int c = 0; c < PANEL; c++) {
            subtractEarlierColumns(panel, other, start, c);
            int column = (start + c) * PANEL;
            for (int r = 0; r < PANEL; r++) {
                panel[column + r] /= other[column + c];
            }
        }
    }

    private static void subtractEarlierColumns(double[] panel, double[] other, int start, int c) {
        int column = (start + c) * PANEL;
        for (int k = start; k < start + c; k++) {
            double factor = other[k * PANEL + c];
            for (int r = 0; r < PANEL; r++) {
                panel[column + r] -= factor * panel[k * PANEL + r];
            }
        }
    }
}
