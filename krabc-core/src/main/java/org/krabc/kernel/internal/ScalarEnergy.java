package org.krabc.kernel.internal;

import static org.krabc.kernel.internal.EnergyTable.GROUP;
import static org.krabc.kernel.internal.EnergyTable.cell;
import static org.krabc.kernel.internal.EnergyTable.place;

/** {@link Loops#addEnergyTerms} on scalars. */
enum ScalarEnergy {
    PLAIN,
    FUSED;

    void addTerms(double[] pair, int columns, int sets, double[] table) {
        double[] within = new double[sets];
        for (int i = 0; i < sets; i++) {
            int x = place(i, columns);
            within[i] = distance(pair, columns, x, x);
            for (int k = 0; k < i; k++) {
                int y = place(k, columns);
                table[cell(i, k)] +=
                        (distance(pair, columns, x, y) + distance(pair, columns, y, x)) - (within[i] + within[k]);
            }
        }
    }

    void addTerms(float[] pair, int columns, int sets, float[] table) {
        float[] within = new float[sets];
        for (int i = 0; i < sets; i++) {
            int x = place(i, columns);
            within[i] = distance(pair, columns, x, x);
            for (int k = 0; k < i; k++) {
                int y = place(k, columns);
                table[cell(i, k)] +=
                        (distance(pair, columns, x, y) + distance(pair, columns, y, x)) - (within[i] + within[k]);
            }
        }
    }

    /** From the first row of the set at x to the second row of the set at y. */
    private double distance(double[] pair, int columns, int x, int y) {
        double squared = 0;
        for (int j = 0; j < 2 * columns * GROUP; j += 2 * GROUP) {
            double difference = pair[x + j] - pair[y + j + GROUP];
            squared = this == FUSED ? Math.fma(difference, difference, squared) : squared + difference * difference;
        }
        return Math.sqrt(squared);
    }

    private float distance(float[] pair, int columns, int x, int y) {
        float squared = 0;
        for (int j = 0; j < 2 * columns * GROUP; j += 2 * GROUP) {
            float difference = pair[x + j] - pair[y + j + GROUP];
            squared = this == FUSED ? Math.fma(difference, difference, squared) : squared + difference * difference;
        }
        return (float) Math.sqrt(squared);
    }
}
