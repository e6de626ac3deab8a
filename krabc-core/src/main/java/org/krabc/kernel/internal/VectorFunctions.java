package org.krabc.kernel.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.krabc.kernel.internal.FusedLoops.BITS_OF_ROOT_HALF;
import static org.krabc.kernel.internal.FusedLoops.BITS_OF_ROUNDER;
import static org.krabc.kernel.internal.FusedLoops.LARGEST_EXPONENT;
import static org.krabc.kernel.internal.FusedLoops.LN2_HIGH;
import static org.krabc.kernel.internal.FusedLoops.LN2_LOW;
import static org.krabc.kernel.internal.FusedLoops.LOG2_E;
import static org.krabc.kernel.internal.FusedLoops.ROUNDER;
import static org.krabc.kernel.internal.VectorLoops.LANES;
import static org.krabc.kernel.internal.VectorLoops.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/** The functions of single values in {@link VectorLoops}. */
final class VectorFunctions {
    private VectorFunctions() {}

    static void exp(double[] values, double factor, int count) {
        int whole = SPECIES.loopBound(count);
        expOfWholeVectors(values, factor, whole);
        for (int i = whole; i < count; i++) {
            values[i] = FusedLoops.exp(factor * values[i]);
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

    static void log(double[] values, int count) {
        for (int i = 0; i < count; ) {
            i = logOfOrdinaryVectors(values, i, SPECIES.loopBound(count));
            for (int end = Math.min(count, i + LANES); i < end; i++) {
                values[i] = FusedLoops.log(values[i]);
            }
        }
    }

    /** Stops at a vector with a value that is not positive, normal and finite, and gives its index. */
    private static int logOfOrdinaryVectors(double[] values, int from, int to) {
        int i = from;
        for (; i < to; i += LANES) {
            DoubleVector x = fromArray(SPECIES, values, i);
            if (!x.compare(VectorOperators.GE, broadcast(SPECIES, Double.MIN_NORMAL))
                    .and(x.compare(VectorOperators.LE, broadcast(SPECIES, Double.MAX_VALUE)))
                    .allTrue()) {
                break;
            }
            LongVector bits = x.reinterpretAsLongs();
            LongVector exponent = bits.sub(BITS_OF_ROOT_HALF).lanewise(VectorOperators.ASHR, 52);
            DoubleVector m =
                    bits.sub(exponent.lanewise(VectorOperators.LSHL, 52)).reinterpretAsDoubles();
            DoubleVector k =
                    exponent.add(BITS_OF_ROUNDER).reinterpretAsDoubles().sub(broadcast(SPECIES, ROUNDER));
            DoubleVector s = m.sub(broadcast(SPECIES, 1.0)).div(m.add(broadcast(SPECIES, 1.0)));
            DoubleVector z = s.mul(s);
            DoubleVector series = z.fma(broadcast(SPECIES, 2.0 / 19), broadcast(SPECIES, 2.0 / 17))
                    .fma(z, broadcast(SPECIES, 2.0 / 15))
                    .fma(z, broadcast(SPECIES, 2.0 / 13))
                    .fma(z, broadcast(SPECIES, 2.0 / 11))
                    .fma(z, broadcast(SPECIES, 2.0 / 9))
                    .fma(z, broadcast(SPECIES, 2.0 / 7))
                    .fma(z, broadcast(SPECIES, 2.0 / 5))
                    .fma(z, broadcast(SPECIES, 2.0 / 3))
                    .fma(z, broadcast(SPECIES, 2.0));
            k.fma(broadcast(SPECIES, LN2_HIGH), k.fma(broadcast(SPECIES, LN2_LOW), s.mul(series)))
                    .intoArray(values, i);
        }
        return i;
    }

    static void sqrt(double[] values, int count) {
        int i = 0;
        for (; i < SPECIES.loopBound(count); i += LANES) {
            fromArray(SPECIES, values, i).sqrt().intoArray(values, i);
        }
        for (; i < count; i++) {
            values[i] = Math.sqrt(values[i]);
        }
    }

    static void oddPolynomial(double[] values, double[] coefficients, int count) {
        int i = 0;
        for (; i < SPECIES.loopBound(count); i += LANES) {
            DoubleVector x = fromArray(SPECIES, values, i);
            DoubleVector square = x.mul(x);
            DoubleVector sum = broadcast(SPECIES, coefficients[0]);
            for (int k = 1; k < coefficients.length; k++) {
                sum = sum.fma(square, broadcast(SPECIES, coefficients[k]));
            }
            sum.mul(x).intoArray(values, i);
        }
        for (; i < count; i++) {
            values[i] = FusedLoops.oddPolynomial(values[i], coefficients);
        }
    }
}
