package org.krabc.kernel.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops of {@link FusedLoops} on vector instructions. It does not use the JDK's exp or its sum over lanes,
 * which round differently before and after the JIT compiles them: a seed would then not fix a result.
 *
 * <p>No helper, here or in the other Vector classes, takes or returns a vector: where the JIT declines to inline one, every vector is boxed, and the
 * loop runs several times slower.
 */
final class VectorLoops extends FusedLoops {
    static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();
    private static final VectorShuffle<Double> TURN_BY_FOUR = turn(4);
    private static final VectorShuffle<Double> TURN_BY_TWO = turn(2);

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
    int lanes() {
        return LANES;
    }

    @Override
    public void exp(double[] values, double factor, int count) {
        VectorFunctions.exp(values, factor, count);
    }

    @Override
    public void log(double[] values, int count) {
        VectorFunctions.log(values, count);
    }

    @Override
    public void squaredDistances(double[] point, double[] others, int stride, int count, double[] out, int from) {
        VectorDistances.squaredDistances(point, others, stride, count, out, from);
    }

    @Override
    public void distanceTable(double[][] points, int many, double[] others, int stride, int count, double[] out) {
        VectorDistances.distanceTable(points, many, others, stride, count, out);
    }

    @Override
    public void addEnergyTerms(double[] pair, int columns, int sets, double[] table) {
        VectorEnergy.addTerms(pair, columns, sets, table);
    }

    @Override
    public void addEnergyTerms(float[] pair, int columns, int sets, float[] table) {
        VectorEnergy.addTerms(pair, columns, sets, table);
    }

    @Override
    public void sqrt(double[] values, int count) {
        VectorFunctions.sqrt(values, count);
    }

    @Override
    public void oddPolynomial(double[] values, double[] coefficients, int count) {
        VectorFunctions.oddPolynomial(values, coefficients, count);
    }

    @Override
    public void addColumns(double[] panel, int from, int to, double[] x, double[] sums, int at) {
        VectorPanels.addColumns(panel, from, to, x, sums, at);
    }

    @Override
    void multiplyRows(
            double[] panel, int from, int to, int r, int row, double[] x, double[] rowSums, double[] columnSums) {
        VectorPanels.multiplyRows(panel, from, to, r, row, x, rowSums, columnSums);
    }

    @Override
    public void subtractProducts(double[] panel, double[] other, int start, int from, int to) {
        VectorPanels.subtractProducts(panel, other, start, from, to);
    }

    @Override
    public void divideTile(double[] panel, double[] other, int start) {
        VectorPanels.divideTile(panel, other, start);
    }

    @Override
    public int floatLanes() {
        return VectorFloats.LANES;
    }

    @Override
    public void multiply(
            float[] left, int rowStep, int depthStep, float[] right, float[] out, int rows, int depth, int columns) {
        VectorFloats.multiply(left, rowStep, depthStep, right, out, rows, depth, columns);
    }
}
