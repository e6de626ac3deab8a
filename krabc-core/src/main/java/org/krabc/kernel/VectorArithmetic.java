package org.krabc.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops of {@link FusedArithmetic} on vector instructions. It does not use the JDK's exp or its sum over lanes,
 * which round differently before and after the JIT compiles them: a seed would then not fix a result.
 *
 * <p>No helper here takes or returns a vector: where the JIT declines to inline one, every vector is boxed, and the
 * loop runs several times slower.
 */
final class VectorArithmetic extends FusedArithmetic {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final VectorShuffle<Double> TURN_BY_FOUR = turn(4);
    private static final VectorShuffle<Double> TURN_BY_TWO = turn(2);

    /** The vectors down a block of sums. Three need more than the 16 registers of AVX2, where they run at half speed. */
    private static final int HEIGHT =
            LANES == 8 || System.getProperty("os.arch").equals("aarch64") ? 3 : 2;

    private static VectorShuffle<Double> turn(int lanes) {
        return VectorShuffle.fromOp(SPECIES, lane -> (lane + lanes) % LANES);
    }

    @Override
    public boolean isVectorised() {
        return LANES >= 2;
    }

    @Override
    public double dot(double[] a, int from, double[] b, int count) {
        int whole = count - count % SUMS;
        double sum = LANES == 8 ? wideDot(a, from, b, whole) : narrowDot(a, from, b, whole);
        for (int i = whole; i < count; i++) {
            sum += a[from + i] * b[i];
        }
        return sum;
    }

    private static double wideDot(double[] a, int from, double[] b, int count) {
        DoubleVector low = broadcast(SPECIES, 0.0);
        DoubleVector high = broadcast(SPECIES, 0.0);
        for (int i = 0; i < count; i += SUMS) {
            low = fromArray(SPECIES, a, from + i).fma(fromArray(SPECIES, b, i), low);
            high = fromArray(SPECIES, a, from + i + 8).fma(fromArray(SPECIES, b, i + 8), high);
        }
        DoubleVector sums = low.add(high);
        sums = sums.add(sums.rearrange(TURN_BY_FOUR));
        sums = sums.add(sums.rearrange(TURN_BY_TWO));
        return sums.lane(0) + sums.lane(1);
    }

    /** Four lanes hold all the partial sums at once; two lanes take a second pass. */
    private static double narrowDot(double[] a, int from, double[] b, int count) {
        double even = 0;
        double odd = 0;
        for (int first = 0; first < 4; first += LANES) {
            DoubleVector s0 = broadcast(SPECIES, 0.0);
            DoubleVector s4 = broadcast(SPECIES, 0.0);
            DoubleVector s8 = broadcast(SPECIES, 0.0);
            DoubleVector s12 = broadcast(SPECIES, 0.0);
            for (int i = first; i < count; i += SUMS) {
                s0 = fromArray(SPECIES, a, from + i).fma(fromArray(SPECIES, b, i), s0);
                s4 = fromArray(SPECIES, a, from + i + 4).fma(fromArray(SPECIES, b, i + 4), s4);
                s8 = fromArray(SPECIES, a, from + i + 8).fma(fromArray(SPECIES, b, i + 8), s8);
                s12 = fromArray(SPECIES, a, from + i + 12).fma(fromArray(SPECIES, b, i + 12), s12);
            }
            DoubleVector sums = s0.add(s8).add(s4.add(s12));
            // With two lanes, rearrange is not compiled to a vector instruction.
            if (LANES == 4) {
                sums = sums.add(sums.rearrange(TURN_BY_TWO));
            }
            even += sums.lane(0);
            odd += sums.lane(1);
        }
        return even + odd;
    }

    @Override
    public void exp(double[] values, double factor, int count) {
        int whole = SPECIES.loopBound(count);
        expOfWholeVectors(values, factor, whole);
        for (int i = whole; i < count; i++) {
            values[i] = exp(factor * values[i]);
        }
    }

    private static void expOfWholeVectors(double[] values, double factor, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector x = fromArray(SPECIES, values, i).mul(broadcast(SPECIES, factor));
            x = x.blend(
                    broadcast(SPECIES, LARGEST_EXPONENT),
                    x.compare(VectorOperators.GT, broadcast(SPECIES, LARGEST_EXPONENT)));
            DoubleVector rounded = x.fma(broadcast(SPECIES, LOG2_E), broadcast(SPECIES, ROUNDER));
            DoubleVector k = rounded.sub(broadcast(SPECIES, ROUNDER));
            DoubleVector r = k.fma(broadcast(SPECIES, -LN2_LOW), k.fma(broadcast(SPECIES, -LN2_HIGH), x));
            DoubleVector series = r.fma(broadcast(SPECIES, 1.0 / 479_001_600), broadcast(SPECIES, 1.0 / 39_916_800))
                    .fma(r, broadcast(SPECIES, 1.0 / 3_628_800))
                    .fma(r, broadcast(SPECIES, 1.0 / 362_880))
                    .fma(r, broadcast(SPECIES, 1.0 / 40_320))
                    .fma(r, broadcast(SPECIES, 1.0 / 5040))
                    .fma(r, broadcast(SPECIES, 1.0 / 720))
                    .fma(r, broadcast(SPECIES, 1.0 / 120))
                    .fma(r, broadcast(SPECIES, 1.0 / 24))
                    .fma(r, broadcast(SPECIES, 1.0 / 6))
                    .fma(r, broadcast(SPECIES, 0.5))
                    .fma(r, broadcast(SPECIES, 1.0))
                    .fma(r, broadcast(SPECIES, 1.0));
            DoubleVector power = rounded.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles();
            series.mul(power)
                    .blend(
                            broadcast(SPECIES, 0.0),
                            x.compare(VectorOperators.LT, broadcast(SPECIES, -LARGEST_EXPONENT)))
                    .intoArray(values, i);
        }
    }

    @Override
    public void squaredDistances(double[] point, double[] others, int stride, int count, double[] out, int from) {
        int i = 0;
        for (; i + 3 * LANES <= count; i += 3 * LANES) {
            DoubleVector first = broadcast(SPECIES, 0.0);
            DoubleVector second = broadcast(SPECIES, 0.0);
            DoubleVector third = broadcast(SPECIES, 0.0);
            for (int j = 0; j < point.length; j++) {
                DoubleVector x = broadcast(SPECIES, point[j]);
                DoubleVector a = fromArray(SPECIES, others, j * stride + i).sub(x);
                DoubleVector b =
                        fromArray(SPECIES, others, j * stride + i + LANES).sub(x);
                DoubleVector c =
                        fromArray(SPECIES, others, j * stride + i + 2 * LANES).sub(x);
                first = a.fma(a, first);
                second = b.fma(b, second);
                third = c.fma(c, third);
            }
            first.intoArray(out, from + i);
            second.intoArray(out, from + i + LANES);
            third.intoArray(out, from + i + 2 * LANES);
        }
        for (; i + LANES <= count; i += LANES) {
            DoubleVector sum = broadcast(SPECIES, 0.0);
            for (int j = 0; j < point.length; j++) {
                DoubleVector difference =
                        fromArray(SPECIES, others, j * stride + i).sub(broadcast(SPECIES, point[j]));
                sum = difference.fma(difference, sum);
            }
            sum.intoArray(out, from + i);
        }
        for (; i < count; i++) {
            out[from + i] = squaredDistance(point, others, stride, i);
        }
    }

    @Override
    public void subtractProducts(double[] panel, double[] other, int start, int from, int to) {
        for (int k = from; k < to; k += DEPTH) {
            int end = Math.min(to, k + DEPTH);
            for (int row = 0; row < PANEL; row += HEIGHT * LANES) {
                for (int column = 0; column < PANEL; column += 4) {
                    subtractBlock(panel, other, k, end, (start + column) * PANEL + row, row, column);
                }
            }
        }
    }

    /** {@link #HEIGHT} vectors by four columns. The JIT drops the third row's sums where nothing reads them. */
    private static void subtractBlock(double[] panel, double[] other, int from, int to, int at, int row, int column) {
        DoubleVector a0 = broadcast(SPECIES, 0.0);
        DoubleVector b0 = broadcast(SPECIES, 0.0);
        DoubleVector c0 = broadcast(SPECIES, 0.0);
        DoubleVector a1 = broadcast(SPECIES, 0.0);
        DoubleVector b1 = broadcast(SPECIES, 0.0);
        DoubleVector c1 = broadcast(SPECIES, 0.0);
        DoubleVector a2 = broadcast(SPECIES, 0.0);
        DoubleVector b2 = broadcast(SPECIES, 0.0);
        DoubleVector c2 = broadcast(SPECIES, 0.0);
        DoubleVector a3 = broadcast(SPECIES, 0.0);
        DoubleVector b3 = broadcast(SPECIES, 0.0);
        DoubleVector c3 = broadcast(SPECIES, 0.0);
        for (int k = from * PANEL; k < to * PANEL; k += PANEL) {
            DoubleVector a = fromArray(SPECIES, panel, k + row);
            DoubleVector b = fromArray(SPECIES, panel, k + row + LANES);
            DoubleVector c = HEIGHT == 3 ? fromArray(SPECIES, panel, k + row + 2 * LANES) : b;
            DoubleVector factor = broadcast(SPECIES, other[k + column]);
            a0 = a.fma(factor, a0);
            b0 = b.fma(factor, b0);
            c0 = c.fma(factor, c0);
            factor = broadcast(SPECIES, other[k + column + 1]);
            a1 = a.fma(factor, a1);
            b1 = b.fma(factor, b1);
            c1 = c.fma(factor, c1);
            factor = broadcast(SPECIES, other[k + column + 2]);
            a2 = a.fma(factor, a2);
            b2 = b.fma(factor, b2);
            c2 = c.fma(factor, c2);
            factor = broadcast(SPECIES, other[k + column + 3]);
            a3 = a.fma(factor, a3);
            b3 = b.fma(factor, b3);
            c3 = c.fma(factor, c3);
        }
        fromArray(SPECIES, panel, at).sub(a0).intoArray(panel, at);
        fromArray(SPECIES, panel, at + LANES).sub(b0).intoArray(panel, at + LANES);
        fromArray(SPECIES, panel, at + PANEL).sub(a1).intoArray(panel, at + PANEL);
        fromArray(SPECIES, panel, at + PANEL + LANES).sub(b1).intoArray(panel, at + PANEL + LANES);
        fromArray(SPECIES, panel, at + 2 * PANEL).sub(a2).intoArray(panel, at + 2 * PANEL);
        fromArray(SPECIES, panel, at + 2 * PANEL + LANES).sub(b2).intoArray(panel, at + 2 * PANEL + LANES);
        fromArray(SPECIES, panel, at + 3 * PANEL).sub(a3).intoArray(panel, at + 3 * PANEL);
        fromArray(SPECIES, panel, at + 3 * PANEL + LANES).sub(b3).intoArray(panel, at + 3 * PANEL + LANES);
        if (HEIGHT == 3) {
            fromArray(SPECIES, panel, at + 2 * LANES).sub(c0).intoArray(panel, at + 2 * LANES);
            fromArray(SPECIES, panel, at + PANEL + 2 * LANES).sub(c1).intoArray(panel, at + PANEL + 2 * LANES);
            fromArray(SPECIES, panel, at + 2 * PANEL + 2 * LANES).sub(c2).intoArray(panel, at + 2 * PANEL + 2 * LANES);
            fromArray(SPECIES, panel, at + 3 * PANEL + 2 * LANES).sub(c3).intoArray(panel, at + 3 * PANEL + 2 * LANES);
        }
    }

    @Override
    public void divideTile(double[] panel, double[] other, int start) {
        for (int c = 0; c < PANEL; c++) {
            int column = (start + c) * PANEL;
            DoubleVector reciprocal = broadcast(SPECIES, 1 / other[column + c]);
            for (int row = 0; row < PANEL; row += 3 * LANES) {
                DoubleVector a = fromArray(SPECIES, panel, column + row);
                DoubleVector b = fromArray(SPECIES, panel, column + row + LANES);
                DoubleVector d = fromArray(SPECIES, panel, column + row + 2 * LANES);
                for (int k = start * PANEL; k < column; k += PANEL) {
                    DoubleVector factor = broadcast(SPECIES, -other[k + c]);
                    a = fromArray(SPECIES, panel, k + row).fma(factor, a);
                    b = fromArray(SPECIES, panel, k + row + LANES).fma(factor, b);
                    d = fromArray(SPECIES, panel, k + row + 2 * LANES).fma(factor, d);
                }
                a.mul(reciprocal).intoArray(panel, column + row);
                b.mul(reciprocal).intoArray(panel, column + row + LANES);
                d.mul(reciprocal).intoArray(panel, column + row + 2 * LANES);
            }
        }
    }
}
