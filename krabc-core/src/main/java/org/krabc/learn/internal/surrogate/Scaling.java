package org.krabc.learn.internal.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.internal.math.Columns;
import org.krabc.kernel.internal.Cores;

/** Puts each output on the scale where it is most nearly Gaussian about a polynomial, with mean 0 and variance 1. */
public final class Scaling {
    /** The mean log density that a scale must gain over the plain one. */
    private static final double LEAST_GAIN = 0.04;

    private static final int MOST_PAIRS = 600;
    private static final double MOSTLY_DISTINCT = 0.9;

    /** Values that recur are moved by up to this share of their gap, or a mixture could win by collapsing onto one of them. */
    private static final double BLUR = 0.37;

    /** An increasing map, and the logarithm of its slope. */
    private record Warp(DoubleUnaryOperator map, DoubleUnaryOperator logSlope) {}

    private static final Warp PLAIN = new Warp(x -> x, x -> 0);

    private final double[][] outputs;
    private final double[][] observed;

    /** Scales simulated outputs and the observed ones alike. No output may be constant. */
    public Scaling(Pairs pairs, double[][] unscaled, UniformRandomProvider random) {
        outputs = new double[unscaled.length][];
        observed = new double[unscaled.length][];
        int[] recent = IntStream.range(Math.max(0, pairs.size() - MOST_PAIRS), pairs.size())
                .toArray();
        double[][] inputs = Columns.select(pairs.inputs(), recent);
        double[][] blurred = Arrays.stream(pairs.outputs())
                .map(plain -> blurred(plain, random))
                .toArray(double[][]::new);
        Cores.forRange(0, outputs.length, outputs.length, j -> {
            double[] plain = pairs.outputs()[j];
            boolean whole = isWhole(plain);
            double[] column = blurred[j];
            double lowest = Math.min(StatUtils.min(unscaled[j]), StatUtils.min(whole ? plain : column));
            boolean binary = whole && StatUtils.max(plain) - lowest <= 1;
            Warp warp = binary ? PLAIN : best(warps(column, lowest, whole), inputs, Columns.select(column, recent));
            double[] warped = Arrays.stream(column).map(warp.map()).toArray();
            DoubleUnaryOperator standard = standardiser(warped);
            outputs[j] = Arrays.stream(warped).map(standard).toArray();
            observed[j] =
                    Arrays.stream(unscaled[j]).map(warp.map()).map(standard).toArray();
        });
    }

    /** The simulated outputs, as columns. */
    public double[][] outputs() {
        return outputs;
    }

    /** The observed outputs, as columns. */
    public double[][] observed() {
        return observed;
    }

    private static boolean isWhole(double[] column) {
        return Arrays.stream(column).allMatch(value -> value == Math.rint(value));
    }

    private static double[] blurred(double[] column, UniformRandomProvider random) {
        double width = BLUR * (isWhole(column) ? 1 : grain(column));
        return width > 0
                ? Arrays.stream(column)
                        .map(value -> value + width * bell(random))
                        .toArray()
                : column;
    }

    /** From -1 to 1, and near enough to a Gaussian for one component to fit it. */
    private static double bell(UniformRandomProvider random) {
        return (random.nextDouble() + random.nextDouble() + random.nextDouble()) / 1.5 - 1;
    }

    /** The usual gap between values that recur, such as shares of a count or a limit of detection; 0 if few do. */
    private static double grain(double[] column) {
        double[] distinct = Arrays.stream(column).sorted().distinct().toArray();
        if (distinct.length > MOSTLY_DISTINCT * column.length) {
            return 0;
        }
        double[] gaps = IntStream.range(1, distinct.length)
                .mapToDouble(i -> distinct[i] - distinct[i - 1])
                .toArray();
        double middle = Columns.quantile(distinct, 0.75) - Columns.quantile(distinct, 0.25);
        return Math.max(0.05 * middle, gaps.length == 0 ? 0 : Columns.quantile(gaps, 0.5));
    }

    private static List<Warp> warps(double[] column, double lowest, boolean whole) {
        double centre = Columns.quantile(column, 0.5);
        double unit = Columns.quantile(column, 0.75) - Columns.quantile(column, 0.25);
        List<Warp> warps = new ArrayList<>(List.of(PLAIN));
        if (unit > 0) {
            warps.add(new Warp(x -> FastMath.asinh((x - centre) / unit), x -> -Math.log(Math.hypot(unit, x - centre))));
        }
        double shift = whole ? 0.375 : 0;
        if (lowest > 0 || (whole && lowest == 0)) {
            warps.add(new Warp(x -> Math.log(x + 2 * shift), x -> -Math.log(x + 2 * shift)));
            warps.add(new Warp(x -> 2 * Math.sqrt(x + shift), x -> -Math.log(x + shift) / 2));
        }
        return warps;
    }

    private static Warp best(List<Warp> warps, double[][] inputs, double[] column) {
        int degree = Basis.size(inputs.length, 2) <= Math.min(30, column.length / 5) ? 2 : 1;
        int varianceDegree = Basis.size(inputs.length, degree) <= Math.min(30, column.length / 5) ? degree : 0;
        Warp best = PLAIN;
        double highest = Double.NEGATIVE_INFINITY;
        for (Warp warp : warps) {
            double[] warped = Arrays.stream(column).map(warp.map()).toArray();
            DoubleUnaryOperator standard = standardiser(warped);
            Pairs pairs = new Pairs(
                    inputs, new double[][] {Arrays.stream(warped).map(standard).toArray()});
            double score = StatUtils.mean(new GaussianRegression(pairs, degree, varianceDegree).logDensity(pairs))
                    + Arrays.stream(column).map(warp.logSlope()).sum() / column.length
                    - Math.log(spread(warped))
                    + (warp.equals(PLAIN) ? LEAST_GAIN : 0);
            if (score > highest) {
                best = warp;
                highest = score;
            }
        }
        return best;
    }

    private static DoubleUnaryOperator standardiser(double[] column) {
        double centre = Columns.quantile(column, 0.5);
        double spread = spread(column);
        // An observed value may lie any way out, and its square must still be a float.
        return value -> Math.max(-1e9, Math.min(1e9, (value - centre) / spread));
    }

    /** The standard deviation, taken so that huge values do not overflow. */
    private static double spread(double[] column) {
        double range = StatUtils.max(column) - StatUtils.min(column);
        return range > 0 ? range * Math.sqrt(StatUtils.variance(MathArrays.scale(1 / range, column))) : 1;
    }
}
