package org.krabc.fit.internal.problem;

import org.krabc.fit.internal.Digits;
import org.krabc.io.table.Column;

/** What is done to the observed columns before they are fitted. */
enum Transform {
    LOG("log"),
    DIFF("diff"),
    LOG_DIFF("log-diff");

    final String word;

    Transform(String word) {
        this.word = word;
    }

    /** Whether the first row of each group goes. */
    boolean differences() {
        return this != LOG;
    }

    /** The new value of each row of the file. A difference is missing where either of its values is. */
    double[] apply(double[] values, RowGroups units, Column column, DataFile file) {
        double[] result = new double[values.length];
        for (int[] unit : units.rows()) {
            double before = 0;
            for (int row : unit) {
                double now = this == DIFF ? values[row] : StrictMath.log(values[row]);
                result[row] = differences() ? now - before : now;
                if (!Double.isNaN(values[row]) && (!Double.isFinite(now) || Double.isInfinite(result[row]))) {
                    throw file.error(
                            row,
                            column,
                            word + " cannot be taken of " + Digits.exact(values[row])
                                    + "; mend the value or drop the transform");
                }
                before = now;
            }
        }
        return result;
    }
}
