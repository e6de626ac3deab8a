package org.krabc.kernel.internal;

import static org.krabc.kernel.internal.EnergyTable.GROUP;
import static org.krabc.kernel.internal.EnergyTable.cell;
import static org.krabc.kernel.internal.EnergyTable.place;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Loops#addEnergyTerms}, for two sets against two vectors of sets at a time. Its eight sums fit AVX2's registers,
 * and it needs half the broadcasts of four sets against one vector.
 */
final class VectorEnergy {
    private static final VectorSpecies<Double> DOUBLES = VectorLoops.SPECIES;
    private static final VectorSpecies<Float> FLOATS = DOUBLES.withLanes(float.class);

    private VectorEnergy() {}

    static void addTerms(double[] pair, int columns, int sets, double[] table) {
        for (int first = 0; first < sets; first += DOUBLES.length()) {
            measureWithin(pair, columns, place(first, columns));
        }
        for (int group = 0; group < sets; group += GROUP) {
            int end = Math.min(sets, group + GROUP);
            for (int k = 0; k < end; k += 2 * DOUBLES.length()) {
                for (int i = Math.max(group, k); i < end; i += 2) {
                    addStrip(pair, columns, place(i, columns), place(k, columns), table, cell(i, k));
                }
            }
        }
    }

    static void addTerms(float[] pair, int columns, int sets, float[] table) {
        for (int first = 0; first < sets; first += FLOATS.length()) {
            measureWithin(pair, columns, place(first, columns));
        }
        for (int group = 0; group < sets; group += GROUP) {
            int end = Math.min(sets, group + GROUP);
            for (int k = 0; k < end; k += 2 * FLOATS.length()) {
                for (int i = Math.max(group, k); i < end; i += 2) {
                    addStrip(pair, columns, place(i, columns), place(k, columns), table, cell(i, k));
                }
            }
        }
    }

    private static void measureWithin(double[] pair, int columns, int x) {
        int last = 2 * columns * GROUP;
        DoubleVector squared = DoubleVector.zero(DOUBLES);
        for (int j = 0; j < last; j += 2 * GROUP) {
            DoubleVector difference = DoubleVector.fromArray(DOUBLES, pair, x + j)
                    .sub(DoubleVector.fromArray(DOUBLES, pair, x + j + GROUP));
            squared = difference.fma(difference, squared);
        }
        squared.sqrt().intoArray(pair, x + last);
    }

    private static void measureWithin(float[] pair, int columns, int x) {
        int last = 2 * columns * GROUP;
        FloatVector squared = FloatVector.zero(FLOATS);
        for (int j = 0; j < last; j += 2 * GROUP) {
            FloatVector difference =
                    FloatVector.fromArray(FLOATS, pair, x + j).sub(FloatVector.fromArray(FLOATS, pair, x + j + GROUP));
            squared = difference.fma(difference, squared);
        }
        squared.sqrt().intoArray(pair, x + last);
    }

    private static void addStrip(double[] pair, int columns, int x, int y, double[] table, int at) {
        int lanes = DOUBLES.length();
        int last = 2 * columns * GROUP;
        DoubleVector there00 = DoubleVector.zero(DOUBLES);
        DoubleVector there01 = there00;
        DoubleVector there10 = there00;
        DoubleVector there11 = there00;
        DoubleVector back00 = there00;
        DoubleVector back01 = there00;
        DoubleVector back10 = there00;
        DoubleVector back11 = there00;
        for (int j = 0; j < last; j += 2 * GROUP) {
            DoubleVector y0 = DoubleVector.fromArray(DOUBLES, pair, y + j + GROUP);
            DoubleVector y1 = DoubleVector.fromArray(DOUBLES, pair, y + j + GROUP + lanes);
            DoubleVector own = DoubleVector.broadcast(DOUBLES, pair[x + j]);
            DoubleVector difference = y0.sub(own);
            there00 = difference.fma(difference, there00);
            difference = y1.sub(own);
            there01 = difference.fma(difference, there01);
            own = DoubleVector.broadcast(DOUBLES, pair[x + j + 1]);
            difference = y0.sub(own);
            there10 = difference.fma(difference, there10);
            difference = y1.sub(own);
            there11 = difference.fma(difference, there11);
            y0 = DoubleVector.fromArray(DOUBLES, pair, y + j);
            y1 = DoubleVector.fromArray(DOUBLES, pair, y + j + lanes);
            own = DoubleVector.broadcast(DOUBLES, pair[x + j + GROUP]);
            difference = y0.sub(own);
            back00 = difference.fma(difference, back00);
            difference = y1.sub(own);
            back01 = difference.fma(difference, back01);
            own = DoubleVector.broadcast(DOUBLES, pair[x + j + GROUP + 1]);
            difference = y0.sub(own);
            back10 = difference.fma(difference, back10);
            difference = y1.sub(own);
            back11 = difference.fma(difference, back11);
        }
        there00.sqrt()
                .add(back00.sqrt())
                .sub(DoubleVector.fromArray(DOUBLES, pair, y + last)
                        .add(DoubleVector.broadcast(DOUBLES, pair[x + last])))
                .add(DoubleVector.fromArray(DOUBLES, table, at))
                .intoArray(table, at);
        there01.sqrt()
                .add(back01.sqrt())
                .sub(DoubleVector.fromArray(DOUBLES, pair, y + last + lanes)
                        .add(DoubleVector.broadcast(DOUBLES, pair[x + last])))
                .add(DoubleVector.fromArray(DOUBLES, table, at + lanes))
                .intoArray(table, at + lanes);
        there10.sqrt()
                .add(back10.sqrt())
                .sub(DoubleVector.fromArray(DOUBLES, pair, y + last)
                        .add(DoubleVector.broadcast(DOUBLES, pair[x + last + 1])))
                .add(DoubleVector.fromArray(DOUBLES, table, at + GROUP))
                .intoArray(table, at + GROUP);
        there11.sqrt()
                .add(back11.sqrt())
                .sub(DoubleVector.fromArray(DOUBLES, pair, y + last + lanes)
                        .add(DoubleVector.broadcast(DOUBLES, pair[x + last + 1])))
                .add(DoubleVector.fromArray(DOUBLES, table, at + GROUP + lanes))
                .intoArray(table, at + GROUP + lanes);
    }

    private static void addStrip(float[] pair, int columns, int x, int y, float[] table, int at) {
        int lanes = FLOATS.length();
        int last = 2 * columns * GROUP;
        FloatVector there00 = FloatVector.zero(FLOATS);
        FloatVector there01 = there00;
        FloatVector there10 = there00;
        FloatVector there11 = there00;
        FloatVector back00 = there00;
        FloatVector back01 = there00;
        FloatVector back10 = there00;
        FloatVector back11 = there00;
        for (int j = 0; j < last; j += 2 * GROUP) {
            FloatVector y0 = FloatVector.fromArray(FLOATS, pair, y + j + GROUP);
            FloatVector y1 = FloatVector.fromArray(FLOATS, pair, y + j + GROUP + lanes);
            FloatVector own = FloatVector.broadcast(FLOATS, pair[x + j]);
            FloatVector difference = y0.sub(own);
            there00 = difference.fma(difference, there00);
            difference = y1.sub(own);
            there01 = difference.fma(difference, there01);
            own = FloatVector.broadcast(FLOATS, pair[x + j + 1]);
            difference = y0.sub(own);
            there10 = difference.fma(difference, there10);
            difference = y1.sub(own);
            there11 = difference.fma(difference, there11);
            y0 = FloatVector.fromArray(FLOATS, pair, y + j);
            y1 = FloatVector.fromArray(FLOATS, pair, y + j + lanes);
            own = FloatVector.broadcast(FLOATS, pair[x + j + GROUP]);
            difference = y0.sub(own);
            back00 = difference.fma(difference, back00);
            difference = y1.sub(own);
            back01 = difference.fma(difference, back01);
            own = FloatVector.broadcast(FLOATS, pair[x + j + GROUP + 1]);
            difference = y0.sub(own);
            back10 = difference.fma(difference, back10);
            difference = y1.sub(own);
            back11 = difference.fma(difference, back11);
        }
        there00.sqrt()
                .add(back00.sqrt())
                .sub(FloatVector.fromArray(FLOATS, pair, y + last).add(FloatVector.broadcast(FLOATS, pair[x + last])))
                .add(FloatVector.fromArray(FLOATS, table, at))
                .intoArray(table, at);
        there01.sqrt()
                .add(back01.sqrt())
                .sub(FloatVector.fromArray(FLOATS, pair, y + last + lanes)
                        .add(FloatVector.broadcast(FLOATS, pair[x + last])))
                .add(FloatVector.fromArray(FLOATS, table, at + lanes))
                .intoArray(table, at + lanes);
        there10.sqrt()
                .add(back10.sqrt())
                .sub(FloatVector.fromArray(FLOATS, pair, y + last)
                        .add(FloatVector.broadcast(FLOATS, pair[x + last + 1])))
                .add(FloatVector.fromArray(FLOATS, table, at + GROUP))
                .intoArray(table, at + GROUP);
        there11.sqrt()
                .add(back11.sqrt())
                .sub(FloatVector.fromArray(FLOATS, pair, y + last + lanes)
                        .add(FloatVector.broadcast(FLOATS, pair[x + last + 1])))
                .add(FloatVector.fromArray(FLOATS, table, at + GROUP + lanes))
                .intoArray(table, at + GROUP + lanes);
    }
}
