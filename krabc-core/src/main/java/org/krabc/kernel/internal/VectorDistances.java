package org.krabc.kernel.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.krabc.kernel.internal.VectorLoops.LANES;
import static org.krabc.kernel.internal.VectorLoops.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** The squared distances of {@link VectorLoops}. */
final class VectorDistances {
    private VectorDistances() {}

    static void squaredDistances(double[] point, double[] others, int stride, int count, double[] out, int from) {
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
            out[from + i] = FusedLoops.squaredDistance(point, others, stride, i);
        }
    }

    static void distanceTable(double[][] points, int many, double[] others, int stride, int count, double[] out) {
        int k = 0;
        for (; count % LANES == 0 && k + 8 <= many; k += 8) {
            distancesFromEight(points, k, others, stride, count, out);
        }
        for (; k < many; k++) {
            squaredDistances(points[k], others, stride, count, out, k * count);
        }
    }

    private static void distancesFromEight(
            double[][] points, int first, double[] others, int stride, int count, double[] out) {
        double[] p0 = points[first];
        double[] p1 = points[first + 1];
        double[] p2 = points[first + 2];
        double[] p3 = points[first + 3];
        double[] p4 = points[first + 4];
        double[] p5 = points[first + 5];
        double[] p6 = points[first + 6];
        double[] p7 = points[first + 7];
        for (int i = 0; i < count; i += LANES) {
            DoubleVector s0 = broadcast(SPECIES, 0.0);
            DoubleVector s1 = broadcast(SPECIES, 0.0);
            DoubleVector s2 = broadcast(SPECIES, 0.0);
            DoubleVector s3 = broadcast(SPECIES, 0.0);
            DoubleVector s4 = broadcast(SPECIES, 0.0);
            DoubleVector s5 = broadcast(SPECIES, 0.0);
            DoubleVector s6 = broadcast(SPECIES, 0.0);
            DoubleVector s7 = broadcast(SPECIES, 0.0);
            for (int j = 0; j < p0.length; j++) {
                DoubleVector x = fromArray(SPECIES, others, j * stride + i);
                DoubleVector difference = x.sub(broadcast(SPECIES, p0[j]));
                s0 = difference.fma(difference, s0);
                difference = x.sub(broadcast(SPECIES, p1[j]));
                s1 = difference.fma(difference, s1);
                difference = x.sub(broadcast(SPECIES, p2[j]));
                s2 = difference.fma(difference, s2);
                difference = x.sub(broadcast(SPECIES, p3[j]));
                s3 = difference.fma(difference, s3);
                difference = x.sub(broadcast(SPECIES, p4[j]));
                s4 = difference.fma(difference, s4);
                difference = x.sub(broadcast(SPECIES, p5[j]));
                s5 = difference.fma(difference, s5);
                difference = x.sub(broadcast(SPECIES, p6[j]));
                s6 = difference.fma(difference, s6);
                difference = x.sub(broadcast(SPECIES, p7[j]));
                s7 = difference.fma(difference, s7);
            }
            s0.intoArray(out, first * count + i);
            s1.intoArray(out, (first + 1) * count + i);
            s2.intoArray(out, (first + 2) * count + i);
            s3.intoArray(out, (first + 3) * count + i);
            s4.intoArray(out, (first + 4) * count + i);
            s5.intoArray(out, (first + 5) * count + i);
            s6.intoArray(out, (first + 6) * count + i);
            s7.intoArray(out, (first + 7) * count + i);
        }
    }
}
