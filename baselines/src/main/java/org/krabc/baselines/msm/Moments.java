package org.krabc.baselines.msm;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.baselines.internal.LocationScale;
import org.krabc.data.Data;
import org.krabc.kernel.internal.Loops;

/**
 * The moments of a data set whose columns are standardised as the observed ones: powers, and products of columns. A
 * series adds products at lags 1, 2, 4 and so on, and products with slow cosines of time, which keep its order.
 */
final class Moments {
    /** Products are taken of columns at most this far apart, so that their number stays linear in the columns. */
    private static final int NEIGHBOURS = 16;

    private static final int LONGEST_LAG = 32;
    /** A term that barely varies in the observed data must not take all the weight. */
    private static final double LEAST_VARIANCE = 0.1;

    /** Takes a moment as the mean of a[from + i] * b[i] * exp(logScale). */
    private interface Sink {
        void accept(double[] a, int from, double[] b, double logScale);
    }

    private final Data observed;
    private final int powers;
    private final boolean raw;
    private final double[] centres;
    private final double[] spreads;
    private final double[][] cosines;

    Moments(Data observed, int powers, boolean raw) {
        this.observed = observed;
        this.powers = powers;
        this.raw = raw;
        LocationScale location = raw ? LocationScale.byMoments(observed) : LocationScale.byQuartiles(observed);
        centres = location.centres();
        spreads = location.spreads();
        int rows = observed.rows();
        cosines = new double[observed.kind() == Data.Kind.SERIES ? Math.min(powers, rows - 1) : 0][rows];
        for (int k = 0; k < cosines.length; k++) {
            double frequency = Math.PI * (k + 1) / rows;
            Arrays.setAll(cosines[k], i -> Math.sqrt(2) * Math.cos(frequency * (i + 0.5)));
        }
    }

    /** Each moment is weighted by the reciprocal of its term's variance in the observed data. */
    Criterion criterion() {
        DoubleStream.Builder variances = DoubleStream.builder();
        visit(observed, (a, from, b, logScale) -> {
            double[] terms = IntStream.range(0, a.length - from)
                    .mapToDouble(i -> a[from + i] * b[i])
                    .toArray();
            variances.add(Math.max(LEAST_VARIANCE, StatUtils.populationVariance(terms) * Math.exp(2 * logScale)));
        });
        return new Criterion(this::of, of(observed), variances.build().toArray());
    }

    private double[] of(Data data) {
        Loops loops = Loops.fastest();
        DoubleStream.Builder moments = DoubleStream.builder();
        visit(
                data,
                (a, from, b, logScale) -> moments.add(loops.dot(a, from, b, a.length - from) / (a.length - from))
                        .add(logScale));
        return moments.build().toArray();
    }

    private void visit(Data data, Sink sink) {
        double[][] columns = new double[data.columns()][];
        double[] logScales = new double[columns.length];
        double[] power = new double[data.rows()];
        int longestLag = cosines.length == 0 ? 0 : Math.min(LONGEST_LAG, data.rows() / 2);
        for (int j = 0; j < columns.length; j++) {
            double[] column = data.column(j);
            columns[j] = column;
            logScales[j] = standardise(column, centres[j], spreads[j]);
            Arrays.fill(power, 1);
            for (int k = 1; k <= powers; k++) {
                sink.accept(power, 0, column, k * logScales[j]);
                multiply(power, column);
            }
            for (int other = Math.max(0, j - NEIGHBOURS); other < j && powers > 1; other++) {
                sink.accept(columns[other], 0, column, logScales[other] + logScales[j]);
            }
            for (int lag = 1; lag <= longestLag; lag *= 2) {
                sink.accept(column, lag, column, 2 * logScales[j]);
            }
            for (double[] cosine : cosines) {
                sink.accept(cosine, 0, column, logScales[j]);
            }
        }
    }

    /** Standardises in place, and gives the logarithm of a factor that was taken out to keep the powers finite. */
    private double standardise(double[] column, double centre, double spread) {
        double unit = 1 / spread;
        for (int i = 0; i < column.length; i++) {
            column[i] = (column[i] - centre) * unit;
        }
        if (!raw) {
            // At most 350, so that all powers are finite as they are.
            double[] logs = new double[column.length];
            for (int i = 0; i < column.length; i++) {
                // Bounded, so that the square is finite.
                double size = Math.min(Math.abs(column[i]), 1e150);
                logs[i] = size + Math.sqrt(size * size + 1);
            }
            Loops.fastest().log(logs, logs.length);
            for (int i = 0; i < column.length; i++) {
                column[i] = Math.copySign(logs[i], column[i]);
            }
            return 0;
        }
        double largest = 1;
        for (double value : column) {
            largest = Math.abs(value) > largest ? Math.abs(value) : largest;
        }
        MathArrays.scaleInPlace(1 / largest, column);
        return Math.log(largest);
    }

    private static void multiply(double[] power, double[] column) {
        for (int i = 0; i < power.length; i++) {
            power[i] *= column[i];
        }
    }
}
