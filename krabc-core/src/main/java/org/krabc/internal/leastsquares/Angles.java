package org.krabc.internal.leastsquares;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;

/**
 * The columns that wrap about, as a bearing does at north. A value there is compared with the data by the shorter arc.
 *
 * @param periods by column; 0 for one that does not wrap
 */
record Angles(Data data, double[] periods) {
    private static final double[] USUAL = {2 * Math.PI, 24, 360};
    /** A step of this share of the period, from one row to the next, is one across the seam. */
    private static final double JUMP = 0.75;

    /** A column wraps if its data jump from one end of a turn to the other, and no output leaves that turn. */
    static Angles of(Data data, List<Data> outputs) {
        int[] course = Cells.course(data);
        double[] periods = new double[data.columns()];
        Arrays.setAll(periods, j -> {
            DoubleSummaryStatistics range = Stream.concat(Stream.of(data), outputs.stream())
                    .flatMapToDouble(each -> Arrays.stream(each.column(j)))
                    .summaryStatistics();
            double jump = IntStream.range(1, course.length)
                    .mapToDouble(i -> Math.abs(data.get(course[i], j) - data.get(course[i - 1], j)))
                    .max()
                    .orElse(0);
            return DoubleStream.of(USUAL)
                    .filter(period -> jump > JUMP * period && !outputs.isEmpty())
                    .filter(period -> (range.getMin() >= 0 && range.getMax() <= 1.001 * period)
                            || Math.max(-range.getMin(), range.getMax()) <= 0.501 * period)
                    .findFirst()
                    .orElse(0);
        });
        return new Angles(data, periods);
    }

    /** An output, with each angle turned to lie nearest to the observed one. */
    Data unwrap(Data output) {
        if (Arrays.stream(periods).allMatch(period -> period == 0)) {
            return output;
        }
        double[][] columns = new double[periods.length][output.rows()];
        for (int j = 0; j < periods.length; j++) {
            for (int row = 0; row < output.rows(); row++) {
                double value = output.get(row, j);
                columns[j][row] = periods[j] == 0
                        ? value
                        : data.get(row, j) + Math.IEEEremainder(value - data.get(row, j), periods[j]);
            }
        }
        return Data.ofColumns(output.kind(), columns);
    }
}
