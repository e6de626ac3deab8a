package org.krabc.kernel;

/**
 * Starts on {@link FusedArithmetic}, and moves to vector instructions once there has been work enough to pay for
 * compiling them: until then they are slower than scalars. The two give the same bits, so no result shows the move.
 */
final class TieredArithmetic implements Arithmetic {
    static final Arithmetic FASTEST = Processor.fusesMultiplyAdd() ? new TieredArithmetic() : ScalarArithmetic.PLAIN;

    private static final Arithmetic SCALARS = new FusedArithmetic();

    /** In multiply-adds. On scalars they lose about as much time as the vector loops take to be compiled. */
    private static final long BREAK_EVEN = 2_000_000_000L;

    private static final int COST_OF_EXP = 16;

    /** Threads may lose each other's updates, which only puts the move off. */
    private long untilVectors = BREAK_EVEN;

    private TieredArithmetic() {}

    private Arithmetic forWork(long multiplyAdds) {
        if (untilVectors <= 0) {
            return Vectors.OR_SCALARS;
        }
        untilVectors -= multiplyAdds;
        return SCALARS;
    }

    @Override
    public boolean isVectorised() {
        return Vectors.OR_SCALARS.isVectorised();
    }

    @Override
    public double dot(double[] a, int from, double[] b, int count) {
        // Short ones never reach a vector, and counting them would have threads contend.
        return (count < FusedArithmetic.SUMS ? SCALARS : forWork(count)).dot(a, from, b, count);
    }

    @Override
    public void addScaled(double[] target, double factor, double[] source, int count) {
        SCALARS.addScaled(target, factor, source, count);
    }

    @Override
    public void exp(double[] values, double factor, int count) {
        forWork((long) COST_OF_EXP * count).exp(values, factor, count);
    }

    @Override
    public void squaredDistances(double[] point, double[] others, int stride, int count, double[] out, int from) {
        forWork(2L * point.length * count).squaredDistances(point, others, stride, count, out, from);
    }

    @Override
    public void subtractProducts(double[] panel, double[] other, int start, int from, int to) {
        forWork((long) PANEL * PANEL * (to - from)).subtractProducts(panel, other, start, from, to);
    }

    @Override
    public void divideTile(double[] panel, double[] other, int start) {
        forWork(PANEL * PANEL * PANEL).divideTile(panel, other, start);
    }

    /** Loaded on first use, and by name, so that nothing links against the vector module unless it is there. */
    private static final class Vectors {
        static final Arithmetic OR_SCALARS = load();

        private static Arithmetic load() {
            try {
                Arithmetic vectors = Class.forName("org.krabc.kernel.VectorArithmetic")
                        .asSubclass(Arithmetic.class)
                        .getDeclaredConstructor()
                        .newInstance();
                return vectors.isVectorised() && Processor.compilesVectors() ? vectors : SCALARS;
            } catch (ReflectiveOperationException | LinkageError moduleIsOff) {
                return SCALARS;
            }
        }
    }
}
