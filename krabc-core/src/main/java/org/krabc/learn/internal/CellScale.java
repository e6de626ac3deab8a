package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;

/**
 * Puts one column on a scale where the observed values are about N(0, 1), and says which interval of that scale a value stands for.
 *
 * @param shift what is added before taking logarithms; 0 if none are taken
 * @param whole whether all values are whole numbers, of which the least and the most seen stand for all beyond them
 */
record CellScale(double shift, double centre, double unit, boolean whole, double least, double most) {
    /** Half the interval of a number that is not whole. Without one, a value that repeats would have an infinite density. */
    private static final double RESOLUTION = 0.005;

    /** Values that lie further out than this are compressed. */
    private static final double BULK = 4;

    private static final double FAR = 1000;

    /** From the observed column and the same column of some outputs. */
    static CellScale of(int column, Data observed, List<Data> outputs) {
        double[] seen = observed.column(column);
        double[] all = MathArrays.concatenate(
                seen,
                MathArrays.concatenate(
                        outputs.stream().map(data -> data.column(column)).toArray(double[][]::new)));
        boolean whole = Arrays.stream(all).allMatch(value -> value == Math.rint(value));
        double least = StatUtils.min(all);
        double shift = whole ? 1 : StatUtils.percentile(seen, 50) / 20;
        double[] logs =
                Arrays.stream(seen).map(value -> Math.log(value + shift)).toArray();
        boolean logged = least >= 0 && shift > 0 && skew(logs) < skew(seen) - 0.1;
        double[] bent = logged ? logs : seen;
        double unit = Math.sqrt(StatUtils.populationVariance(bent));
        return new CellScale(
                logged ? shift : 0, StatUtils.mean(bent), unit > 0 ? unit : 1, whole, least, StatUtils.max(all));
    }

    private static double skew(double[] values) {
        return Math.abs(new Skewness().evaluate(values));
    }

    double of(double value) {
        double bent = shift > 0 ? Math.log(Math.max(value, -0.9 * shift) + shift) : value;
        return BULK * FastMath.asinh(Math.max(-FAR, Math.min(FAR, (bent - centre) / unit / BULK)));
    }

    /** The lower end of a value's interval. */
    double below(double value) {
        if (!whole) {
            return of(value) - RESOLUTION;
        }
        return value <= least ? -FAR : of(Math.min(value, most) - 0.5) - RESOLUTION / FAR;
    }

    /** The upper end. */
    double above(double value) {
        if (!whole) {
            return of(value) + RESOLUTION;
        }
        return value >= most ? FAR : of(Math.max(value, least) + 0.5);
    }
}
