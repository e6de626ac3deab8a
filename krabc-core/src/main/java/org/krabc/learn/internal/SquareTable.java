package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.internal.math.Matrices;

/** The features of a table whose rows and columns may be the same things, as a graph's are: its margins, and its short paths. */
final class SquareTable {
    private static final int FEWEST_ROWS = 8;
    private static final int MOST_ROWS = 210;

    private SquareTable() {}

    static boolean is(Data data) {
        return data.rows() == data.columns() && data.rows() >= FEWEST_ROWS && data.rows() <= MOST_ROWS;
    }

    static double[] features(Data table) {
        int size = table.rows();
        double[][] rows = IntStream.range(0, size).mapToObj(table::row).toArray(double[][]::new);
        double[][] columns = Matrices.transpose(rows);
        double[] out = Arrays.stream(rows).mapToDouble(StatUtils::sum).toArray();
        double[] in = Arrays.stream(columns).mapToDouble(StatUtils::sum).toArray();
        double total = 1;
        double returned = 0;
        double closed = 0;
        double cycles = 0;
        double paths = 1;
        for (int i = 0; i < size; i++) {
            returned += Matrices.dot(rows[i], columns[i]);
            paths += Math.abs(in[i] * out[i]);
            for (int j = 0; j < size; j++) {
                if (rows[i][j] != 0) {
                    total += Math.abs(rows[i][j]);
                    closed += rows[i][j] * Matrices.dot(rows[i], columns[j]);
                    cycles += rows[i][j] * Matrices.dot(rows[j], columns[i]);
                }
            }
        }
        // Triangles and the like as counts, and as shares of what could have been.
        double[] counts = {total, returned, closed, cycles, Matrices.dot(out, out), Matrices.dot(in, in), paths};
        return MathArrays.concatenate(
                Arrays.stream(counts).map(count -> Math.log1p(Math.abs(count))).toArray(),
                new double[] {
                    returned / total,
                    Math.log((Math.abs(returned) + 1) / (Math.abs(total - returned) + 1)),
                    closed / paths,
                    cycles / paths,
                    StatUtils.variance(out) / total,
                    StatUtils.variance(in) / total
                },
                MathArrays.scale(1 / Math.sqrt(total), out),
                MathArrays.scale(1 / Math.sqrt(total), in));
    }
}
