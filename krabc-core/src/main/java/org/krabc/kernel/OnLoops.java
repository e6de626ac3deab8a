package org.krabc.kernel;

import org.krabc.kernel.internal.Loops;

/** The released part of the inner loops, which are free to grow behind it. */
record OnLoops(Loops loops) implements Arithmetic {
    static final Arithmetic PLAIN = new OnLoops(Loops.plain());
    static final Arithmetic FASTEST = Loops.fastest() == Loops.plain() ? PLAIN : new OnLoops(Loops.fastest());

    @Override
    public boolean isVectorised() {
        return loops.isVectorised();
    }

    @Override
    public double dot(double[] a, int from, double[] b, int count) {
        return loops.dot(a, from, b, count);
    }

    @Override
    public void addScaled(double[] target, double factor, double[] source, int count) {
        loops.addScaled(target, factor, source, count);
    }

    @Override
    public void exp(double[] values, double factor, int count) {
        loops.exp(values, factor, count);
    }

    @Override
    public void squaredDistances(double[] point, double[] others, int stride, int count, double[] out, int from) {
        loops.squaredDistances(point, others, stride, count, out, from);
    }

    @Override
    public void subtractProducts(double[] panel, double[] other, int start, int from, int to) {
        loops.subtractProducts(panel, other, start, from, to);
    }

    @Override
    public void divideTile(double[] panel, double[] other, int start) {
        loops.divideTile(panel, other, start);
    }
}
